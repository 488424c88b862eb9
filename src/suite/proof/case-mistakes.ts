import type { Exercise } from '../../exercise/exercise';
import type { Mistake } from '../../exercise/findings';
import type { CaseOptions } from '../../exercise/options';
import { pathOf } from '../../exercise/rules';
import { comparable } from '../../run/cases/compare';

function mistakesOf(given: CaseOptions): Mistake[] {
  const { rows, match = 'exact', tolerance, stdout = '' } = given;
  const at = (option: keyof CaseOptions, message: string): Mistake => ({ path: `${pathOf(given)}.${option}`, message });
  if (rows) {
    const unused = (['match', 'ignoreCase', 'tolerance'] as const).filter((option) => given[option] !== undefined);
    return unused.map((option) => at(option, 'has no effect on `rows`. It applies to `stdout`.'));
  }
  if (match !== 'exact' && !comparable(stdout)) return [at('stdout', 'is empty, so any output passes.')];
  if (match === 'regex' && tolerance !== undefined)
    return [
      at('tolerance', 'has no effect on a pattern. Use `match: "contains"`, or allow the digits in the pattern.'),
    ];
  return [];
}

/** Cases that do not compare as their author seems to expect. */
export function caseMistakes({ tabs, scripts }: Exercise): Mistake[] {
  return [...tabs.map((tab) => tab.options), ...scripts].flatMap(({ cases = [] }) => cases.flatMap(mistakesOf));
}
