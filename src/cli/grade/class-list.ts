import { readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { UsageError } from '../command';
import { isClutter, stat } from '../files';
import { isFolder } from './handed-in';

/** Windows leaves `class/*` to the program, and a large class is too long for any shell's command line. */
function expand(path: string): string[] {
  const pattern = basename(path);
  if (!pattern.includes('*') || stat(path)) return [path];
  const matcher = new RegExp(`^${pattern.replace(/[$()+.?[\\\]^{|}]/g, '\\$&').replace(/\*+/g, '.*')}$`, 'is');
  const names = isFolder(dirname(path)) ? readdirSync(dirname(path)).filter((name) => matcher.test(name)) : [];
  if (!names.length) throw new UsageError(`Nothing matches ${path}.`);
  return names.sort().map((name) => join(dirname(path), name));
}

export function listSubmissions(given: readonly string[]): string[] {
  const paths = given.flatMap(expand);
  return paths.length === 1 ? paths : paths.filter((path) => !isClutter(basename(resolve(path))));
}

/** Deals by rank in an order that no locale changes, so that machines agree however their shells sort. */
export function takeShard(paths: readonly string[], shard: string | undefined): readonly string[] {
  if (shard === undefined) return paths;
  const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(shard)?.slice(1).map(Number) ?? [];
  if (index < 1 || index > count) throw new UsageError(`--shard must be i/n, with i from 1 to n, such as 2/8, not \`${shard}\`.`);
  const mine = new Set([...new Set(paths)].sort().filter((_, rank) => rank % count === index - 1));
  return paths.filter((path) => mine.has(path));
}
