type Attributes = Record<string, string | number | boolean | undefined>;
export type Child = Node | string | false | undefined;

/** For code, file names, output and values, which a browser's translation of the page would falsify. */
export const UNTRANSLATED = { translate: 'no' };
/** For code and output, which also run left to right on any page. */
export const CODE = { ...UNTRANSLATED, dir: 'ltr' };

/** `true` sets an empty attribute; `false` and `undefined` remove it. */
export function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === false || value === undefined) element.removeAttribute(name);
    else element.setAttribute(name, value === true ? '' : String(value));
  }
}

/** Replaces an element's children. Strings are always text. */
export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

/** Makes an element. A string in place of the attributes is its class. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes | string = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  setAttributes(element, typeof attributes === 'string' ? { class: attributes } : attributes);
  fill(element, ...children);
  return element;
}

/** 1 where text runs to the right, and -1 where it runs to the left. */
export const forward = (element: Element): number => (getComputedStyle(element).direction === 'rtl' ? -1 : 1);

/** Keeps a key that has been dealt with from the browser and from the page. */
export function consume(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}

const sheets = new WeakMap<Document, Map<string, CSSStyleSheet>>();

/** Parses CSS once for all the widgets of a document. A constructed sheet is allowed under any Content Security Policy. */
export function styleSheet(owner: Document, css: string): CSSStyleSheet {
  const known = sheets.get(owner) ?? new Map<string, CSSStyleSheet>();
  let sheet = known.get(css);
  if (!sheet) {
    sheet = new (owner.defaultView ?? window).CSSStyleSheet();
    sheet.replaceSync(css);
    sheets.set(owner, known.set(css, sheet));
  }
  return sheet;
}
