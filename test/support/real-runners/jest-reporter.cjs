const STATUS = { passed: 'passed', failed: 'failed', pending: 'skipped', todo: 'skipped' };

/** Prints the outcome of each spec file as JSON. */
module.exports = class {
  outcomes = {};

  onTestResult(_, { testFilePath, testResults, testExecError, numFailingTests, console: printed = [] }) {
    this.outcomes[testFilePath] = {
      tests: testResults.map(({ fullName, status }) => `${STATUS[status]}: ${fullName}`),
      logs: printed.map(({ message }) => message),
      passed: !testExecError && !numFailingTests,
    };
  }

  onRunComplete() {
    process.stdout.write(JSON.stringify(this.outcomes));
  }
};
