import { readOptions } from '../exercise/create';
import type { ExerciseOptions, Given, SuiteOptions } from '../exercise/options';
import type { Submission } from '../exercise/submission';
import { EXERCISE } from '../exercise/table';
import { errorMessage } from '../suite/container';
import type { SuiteEvents } from '../suite/events';
import { InlineCodeSuite } from '../suite/inline-code-suite';
import { styleSheet } from '../ui/dom';
import { isSameStore } from '../util/is-same-store';
import { attributeNames, kebab, readAttributes } from './attributes';
import { BLOCKS, readChildren } from './children';
import type { InlineCodeSuiteElement } from './types';

const TAG = 'inline-code-suite';
const EVENTS: (keyof SuiteEvents)[] = [
  'compilerWillRun',
  'compilerDidRun',
  'change',
  'log',
  'submit',
  'hint',
  'solution',
];

/** How long an element may be without an exercise before it says so. A script may be about to give it one. */
const PATIENCE_MS = 2000;
const NO_OPTIONS =
  'options: this exercise has none yet. Give the element code blocks or a `src`, or set its `options` property. ' +
  'In React, set that in a `ref`: a prop is lost in hydration, or if the script loads late.';

/** Frameworks pass a new but equal object at each render, which must not cost the learner their place. */
const signature = (options: unknown): string | undefined =>
  JSON.stringify(options, (key, value) =>
    ['extensions', 'root', 'drafts'].includes(key) ? undefined : typeof value === 'function' ? String(value) : value,
  );

interface Carried {
  /** What `tabsOf` gave for the exercise that the work is for. */
  exercise: string | undefined;
  submission?: Submission;
  isLoaded?: true;
}

/** Work from one suite fits the next if this is the same for both. */
const tabsOf = ({ name, learner, editors, review }: Given<Partial<ExerciseOptions>>) =>
  signature([name, learner, editors, review]);

/** Differs whenever an element's code blocks give another exercise, or another error. */
function signatureOfBlocks(element: Element): string | undefined {
  try {
    return signature(readChildren(element));
  } catch (error) {
    return String(error);
  }
}

const documentParsed = (): Promise<unknown> | undefined =>
  document.readyState === 'loading'
    ? new Promise((resolve) => document.addEventListener('DOMContentLoaded', resolve))
    : undefined;

const createClass = (): CustomElementConstructor =>
  class extends HTMLElement implements InlineCodeSuiteElement {
    static readonly observedAttributes = ['src', ...attributeNames(EXERCISE)];
    suite: InlineCodeSuite | undefined;
    #ready!: Promise<void>;
    #settle: ((outcome: Promise<void>) => void) | undefined;
    #options: Given<Partial<ExerciseOptions>> | undefined;
    /** The signature of `options` when they were last set. */
    #lastSet: string | undefined;
    #builds = 0;
    #isStale = true;
    /** `update` is removing attributes, which must not make a new suite. */
    #isUpdating = false;
    /** What `suite` was last given. */
    #shown: Given<Partial<ExerciseOptions>> = {};
    /** The learner's work, kept across a change that leaves the exercise the same, such as a new theme. */
    #carried: Carried | undefined;
    /** The signature of the code blocks as they were last read. Absent while a build has yet to read them. */
    #blocks: string | undefined;
    /** The suite's container. It is a child, so that the page's selectors and `::part` rules reach it. */
    #container: Element | undefined;
    #waiting: ReturnType<typeof setTimeout> | undefined;
    /** Children are assigned by hand, as a `slot` attribute on one would differ from what a server rendered. */
    readonly #shadow = this.attachShadow({ mode: 'open', slotAssignment: 'manual' });
    readonly #slot = document.createElement('slot');
    readonly #observer = new MutationObserver(() => this.#followChildren());

    constructor() {
      super();
      this.#shadow.adoptedStyleSheets = [styleSheet(document, ':host(:not([hidden])){display:block}')];
      this.#shadow.append(this.#slot);
      // An `options` property that was set before the element was defined would hide the accessor.
      this.#options = Object.getOwnPropertyDescriptor(this, 'options')?.value;
      delete (this as Partial<InlineCodeSuiteElement>).options;
      this.#renewReady();
      this.#observer.observe(this, { childList: true, subtree: true, characterData: true, attributes: true });
      this.#showChildren();
    }

    /**
     * Passes over the container, which is kept first for this reason. React and Vue hydrate an element from its
     * `firstChild` on, and start the page afresh if they meet a child that the server did not render.
     */
    override get firstChild(): ChildNode | null {
      const first = super.firstChild;
      return first === this.#container ? first.nextSibling : first;
    }

    get ready(): Promise<void> {
      // The caller may just have changed the children.
      if (this.#observer.takeRecords().length) this.#followChildren();
      return this.#ready;
    }

    get options(): Given<Partial<ExerciseOptions>> | undefined {
      return this.#options;
    }

    set options(options) {
      // A `ref` sets the same object at each render, while a script may have changed it in place.
      const before = options === this.#options ? this.#lastSet : signature(this.#options);
      this.#lastSet = signature(options);
      this.#options = options;
      // The store is compared apart, as it may change while it is used.
      if (this.#lastSet !== before || !isSameStore(options?.drafts, this.#shown.drafts, signature)) this.#rebuild();
    }

    update(changes: Given<Partial<ExerciseOptions>>): Promise<void> {
      const suite = this.#isStale ? undefined : this.suite;
      const updating = suite?.update(changes);
      // Until the file and the code blocks have been read, each option can only be checked by itself.
      if (!suite) readOptions({ editors: [], ...changes }, document.baseURI);
      this.#options = { ...this.#options, ...changes };
      this.#isUpdating = true;
      for (const name of Object.keys(changes).map(kebab)) {
        if (attributeNames(EXERCISE).includes(name)) this.removeAttribute(name);
      }
      this.#isUpdating = false;
      this.#shown = { ...this.#shown, ...changes };
      if (suite && this.#carried) this.#carried.exercise = tabsOf(this.#shown);
      if (!suite) this.#rebuild();
      return updating ?? this.ready;
    }

    attributeChangedCallback(_name: string, before: string | null, now: string | null): void {
      if (before !== now && !this.#isUpdating) this.#rebuild();
    }

    connectedCallback(): void {
      if (this.#isStale && this.isConnected) void this.#build();
    }

    disconnectedCallback(): void {
      // A move, or a framework's second mount, connects it again at once.
      queueMicrotask(() => {
        if (this.isConnected) return;
        this.#builds++;
        this.#isStale = true;
        this.#tearDown();
        this.#renewReady();
      });
    }

    #followChildren(): void {
      this.#showChildren();
      if (this.#blocks === undefined) return;
      // A router that replaces the children takes the container out with them. That of a destroyed suite is empty.
      const isContainerLost = this.#container?.shadowRoot?.firstChild && this.#container.parentNode !== this;
      if (isContainerLost || this.#blocks !== signatureOfBlocks(this)) this.#rebuild();
    }

    /** While the widget is there, it is shown last, and the children that hold its code are not shown. */
    #showChildren(): void {
      const container = this.#container;
      const isShown = (child: Element | Text): boolean =>
        !container ||
        child instanceof Text ||
        !(child === container || child.matches(BLOCKS) || child.querySelector(BLOCKS));
      const children = [...this.childNodes].filter((child) => child instanceof Element || child instanceof Text);
      this.#slot.assign(...children.filter(isShown), ...(container ? [container] : []));
    }

    #rebuild(): void {
      this.#isStale = true;
      this.#renewReady();
      this.connectedCallback();
    }

    #renewReady(): void {
      if (this.#settle) return;
      this.#ready = new Promise((resolve) => (this.#settle = resolve));
      // A failure is shown in the element, whether or not anybody awaits this.
      this.#ready.catch(() => {});
    }

    #tearDown(): void {
      if (this.suite && this.#carried?.isLoaded) this.#carried.submission = this.suite.getSubmission();
      this.suite?.destroy();
      this.suite = this.#container = this.#blocks = undefined;
      // A copy of the element, as from a router's cache of pages, has a copy of the container that holds its id.
      this.querySelector(':scope > .inlineCodeSuite')?.remove();
      clearTimeout(this.#waiting);
      this.#shadow.replaceChildren(this.#slot);
    }

    async #build(): Promise<void> {
      const build = ++this.#builds;
      this.#blocks = undefined;
      await documentParsed();
      let outcome: Promise<void>;
      try {
        const src = this.getAttribute('src');
        const baseUrl = src && build === this.#builds ? new URL(src, document.baseURI).href : undefined;
        const file = baseUrl && { baseUrl, ...(await (await import('../exercise/file')).readExerciseFile(baseUrl)) };
        if (build !== this.#builds) return;
        this.#tearDown();
        const given = { ...file, ...readChildren(this), ...this.#options };
        // React writes the attribute, as "[object Object]", on an element that is not yet defined.
        if (!this.#options && this.hasAttribute('options')) throw new Error(NO_OPTIONS);
        if (!Object.keys(given).length) return this.#waitForExercise();
        outcome = this.#start({
          ...given,
          ...readAttributes(EXERCISE, (name) => this.getAttribute(name)),
          root: this,
        } as Given<SuiteOptions>);
      } catch (error) {
        if (build !== this.#builds) return;
        this.#tearDown();
        this.#shadow.prepend(errorMessage((error as Error).message));
        outcome = Promise.reject(error);
      }
      this.#blocks = signatureOfBlocks(this);
      this.#isStale = false;
      this.#settle?.(outcome);
      this.#settle = undefined;
    }

    #waitForExercise(): void {
      this.#blocks = signatureOfBlocks(this);
      this.#waiting = setTimeout(() => this.#shadow.prepend(errorMessage(NO_OPTIONS)), PATIENCE_MS);
    }

    #start(options: Given<SuiteOptions>): Promise<void> {
      this.#shown = options;
      const suite = (this.suite = new InlineCodeSuite(options));
      for (const type of EVENTS) {
        suite.addEventListener(type, (detail) => {
          // A form around the element stops `submit`, and a page may take `change` for that of a field.
          for (const name of [type, `${TAG}:${type}`]) {
            this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
          }
        });
      }
      this.#container = this.insertBefore(this.lastChild as Element, super.firstChild);
      this.#showChildren();

      const exercise = tabsOf(options);
      const work = this.#carried?.exercise === exercise ? this.#carried?.submission : undefined;
      const loadsOwnWork = options.review || options.drafts || (options.name && options.useLocalStorage !== false);
      const carried: Carried = (this.#carried = { exercise, submission: work });
      return suite.ready.then(() => {
        if (work && !loadsOwnWork) suite.loadSubmission(work);
        // Before this point the suite has only the starter, or nothing, which must not replace the carried work.
        carried.isLoaded = true;
      });
    }
  };

export function defineElement(): void {
  if (globalThis.customElements && !customElements.get(TAG)) customElements.define(TAG, createClass());
}
