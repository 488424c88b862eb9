// Ways to make the compiler keep quiet about an error, which a learner may use only where the exercise does.
import type TS from 'typescript';
import { ts } from './compiler';
import type { Project, Script } from './project';
import { nodesOf, parse } from './syntax';

export interface Silencer {
  /** Such as `@ts-ignore` or `declare global`. */
  kind: string;
  start: number;
  end: number;
  /** The line after it. */
  subject: string;
}

/** TypeScript's own record of the comments that it obeys. It is not in its public types, so tests pin it. */
interface Directives {
  commentDirectives?: { range: TS.TextRange }[];
  checkJsDirective?: TS.TextRange & { enabled: boolean };
}

function silencersIn(tree: TS.SourceFile): Silencer[] {
  const { text } = tree;
  const silencer = (kind: string, start: number, end: number): Silencer => {
    const subject = /^.*\s*(.*)/.exec(text.slice(end))?.[1] ?? '';
    return { kind, start, end, subject };
  };
  const { commentDirectives = [], checkJsDirective } = tree as Directives;
  const ranges = [
    ...commentDirectives.map(({ range }) => range),
    ...(checkJsDirective?.enabled === false ? [checkJsDirective] : []),
  ];
  const comments = ranges.map(({ pos, end }) => {
    const kind = /@ts-(expect-error|ignore)/.exec(text.slice(pos, end))?.[0];
    return silencer(pos === checkJsDirective?.pos || !kind ? '@ts-nocheck' : kind, pos, end);
  });
  const declarations = nodesOf(tree)
    .filter(ts.isModuleDeclaration)
    .flatMap((node) => {
      const isGlobal = node.flags & ts.NodeFlags.GlobalAugmentation;
      if (!isGlobal && !ts.isStringLiteral(node.name)) return [];
      return [
        silencer(isGlobal ? 'declare global' : `declare module '${node.name.text}'`, node.getStart(), node.name.end),
      ];
    });
  return [...comments, ...declarations];
}

/** In a file of the learner's own, a global `interface Object {…}` would change what the exercise's tabs may do. */
function mergesIn({ path }: Script, { tabs }: Project, program: TS.Program): Silencer[] {
  const isOwn = (node: TS.Node): boolean => tabs.get(node.getSourceFile().fileName)?.owner === 'own';
  return (program.getSourceFile(path)?.statements ?? []).flatMap((node) => {
    if (!ts.isInterfaceDeclaration(node) && !ts.isModuleDeclaration(node) && !ts.isFunctionDeclaration(node)) return [];
    const name = node.name && ts.isIdentifier(node.name) ? node.name : undefined;
    const declarations = (name && program.getTypeChecker().getSymbolAtLocation(name)?.declarations) ?? [];
    if (!name || declarations.every(isOwn)) return [];
    const start = node.getStart();
    return [{ kind: node.getSourceFile().text.slice(start, name.end), start, end: name.end, subject: '' }];
  });
}

/** Those of a tab beyond the number, for each kind, that its starter or its solution has. */
export function addedSilencers(script: Script, project: Project, program: TS.Program): Silencer[] {
  const { file, path, tree } = script;
  if (file.owner === 'author') return [];
  const { starters, solutions } = project.given;
  const models = [...starters, ...solutions]
    .filter(({ name }) => name === file.name)
    .map(({ text }) => silencersIn(parse(path, text)));
  const found = silencersIn(tree);

  const added = [...new Set(found.map(({ kind }) => kind))].flatMap((kind) => {
    const ofKind = (list: Silencer[]): Silencer[] => list.filter((each) => each.kind === kind);
    const allowed = Math.max(0, ...models.map((model) => ofKind(model).length));
    // Those that stand where the author put them are the last to be blamed.
    const subjects = ofKind(models.flat()).map(({ subject }) => subject);
    const rank = ({ subject }: Silencer): number => (subjects.includes(subject) ? 0 : 1);
    return ofKind(found)
      .sort((a, b) => rank(a) - rank(b))
      .slice(allowed);
  });
  return file.owner === 'own' ? [...added, ...mergesIn(script, project, program)] : added;
}
