import type { LogLevel } from '../../worker/protocol';
import type { Submission } from '../exercise/submission';
import type { RunResult, Trigger } from '../run/result';

/** The payload of `compilerWillRun`. */
export interface WillRunEvent {
  /** The run's scripts, joined. */
  code: string;
  /** URLs of the classic scripts that load first. */
  importScripts: string[];
  /** False only for a line from the console prompt. */
  logOnly: boolean;
  /** The tab's name, or the hidden script's button label. */
  target?: string;
  /** What started the run. */
  trigger: Trigger;
}

/** The payload of `compilerDidRun`. */
export interface DidRunEvent extends WillRunEvent {
  /** How the run ended, with its tests and score. */
  result: RunResult;
  /** The same run, in the form that version 0.10 gave. */
  outputData: {
    /** The code ran to its end, whatever the tests found. */
    success: boolean;
    /** The last value, or the error's message. */
    result: unknown;
    /** The console's lines. */
    log: string[];
    /** The error's name, if there was one. */
    errorName?: string;
    /** A summary of the tests. */
    spec: {
      /** At least one test was defined. */
      run: boolean;
      /** The same as the `passed` of the run's result. */
      passed: boolean;
      /** How many passed, then a line for each test that failed. */
      description: string;
      /** Numbers of tests. */
      counts: {
        /** Those that passed or failed. */
        run: number;
        /** Those that passed. */
        passed: number;
        /** Those that failed. */
        failed: number;
        /** Those that were skipped. */
        pending: number;
      };
    };
  };
}

/** The payload of each event, by the event's name. */
export interface SuiteEvents {
  /** A run starts. */
  compilerWillRun: WillRunEvent;
  /** A run ended, in whatever way. There is one for each `compilerWillRun`. */
  compilerDidRun: DidRunEvent;
  /** A tab's text changed. `value` is null when the tab is gone. */
  change: {
    /** The tab's name. */
    name: string;
    /** Its whole text. */
    value: string | null;
  };
  /** A line reached the console, during a run or after it. */
  log: {
    /** The kind of line. */
    level: LogLevel;
    /** The line as the console prints it. */
    text: string;
  };
  /** The run of a `submit` button ended, and was not stopped. */
  submit: {
    /** The verdict and the score. */
    result: RunResult;
    /** The code that was graded. */
    submission: Submission;
  };
  /** The learner revealed one of `hints`. */
  hint: {
    /** Its place in that list, from 0. */
    index: number;
  };
  /** The learner pressed Show solution. */
  solution: Record<string, never>;
}
