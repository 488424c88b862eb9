import type { PackageId, Questions, TypedPackage, TypedProject } from '../../../worker/protocol';
import type { Answers } from '../../sandbox/channel';
import { PackageFiles } from '../packages/files';
import type { Package } from '../packages/manifest';
import { PackageTree } from '../packages/tree';

/** Answers the checker's questions about the packages that a project lists. */
export function packageAnswers({ packages, cdnBaseUrl }: TypedProject): Answers {
  const files = new PackageFiles(cdnBaseUrl);
  const tree = new PackageTree(packages, files);

  /** An `@types` package that nobody lists. Its major version follows that of the package which it describes. */
  function findUnlisted(name: string, describes: PackageId): Promise<Package | undefined> {
    return files.find(name, String(parseInt(describes.version)));
  }

  async function find({
    name,
    from,
    describes,
  }: Questions['typed-package']['question']): Promise<TypedPackage | undefined> {
    const importer = from && (await files.open(from.name, from.version));
    const found = (await tree.find(name, importer)) ?? (describes && (await findUnlisted(name, describes)));
    return found && { id: { name: found.name, version: found.version }, manifest: JSON.stringify(found.manifest) };
  }

  return {
    'typed-package': find,
    declaration: async ({ id, path }) => (await files.readFirst(id, [path]))?.text,
  };
}
