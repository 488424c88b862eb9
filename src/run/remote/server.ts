import type { Place, SourceFile, WrittenFile } from '../../../worker/protocol';
import type { RemoteLanguageOptions, RemoteOptions } from '../../exercise/options';
import type { SayMore } from '../../strings/languages';
import type { Runner, RunnerContext } from '../runner';
import type { Transcript } from './transcript';

export interface SentFile extends Pick<SourceFile, 'name' | 'path' | 'text' | 'role'> {
  /** Only a `source` is for the compiler's command line. */
  kind: 'source' | 'header' | 'data';
  /** For a file that was joined from several: where each of its lines came from. */
  origins?: Place[];
}

/** The main file comes first. */
export type SentFiles = [SentFile, ...SentFile[]];

/** What a run asks of a server. It can be known without running, so that the author can be warned. */
export interface Plan {
  /** The server's title, for messages. */
  server: string;
  language: string;
  settings: RemoteLanguageOptions;
  files: SentFiles;
  stdin: string;
  /** The longest output that one of the exercise's cases expects, in bytes. */
  expectedBytes: number;
  say: SayMore;
}

export interface Job extends Plan {
  remote: RemoteOptions;
  /** How long the program may run, on a server that has no limit of its own. */
  runMs: number;
  /** How much longer the server may take, to queue and compile. */
  waitMs: number;
  /** Aborts on Stop, and when both of those times are up. */
  signal: AbortSignal;
  transcript: Transcript;
}

/** How a program, or its compiler, ended. */
export interface Ending {
  code?: number;
  signal?: string;
  milliseconds?: number;
  bytes?: number;
  cause?: 'compile' | 'time' | 'output';
  /** The server's limit in bytes, where `cause` is `output`. */
  outputLimit?: number;
  /** One command both compiled and ran it, so only the output tells which of the two failed. */
  isOneStage?: boolean;
  written?: { files: WrittenFile[]; count: number };
}

/** Something that a plan needs and the server lacks. */
export interface Gap {
  text: string;
  /**
   * Without this, the run is refused. With it, the run is tried, since the server's owner may have closed the gap, and
   * a failure that it accounts for is no mark. `ending` is undefined if the server itself failed.
   */
  explains?(ending: Ending | undefined): boolean;
}

type Limit = keyof NonNullable<RemoteLanguageOptions['limits']>;

/** What a run opens on a server, and has to remove. The command removes those that are open when it is interrupted. */
export interface Sessions {
  /** A POST to this opens one. */
  route: string;
  /** Where a DELETE removes the one that a reply names. Undefined if it names none. */
  removalUrl(remote: RemoteOptions, reply: unknown): string | undefined;
}

interface ServerFacts {
  title: string;
  /** The settings of a language that it reads, and its `limits` by their own names. The author is warned of any other. */
  settings: readonly (Exclude<keyof RemoteLanguageOptions, 'limits'> | Limit)[];
  /** Whether it takes HTTP requests, which carry `headers` and which the command can pass on. */
  isHttp: boolean;
  sessions?: Sessions;
  /** Rearranges the files to suit the server. */
  arrange?(plan: Plan): SentFiles;
  gaps?(plan: Plan): Gap[];
}

/** A server that runs each program from start to end, and keeps nothing. */
export interface JobServer extends ServerFacts {
  /** Rejects with a message for the learner if the server did not run the program. */
  run(job: Job): Promise<Ending>;
}

/** A server that keeps state between runs, and so has a runner of its own. */
interface SessionServer extends ServerFacts {
  createRunner(remote: RemoteOptions, context: RunnerContext): Promise<Runner>;
}

export type RemoteServer = JobServer | SessionServer;
