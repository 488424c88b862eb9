describe('total', () => {
  it('is 0 for an empty list', () => {
    expect(total([])).toBe(0);
  });

  it('adds the numbers', () => {
    expect(total([1, 2, 3])).toBe(6);
  }, { points: 2 });

  it('adds negative numbers too', () => {
    expect(total([5, -8])).toBe(-3);
  });
});
