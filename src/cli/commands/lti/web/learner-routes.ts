import type { IncomingMessage } from 'node:http';
import type { Submission } from '../../../../exercise/submission';
import { isRecord } from '../../../../exercise/rules';
import { isEntry } from '../../../../workspace/drafts/record';
import type { SaveRequest, SubmitRequest } from '../api';
import { Refusal } from '../refusal';
import { mergeDraft } from '../store/merge-draft';
import { LIMITS, RateLimit } from './limits';
import { readJson, sendJson, tooLarge } from './messages';
import type { Routes, Tool } from './tool';

const QUEUE_FULL_RETRY_SECONDS = 10;

function readSave({ entries, seen }: Record<string, unknown>): SaveRequest {
  const isSeen = isRecord(seen) && Object.values(seen).every(Number.isFinite);
  if (!Array.isArray(entries) || !entries.every(isEntry) || !isSeen)
    throw new Refusal(400, 'The draft needs `entries`, as the widget saves them, and `seen`.');
  return { entries, seen: seen as SaveRequest['seen'] };
}

/** The rest of its shape is checked as it is marked. Any result that comes with it is ignored. */
function readSubmit({ submission, isSlow }: Record<string, unknown>): SubmitRequest {
  if (!isRecord(submission) || !isRecord(submission.editors))
    throw new Refusal(400, 'The submission needs `editors`, as getSubmission() gives.');
  return { submission: submission as unknown as Submission, isSlow: isSlow === true };
}

/** What the learner's page calls. The session alone says whose work it is: no request can name a learner. */
export function learnerRoutes({ keys, store, catalogue, onSubmit }: Tool): Routes {
  const requests = new RateLimit(LIMITS.requestsPerMinute, 'requests');
  const submissions = new RateLimit(LIMITS.submissionsPerMinute, 'submissions');

  async function authorize(request: IncomingMessage): Promise<{ work: string; exercise: string }> {
    const work = await keys.readTicket<string>('session', request.headers.authorization?.replace(/^Bearer /, ''));
    requests.count(work);
    const owner = store.work.ownerOf(work);
    // The database may have been put back from a backup since the launch.
    if (!owner) throw new Refusal(401, 'This session has ended.');
    return { work, exercise: owner.exercise };
  }

  return {
    async 'GET api/draft'(request, response) {
      const { work } = await authorize(request);
      sendJson(response, store.work.loadDraft(work));
    },

    async 'POST api/draft'(request, response) {
      const { work } = await authorize(request);
      const save = readSave(await readJson(request, 'draft', LIMITS.draftBytes));
      const { entries, hasConflict } = mergeDraft(store.work.loadDraft(work)?.entries ?? [], save);
      if (Buffer.byteLength(JSON.stringify(entries)) > LIMITS.draftBytes) throw tooLarge('draft', LIMITS.draftBytes);
      store.work.saveDraft(work, { format: 1, entries });
      if (hasConflict) throw new Refusal(409, 'The draft was also changed elsewhere.');
      sendJson(response, {});
    },

    async 'GET api/standing'(request, response) {
      const { work } = await authorize(request);
      sendJson(response, store.standingOf(work));
    },

    async 'POST api/submit'(request, response) {
      const { work, exercise } = await authorize(request);
      if (!catalogue.find(exercise).isGraded) throw new Refusal(400, 'This exercise gives no mark.');
      submissions.count(work);
      const submit = readSubmit(await readJson(request, 'submission', LIMITS.submissionBytes));
      if (!store.submissions.isRepeat(work, submit.submission)) {
        const most = LIMITS.unmarkedSubmissions;
        if (store.submissions.countUnmarked(work) >= most)
          throw new Refusal(429, `${most} submissions are waiting to be marked.`, QUEUE_FULL_RETRY_SECONDS);
        store.submissions.add(work, submit);
      }
      sendJson(response, store.standingOf(work), 202);
      onSubmit();
    },
  };
}
