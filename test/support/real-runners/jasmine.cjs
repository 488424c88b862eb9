// Runs each spec file named on the command line in jasmine-core, and prints the outcomes as JSON.
const core = require('jasmine-core');

const STATUS = { passed: 'passed', failed: 'failed', pending: 'skipped', excluded: 'skipped' };

async function runFile(file) {
  core.reset();
  core.installGlobals();
  const tests = [];
  const logs = [];
  console.log = (text) => logs.push(text);
  const env = core.jasmine.getEnv();
  env.configure({ random: false });
  env.addReporter({ specDone: ({ fullName, status }) => tests.push(`${STATUS[status]}: ${fullName}`) });
  require(file);
  const { overallStatus } = await env.execute();
  return [file, { tests, logs, passed: overallStatus === 'passed' }];
}

(async () => {
  const outcomes = [];
  for (const file of process.argv.slice(2)) outcomes.push(await runFile(file));
  process.stdout.write(JSON.stringify(Object.fromEntries(outcomes)));
})();
