const { transform } = require('sucrase');

/** Does the work of babel-jest: imports become `require`, and `jest.mock` is hoisted above them. */
exports.process = (text) => ({
  code: /^(import|export) /m.test(text) ? transform(text, { transforms: ['imports', 'jest'] }).code : text,
});
