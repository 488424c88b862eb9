"""Undoes the learner's changes to what decides a verdict."""
import builtins
import sys
import unittest
import unittest.mock
from operator import is_

MODULES = {name: module for name, module in sys.modules.items() if name.partition('.')[0] == 'unittest'}
CLASSES = [unittest.TestCase, unittest.IsolatedAsyncioTestCase, unittest.TestSuite, unittest.BaseTestSuite, unittest.TestLoader,
           unittest.TestResult, unittest.mock.NonCallableMock,
           *(value for value in vars(unittest.case).values() if isinstance(value, type) and value.__module__ == 'unittest.case')]
OWNERS = {builtins, *MODULES.values(), *CLASSES}
METHODS = [name for name, value in vars(unittest.TestCase).items() if callable(value)]
# The built-ins that assertions rest on. A test may well leave `input` or `print` replaced.
JUDGES = {'AssertionError', 'Exception', 'abs', 'getattr', 'isinstance', 'issubclass', 'len', 'round', 'type'}
ABSENT = object()


def is_code(value):
    return callable(value) or hasattr(type(value), '__get__')


def put(owner, name, value):
    if value is ABSENT:
        delattr(owner, name)
    else:
        setattr(owner, name, value)


class Guard:
    """Remembers the members of `unittest` and of the built-ins, as they are now."""

    def __init__(self):
        self.saved = [(owner, dict(vars(owner))) for owner in OWNERS]

    def changes(self):
        for owner, saved in self.saved:
            now = vars(owner)
            if len(now) == len(saved) and all(map(is_, now.values(), saved.values())) and now.keys() == saved.keys():
                continue
            yield from [(owner, name, value) for name, value in saved.items() if now.get(name, ABSENT) is not value]
            if owner is not builtins:
                yield from [(owner, name, ABSENT) for name in now.keys() - saved.keys()]

    def restore(self):
        for change in list(self.changes()):
            put(*change)
        sys.modules.update(MODULES)


class TestGuard(Guard):
    """Watches one test. Settings and data are left alone, since tests themselves change them."""

    def __init__(self, kind):
        super().__init__()
        self.members = [(owner, each, vars(owner).get(each, ABSENT)) for owner in kind.__mro__[:-1] if owner not in OWNERS for each in METHODS]

    def restore(self):
        """Returns the names of what it put back."""
        def matters(owner, name, value):
            if owner is builtins:
                return name in JUDGES
            return is_code(value) or value is ABSENT and (name in JUDGES or hasattr(object, name))

        changes = [change for change in self.changes() if matters(*change)]
        changes += [(owner, name, value) for owner, name, value in self.members if vars(owner).get(name, ABSENT) is not value]
        for change in changes:
            put(*change)
        return [f'{owner.__name__}.{name}' for owner, name, _ in changes]
