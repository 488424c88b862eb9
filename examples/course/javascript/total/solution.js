function total(numbers) {
  let sum = 0;
  for (const number of numbers) sum += number;
  return sum;
}

console.log(total([1, 2, 3]));
