import { pMapIterable } from 'p-map';
import { lackedSetup } from '../../../run/result';
import { BUSY_SHARE, metLimit, shareOfCore } from '../../run/limits';
import { beforeSignalExit } from '../../signals';
import { writeFolder } from '../../write-folder';
import { progress, shorten, warn } from '../../terminal';
import { isUnjudged, rowName, type Row, type Writer } from './formats/format';
import { openOutput } from './output';

export interface ReportSettings {
  /** A file, or the folder of a writer that has `files`. Default: stdout. */
  out?: string;
  /** How many rows may be in the making, or be waiting for an earlier one. */
  concurrency: number;
  isCourse: boolean;
}

function warnAbout(row: Row, name: string): void {
  const { result } = row;
  if (lackedSetup(result)) {
    warn(`${name} could not be graded, through no fault of its own. ${result.error?.message}`);
    return;
  }
  if (isUnjudged(row)) {
    warn(
      `${name} was not run, so look at it yourself before you give it 0. ${shorten(result.error?.message ?? '', 500)}`,
    );
    return;
  }
  const share = metLimit(result) ? shareOfCore() : 1;
  if (share >= BUSY_SHARE) return;
  const free = `${Math.round(share * 100)}% of a core free`;
  warn(`${name} met a limit while the machine was busy (${free}). Grade it again later.`);
}

/**
 * Makes the rows and writes them in order. A signal ends the report early, with each row that is finished by then.
 * Resolves to the number of rows that got no mark.
 */
export async function writeReport(
  jobs: readonly (() => Promise<Row>)[],
  writer: Writer,
  { out, concurrency, isCourse }: ReportSettings,
): Promise<number> {
  const output = openOutput(writer.files ? undefined : out);
  const counter = progress('Graded', jobs.length);
  /** By their place in the report, the rows that are finished and wait for an earlier one. */
  const waiting = new Map<number, Row>();
  let written = 0;
  let ungraded = 0;
  let isEnded = false;

  async function end(before: string, partial?: string): Promise<void> {
    isEnded = true;
    if (writer.files && out) await writeFolder(out, writer.files(partial));
    await output.write(before + writer.end(partial));
    output.close();
  }

  async function interrupt(): Promise<void> {
    counter.clear();
    const rows = [...waiting].sort(([a], [b]) => a - b).map(([, row]) => writer.row(row));
    const count = written + rows.length;
    if (count === jobs.length) return end(rows.join(''));
    const partial = `The run was interrupted, so this report is partial: it has ${count} of ${jobs.length} rows.`;
    warn(partial);
    await end(rows.join(''), partial);
  }

  async function finish(job: () => Promise<Row>, place: number): Promise<[number, Row]> {
    const row = await job();
    waiting.set(place, row);
    return [place, row];
  }

  beforeSignalExit(interrupt);
  await output.write(writer.start);
  for await (const [place, row] of pMapIterable(jobs, finish, { concurrency })) {
    if (isEnded) return ungraded;
    counter.clear();
    warnAbout(row, rowName(row, isCourse));
    if (lackedSetup(row.result)) ungraded++;
    waiting.delete(place);
    written++;
    await output.write(writer.row(row));
    counter.step();
  }
  if (isEnded) return ungraded;
  counter.clear();
  const ending = end('');
  beforeSignalExit(() => ending);
  await ending;
  return ungraded;
}
