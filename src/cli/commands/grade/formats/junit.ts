import { setupFailure, type RunResult, type TestResult } from '../../../../run/result';
import { escapeMarkup } from '../../../markup';
import { errorText, failureText, fullName, withStatus } from '../../../../suite/proof/reasons';
import type { Marked } from '../../../run/marker';
import { printable, shorten } from '../../../terminal';
import { markOf, outcomeOf, whose, withoutScriptPlaces, type Format } from './format';

const attributeText = (value: string | number): string => escapeMarkup(printable(String(value)));
const bodyText = (lines: string): string => escapeMarkup(lines.replace(/[\x7f-\x9f]/g, printable));

function element(name: string, attributes: Record<string, string | number>, content = ''): string {
  const written = Object.entries(attributes)
    .map(([key, value]) => ` ${key}="${attributeText(value)}"`)
    .join('');
  return content ? `<${name}${written}>${content}</${name}>` : `<${name}${written}/>`;
}

/** Gives a function that numbers repeated names. CI servers merge cases of one name, which can hide a failure. */
function uniqueNames(): (name: string) => string {
  // Names are compared as they are written, since escaping can make two of them the same.
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  return (name) => {
    let count = counts.get(name) ?? 1;
    let unique = name;
    while (taken.has(attributeText(unique))) unique = `${name} (${++count})`;
    counts.set(name, count);
    taken.add(attributeText(unique));
    return unique;
  };
}

function verdictOf(test: TestResult): string {
  if (test.status === 'passed') return '';
  if (test.status === 'skipped') return '<skipped/>';
  return element('failure', { message: shorten(test.failures[0]?.message ?? '', 1000) }, bodyText(failureText(test)));
}

/** A run that ended badly, or had no tests, must not look like a pass. */
function errorOf(result: RunResult): string | undefined {
  const hasVerdict = result.passed || withStatus(result, 'failed').length > 0;
  const text = errorText(result) ?? (hasVerdict ? undefined : 'No test ran.');
  return text && element('error', { message: shorten(text, 1000), type: outcomeOf(result) }, bodyText(text));
}

function suiteOf(row: Marked, suiteName: string): string {
  const result = withoutScriptPlaces(row.result);
  const caseName = uniqueNames();
  const testCase = (name: string, content: string): string =>
    element('testcase', { name: caseName(name), classname: suiteName }, content);
  const properties = Object.entries(markOf(result)).map(([name, value]) => element('property', { name, value }));
  const error = errorOf(result);
  const output = [...row.notes, ...result.logs.map((log) => log.text)].join('\n');

  const children = result.tests.map((test) => testCase(fullName(test), verdictOf(test)));
  if (properties.length) children.unshift(element('properties', {}, properties.join('')));
  if (error) children.push(testCase('The code runs to its end', error));
  if (output) children.push(element('system-out', {}, bodyText(output)));

  const errors = error ? 1 : 0;
  const attributes = {
    name: suiteName,
    tests: result.tests.length + errors,
    failures: withStatus(result, 'failed').length,
    errors,
    skipped: withStatus(result, 'skipped').length,
    time: result.durationMs / 1000,
  };
  const content = children.map((child) => `\n    ${child}`).join('');
  return `  ${element('testsuite', attributes, `${content}\n  `)}\n`;
}

export const junit: Format = {
  name: 'junit',
  signature: /^<\?xml [^>]*>\n<testsuites>\n/,
  writer({ isCourse }) {
    const suiteName = uniqueNames();
    return {
      start: '<?xml version="1.0" encoding="UTF-8"?>\n<testsuites>\n',
      row: (row) => suiteOf(row, suiteName(isCourse ? `${whose(row)}: ${row.exercise.path}` : whose(row))),
      end(partial) {
        const last = partial ? suiteOf({ result: setupFailure(partial), notes: [] }, suiteName('Partial report')) : '';
        return `${last}</testsuites>\n`;
      },
    };
  },
};
