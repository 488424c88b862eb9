"""Gathers `unittest` tests and runs them."""
import unittest
from contextlib import contextmanager
from inspect import unwrap

import problems
from channel import send
from results import NOT_THE_LEARNERS_CHOICE, Result

run_part = unittest.case._Outcome.testPartExecutor


@contextmanager
def run_part_strictly(outcome, *values, **options):
    """`unittest` takes these exceptions for the test's own wish to stop, whoever raised them."""
    with run_part(outcome, *values, **options):
        try:
            yield
        except (unittest.case._ShouldStop, KeyboardInterrupt) as error:
            if not problems.raised_by_learner(error):
                raise
            raise RuntimeError(NOT_THE_LEARNERS_CHOICE).with_traceback(error.__traceback__) from None


unittest.case._Outcome.testPartExecutor = run_part_strictly


def flatten(suite):
    for item in suite:
        yield from flatten(item) if isinstance(item, unittest.BaseTestSuite) else [item]


def method_of(test):
    return getattr(test, test._testMethodName)


def is_learners(test):
    code = getattr(unwrap(method_of(test)), '__code__', None)
    return code and problems.is_learners(code.co_filename)


def gather(program):
    load = unittest.TestLoader().loadTestsFromModule
    if program.test_code:
        tests = [test for file in program.test_code for test in flatten(load(program.loaded[file['location']])) if not is_learners(test)]
    else:
        tests = [test for module in [*program.loaded.values()] for test in flatten(load(module))]
    # A class that is imported into another file is found in both.
    return list(dict.fromkeys(tests))


def describe(test):
    def marked(name, default=None):
        return getattr(method_of(test), name, getattr(test, name, default))

    is_method = test._testMethodName != 'runTest'
    return {
        'name': test._testMethodName if is_method else test.id().removeprefix('__main__.'),
        'path': [type(test).__name__] if is_method else [],
        'points': marked('__points__', 1),
        'hint': marked('__hint__'),
        'skipped': bool(marked('__unittest_skip__')),
    }


def announce(tests):
    if tests:
        send('tests', tests=[describe(test) for test in tests])


def run(tests):
    unittest.TestSuite(tests).run(Result(tests))
