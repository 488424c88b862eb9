// `npm run bench` takes every measurement; `node test/bench/index.mjs click edit` takes those named.
import { cpus, loadavg, totalmem } from 'node:os';
import { benchmarkWidget } from './widget.mjs';

const named = process.argv.slice(2);
const wanted = (name) => !named.length || named.includes(name);
const round = (_key, value) => (typeof value === 'number' ? Number(value.toFixed(2)) : value);
const print = (figures) => console.log(JSON.stringify(figures, round, 2));

print({
  cpu: cpus()[0].model,
  cores: cpus().length,
  memoryGb: totalmem() / 2 ** 30,
  node: process.version,
  load: loadavg()[0],
});
print(await benchmarkWidget(wanted));
if (wanted('scale')) await (await import('./scale.mjs')).benchmarkScale();
if (wanted('languages')) await import('./languages.mjs');
if (wanted('types')) print({ types: await (await import('./types.mjs')).benchmarkTypes() });
if (wanted('react')) print({ react: await (await import('./react.mjs')).benchmarkReact() });
if (wanted('grade')) print({ grade: await (await import('./grade.mjs')).benchmarkGrade() });
if (wanted('lti')) print({ lti: await (await import('./lti.mjs')).benchmarkLti() });
