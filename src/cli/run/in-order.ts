/** Yields the results in the order of `items`, working on no more than `ahead` of them, so that memory stays flat. */
export async function* inOrder<Item, Result>(
  items: readonly Item[],
  ahead: number,
  work: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const started: Promise<Result>[] = [];
  for (const item of items) {
    const result = work(item);
    // A rejection is thrown when its turn comes.
    result.catch(() => {});
    if (started.push(result) >= ahead) yield await started.shift()!;
  }
  for (const result of started) yield await result;
}
