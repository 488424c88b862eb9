import type { XapiOptions } from '../../exercise/options';
import { readLocal, writeLocal } from '../../util/local-storage';
import { markOf, ranWithoutTests, type Mark, type Reported, type ReportedEvents } from '../reported';
import { activityWithin, checkedId, launchedActivity } from './activity';
import { findActor, idOfActor, toAgent, type Actor } from './actor';
import { Outbox, type Credentials } from './outbox';

const ANONYMOUS_KEY = 'inlineCodeSuite:xapi-learner';
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const MAX_RESPONSE_CHARACTERS = 100_000;

/** The exercises on this page that report to a store. */
const reportingNames = new Set<string>();

/** `crypto.randomUUID` is missing from pages served over plain HTTP. */
function randomUuid(): string {
  return 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (place) => {
    const [byte = 0] = crypto.getRandomValues(new Uint8Array(1));
    return (place === 'x' ? byte % 16 : 8 + (byte % 4)).toString(16);
  });
}

function anonymousActor(endpoint: string): Actor {
  const name = readLocal(ANONYMOUS_KEY) ?? randomUuid();
  writeLocal(ANONYMOUS_KEY, name);
  const homePage = new URL(location.origin.startsWith('http') ? location.href : endpoint).origin;
  return toAgent({ account: { homePage, name } });
}

/** Credentials are one person's if they came with that person's name, or may be a cookie of this site. */
function credentialsFor(actor: Actor, options: XapiOptions, launch: URLSearchParams): Credentials {
  const auth = options.auth ?? launch.get('auth') ?? undefined;
  const isPersonal =
    auth === undefined
      ? new URL(options.endpoint).origin === location.origin
      : options.auth === undefined || options.actor !== undefined;
  return { auth, owner: isPersonal ? idOfActor(actor) : undefined };
}

function defaultActivityId(name: string, launched: string | undefined): string {
  if (!launched) return `${location.href.replace(/[?#].*/, '')}#${encodeURIComponent(name)}`;
  // Passing one exercise of several must not read as passing all that was launched.
  return reportingNames.size > 1 ? activityWithin(launched, encodeURIComponent(name)) : launched;
}

function verbFor(mark: Mark | undefined): object {
  const marked = mark?.passed ? 'passed' : 'failed';
  const verb = mark ? marked : 'answered';
  return { id: `http://adlnet.gov/expapi/verbs/${verb}`, display: { en: verb } };
}

function resultFor({ result, submission }: ReportedEvents['submit'], mark: Mark | undefined, seconds: number): object {
  const { earned, possible } = result.score;
  const response = JSON.stringify(submission);
  return {
    // The specification wants `max` above `min`.
    score: mark && { scaled: mark.score, ...(possible > 0 && { raw: earned, min: 0, max: possible }) },
    success: mark?.passed,
    completion: true,
    duration: `PT${seconds.toFixed(2)}S`,
    response: response.length > MAX_RESPONSE_CHARACTERS ? undefined : response,
  };
}

/** Sends a statement for each submission. What the author leaves out may come from a launch link; the endpoint never does. */
export function reportToStore(suite: Reported, name: string, options: XapiOptions): void {
  const launch = new URLSearchParams(location.search);
  const actor = findActor(options.actor) ?? anonymousActor(options.endpoint);
  const registration = UUID.exec(launch.get('registration') ?? '')?.[0];
  const givenId = checkedId(options.activityId, 'report.xapi.activityId');
  const launchedId = launchedActivity();
  const outbox = Outbox.for(options.endpoint, credentialsFor(actor, options, launch));
  const openedAt = performance.now();
  reportingNames.add(name);

  suite.addEventListener('submit', (event) => {
    const mark = markOf(event.result);
    if (!mark && !ranWithoutTests(event.result)) return;
    const id = givenId ?? defaultActivityId(name, launchedId);
    const contextActivities = launchedId && launchedId !== id ? { parent: [{ id: launchedId }] } : undefined;
    outbox.add({
      id: randomUuid(),
      timestamp: new Date().toISOString(),
      actor,
      verb: verbFor(mark),
      object: {
        objectType: 'Activity',
        id,
        definition: { name: { und: name || document.title }, type: 'http://adlnet.gov/expapi/activities/assessment' },
      },
      result: resultFor(event, mark, (performance.now() - openedAt) / 1000),
      context: registration || contextActivities ? { registration, contextActivities } : undefined,
    });
  });
}
