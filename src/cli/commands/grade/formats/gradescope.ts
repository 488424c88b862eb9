import { conceal } from '../../../../run/conceal';
import type { RunResult } from '../../../../run/result';
import { runStrings } from '../../../../strings/run';
import { translator } from '../../../../strings/translate';
import { errorText, failureText, fullName } from '../../../../suite/proof/reasons';
import { markOf, toJson, withoutScriptPlaces, type Format, type Row } from './format';
import { mayErrorBeHidden } from './summary';

const CHANGED_TESTS = 'The tests were changed, so the score is 0. Put them back as they were given, and submit again.';

/** Gradescope shows the results to the learner, so they say no more of hidden tests than the widget does. */
function concealed(result: RunResult): RunResult {
  const isErrorHidden = result.error && mayErrorBeHidden(result);
  const update = conceal({ type: 'end', result, isErrorHidden }, translator(runStrings, {}));
  return update?.type === 'end' ? update.result : result;
}

function resultsOf(row: Row): object {
  const result = withoutScriptPlaces(concealed(row.result));
  const { earned } = markOf(result);
  const error = errorText(result);
  const output = [...(row.hasChangedTests ? [CHANGED_TESTS] : []), ...row.notes, ...(error ? [error] : [])].join('\n');
  const executionTime = Math.ceil(result.durationMs / 1000);
  // The format has no way to say "no mark": it needs a score at the top or on each test. With neither, there is
  // nothing that Gradescope could record as earned.
  if (earned === undefined) return { execution_time: executionTime, output };

  const tests = result.tests
    .filter((test) => test.status !== 'skipped')
    .map((test) => ({
      name: fullName(test),
      score: test.status === 'passed' ? test.points : 0,
      max_score: test.points,
      status: test.status,
      output: failureText(test),
    }));
  // Gradescope records the score before anyone has looked, and one at the top overrides those of the tests.
  return { score: row.hasChangedTests ? 0 : earned, execution_time: executionTime, output, tests };
}

/** The `results.json` of one learner. */
export const gradescope: Format = {
  name: 'gradescope',
  signature: /^\{\n( {2}"score": .*,\n)? {2}"execution_time": /,
  isForOne: true,
  writer: () => ({
    start: '',
    row: (row) => `${toJson(resultsOf(row), 2)}\n`,
    end: (partial) => (partial ? `${toJson({ execution_time: 0, output: partial }, 2)}\n` : ''),
  }),
};
