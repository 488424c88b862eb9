// The options that an author writes. The build reads this file's comments for the descriptions in the JSON Schema.
import type { Dialect } from '../../worker/protocol';
import type { EditorExtension } from '../languages/mode';
import type { Strings } from '../strings/defaults';
import type { DraftOptions, ReviewOptions } from './work-options';

/** Options as they may be written: `null` counts as absent, in a list too, and lists may be read-only. */
export type Given<Options> = Options extends Node | ((...parameters: never[]) => unknown)
  ? Options
  : Options extends readonly (infer Item)[]
    ? readonly (Given<Item> | null | undefined)[]
    : Options extends object
      ? { [Key in keyof Options]: Given<Options[Key]> | (undefined extends Options[Key] ? null : never) }
      : Options;

/** One input for the program, and the output that it must give. */
export interface CaseOptions {
  /** Default: `Case 1`, `Case 2` and so on. */
  name?: string;
  /** The program's input, as text or lines. Default: none. */
  stdin?: string | string[];
  /** What it must print, as text or lines. White space at the end of a line, and blank lines at the end, are ignored. */
  stdout?: string | string[];
  /** Whether `stdout` is the whole output, a part of it, or a regular expression that matches anywhere in it. Default: `exact`. */
  match?: 'exact' | 'contains' | 'regex';
  /** Letter case in the output does not count. Default: false. */
  ignoreCase?: boolean;
  /** Numbers in the output may differ from those in `stdout` by this much. Default: they are compared as text. */
  tolerance?: number;
  /** For SQL, in place of `stdout`: the last result's rows, as lists of values. `null` is NULL. */
  rows?: (string | number | boolean | null)[][];
  /** Whether the order of `rows` counts. Default: false. */
  ordered?: boolean;
  /** Default: 1. */
  points?: number;
  /** Shown when the case fails. */
  hint?: string;
  /** A failure shows neither the input nor any output. Default: false. */
  hidden?: boolean;
}

/** One tab of the editor. */
export interface EditorOptions {
  /** The tab's label. */
  name: string;
  /** Starting text. Default: empty. */
  value?: string;
  /** Loads the starting text. */
  url?: string;
  /** Default: from the extension of `file`, `name` or `url`. */
  mode?: string;
  /** Path that other tabs import it by. Default: its name. */
  file?: string;
  /** `false` leaves it out of ordinary runs. Default: true. */
  hasPreview?: boolean;
  /** Default: false, which strips common indentation and blank first and last lines. */
  preserveBaseIndentation?: boolean;
  /** Label of a button that runs this tab. */
  runButton?: string;
  /** That button's run raises `submit`. Default: false. */
  submit?: boolean;
  /** That button runs the program once for each case, and compares what it prints. */
  cases?: CaseOptions[];
  /** Can be selected and copied, but not edited. Default: false. */
  readOnly?: boolean;
  /** Shows no tab. Default: false. */
  hidden?: boolean;
  /** Open at the start. Default: the first tab. */
  selected?: boolean;
  /** The model answer. */
  solution?: string;
  /** Loads the model answer. */
  solutionUrl?: string;
}

/** Code that has no tab, such as hidden tests. */
export interface ScriptOptions {
  /** A MIME type or a mode. Default: JavaScript. */
  type?: string;
  /** Code, or a function whose source is called in the sandbox. */
  value?: string | (() => unknown);
  /** URL of a classic script, which needs no CORS headers. */
  src?: string;
  /** Loads `value`. */
  url?: string;
  /** Label of a button that runs it. Without one it is part of every run. */
  runButton?: string;
  /** That button's run raises `submit`. Default: false. */
  submit?: boolean;
  /** That button runs the program once for each case, and compares what it prints. */
  cases?: CaseOptions[];
  /** Called in the lesson page when the button is pressed. */
  onRun?: (context: {
    /** The tabs, as `getEditorData` gives them. */
    editorData: EditorData;
  }) => void;
}

/** HTML and CSS that the preview has and the learner does not see. */
export interface PreviewOptions {
  /** Hidden HTML around the HTML tabs. */
  html?: {
    /** Goes before them. */
    pre?: string;
    /** Goes after them. */
    post?: string;
  };
  /** Hidden CSS after the CSS tabs. */
  styles?: string;
}

/** Where xAPI statements go, and whom they are about. */
export interface XapiOptions {
  /** The base URL of the learning record store. */
  endpoint: string;
  /** The `Authorization` header. Default: `auth` in the page's address. */
  auth?: string;
  /** The learner. Default: `actor` in the page's address, or else an anonymous account for this browser. */
  actor?: {
    /** The learner's full name. */
    name?: string;
    /** Identifies the learner by a `mailto:` address. */
    mbox?: string;
    /** Identifies the learner by an OpenID URI. */
    openid?: string;
    /** Identifies the learner by an account on some system. */
    account?: {
      /** The URL of that system. */
      homePage: string;
      /** The learner's id or user name there. */
      name: string;
    };
  };
  /** The IRI of the exercise. Default: the page's address and the exercise's name. */
  activityId?: string;
}

/** Where the result of each `submit` goes. */
export interface ReportOptions {
  /** Reports to the SCORM 1.2 or 2004 run-time that launched the page. */
  scorm?: boolean;
  /** Sends an xAPI statement for each submission. */
  xapi?: XapiOptions;
  /** In an iframe, tells the parent page its height, and posts results to it if it has this `origin`. */
  parent?: {
    /** Such as `https://school.example`. Without it no results are posted. */
    origin?: string;
  };
}

/** Where interpreters, and packages for them, load from. */
export interface RuntimeOptions {
  /** A Pyodide folder. Default: a public CDN. */
  python?: string;
  /** A `.wasm` file of ruby.wasm. Default: a public CDN. */
  ruby?: string;
  /** The folder of the npm package `@sqlite.org/sqlite-wasm`. Default: a public CDN. */
  sql?: string;
  /** URLs of pure-Python wheels, or of zips laid out like `site-packages`, to import from. They win over the runtime folder's own. */
  pythonPackages?: string[];
  /** URLs of pure-Ruby `.gem` files, or of zips laid out like a `lib` folder, to require from. RSpec comes from here. */
  rubyPackages?: string[];
  /** For any other language, the worker script that interprets it. */
  [language: string]: string | string[] | undefined;
}

/** How a server runs one language. */
export interface RemoteLanguageOptions {
  /** The server's name for the language. For Judge0 it may be an id. For Gravelbox and daiv-sandbox, the atom or image. For Jupyter, the kernel. */
  name?: string;
  /** Piston: a semver range. Default: the newest. */
  version?: string;
  /** The program's arguments. Not for Falcon. */
  args?: string[];
  /** Limits in milliseconds and bytes. Default: the server's, or `timeout` for Gravelbox and daiv-sandbox. */
  limits?: {
    /** Wall time for the program, in milliseconds. */
    run_timeout?: number;
    /** Processor time for the program, in milliseconds. */
    run_cpu_time?: number;
    /** Memory for the program, in bytes. */
    run_memory_limit?: number;
    /** Wall time for the compiler, in milliseconds. */
    compile_timeout?: number;
    /** Processor time for the compiler, in milliseconds. */
    compile_cpu_time?: number;
    /** Memory for the compiler, in bytes. */
    compile_memory_limit?: number;
  };
  /** Piston: the server's `output_max_size` in bytes, for messages and warnings. Default: 1024. */
  outputLimit?: number;
  /** Falcon: the name that the main file is saved under. Default: the runtime's. */
  filename?: string;
  /** Falcon, Gravelbox and daiv-sandbox: the command that builds and runs the program. Default: the language's. */
  command?: string[];
  /** Environment variables. Not for Piston or Judge0. */
  env?: Record<string, string>;
  /** Falcon: the file that input is sent in, since it has no standard input. */
  stdinFile?: string;
}

/** A server that runs the learner's code. */
export interface RemoteOptions {
  /** The kind of server. */
  type: 'piston' | 'falcon' | 'judge0' | 'sandkasten' | 'gravelbox' | 'daiv' | 'jupyter';
  /** The address of the server, or of a proxy in front of it. */
  url: string;
  /** Sent with each request, except to Falcon. Every learner can read them. */
  headers?: Record<string, string>;
  /** Milliseconds allowed for queueing and compiling, on top of `timeout`. Default: 15000, or 60000 for Jupyter. */
  wait?: number;
  /** Settings by language. Python and Ruby run on the server only if they are listed. Jupyter has Python, and those listed. */
  languages?: Record<string, RemoteLanguageOptions>;
}

/** A pane beside the editors. */
export type PaneName = 'preview' | 'console' | 'tests' | 'input';

/** An exercise, wherever it is shown or run. */
export interface ExerciseOptions {
  /** The JSON Schema, for completion in an editor. It has no effect on the exercise. */
  $schema?: string;
  /** Names the container and keys the drafts. Without it none are saved. */
  name?: string;
  /** An id for the person, which keeps their drafts apart from those of others who use the same browser. */
  learner?: string;
  /** The tabs. */
  editors: EditorOptions[];
  /** Code that has no tab. */
  scripts?: ScriptOptions[];
  /** Hidden HTML and CSS for the preview. */
  preview?: PreviewOptions;
  /** URLs of classic scripts that load before any other code. */
  importScripts?: string[];
  /** The URLs that bare specifiers, such as `react`, are imported from. */
  importMap?: {
    /** A URL for each specifier, as in a browser's import map. */
    imports?: Record<string, string>;
  };
  /** The npm packages that tabs may import, each with its version or range. A `package.json` tab adds to them. */
  packages?: Record<string, string>;
  /** Serves the files of packages, at `<cdnBaseUrl>/<name>@<version or range>/<path>`. Default: jsDelivr. */
  cdnBaseUrl?: string;
  /** Default: the preview where there is HTML, else a worker. */
  runIn?: 'worker' | 'preview';
  /** The size, in CSS pixels, at which the page is laid out for a run with tests. Default: 800 by 600. */
  viewport?: {
    /** Default: 800. */
    width?: number;
    /** Default: 600. */
    height?: number;
  };
  /** Whose rules the tests follow. Default: `mocha` for tests that import chai, and else `jasmine`. */
  testDialect?: Dialect;
  /** TypeScript tabs are checked as the learner types, and a type error fails a run with tests. Default: false. */
  typeCheck?: boolean;
  /** Milliseconds for the top-level code, each test and each later callback. Default: 3000. */
  timeout?: number;
  /** Milliseconds from the last edit to an automatic run. Default: 250. */
  debounce?: number;
  /** Run at the start and after each edit. Default: true. */
  autoRun?: boolean;
  /** With `autoRun` off, HTML and CSS edits still update the preview. Default: true. */
  autoPreview?: boolean;
  /** `true`, or the origins that code may send requests to. Default: false. */
  allowNetwork?: boolean | string[];
  /** Lines of input. When set, the learner gets an Input pane. */
  stdin?: string | string[];
  /** What relative URLs in the learner's HTML, CSS and requests resolve against. Default: the lesson page, or the exercise file. */
  baseUrl?: string;
  /** URL of the shipped `sandbox.html`, for pages with a strict Content Security Policy. */
  sandboxUrl?: string;
  /** By language, where its interpreter loads from: a Pyodide folder for `python`, a `.wasm` file for `ruby`, a worker script for any other. */
  runtimes?: RuntimeOptions | Record<string, string>;
  /** The server that runs the languages that have no interpreter in the browser. */
  remote?: RemoteOptions;
  /** Save and restore drafts. Default: true. */
  useLocalStorage?: boolean;
  /** Keeps drafts in the platform's own store. Default: the browser's. */
  drafts?: DraftOptions;
  /** Shows a learner's work, read-only, without running it. */
  review?: ReviewOptions;
  /** Shows the Console pane. Default: true. */
  hasConsole?: boolean;
  /** Shows a full-screen button. Default: false. */
  enableFullscreen?: boolean;
  /** Adds a button that saves the work as one HTML file. Default: false. */
  enableDownload?: boolean;
  /** Adds a button that saves the work as a JSON file, for the `grade` command. Default: false. */
  enableHandIn?: boolean;
  /** Adds a button that copies a link holding the code, and opens such links. Default: false. */
  enableShare?: boolean;
  /** Adds buttons that step through a run of JavaScript or Python, or through a failed test. Default: false. */
  enableStep?: boolean;
  /** A CSS length, a number of pixels, or `auto` to fit the code. Default: `300px`. */
  height?: string | number;
  /** Default: `auto`, which follows the page's `color-scheme`, or the system's where it states none. */
  theme?: 'light' | 'dark' | 'auto';
  /** Default: `auto`, which is side by side when wide and stacked when narrow. */
  layout?: 'auto' | 'side-by-side' | 'stacked' | 'editor-only';
  /** The pane to open first. Default: the preview if there is one. */
  pane?: PaneName;
  /** The task, as text. */
  instructions?: string;
  /** Revealed one at a time. */
  hints?: string[];
  /** Show solution is offered after this many failed graded runs of different code, or after a pass. Default: 0. */
  solutionAfter?: number;
  /** Replaces the words that the widget shows. */
  strings?: Strings;
  /** Lets the learner add, rename and delete files of their own. Default: false. */
  allowFiles?: boolean;
  /** CodeMirror extensions for every editor. */
  extensions?: EditorExtension;
  /** Where the result of each `submit` goes. */
  report?: ReportOptions;
  /** Tells the `check` command that the starting code is meant to pass, as in a refactoring task. Default: false. */
  starterPasses?: boolean;
}

export interface ExerciseFile extends Partial<ExerciseOptions> {
  /** Files of shared settings. This file's own win, then those of later files. */
  extends?: string | string[];
}

/** An exercise, and the place of its widget. */
export interface SuiteOptions extends ExerciseOptions {
  /** The element to append the widget to, or a selector for it. */
  root: Element | ShadowRoot | string;
}

/** By tab name: its options, its text now, and its text after each edit, newest first. */
export type EditorData = Record<
  string,
  Omit<EditorOptions, 'solution' | 'solutionUrl'> & {
    /** The tab's present text. `value` is its starter. */
    userValue: string;
    /** Its text after recent edits, newest first. */
    history: {
      /** The text after the edit. */
      value: string;
      /** When the edit was made, as `Date.now()` gives it. */
      timestamp: number;
    }[];
  }
>;
