export interface TestFailure {
  message: string;
  expected?: string;
  actual?: string;
  tab?: string;
  line?: number;
}

export interface TestResult {
  name: string;
  /** The names of the `describe` blocks around it, outermost first. */
  path: string[];
  status: 'passed' | 'failed' | 'skipped';
  points: number;
  failures: TestFailure[];
}

/** Plain JSON. Lines and columns are 1-based. */
export interface RunResult {
  /** Failing tests alone leave it `ok`. */
  status: 'ok' | 'error' | 'timeout' | 'stopped' | 'crashed';
  /** The status is `ok`, at least one test ran, and none failed. */
  passed: boolean;
  score: { earned: number; possible: number };
  tests: TestResult[];
  logs: { level: string; text: string }[];
  error?: { name: string; message: string; tab?: string; line?: number; column?: number };
  durationMs: number;
}

export type Trigger = 'auto' | 'button' | 'api' | 'console';
