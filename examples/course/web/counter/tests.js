describe('the counter', () => {
  const shown = () => Number(document.querySelector('output').textContent);

  it('starts at 0', () => {
    expect(shown()).toBe(0);
  });

  it('adds 1 at each click', () => {
    const before = shown();
    document.querySelector('button').click();
    document.querySelector('button').click();
    expect(shown()).toBe(before + 2);
  });
});
