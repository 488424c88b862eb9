import { isRecord, warn } from '../../exercise/rules';
import { localKeys, readLocal, writeLocal } from '../../util/local-storage';
import { idOfActor, type Actor } from './actor';

const FIRST_WAIT_MS = 1000;
const LONGEST_WAIT_MS = 300_000;
const DEADLINE_MS = 30_000;
/** The store will never take this statement. */
const REFUSALS = [400, 413];
/** These credentials may not write this statement, but they may write the next one. */
const DENIALS = [401, 403];

interface Statement extends Record<string, unknown> {
  id: string;
  timestamp: string;
  actor: Actor;
}

export interface Credentials {
  /** The whole `Authorization` header. */
  auth?: string;
  /** The id of the one actor that `auth` was issued to, if it is not for everyone. */
  owner?: string;
}

function isStatement(value: unknown): value is Statement {
  return isRecord(value) && typeof value.timestamp === 'string' && isRecord(value.actor);
}

const outboxes = new Map<string, Outbox>();

/**
 * Statements that a store has not yet confirmed. Each has a storage key of its own, so that two tabs cannot lose each other's,
 * and keeps its id, so that the store records it once however often it is sent.
 */
export class Outbox {
  private readonly prefix: string;
  /** Statements that could not be stored, as when storage is full or denied. */
  private readonly unsaved = new Map<string, Statement>();
  private sending = Promise.resolve();
  private wait = FIRST_WAIT_MS;
  private timer: number | undefined;

  static for(endpoint: string, credentials: Credentials): Outbox {
    const url = new URL(endpoint);
    url.pathname = url.pathname.replace(/(\/statements)?\/?$/, '/statements');
    const key = JSON.stringify([url, credentials]);
    const outbox = outboxes.get(key) ?? new Outbox(url.href, credentials);
    outboxes.set(key, outbox);
    return outbox;
  }

  private constructor(
    private readonly url: string,
    private readonly credentials: Credentials,
  ) {
    this.prefix = `inlineCodeSuite:xapi:${url} `;
    addEventListener('online', () => this.flush());
    this.flush();
  }

  add(statement: Statement): void {
    if (!writeLocal(this.prefix + statement.id, statement)) this.unsaved.set(statement.id, statement);
    this.flush();
  }

  /** Oldest first. A store records who sent a statement, so another person's waits for their own credentials. */
  private waiting(): Statement[] {
    const { owner } = this.credentials;
    const saved = localKeys(this.prefix).map(readLocal).filter(isStatement);
    return [...saved, ...this.unsaved.values()]
      .filter(({ actor }) => owner === undefined || idOfActor(actor) === owner)
      .sort((a, b) => a.timestamp.localeCompare(b.timestamp));
  }

  private flush(): void {
    this.sending = this.sending.then(async () => {
      clearTimeout(this.timer);
      for (const statement of this.waiting()) if (!(await this.send(statement))) break;
      if (!this.waiting().length) {
        this.wait = FIRST_WAIT_MS;
        return;
      }
      this.timer = window.setTimeout(() => this.flush(), this.wait);
      this.wait = Math.min(this.wait * 2, LONGEST_WAIT_MS);
    });
  }

  /** False when there is no use in trying the next one now. */
  private async send(statement: Statement): Promise<boolean> {
    const { auth } = this.credentials;
    const headers = {
      'Content-Type': 'application/json',
      'X-Experience-API-Version': '1.0.3',
      ...(auth && { Authorization: auth }),
    };
    const response = await fetch(this.url, {
      method: 'POST',
      headers,
      body: JSON.stringify(statement),
      signal: AbortSignal.timeout(DEADLINE_MS),
    }).catch(() => undefined);
    if (!response) return false;
    // A redirect turns a POST into a GET, whose success records nothing.
    const isRecorded = !response.redirected && (response.ok || response.status === 409);
    if (!isRecorded)
      warn(
        `report.xapi: ${this.url} ${response.redirected ? `redirects to ${response.url}` : `answered ${response.status}`}.`,
      );
    if (!isRecorded && !REFUSALS.includes(response.status)) return DENIALS.includes(response.status);
    writeLocal(this.prefix + statement.id);
    this.unsaved.delete(statement.id);
    return true;
  }
}
