function total(numbers) {
  return 0;
}

console.log(total([1, 2, 3]));
