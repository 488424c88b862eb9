describe('greet', () => {
  it('greets Ada', () => {
    expect(greet('Ada')).toBe('Hello, Ada!');
  });

  it('uses the name that it is given', () => {
    expect(greet('Grace')).toBe('Hello, Grace!');
  });
});
