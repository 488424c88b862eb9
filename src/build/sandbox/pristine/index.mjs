import { parse } from 'acorn';
import { copyName, finderName, rewrite } from './rewrite.mjs';
import { createRuntime } from './runtime.mjs';

const HELPERS = ['read', 'method', 'optionalMethod', 'iterate', 'fill', 'bare', 'bareEach', 'isInstance'];

const destructure = (keys, nameOf, source) =>
  `const { ${keys.map((key) => `'${key}': ${nameOf(key)}`).join(', ')} } = ${source};`;

/**
 * An expression for `$kept`: the helpers, and copies of the globals at `paths`. A sandbox evaluates it once, before any
 * learner code, and hands it to each bundle. So `paths` must cover the bundles that load later too.
 */
export const keptBuiltIns = (paths) => `(${createRuntime})('${[...new Set(paths)].sort()}')`;

/**
 * Makes a Rollup IIFE bundle independent of what learner code does to the built-ins that it shares: see
 * docs/sandbox-code.md. The learner's own code, and the tests, still see every patch.
 *
 * The bundle finds the copies in `$kept`, which whoever evaluates it must declare: see `keptBuiltIns`.
 * Returns the code, and the dotted `paths` of the globals that it uses.
 */
export function pristine(code) {
  const program = parse(code, { ecmaVersion: 2022, ranges: true });
  const { body } = program.body[0].declarations[0].init.callee;
  const { statements, paths, methods } = rewrite(code, program, body);
  const ownPaths = [...paths].sort();
  const prelude = [
    "'use strict';",
    destructure(HELPERS, (name) => `$${name}`, '$kept'),
    destructure(methods, finderName, '$kept.finders'),
    destructure(ownPaths, copyName, '$kept.globals'),
  ];
  return {
    code: `${code.slice(0, body.start)}{${prelude.join('\n')}${statements}}${code.slice(body.end)}`,
    paths: ownPaths,
  };
}
