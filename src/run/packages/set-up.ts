// What a course's own runner does before each test file.
import { readManifest } from '../../exercise/packages';
import { isRecord } from '../../exercise/rules';
import type { Program, ProgramFile } from '../program';

/** Testing Library's `render` expects an empty page. What was drawn comes back when the tests have ended. */
const EMPTY_PAGE = `const drawn = [...document.body.childNodes];
document.body.replaceChildren();
if (typeof afterAll === 'function') afterAll(() => void document.body.append(...drawn));`;

const VITEST_CONFIG = /^vite(st)?\.config\.[cm]?[jt]s$/;
const JEST_CONFIG = /^jest\.config\.([cm]?[jt]s|json)$/;
const SETUP_OPTION = /\bsetupFiles(?:AfterEnv)?["']?\s*:\s*(\[[^\]]*\]|(["'`]).*?\2)/g;
const CREATE_REACT_APP_SETUP = /^src\/setupTests\.[jt]sx?$/;

/** A configuration file is not run, so only names that are written out are found. */
export function namedInConfig(text: string): string[] {
  const values = [...text.replace(/^[^\S\n]*\/\/.*/gm, '').matchAll(SETUP_OPTION)].map(([, value = '']) => value);
  return values.flatMap((value) => [...value.matchAll(/(["'`])(.+?)\1/g)].map(([, , name = '']) => name));
}

/** The specifiers of the setup files, by the author's own text. */
function setupFiles({ tabs, packages }: Program): string[] {
  const { jest } = readManifest(tabs);
  const authors = tabs.filter(({ own }) => !own);
  const configs = authors.filter(({ file }) => VITEST_CONFIG.test(file) || JEST_CONFIG.test(file));
  const byConvention = authors.filter(({ file }) => 'react-scripts' in packages && CREATE_REACT_APP_SETUP.test(file));
  const named = [
    ...(isRecord(jest) ? [jest.setupFiles, jest.setupFilesAfterEnv].flat() : []),
    ...configs.flatMap(({ starter }) => namedInConfig(starter)),
    ...byConvention.map(({ file }) => `./${file}`),
  ];
  return named.flatMap((name) => (typeof name === 'string' ? name.replace(/^<rootDir>\/?/, './') : []));
}

const testFile = (text: string): ProgramFile => ({
  name: 'test setup',
  path: '',
  language: 'javascript',
  owner: 'author',
  role: 'test',
  text,
});

/** The program, with the steps that come before its first test file. */
export function withSetUp(program: Program): Program {
  const { files, order, page, packages } = program;
  const first = order.findIndex((index) => files[index]?.role === 'test');
  if (first < 0) return program;
  const renders = files.some(({ role, text }) => role === 'test' && /\brender\w*\(/.test(text));
  const imports = setupFiles(program).map((specifier) => `import ${JSON.stringify(specifier)};`);
  const steps = [
    ...(page && renders && '@testing-library/react' in packages ? [testFile(EMPTY_PAGE)] : []),
    ...(imports.length ? [testFile(imports.join('\n'))] : []),
  ];
  const indexes = steps.map((_, offset) => files.length + offset);
  return {
    ...program,
    files: [...files, ...steps],
    order: [...order.slice(0, first), ...indexes, ...order.slice(first)],
  };
}
