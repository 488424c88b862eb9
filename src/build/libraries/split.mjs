// Rollup keeps each module whole, in one chunk, and each CodeMirror package is one module. So a lesson would download the
// code that only an optional part uses, such as completion. This cuts those packages into a module for each declaration.
import { basename, join } from 'node:path';
import { parse } from 'acorn';
import { analyze } from 'eslint-scope';
import { isMainFileOf } from './patch.mjs';

const LIBRARIES = [
  ...['autocomplete', 'commands', 'lang-css', 'lang-html', 'lang-javascript', 'language', 'view'].map(
    (name) => `@codemirror/${name}`,
  ),
  '@lezer/highlight',
];

/** The top-level statements of a module, each with the names that it declares, and the variables that it reads and writes. */
function readStatements(text) {
  const program = parse(text, { ecmaVersion: 'latest', sourceType: 'module', ranges: true });
  const statements = program.body.map((node) => ({ node, declares: [], imports: new Set(), needs: new Set() }));
  const statementAt = ({ start }) => statements.find(({ node }) => start < node.end);
  const [scope] = analyze(program, { ecmaVersion: 2022, sourceType: 'module' }).globalScope.childScopes;

  for (const {
    name,
    defs: [definition],
    references,
  } of scope.variables) {
    const owner = statementAt(definition.name);
    owner.declares.push(name);
    for (const reference of references) {
      const user = statementAt(reference.identifier);
      if (definition.type === 'ImportBinding') {
        const binding = text.slice(...definition.node.range);
        const clause = definition.node.type === 'ImportSpecifier' ? `{ ${binding} }` : binding;
        user.imports.add(`import ${clause} from ${definition.parent.source.raw};`);
        continue;
      }
      user.needs.add(owner);
      // A statement that assigns to a variable, or sets a member as in `Name.member = …`, must stay with its declaration.
      const setsMember =
        !/Declaration$/.test(user.node.type) && /^[\w$]+[.[][\w$.\]]+ = /.test(text.slice(reference.identifier.start));
      // So must a loop over its members, which may change them.
      const isLoopedOver = user.node.type === 'ForInStatement' && user.node.right === reference.identifier;
      if (reference.isWrite() || setsMember || isLoopedOver) owner.needs.add(user);
    }
  }
  return statements.filter(({ node }) => node.type !== 'ImportDeclaration');
}

function allNeededBy(statement) {
  const needed = new Set([statement]);
  for (const each of needed) each.needs.forEach((next) => needed.add(next));
  return needed;
}

/** By exported name, the piece that declares it. What a library only passes on from another has no piece. */
function piecesByExport(pieceOf) {
  const statements = [...pieceOf.keys()];
  const pieceDeclaring = (name) => pieceOf.get(statements.find(({ declares }) => declares.includes(name)));
  const exports = statements.flatMap(({ node }) => node.specifiers ?? []);
  return new Map(exports.map(({ local, exported }) => [exported.name, pieceDeclaring(local.name)]));
}

/** Gives the text of each new module by its id, and the piece of each export. The library's own id keeps the exports. */
function split(id, text) {
  const statements = readStatements(text);
  const reach = new Map(statements.map((statement) => [statement, allNeededBy(statement)]));
  // Statements that need each other share a module, in their old order, so there are no import cycles.
  const leaderOf = (statement) =>
    statements.find((other) => reach.get(statement).has(other) && reach.get(other).has(statement));
  const pieceOf = new Map(
    statements.map((statement) => {
      const { node, declares } = leaderOf(statement);
      if (node.type === 'ExportNamedDeclaration') return [statement, id];
      if (!declares.length) throw new Error(`${id} cannot be split: no declaration owns ${text.slice(...node.range)}`);
      return [statement, join(id, `../${declares[0]}.piece.js`)];
    }),
  );

  const pieces = new Map();
  for (const [statement, piece] of pieceOf) {
    const { imports, body } = pieces.get(piece) ?? pieces.set(piece, { imports: new Set(), body: [] }).get(piece);
    statement.imports.forEach((line) => imports.add(line));
    for (const needed of statement.needs) {
      if (pieceOf.get(needed) !== piece)
        imports.add(`import { ${needed.declares} } from './${basename(pieceOf.get(needed))}';`);
    }
    body.push(text.slice(...statement.node.range), `export { ${statement.declares} };`);
  }
  const modules = new Map([...pieces].map(([piece, { imports, body }]) => [piece, [...imports, ...body].join('\n')]));
  return { modules, exported: piecesByExport(pieceOf) };
}

/** The modules that one imports. In place of a library that has been cut up, only the pieces whose names it imports. */
export function modulesUsedBy(id, getModuleInfo) {
  const importer = getModuleInfo(id);
  return importer.importedIds.flatMap((imported) => {
    const { library, pieces } = getModuleInfo(imported).meta;
    if (!pieces) return imported;
    const specifiers = importer.ast.body.flatMap((node) => (node.source?.value === library ? node.specifiers : []));
    return specifiers
      .map((specifier) => pieces.get((specifier.imported ?? specifier.local).name))
      .filter(getModuleInfo);
  });
}

export function splitLibraries() {
  const pieces = new Map();
  return {
    name: 'split-libraries',
    resolveId(path, importer = '') {
      const id = join(importer, '..', path);
      return pieces.has(id) ? { id, moduleSideEffects: false } : null;
    },
    load: (id) => pieces.get(id),
    transform(text, id) {
      const library = LIBRARIES.find((name) => isMainFileOf(name, id));
      if (!library) return null;
      const { modules, exported } = split(id, text);
      for (const [piece, code] of modules) if (piece !== id) pieces.set(piece, code);
      // Only exports are left here. Source maps show each piece as a file of its own.
      const code = modules.get(id);
      const meta = { library, pieces: exported };
      return { code, meta, map: { mappings: '' }, moduleSideEffects: false };
    },
  };
}
