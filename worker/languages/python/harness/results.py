"""Turns what `unittest` reports into events."""
import ast
import sys
import unittest
from inspect import getattr_static
from pprint import pformat
from traceback import walk_tb
from unittest.util import strclass

import problems
from channel import send
from guard import TestGuard

EQUALITY = {'assertEqual': ('first', 'second'), 'assertAlmostEqual': ('first', 'second'), 'assertIs': ('expr1', 'expr2'),
            'assertListEqual': ('list1', 'list2'), 'assertTupleEqual': ('tuple1', 'tuple2'), 'assertSetEqual': ('set1', 'set2'),
            'assertDictEqual': ('d1', 'd2'), 'assertSequenceEqual': ('seq1', 'seq2'), 'assertMultiLineEqual': ('first', 'second')}
ASSERTIONS = {getattr(unittest.TestCase, name).__code__: parameters for name, parameters in EQUALITY.items()}
NOT_THE_LEARNERS_CHOICE = 'Only a test can skip or end itself, not the code that it tests.'


def looks_expected(node):
    try:
        ast.literal_eval(node)
    except (ValueError, TypeError):
        return isinstance(node, ast.Name) and node.id.lower().startswith(('expect', 'want'))
    return True


def expected_comes_first(frame, line):
    """`unittest` gives its two arguments no roles, so the call's source has to tell."""
    file = problems.files[frame.f_code.co_filename]
    if 'calls' not in file:
        calls = [node for node in ast.walk(ast.parse(file['text'])) if isinstance(node, ast.Call) and len(node.args) > 1]
        file['calls'] = {call.lineno: call for call in calls if getattr(call.func, 'attr', None) in EQUALITY}
    call = file['calls'].get(line)
    return call and looks_expected(call.args[0]) and not looks_expected(call.args[1])


def comparison(error, message):
    for frame, _ in walk_tb(error.__traceback__):
        if frame.f_code in ASSERTIONS:
            values = [frame.f_locals[name] for name in ASSERTIONS[frame.f_code]]
            is_text = all(isinstance(value, str) for value in values) and any('\n' in value for value in values)
            texts = [str(value) if is_text else pformat(value) for value in values]
            actual, expected = texts[::-1] if expected_comes_first(*problems.own_frames(error)[0]) else texts
            # The Tests pane marks the difference itself, so unittest's own diff is left out.
            heading, note = message.partition('\n')[0], str(frame.f_locals['msg'] or '')
            return {'expected': expected, 'actual': actual, 'message': heading if note in heading else f'{heading} : {note}'}
    return {'message': message}


def failure_of(error, is_assertion):
    problem = problems.describe(error)
    message = problem['message']
    failure = {'message': f"{problem['name']}: {message}" if message else problem['name'], 'place': problem['place']}
    if is_assertion and message and not problems.raised_by_learner(error):
        try:
            failure.update(comparison(error, message))
        except Exception:
            pass  # A value whose repr fails leaves the message as it is.
    return failure


class Result(unittest.TestResult):
    """A test passes only when `unittest` says so, and nothing else is said against it."""

    def __init__(self, tests):
        super().__init__()
        self.tests = tests
        self.methods = [getattr_static(test, test._testMethodName, None) for test in tests]
        self.unstarted = {}
        for index, test in enumerate(tests):
            self.unstarted.setdefault(id(test), []).append(index)
        self.index = None

    def startTest(self, test):
        self.index = self.unstarted[id(test)].pop(0)
        self.status, self.problems = None, []
        self.guard = TestGuard(type(test))
        if getattr_static(test, test._testMethodName, None) is not self.methods[self.index]:
            self.problems.append({'message': 'This test was replaced by an earlier one, so its result cannot be trusted.'})
        send('test-start', index=self.index)

    def stopTest(self, test):
        if changed := self.guard.restore():
            self.problems.append({'message': f'{changed[0]} was replaced during this test, so its result cannot be trusted.'})
        if not self.status and not self.problems:
            self.problems.append({'message': 'The test ended without a result.'})
        send('test-end', index=self.index, status='failed' if self.problems else self.status, failures=self.problems[:100])
        self.index = None

    def add(self, test, status=None, failure=None):
        failures = [failure] if failure else []
        if self.index is not None:
            self.status = self.status if self.status == 'passed' else status
            self.problems += failures
            return
        # Between tests it is a fixture, described as "setUpClass (module.Class)". Its outcome goes to all the tests that it serves.
        fixture, _, owner = test.id().rstrip(')').partition(' (')
        for index, each in enumerate(self.tests):
            if owner in (strclass(type(each)), type(each).__module__):
                send('test-end', index=index, status=status or 'failed', failures=[{**one, 'message': f"In {fixture}: {one['message']}"} for one in failures])

    def addSuccess(self, test):
        self.add(test, 'passed')

    def addExpectedFailure(self, test, err):
        self.add(test, 'passed')

    def addUnexpectedSuccess(self, test):
        self.add(test, failure={'message': 'This test is marked as an expected failure, but it passed.'})

    def addFailure(self, test, err):
        self.add(test, failure=failure_of(err[1], True))

    def addError(self, test, err):
        self.add(test, failure=failure_of(err[1], False))

    def addSkip(self, test, reason):
        error = sys.exception()
        if error and problems.raised_by_learner(error):
            self.add(test, failure={**failure_of(error, False), 'message': NOT_THE_LEARNERS_CHOICE})
        else:
            self.add(test, 'skipped')

    def addSubTest(self, test, subtest, err):
        if err is None:
            return self.add(test, 'passed')
        failure = failure_of(err[1], issubclass(err[0], test.failureException))
        self.add(test, failure={**failure, 'message': f"{subtest._subDescription()} {failure['message']}"})
