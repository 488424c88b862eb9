// Errors that the compiler reports only because it knows less than the sandbox does.
import type TS from 'typescript';
import { ASSET_NAME } from '../protocol';
import { ts } from './compiler';
import { NO_MODULE, TEST_MODULES, TEST_NAMESPACES } from './globals';
import { isMapped, type Project } from './project';
import { packageOf } from './specifiers';
import { nodeAt } from './syntax';

interface Report {
  /** Where the error is. */
  node: TS.Node;
  project: Project;
  checker: TS.TypeChecker;
}

/** `codes` are TypeScript's. */
interface Rule {
  codes: number[];
  isFalse(report: Report): boolean;
}

const STYLE_OR_QUERY = /\.(css|less|s[ac]ss)$|\?(raw|url)$/i;

/** A library with no types, an asset, or a tab that is not a script. */
function isUntypedImport(specifier: string, { given }: Project): boolean {
  if (specifier === NO_MODULE) return true;
  const name = packageOf(specifier);
  if (isMapped(specifier, given) || Object.hasOwn(given.packages, name) || TEST_MODULES.includes(name)) return true;
  const path = specifier.replace(/^(\.{0,2}\/)+/, '');
  const isPath = (file: string): boolean => `/${file}`.endsWith(`/${path}`);
  if (ASSET_NAME.test(path) || STYLE_OR_QUERY.test(path)) return true;
  return given.files.some((file) => !file.syntax && (isPath(file.path) || file.name === path));
}

function importedModule(node: TS.Node): string | undefined {
  const specifier = ts.findAncestor(node, ts.isImportDeclaration)?.moduleSpecifier;
  return specifier && ts.isStringLiteral(specifier) ? specifier.text : undefined;
}

/** The function that a parameter or a `this` belongs to. */
function ownerOf(node: TS.Node): TS.Node | undefined {
  const isThis = node.kind === ts.SyntaxKind.ThisKeyword;
  return ts.findAncestor(node, (each) => ts.isFunctionLike(each) && !(isThis && ts.isArrowFunction(each)));
}

/** A value, with the objects and arrays that are written around it. */
function outermost(node: TS.Node): TS.Node {
  const { parent } = node;
  const isWrapped =
    ts.isPropertyAssignment(parent) || ts.isObjectLiteralExpression(parent) || ts.isArrayLiteralExpression(parent);
  return isWrapped ? outermost(parent) : node;
}

/** Whether a function is handed to something whose types are not known here, such as `it` or an untyped library. */
function isUntypedCallback({ node, checker }: Report): boolean {
  // What could not be resolved is an `any` of its own, distinct from one that the learner wrote.
  const isUnresolved = (type?: TS.Type): boolean =>
    !!type && !!(type.flags & ts.TypeFlags.Any) && type !== checker.getAnyType();
  const owner = ownerOf(node);
  const value = owner && outermost(owner);
  if (!value || !ts.isExpression(value)) return false;
  const { parent } = value;
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) {
    if (isUnresolved(checker.getTypeAtLocation(parent.expression))) return true;
  }
  if (ts.isJsxExpression(parent) && ts.isJsxAttribute(parent.parent)) {
    const props = checker.getContextualType(parent.parent.parent);
    return !props || !!(props.flags & ts.TypeFlags.Any);
  }
  return isUnresolved(checker.getContextualType(value));
}

const RULES: Rule[] = [
  // `await` works at the top level of a plain tab.
  { codes: [1375, 1431, 2853], isFalse: () => true },
  // A `/// <reference types>` to the types of a tool, such as Vite.
  { codes: [2688], isFalse: () => true },
  // JSX, where its library has no types.
  { codes: [2875, 7026], isFalse: () => true },
  // A module that cannot be found, or has no declarations.
  {
    codes: [2307, 2882, 7016],
    isFalse: ({ node, project }) => ts.isStringLiteralLike(node) && isUntypedImport(node.text, project),
  },
  // An export of a test module that is not declared, such as the type `Mock`.
  { codes: [1192, 2305, 2613, 2614, 2724], isFalse: ({ node }) => TEST_MODULES.includes(importedModule(node) ?? '') },
  // A type such as `jest.Mock`.
  { codes: [2503, 2833], isFalse: ({ node }) => TEST_NAMESPACES.includes(node.getText()) },
  // Chai gives every value a `should`.
  { codes: [2339], isFalse: ({ node }) => node.getText() === 'should' },
  // The parameters and `this` of a callback, such as `done`, which the library's own types would describe.
  { codes: [2683, 7006, 7019, 7031], isFalse: isUntypedCallback },
];

export function isFalseError({ code, file, start = 0 }: TS.Diagnostic, context: Omit<Report, 'node'>): boolean {
  const rule = RULES.find(({ codes }) => codes.includes(code));
  return !!rule && !!file && rule.isFalse({ ...context, node: nodeAt(file, start) });
}
