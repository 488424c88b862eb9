// Finds what an import means, in the same order as the sandbox does when the code runs.
import type TS from 'typescript';
import { isRelative } from '../evaluate/paths';
import { SHIPPED, shippedFiles, ts } from './compiler';
import { TEST_MODULE_PATH, TEST_MODULES } from './globals';
import type { PackageTypes } from './packages';
import { isMapped, TABS, type Project } from './project';
import { packageOf, resolveIn, type Read } from './specifiers';

/** A tab may also be imported by its bare path, from the top or from the importer's folder. */
function spellingsOf(specifier: string): string[] {
  if (specifier.startsWith('/')) return [TABS + specifier];
  return isRelative(specifier) ? [specifier] : [specifier, `${TABS}/${specifier}`, `./${specifier}`];
}

function resolveTab(
  { tabs, options }: Project,
  specifier: string,
  importer: string,
): TS.ResolvedModuleFull | undefined {
  // A learner's own `cart.d.ts` must not stand in for the exercise's `cart.js`, nor their `package.json` steer imports.
  const readAny: Read = (path) => (/\/(package\.json$|node_modules\/)/.test(path) ? undefined : tabs.get(path)?.text);
  const readGiven: Read = (path) => (tabs.get(path)?.owner === 'own' ? undefined : readAny(path));
  for (const read of [readGiven, readAny]) {
    for (const spelling of spellingsOf(specifier)) {
      const found = resolveIn(read, spelling, importer, options);
      if (found) return found;
    }
  }
  return undefined;
}

export function resolveImport(
  project: Project,
  packages: PackageTypes,
  specifier: string,
  importer: string,
): TS.ResolvedModuleFull | undefined {
  if (importer.startsWith('/shipped/') || specifier.startsWith(SHIPPED))
    return resolveIn((path) => shippedFiles.get(path), specifier, importer, project.options);
  if (TEST_MODULES.includes(specifier)) return { resolvedFileName: TEST_MODULE_PATH, extension: ts.Extension.Dts };
  if (!importer.startsWith(TABS)) return packages.resolved(specifier, importer);
  if (isMapped(specifier, project.given)) return undefined;
  if (Object.hasOwn(project.given.packages, packageOf(specifier))) return packages.resolved(specifier);
  return resolveTab(project, specifier, importer) ?? packages.resolved(specifier);
}
