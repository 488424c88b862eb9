import { defineElement } from './element/element';
import type { InlineCodeSuite } from './suite/inline-code-suite';

/** The class itself, which is also the script tags' global. */
export type InlineCodeSuiteConstructor = typeof InlineCodeSuite;

declare global {
  /** Defined by the script tags. A module must import the class. */
  var InlineCodeSuite: InlineCodeSuiteConstructor;
}

defineElement();

export { InlineCodeSuite, InlineCodeSuite as default } from './suite/inline-code-suite';

// Every type that a public signature uses is listed here. test/package/types.test.js checks that, and their doc comments.
export type { Dialect, LogLevel } from '../worker/protocol';
export type {
  AttributeName,
  InlineCodeSuiteElement,
  InlineCodeSuiteEventMap,
  InlineCodeSuiteProps,
} from './element/types';
export type { Finding } from './exercise/findings';
export type {
  CaseOptions,
  EditorData,
  EditorOptions,
  ExerciseOptions,
  Given,
  PaneName,
  PreviewOptions,
  RemoteLanguageOptions,
  RemoteOptions,
  ReportOptions,
  RuntimeOptions,
  ScriptOptions,
  SuiteOptions,
  XapiOptions,
} from './exercise/options';
export type { Submission } from './exercise/submission';
export type { DraftOptions, DraftRecord, ReviewOptions } from './exercise/work-options';
export type { EditorExtension, Mode, TransformContext } from './languages/mode';
export type { RunResult, TestFailure, TestResult, TestWarning, Trigger } from './run/result';
export type { Placeholder, Strings } from './strings/defaults';
export type { DidRunEvent, SuiteEvents, WillRunEvent } from './suite/events';
export type { CheckSettings } from './suite/check';
export type { RunSettings } from './suite/headless';
export type { Proof } from './suite/proof/prove';
