import { fullName, withStatus } from '../../../../../suite/proof/reasons';
import { remarksOn, type Row, type Source } from '../format';
import { summaryOf, wasRun, type Summary } from '../summary';

/** One learner's row for one exercise. */
export interface Part extends Summary, Pick<Row, 'unplaced'> {
  code: Record<string, string>;
  /** For the teacher alone, as it may name a hidden test. */
  remarks: string;
  /** For the teacher alone: each test that ran and failed, hidden or not. */
  failedTests: string[];
}

/** All that the report has on one learner. */
export interface Marks {
  source: Source;
  /** The path of their page. */
  page: string;
  parts: Part[];
}

export function partOf(row: Row): Part {
  const failedTests = [...new Set(withStatus(row.result, 'failed').filter(wasRun).map(fullName))];
  return { ...summaryOf(row), code: row.code ?? {}, remarks: remarksOn(row, 200), failedTests, unplaced: row.unplaced };
}
