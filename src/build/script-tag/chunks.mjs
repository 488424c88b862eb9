// Left alone, Rollup makes a chunk for each set of parts that share a module. That would cut what every lesson loads into
// dozens of files, each with its own request and its own gzip, so modules that always load together are kept together.
import { modulesUsedBy } from '../libraries/split.mjs';

const HEADLESS = 'src/suite/headless.ts';
const WIDGET = 'src/suite/controller.ts';
const SCRIPT_MODE = 'src/languages/highlight/script.ts';
/** What imports this is of no use without the `run` chunk. */
const RUN = 'src/run/run.ts';
/** The libraries that an editor uses whatever its language. */
const EDITOR_LIBRARY = /node_modules[\\/](?!@lezer[\\/]javascript|@codemirror[\\/]lang-)/;

const isFile = (id, path) => id.replaceAll('\\', '/').endsWith(`/${path}`);

function assignChunks({ getModuleIds, getModuleInfo }) {
  const ids = [...getModuleIds()];
  function withImports(...roots) {
    const all = new Set(roots);
    for (const id of all) for (const used of modulesUsedBy(id, getModuleInfo)) all.add(used);
    return [...all];
  }
  const neededBy = (path) => withImports(...ids.filter((id) => isFile(id, path)));

  const inEntry = withImports(...ids.filter((id) => getModuleInfo(id).isEntry));
  // These may load with no widget in sight, and must not bring one with them.
  const early = inEntry
    .flatMap((id) => getModuleInfo(id).dynamicallyImportedIds)
    .map((id) => withImports(id))
    .filter((part) => !part.some((id) => isFile(id, RUN)))
    .flat();
  const forRuns = neededBy(HEADLESS);
  const forWidget = neededBy(WIDGET);
  const forEditors = [...forWidget, ...neededBy(SCRIPT_MODE)].filter((id) => !forRuns.includes(id));

  // A module goes to the first chunk that lists it.
  const groups = {
    entry: inEntry,
    editor: forEditors.filter((id) => EDITOR_LIBRARY.test(id)),
    common: [...forRuns, ...forWidget].filter((id) => early.includes(id)),
    run: forRuns,
    widget: forWidget,
  };
  const chunks = new Map();
  for (const [name, modules] of Object.entries(groups)) {
    for (const id of modules) if (!chunks.has(id)) chunks.set(id, name);
  }
  return chunks;
}

/** For Rollup's `manualChunks`. */
export function chunkOfModule() {
  let chunks;
  return (id, graph) => (chunks ??= assignChunks(graph)).get(id);
}
