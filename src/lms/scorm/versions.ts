export type Call = 'start' | 'get' | 'set' | 'commit' | 'end' | 'error';

/** Where the versions of SCORM differ. A value that begins with `cmi` names an element of the LMS's data. */
export interface Version {
  name: string;
  /** The global that holds the LMS's methods. */
  api: string;
  calls: Record<Call, string>;
  suspendLimit: number;
  locationLimit: number;
  /** The parent of `score`, `exit` and `session_time`. */
  core: string;
  learner: string;
  location: string;
  mode: string;
  status: string;
  /** Without it, a pass is a value of `status`. */
  success?: string;
  scaledScore?: string;
  progress?: { element: string; threshold: string };
  passMark: {
    element: string;
    isPercent: boolean;
    /** Given a pass mark, the LMS turns any score into `passed` or `failed`, and both close the attempt. */
    closesAttempt: boolean;
  };
  formatTime(seconds: number): string;
}

function clockTime(seconds: number): string {
  return [seconds / 3600, (seconds / 60) % 60, seconds % 60]
    .map((part) => String(Math.floor(part)).padStart(2, '0'))
    .join(':');
}

/** 2004 is first, as the one to use where an LMS offers both. */
export const VERSIONS: readonly Version[] = [
  {
    name: '2004',
    api: 'API_1484_11',
    calls: {
      start: 'Initialize',
      get: 'GetValue',
      set: 'SetValue',
      commit: 'Commit',
      end: 'Terminate',
      error: 'GetLastError',
    },
    suspendLimit: 64_000,
    locationLimit: 1000,
    core: 'cmi',
    learner: 'cmi.learner_id',
    location: 'cmi.location',
    mode: 'cmi.mode',
    status: 'cmi.completion_status',
    success: 'cmi.success_status',
    scaledScore: 'cmi.score.scaled',
    progress: { element: 'cmi.progress_measure', threshold: 'cmi.completion_threshold' },
    passMark: { element: 'cmi.scaled_passing_score', isPercent: false, closesAttempt: false },
    formatTime: (seconds) => `PT${seconds}S`,
  },
  {
    name: '1.2',
    api: 'API',
    calls: {
      start: 'LMSInitialize',
      get: 'LMSGetValue',
      set: 'LMSSetValue',
      commit: 'LMSCommit',
      end: 'LMSFinish',
      error: 'LMSGetLastError',
    },
    suspendLimit: 4096,
    locationLimit: 255,
    core: 'cmi.core',
    learner: 'cmi.core.student_id',
    location: 'cmi.core.lesson_location',
    mode: 'cmi.core.lesson_mode',
    status: 'cmi.core.lesson_status',
    passMark: { element: 'cmi.student_data.mastery_score', isPercent: true, closesAttempt: true },
    formatTime: clockTime,
  },
];
