import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync, zipSync } from 'fflate';
import { fingerprint } from '../../util/fingerprint';
import { stat } from '../files';
import { escapeMarkup } from '../markup';
import { bytesOf, encodePath } from '../published';
import { shownPath } from '../terminal';
import type { Course } from './course';
import type { Site } from './site';
import { LAUNCH_PAGE } from './templates';
import { writeWhole } from '../write-whole';

const MANIFEST_NAME = 'imsmanifest.xml';
const IDENTIFIER = 'inline-code-suite-';

export const SCORM = {
  '1.2': {
    namespaces:
      'xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2" xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2"',
    schemaVersion: '1.2',
    typeAttribute: 'scormtype',
    sequencing: '',
    /** How many marks always fit in its suspend data. */
    mostTasks: 300,
  },
  '2004': {
    namespaces:
      'xmlns="http://www.imsglobal.org/xsd/imscp_v1p1" xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_v1p3" xmlns:imsss="http://www.imsglobal.org/xsd/imsss"',
    schemaVersion: '2004 3rd Edition',
    typeAttribute: 'scormType',
    // Without this, an LMS takes a course that is merely closed to be completed and passed.
    sequencing:
      '\n        <imsss:sequencing><imsss:deliveryControls completionSetByContent="true" objectiveSetByContent="true"/></imsss:sequencing>',
    mostTasks: 5000,
  },
} as const;

export type ScormVersion = keyof typeof SCORM;

/** The whole course is one SCO, so that the gradebook gets one score. */
function manifest(course: Course, version: ScormVersion, paths: readonly string[]): string {
  const { namespaces, schemaVersion, typeAttribute, sequencing } = SCORM[version];
  const title = `<title>${escapeMarkup(course.title)}</title>`;
  return `<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="${IDENTIFIER}${fingerprint(course.id)}" version="1" ${namespaces}>
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>${schemaVersion}</schemaversion>
  </metadata>
  <organizations default="course">
    <organization identifier="course">
      ${title}
      <item identifier="lessons" identifierref="site">
        ${title}${sequencing}
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="site" type="webcontent" adlcp:${typeAttribute}="sco" href="${LAUNCH_PAGE}">
${paths.map((path) => `      <file href="${encodePath(path)}"/>`).join('\n')}
    </resource>
  </resources>
</manifest>
`;
}

function isOurs(zip: string): boolean {
  try {
    const found = unzipSync(readFileSync(zip), { filter: ({ name }) => name === MANIFEST_NAME })[MANIFEST_NAME];
    return found !== undefined && strFromU8(found).includes(`identifier="${IDENTIFIER}`);
  } catch {
    return false;
  }
}

export async function writeScormPackage(
  zip: string,
  course: Course,
  version: ScormVersion,
  { files, tasks }: Site,
): Promise<void> {
  const { mostTasks } = SCORM[version];
  if (tasks.length > mostTasks)
    throw new Error(
      `SCORM ${version} has room for ${mostTasks} exercises and readings, and this course has ${tasks.length}. Split it.`,
    );
  if (stat(zip) && !isOurs(zip))
    throw new Error(`${shownPath(zip)} exists, and the build did not write it. Choose another name with --out.`);
  const entries = new Map([...files, [MANIFEST_NAME, manifest(course, version, [...files.keys()])]]);
  await writeWhole(zip, zipSync(Object.fromEntries([...entries].map(([path, content]) => [path, bytesOf(content)]))));
}
