function fizzBuzz(n) {
  return String(n);
}

for (let n = 1; n <= 15; n++) {
  console.log(fizzBuzz(n));
}
