describe('fizzBuzz', () => {
  it.each([[7, '7'], [9, 'Fizz'], [10, 'Buzz'], [30, 'FizzBuzz']])('turns %i into %s', (n, text) => {
    expect(fizzBuzz(n)).toBe(text);
  });
});
