import type { LogLevel } from '../../worker/protocol';

/** One reason why a test failed. */
export interface TestFailure {
  /** What went wrong. */
  message: string;
  /** The likely cause and what to try, for a beginner. Absent unless the cause is known. */
  help?: string;
  /** The value that the test wanted, printed. */
  expected?: string;
  /** The value that it got, printed. */
  actual?: string;
  /** The name of the tab where it failed, if that is known. */
  tab?: string;
  /** The line in that tab, from 1. */
  line?: number;
}

/** The outcome of one test or case. */
export interface TestResult {
  /** Its own name, without those in `path`. */
  name: string;
  /** The names of the `describe` blocks around it, outermost first. */
  path: string[];
  /** A skipped test does not count towards the score. */
  status: 'passed' | 'failed' | 'skipped';
  /** What it is worth, whether or not it passed. */
  points: number;
  /** Present on a test whose failures and output the widget does not show to the learner. */
  hidden?: boolean;
  /** Why it failed. */
  failures: TestFailure[];
}

/** A slip in the tests themselves. It changes no verdict, and the learner is not shown it. */
export interface TestWarning {
  /** A focused or skipped test or group, a test that asserts nothing, or an `expect` with no matcher. */
  kind: 'focus' | 'skip' | 'no-assertion' | 'no-matcher';
  /** The name of the test or group, if there is one. */
  test?: string;
  /** The tab or hidden script that it is in. */
  tab?: string;
  /** Its line, unless that is hidden. */
  line?: number;
}

/** Plain JSON. Lines and columns are 1-based. */
export interface RunResult {
  /** Failing tests alone leave it `ok`. */
  status: 'ok' | 'error' | 'timeout' | 'stopped' | 'crashed';
  /** The status is `ok`, at least one test ran, and none failed. */
  passed: boolean;
  /** Skipped tests count in neither number. */
  score: {
    /** The points of the tests that passed. */
    earned: number;
    /** The points of the tests that passed or failed. */
    possible: number;
  };
  /** The outcome of each test or case. */
  tests: TestResult[];
  /** The console's lines up to the end of the run, apart from the one that reports `error`. */
  logs: {
    /** The kind of line. */
    level: LogLevel;
    /** The line as the console prints it. */
    text: string;
  }[];
  /** The first uncaught error, a timeout or a crash. */
  error?: {
    /** Such as `TypeError`. A `SetupError` with no `tab` is not the learner's fault: do not record it as a mark. */
    name: string;
    /** What went wrong. */
    message: string;
    /** The likely cause and what to try, for a beginner. Absent unless the cause is known. */
    help?: string;
    /** The name of the tab where it happened, if that is known. */
    tab?: string;
    /** The line in that tab. */
    line?: number;
    /** The column in that line. */
    column?: number;
  };
  /** Milliseconds from the start to the result. */
  durationMs: number;
  /** Absent when there are none. */
  warnings?: TestWarning[];
  /** The first 100 of the files that the run wrote or changed, where its runner reports them. Absent when there are none. */
  files?: {
    /** Its path in the working folder. */
    name: string;
    /** In bytes. */
    size: number;
  }[];
}

/** What started a run: loading or an edit, a button, a call to `run`, or the console prompt. */
export type Trigger = 'auto' | 'button' | 'api' | 'console';

export function resultOf(
  status: RunResult['status'],
  parts: Partial<Pick<RunResult, 'tests' | 'logs' | 'error' | 'durationMs' | 'warnings'>> = {},
): RunResult {
  const { tests = [], logs = [], error, durationMs = 0, warnings = [] } = parts;
  const counted = tests.filter((test) => test.status !== 'skipped');
  const passed = counted.filter((test) => test.status === 'passed');
  // Rounded, so that points such as 0.1 and 0.2 add up as an author expects.
  const points = (list: TestResult[]): number => Number(list.reduce((sum, test) => sum + test.points, 0).toFixed(9));
  return {
    status,
    passed: status === 'ok' && counted.length > 0 && passed.length === counted.length,
    score: { earned: points(passed), possible: points(counted) },
    tests,
    logs,
    ...(error && { error }),
    durationMs,
    ...(warnings.length > 0 && { warnings }),
  };
}

/** The result of a run that failed through no fault of the code, and so is no mark. */
export const setupFailure = (message: string): RunResult =>
  resultOf('error', { error: { name: 'SetupError', message } });

/** The code never had its chance: a file, interpreter, server or the sandbox was not to be had. Such a result is no mark. */
export function lackedSetup({ error }: RunResult): boolean {
  return error?.name === 'SetupError' && error.tab === undefined;
}
