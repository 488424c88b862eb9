import slugify from 'slugify';

const claimed = new Set<string>();

/** An id that no other widget or element on the page has, until `release` is called. */
export function claimContainerId(name: string | undefined): { id: string; release(): void } {
  // Scripts that slugify cannot spell, such as Chinese, give an empty slug.
  const base = `inlineCodeSuite-${slugify(name ?? '', { lower: true, strict: true }) || 'exercise'}`;
  let id = base;
  for (let count = 2; claimed.has(id) || globalThis.document?.getElementById(id); count++) id = `${base}-${count}`;
  claimed.add(id);
  let held = true;
  return {
    id,
    release() {
      if (held) claimed.delete(id);
      held = false;
    },
  };
}
