import { expect, it } from 'vitest';
import { openReview } from '../../../src/review/index.ts';
import { make } from '../workspace/support.js';

it('runs the hidden code under work that fits its regions only by the ranges that came with it', () => {
  const region = (kind, text) => `// @begin ${kind}\n${text}\n// @end ${kind}`;
  const editors = [{ name: 't', value: [region('hidden', 'SECRET'), 'a', region('locked', 'LOCKED'), 'b'].join('\n') }];
  const learner = make(editors).workspace;
  // Typed markers are only comments, but a reader of the text alone would hide the locked line between them.
  learner.setText('t', '// @begin hidden\nLOCKED\n// @end hidden', 'learner');

  const { exercise, workspace } = make(editors);
  const { notice } = openReview({ submission: learner.submission() }, exercise, workspace);
  expect(workspace.source('t').text).toBe('SECRET\n// @begin hidden\nLOCKED\n// @end hidden');
  expect(notice).not.toContain('locked');
});
