import type { SourceFile } from '../../../worker/protocol';
import type { RemoteLanguageOptions, RemoteOptions } from '../../exercise/options';
import type { SayMore } from '../../strings/languages';
import type { Transcript } from './transcript';

/** What a server is to run. */
export interface RemoteJob {
  server: RemoteOptions;
  language: string;
  settings: RemoteLanguageOptions;
  /** The one to start with comes first. */
  files: [SourceFile, ...SourceFile[]];
  stdin: string;
  /** Aborts on Stop, and when the time is up. */
  signal: AbortSignal;
  transcript: Transcript;
  say: SayMore;
}

/** How a program, or its compiler, ended. */
export interface Ending {
  code?: number;
  signal?: string;
  milliseconds?: number;
  bytes?: number;
  cause?: 'compile' | 'time' | 'output';
}

/** Rejects with a message for the learner if the server did not run the program. */
export type Client = (job: RemoteJob) => Promise<Ending>;
