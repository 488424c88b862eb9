import slugify from 'slugify';

const claimed = new Set<string>();

/** An id that no other widget or element on the page has, until `release` is called. */
export function claimContainerId(name: string | undefined): { id: string; release(): void } {
  // An ASCII name keeps the id that it had in 0.10, where slugify would spell out `&` and drop `_`.
  const words = (name ?? '').replace(/[$%&<>|]/g, '').replaceAll('_', ' ');
  // Scripts that slugify cannot spell, such as Chinese, give an empty slug.
  const base = `inlineCodeSuite-${slugify(words, { lower: true, strict: true }) || 'exercise'}`;
  let id = base;
  for (let count = 2; claimed.has(id) || globalThis.document?.getElementById(id); count++) id = `${base}-${count}`;
  claimed.add(id);
  return { id, release: () => claimed.delete(id) };
}
