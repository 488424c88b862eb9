import { exec } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Command } from '../command';
import { downloadPath, placesFor, SITE_FOLDER, VENDOR_FOLDER, type Places } from '../exercise/installed';
import { findExercises, readLocalExercise, type LocalExercise } from '../exercise/local';
import { gatherPackages, PACKAGES_PATH, VERSIONS_NAME, wantedPackages } from '../exercise/packages';
import { installedRuntime, unplacedRuntimes } from '../exercise/runtimes';
import { stat } from '../files';
import type { Published } from '../published';
import { filesOf, isLesson, readCourse } from '../site/course';
import { writeFolder } from '../write-folder';
import { messageOf, plural, printable, shownPath } from '../terminal';

const DOWNLOAD_MS = 300_000;

/** Gathers what the exercises of one course would load from a CDN. */
class Vendor {
  /** By their paths in a site. */
  readonly files: Published = new Map();
  readonly names = new Set<string>();
  readonly #versions: Record<string, string> = {};
  /** By the `package.json` that npm was given. */
  readonly #installs = new Map<string, Places>();

  /** `scratch` is an empty folder, for what has to be downloaded. */
  constructor(private readonly scratch: string) {}

  async add(local: LocalExercise): Promise<void> {
    // What was vendored before is not a source, so that running again takes up new versions.
    const places = { ...placesFor(local), vendored: undefined };
    await this.#addInterpreters(local, places);
    await this.#addDownloads(local);
    if (!local.exercise.cdnBaseUrl?.startsWith('file:')) await this.#addPackages(local, places);
  }

  async #addInterpreters({ exercise }: LocalExercise, places: Places): Promise<void> {
    for (const unplaced of unplacedRuntimes(exercise)) {
      const { language, npm, version } = unplaced;
      const runtime =
        installedRuntime(unplaced, places) ?? installedRuntime(unplaced, await this.#install({ [npm.name]: version }));
      if (!runtime) throw new Error(`npm did not install ${npm.name}.`);
      runtime.files.forEach((content, path) => this.files.set(path, content));
      this.names.add(language);
    }
  }

  /** The wheels, gems and zips that the lists in `runtimes` name. */
  async #addDownloads({ options }: LocalExercise): Promise<void> {
    const urls = Object.values(options.runtimes ?? {}).flatMap((value) => (Array.isArray(value) ? value : []));
    for (const url of urls.filter((each) => /^https?:/.test(each))) {
      const path = SITE_FOLDER + downloadPath(url);
      if (this.files.has(path)) continue;
      const file = join(this.scratch, `download-${this.files.size}`);
      writeFileSync(file, await download(url));
      this.files.set(path, { file });
      this.names.add(path.replace(/.*\//, ''));
    }
  }

  async #addPackages(local: LocalExercise, places: Places): Promise<void> {
    let gathered = gatherPackages(local, places);
    if (gathered.missing.length) {
      const fetched = await this.#install(wantedPackages(local));
      gathered = gatherPackages(local, { installed: [...fetched.installed, ...places.installed] });
    }
    if (gathered.missing.length) throw new Error(`npm did not install ${gathered.missing.join(', ')}.`);
    gathered.files.forEach((content, path) => this.files.set(path, content));
    for (const name of Object.keys(wantedPackages(local))) this.names.add(`${name}@${gathered.versions[name]}`);
    Object.assign(this.#versions, gathered.byRange);
    const versions = `${JSON.stringify(this.#versions, null, 2)}\n`;
    if (gathered.files.size) this.files.set(PACKAGES_PATH + VERSIONS_NAME, versions);
  }

  /** Has npm fetch packages into a folder of their own. None of their scripts is run. */
  async #install(dependencies: Record<string, string>): Promise<Places> {
    const manifest = JSON.stringify({ private: true, dependencies });
    const earlier = this.#installs.get(manifest);
    if (earlier) return earlier;
    const cwd = mkdtempSync(join(this.scratch, 'npm-'));
    const places = { installed: [join(cwd, 'package.json')] };
    const names = Object.keys(dependencies).join(', ');
    writeFileSync(join(cwd, 'package.json'), manifest);
    console.error(printable(`Fetching ${names} with npm`));
    await promisify(exec)('npm install --ignore-scripts --no-audit --no-fund', { cwd }).catch((error: unknown) => {
      throw new Error(`Could not fetch ${names}. Install them in your project, and try again. ${messageOf(error)}`);
    });
    this.#installs.set(manifest, places);
    return places;
  }
}

async function download(url: string): Promise<Uint8Array> {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(DOWNLOAD_MS) });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  } catch (error) {
    throw new Error(`Could not load ${url}: ${messageOf(error)}.`, { cause: error });
  }
}

export const vendor: Command = {
  name: 'vendor',
  usage: '<course>',
  summary: 'Put the interpreters and packages that a course uses beside it, so that it needs no CDN.',
  arguments: [1, 1],
  flags: {},
  async run([path = '']) {
    const course = readCourse(path);
    const out = join(course.root, VENDOR_FOLDER);
    const scratch = mkdtempSync(join(tmpdir(), 'inline-code-suite-'));
    try {
      const gathered = new Vendor(scratch);
      // A lesson may embed an exercise that the course's contents do not list.
      const exercises = new Set([...filesOf(course.contents), ...findExercises(course.root)]);
      for (const file of exercises) if (!isLesson(file)) await gathered.add(await readLocalExercise(file));
      const files = [...gathered.files].map(([at, content]) => [at.slice(SITE_FOLDER.length), content] as const);
      if (files.length || stat(out)) await writeFolder(out, new Map(files));
      const summary = `Put ${plural(files.length, 'file')} into ${shownPath(out)}: ${[...gathered.names].join(', ')}`;
      console.log(printable(files.length ? summary : 'The course uses no interpreter or package from a CDN.'));
    } finally {
      rmSync(scratch, { recursive: true, force: true });
    }
    return 0;
  },
};
