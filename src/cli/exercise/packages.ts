// Gathers the npm packages of an exercise from disk, laid out as a CDN would serve them.
import { readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import semver from 'semver';
import { isBuiltInPackage, listedPackages, manifestTab, readManifest } from '../../exercise/packages';
import { parseManifest, pinKey, rangeIn, readRequest, type Manifest } from '../../run/packages/manifest';
import { listFiles, stat } from '../files';
import { publicPath, type Published } from '../published';
import { shownPath, warn } from '../terminal';
import { solutionFolder } from './assets';
import { installedFolders, SITE_FOLDER, type Places } from './installed';
import type { LocalExercise } from './local';

export const PACKAGES_PATH = `${SITE_FOLDER}packages/`;
/** Among the vendored packages: the version that each `name@range` was found at. */
export const VERSIONS_NAME = 'versions.json';

/** These build or lint a project, and bring hundreds of packages that no tab imports. */
const TOOL =
  /^(react-scripts$|vite($|-)|@vitejs\/|webpack|parcel|typescript($|-)|ts-(jest|node)$|@?eslint|prettier|babel-|@babel\/(core|cli|preset)|@types\/)/;
const NEEDED_FILE = /\.([cm]?js|json|css)$|^(licen[cs]e|copying|notice)[^/]*$/i;
const TYPES_FILE = /\.d\.[cm]?ts$/;

export interface GatheredPackages {
  files: Published;
  /** For the option `packages`: the version of each listed package, and of each range that a dependency names. */
  versions: Record<string, string>;
  /** The same, with the listed ones too by `name@range`. */
  byRange: Record<string, string>;
  /** As `name@range`, those that are not on disk. */
  missing: string[];
}

interface Copy {
  folder: string;
  manifest: Manifest;
}

/** The name of DefinitelyTyped's package for this one. */
export const typesPackageOf = (name: string): string => `@types/${name.replace(/^@(.*)\//, '$1__')}`;

export const howToInstall = (missing: readonly string[]): string =>
  `To use a copy, run \`vendor\`, or: npm install --save-dev ${missing.map((each) => `"${each}"`).join(' ')}`;

function authorsText(local: LocalExercise): string {
  const { tabs, scripts } = local.exercise;
  const solutions = solutionFolder(local);
  return [
    JSON.stringify(readManifest(tabs).jest),
    ...tabs.flatMap(({ file, options }) =>
      /^package(-lock)?\.json$/.test(file) ? [] : [options.value, options.solution],
    ),
    ...scripts.map(({ text }) => text),
    ...(solutions ? listFiles(solutions).map((file) => readFileSync(file, 'utf8')) : []),
  ].join('\n');
}

/** The listed packages that a run may import: not the tools, nor the `devDependencies` that the exercise never names. */
export function wantedPackages(local: LocalExercise): Record<string, string> {
  const { exercise } = local;
  const listed = Object.entries(listedPackages(exercise, exercise.tabs)).filter(([name]) => name.lastIndexOf('@') <= 0);
  if (!listed.length) return {};
  const { dependencies } = readManifest(exercise.tabs);
  const text = authorsText(local);
  const isNamed = (name: string): boolean => ["'", '"', '/'].some((end) => text.includes(name + end));

  function isWanted(name: string): boolean {
    if (rangeIn(exercise.packages, name) !== undefined) return true;
    if (name.startsWith('@types/')) return exercise.typeCheck;
    // JSX imports React without naming it.
    return !TOOL.test(name) && (name === 'react' || isNamed(name) || rangeIn(dependencies, name) !== undefined);
  }
  return Object.fromEntries(listed.filter(([name]) => isWanted(name)));
}

function copyAt(folder: string): Copy | undefined {
  const file = join(folder, 'package.json');
  const manifest = stat(file) && parseManifest(readFileSync(file, 'utf8'));
  return manifest && { folder: realpathSync(folder), manifest };
}

function vendoredCopy(name: string, range: string, { vendored }: Places): Copy | undefined {
  const versions = vendored && join(vendored, 'packages', VERSIONS_NAME);
  if (!versions || !stat(versions)) return undefined;
  const version = rangeIn(JSON.parse(readFileSync(versions, 'utf8')), pinKey(name, range));
  if (version === undefined) return undefined;
  const request = readRequest(name, version);
  return copyAt(join(vendored, 'packages', `${request.name}@${request.range}`));
}

/** What a package depends on is taken as npm has installed it. A listed one must be in the exercise's range. */
function installedCopy(name: string, range: string, places: Places, from: Copy | undefined): Copy | undefined {
  const start = from ? { installed: [join(from.folder, 'any')] } : places;
  const copies = installedFolders(name, start).flatMap((folder) => copyAt(folder) ?? []);
  const wanted = from ? null : semver.validRange(range.replace(/^npm:.+@/, ''));
  return copies.find(({ manifest }) => wanted === null || semver.satisfies(manifest.version, wanted));
}

const findCopy = (name: string, range: string, places: Places, from?: Copy): Copy | undefined =>
  vendoredCopy(name, range, places) ?? installedCopy(name, range, places, from);

function dependenciesOf({ manifest }: Copy): { name: string; range: string; isOptional: boolean }[] {
  const { dependencies, optionalDependencies, peerDependencies, peerDependenciesMeta } = manifest;
  return Object.entries({ ...peerDependencies, ...optionalDependencies, ...dependencies }).map(([name, range]) => ({
    name,
    range,
    isOptional: rangeIn(dependencies, name) === undefined && peerDependenciesMeta?.[name]?.optional === true,
  }));
}

function warnOfBadManifest({ exercise: { tabs }, file }: LocalExercise): void {
  const meansToList = /dependencies/i.test(manifestTab(tabs)?.starter ?? '');
  if (meansToList && !Object.keys(readManifest(tabs)).length)
    warn(`The package.json tab of ${shownPath(file)} is not valid JSON, so it lists no packages.`);
}

/** Each package comes whole, as a learner may import any part of it. */
export function gatherPackages(local: LocalExercise, places: Places): GatheredPackages {
  const gathered: GatheredPackages = { files: new Map(), versions: {}, byRange: {}, missing: [] };
  const listed = listedPackages(local.exercise, local.exercise.tabs);
  const withTypes = local.exercise.typeCheck;
  const asked = new Set<string>();

  function addFiles({ folder, manifest }: Copy, name: string): void {
    for (const file of listFiles(folder)) {
      const path = publicPath(folder, file);
      const isNeeded = NEEDED_FILE.test(path) || (withTypes && TYPES_FILE.test(path));
      if (isNeeded) gathered.files.set(`${PACKAGES_PATH}${name}@${manifest.version}/${path}`, { file });
    }
  }

  function add(name: string, range: string, from?: Copy): void {
    const key = from ? pinKey(name, range) : name;
    if (asked.has(key)) return;
    asked.add(key);
    const copy = findCopy(name, range, places, from);
    if (!copy) {
      const mayBeAbsent = from && rangeIn(from.manifest.optionalDependencies, name) !== undefined;
      if (!mayBeAbsent) gathered.missing.push(pinKey(name, range));
      return;
    }
    // An installed package may have come from a folder or a repository, so only an alias is read as a request.
    const realName = readRequest(name, range.startsWith('npm:') ? range : '*').name;
    const version = `${realName === name ? '' : `npm:${realName}@`}${copy.manifest.version}`;
    gathered.versions[key] = version;
    gathered.byRange[pinKey(name, range)] = version;
    addFiles(copy, realName);
    addDependencies(copy);
  }

  function addDependencies(copy: Copy): void {
    for (const { name, range, isOptional } of dependenciesOf(copy)) {
      if (isBuiltInPackage(name) || (name.startsWith('@types/') && !withTypes)) continue;
      // The page looks at the listed version first, to see whether the two can share a copy.
      const listedRange = rangeIn(listed, name);
      if (listedRange !== undefined) add(name, listedRange);
      const isPeer = rangeIn(copy.manifest.peerDependencies, name) !== undefined;
      if (!isOptional && !(isPeer && listedRange !== undefined)) add(name, range, copy);
    }
  }

  /** The type checker looks for these on a CDN, so a copy that is at hand must give the same verdicts. */
  function addUnlistedTypes(name: string): void {
    const types = typesPackageOf(name);
    const major = /^\d+/.exec(gathered.versions[name] ?? '')?.[0];
    if (major && !Object.hasOwn(listed, types) && findCopy(types, major, places)) add(types, major);
  }

  warnOfBadManifest(local);
  for (const [name, range] of Object.entries(wantedPackages(local))) {
    add(name, range);
    if (withTypes) addUnlistedTypes(name);
  }
  return gathered;
}
