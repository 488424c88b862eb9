import { whyUnreachable } from '../../exercise/fetch-text';
import { Deadline } from '../../util/deadline';

const STALL_SECONDS = 30;

interface Download {
  content: Promise<ArrayBuffer>;
  received: number;
  onProgress(): void;
}

/** A network that wants a sign-in answers every request with its own page, and says that all went well. */
function isStrayPage(url: string, content: ArrayBuffer): boolean {
  if (/\.html?$/.test(new URL(url).pathname)) return false;
  const start = new TextDecoder().decode(content.slice(0, 1024));
  return /^\s*<(!--|(!doctype html|html|head|meta|script|body)\b)/i.test(start);
}

/**
 * The files of one runtime, fetched once for the page and handed to each of its workers.
 * The sandbox could fetch them itself, but it would need CORS headers even from the lesson's own server.
 */
export class Downloads {
  private static readonly byFolder = new Map<string, Downloads>();
  private readonly files = new Map<string, Download>();

  /** `folder` may also be the URL of one file, which is then the only name that it gives. */
  static for(folder: string): Downloads {
    const downloads = this.byFolder.get(folder) ?? new Downloads(folder);
    this.byFolder.set(folder, downloads);
    return downloads;
  }

  private constructor(private readonly folder: string) {}

  get received(): number {
    return [...this.files.values()].reduce((sum, file) => sum + file.received, 0);
  }

  get(name: string, onProgress: () => void): Promise<ArrayBuffer> {
    let file = this.files.get(name);
    if (!file) {
      file = { received: 0 } as Download;
      file.content = this.fetch(name, file);
      // After `forget`, the name may belong to a newer download.
      file.content.catch(() => this.files.get(name) === file && this.files.delete(name));
      this.files.set(name, file);
    }
    file.onProgress = onProgress;
    return file.content;
  }

  /** What did not start may have been an error page, so the next try fetches it again. */
  forget(): void {
    this.files.clear();
  }

  private async fetch(name: string, file: Download): Promise<ArrayBuffer> {
    const url = new URL(name, this.folder).href;
    if (!url.startsWith(this.folder)) throw new Error(`Could not load ${url}: it is outside ${this.folder}.`);
    const request = new AbortController();
    const stall = new Deadline();
    const expectMore = (): void => stall.set(STALL_SECONDS * 1000, () => request.abort());
    let reason: string;
    try {
      expectMore();
      const response = await fetch(url, { signal: request.signal });
      const counter = new TransformStream<Uint8Array, Uint8Array>({
        transform(chunk, output) {
          expectMore();
          file.received += chunk.length;
          file.onProgress();
          output.enqueue(chunk);
        },
      });
      const content = response.ok ? await new Response(response.body?.pipeThrough(counter)).arrayBuffer() : undefined;
      if (content && !isStrayPage(url, content)) return content;
      reason = content
        ? 'a web page came in its place, so the network may be down or need you to sign in'
        : `the server answered ${response.status}`;
    } catch {
      reason = request.signal.aborted ? `nothing arrived for ${STALL_SECONDS} s` : whyUnreachable(url);
    } finally {
      stall.clear();
    }
    throw new Error(`Could not load ${url}: ${reason}.`);
  }
}
