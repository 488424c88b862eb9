import { createExercise, exerciseOf, readOptions } from '../exercise/create';
import { dedent } from '../exercise/dedent';
import type { Exercise } from '../exercise/exercise';
import type { Finding } from '../exercise/findings';
import type {
  EditorData,
  EditorOptions,
  ExerciseOptions,
  Given,
  PreviewOptions,
  SuiteOptions,
} from '../exercise/options';
import type { Submission } from '../exercise/submission';
import { readPreview } from '../exercise/preview';
import { readMode } from '../exercise/read-mode';
import { warn } from '../exercise/rules';
import type * as CodeMirror from '../languages/codemirror';
import type { Mode } from '../languages/mode';
import { registerMode } from '../languages/registry';
import { resultOf, setupFailure, type RunResult } from '../run/result';
import { reword } from '../strings/load';
import { Emitter } from '../util/emitter';
import { createWorkspace } from '../workspace/workspace';
import { forwardChanges } from './changes';
import type { CheckSettings } from './check';
import { createContainer, findRoot, type Container } from './container';
import type { Controller } from './controller';
import type { SuiteEvents } from './events';
import type { RunSettings } from './headless';
import { openExercise, type Opened } from './opening';
import { OptionChanges } from './option-changes';
import type { Proof } from './proof/prove';
import type { Updater, UpdateTarget } from './updater';

/** A coding exercise on a page. */
export class InlineCodeSuite {
  /** Resolves once files and drafts are loaded, wherever the widget is. Rejects if a file is missing. */
  readonly ready: Promise<void>;
  readonly #listeners = new Emitter<SuiteEvents>();
  readonly #workspace: ReturnType<typeof createWorkspace>;
  readonly #container: Container;
  readonly #changes: OptionChanges;
  #loading: Promise<Opened>;
  #updater: Updater | undefined;
  /** Present until every update so far has been shown, or has failed. */
  #updating: Promise<unknown> | undefined;
  /** The widget is near the viewport, or something has asked for it. */
  #isWanted = false;
  #mounting: Promise<Controller | undefined> | undefined;
  #controller: Controller | undefined;
  #isDestroyed = false;
  /** Counts calls to `stop`, so that a `run` that is waiting for the widget can tell that it was stopped. */
  #stops = 0;
  #skipsFirstRun = false;

  /** Runs an exercise with no widget. */
  static async run(options: Given<ExerciseOptions>, settings: RunSettings = {}): Promise<RunResult> {
    const exercise = createExercise(options, document.baseURI);
    return import('./headless').then(
      ({ runHeadless }) => runHeadless(exercise, settings),
      (error: Error) => setupFailure(error.message),
    );
  }

  /** Every fault and likely mistake in some options, each with its path. It needs no `root`, and fetches no file. */
  static async validate(options: unknown): Promise<Finding[]> {
    return (await import('./validate')).validate(options);
  }

  /** Proves that the solution passes the tests and the starter does not. The `check` command calls this. */
  static async check(options: Given<ExerciseOptions>, settings: CheckSettings = {}): Promise<Proof> {
    return (await import('./check')).check(options, settings);
  }

  /** Adds a mode, or replaces one, for suites that are made afterwards. */
  static registerMode(mode: Mode): void {
    registerMode(readMode(mode));
  }

  /** The parts of CodeMirror that extensions and modes are written with, from the copy that the editors use. */
  static loadCodeMirror(): Promise<typeof CodeMirror> {
    return import('../languages/codemirror');
  }

  /** Puts a widget in `options.root`. Throws for a bad option, and names it. Every method can be called at once. */
  constructor(options: Given<SuiteOptions>) {
    const root = findRoot(options?.root);
    const checked = readOptions(options, document.baseURI);
    const given = exerciseOf(checked, document.baseURI);
    const workspace = (this.#workspace = createWorkspace(given));
    this.#changes = new OptionChanges({ ...checked, root }, document.baseURI);
    this.#container = createContainer(root, workspace, () => this.#show());
    this.#loading = this.#open(given);
    this.ready = this.#loading.then(() => {});
    this.ready.catch((error: Error) => this.#container.showError(reword(error.message, given.strings)));
    forwardChanges(workspace, this.ready, (change) => this.#listeners.emit('change', change));
    workspace.events.on('text', ({ cause, changed }) => {
      if (cause !== 'api') return;
      if (changed) this.#skipsFirstRun = false;
      this.#show();
    });
  }

  /**
   * Replaces the options that are given, and keeps the learner's work and place. Throws at once for a bad option.
   * Resolves when the change is shown, and rejects if a file is missing.
   */
  update(options: Given<Partial<SuiteOptions>>): Promise<void> {
    const shown = this.#changes.add(options);
    import('./updater').then(
      ({ Updater }) => (this.#updater ??= new Updater(this.#updateTarget())).showPending(),
      (error: unknown) => this.#changes.drop(this.#changes.pending, error),
    );
    const updating = Promise.allSettled([this.#updating, shown]).then(() => {
      if (this.#updating === updating) this.#updating = undefined;
    });
    this.#updating = updating;
    // A new promise, so that a failure that the caller does not handle is still reported.
    return shown.then();
  }

  /** The callback is given the payload itself, not a DOM event. */
  addEventListener<Type extends keyof SuiteEvents>(type: Type, callback: (payload: SuiteEvents[Type]) => void): void {
    if (typeof callback !== 'function')
      throw new TypeError(`addEventListener: the callback for \`${type}\` must be a function.`);
    this.#listeners.on(type, callback);
  }

  /** Removes a callback that `addEventListener` added. */
  removeEventListener<Type extends keyof SuiteEvents>(
    type: Type,
    callback: (payload: SuiteEvents[Type]) => void,
  ): void {
    this.#listeners.off(type, callback);
  }

  /** Runs the code, with the tab or button that `target` names. Resolves whatever the code does. */
  async run(target?: string): Promise<RunResult> {
    const stops = this.#stops;
    try {
      if (this.#updating) await this.#updating;
      if (!this.#controller) await this.#mount();
      if (this.#workspace.adding) await this.#workspace.adding;
    } catch (error) {
      return setupFailure((error as Error).message);
    }
    return this.#controller && stops === this.#stops ? this.#controller.run(target) : resultOf('stopped');
  }

  /** Ends the run, and its timers. Called before the first automatic run, it cancels that. */
  stop(): void {
    this.#stops++;
    this.#skipsFirstRun = true;
    this.#controller?.stop();
  }

  /** Puts back the starter code. The learner can undo it. */
  reset(): void {
    if (this.#mayEdit('reset')) this.#workspace.reset();
  }

  /** Removes the widget, and frees its workers and frames. */
  destroy(): void {
    if (this.#isDestroyed) return;
    this.#isDestroyed = true;
    const controller = this.#controller;
    this.#controller = undefined;
    controller?.destroy();
    this.#container.remove();
    this.#listeners.clear();
    void this.#loading
      .then(
        ({ drafts }) => drafts.close(),
        () => {},
      )
      .then(() => this.#workspace.destroy());
  }

  /** By tab name, the tab's options, its present text and its recent history. */
  getEditorData(): EditorData {
    return this.#workspace.editorData();
  }

  /** Sets the text of a tab. An unknown name does nothing. */
  setEditorContent(change: {
    /** The tab's name. */
    name: string;
    /** Its new text. */
    content: string;
    /** Default: false, which strips common indentation and blank first and last lines. */
    preserveBaseIndentation?: boolean;
    /** Empties undo. Default: true. */
    clearHistory?: boolean;
  }): void {
    const { name, content, preserveBaseIndentation, clearHistory = true } = change;
    if (!this.#workspace.tab(name) || !this.#mayEdit('setEditorContent')) return;
    if (typeof content !== 'string') throw new TypeError('setEditorContent: `content` must be a string.');
    this.#workspace.setText(name, preserveBaseIndentation ? content : dedent(content), 'api', clearHistory);
  }

  /** Replaces the `preview` option, and redraws if it differs. */
  setPreviewSettings(preview: Given<PreviewOptions> | null): void {
    this.#workspace.setPreview(readPreview(preview));
  }

  /** Adds a tab. Throws if its name is taken. */
  addEditor(options: Given<EditorOptions>): void {
    if (this.#mayEdit('addEditor')) this.#workspace.add(options);
  }

  /** Removes a tab. Throws if there is none of that name. */
  removeEditor(name: string): void {
    if (this.#mayEdit('removeEditor')) this.#workspace.remove(name);
  }

  /** Renames a tab. Throws if `from` is unknown or `to` is taken. */
  renameEditor(from: string, to: string): void {
    if (this.#mayEdit('renameEditor')) this.#workspace.rename(from, to);
  }

  /** Opens the tab of that name. */
  selectEditor(name: string): void {
    this.#workspace.select(name);
  }

  /** The text of the editable tabs. */
  getSubmission(): Submission {
    return this.#workspace.submission();
  }

  /** Puts back the text that `getSubmission` gave. Throws if the submission does not fit the exercise. */
  loadSubmission(submission: Submission): void {
    if (this.#mayEdit('loadSubmission')) this.#workspace.loadSubmission(submission);
  }

  /** A lesson's own script may run beside a review, so its calls are ignored and do not throw. */
  #mayEdit(method: string): boolean {
    const { review } = this.#workspace.exercise;
    if (review) warn(`${method} does nothing in a review.`);
    return !review;
  }

  async #open(exercise: Exercise): Promise<Opened> {
    const opened = await openExercise(exercise, this.#workspace, this.#container.host);
    // Code from a link is somebody else's, so it is not reported as the learner's.
    if (opened.exercise.report && !opened.link?.drafts) {
      await import('../lms').then(
        ({ startReporting }) => startReporting(this, this.#workspace, opened.exercise),
        reportError,
      );
    }
    return opened;
  }

  #updateTarget(): UpdateTarget {
    return {
      changes: this.#changes,
      workspace: this.#workspace,
      isDestroyed: () => this.#isDestroyed,
      opened: () => this.#loading,
      reopen: async (exercise) => {
        this.#mounting = undefined;
        await (this.#loading = this.#open(exercise));
      },
      redraw: async (exercise, before) => {
        if (this.#isDestroyed) return;
        if (!this.#controller) {
          this.#container.showPlaceholder(exercise);
          if (this.#isWanted) await this.#mount();
          return;
        }
        const controller = this.#controller.update(before);
        // A listener that heard a run end may have destroyed the suite.
        if (this.#isDestroyed) controller.destroy();
        else this.#controller = controller;
      },
    };
  }

  #show(): void {
    this.#isWanted = true;
    this.#mount().catch((error: Error) => this.#container.showError(error.message));
  }

  #mount(): Promise<Controller | undefined> {
    return (this.#mounting ??= Promise.all([this.#loading, import('./controller')]).then(([opened, { Controller }]) => {
      if (this.#isDestroyed) return undefined;
      this.#controller = new Controller({
        opened,
        host: this.#container.host,
        workspace: this.#workspace,
        listeners: this.#listeners,
      });
      if (this.#skipsFirstRun) this.#controller.stop();
      // Later, so that a call to `run` that is waiting for this takes the place of the first automatic run.
      setTimeout(() => this.#controller?.begin());
      return this.#controller;
    }));
  }
}
