const TAB_ATTRIBUTE = 'data-inline-code-suite-tab';

/** A `<style>` that survives being written as markup. With `fileIndex`, `restyle` can find it again. */
export function styleElement(owner: Document, text: string, fileIndex?: number): HTMLStyleElement {
  const style = owner.createElement('style');
  style.textContent = text.replace(/<\/(?=style)/gi, '<\\/');
  if (fileIndex !== undefined) style.setAttribute(TAB_ATTRIBUTE, String(fileIndex));
  return style;
}

export const stylesOf = (fileIndex: number): Element[] => [...document.querySelectorAll(`style[${TAB_ATTRIBUTE}="${fileIndex}"]`)];

export function restyle(fileIndex: number, text: string): void {
  for (const style of stylesOf(fileIndex)) style.textContent = text;
}
