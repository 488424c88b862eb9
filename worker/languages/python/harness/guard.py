"""Undoes the learner's changes to what decides a verdict."""
import builtins
import sys
import unittest
import unittest.mock

MODULES = {name: module for name, module in sys.modules.items() if name.partition('.')[0] == 'unittest'}
CLASSES = [unittest.TestCase, unittest.IsolatedAsyncioTestCase, unittest.TestSuite, unittest.BaseTestSuite, unittest.TestLoader,
           unittest.TestResult, unittest.mock.NonCallableMock,
           *(value for value in vars(unittest.case).values() if isinstance(value, type) and value.__module__ == 'unittest.case')]
# The built-ins that assertions rest on. A test may well leave `input` or `print` replaced.
JUDGES = {'AssertionError', 'Exception', 'abs', 'getattr', 'isinstance', 'issubclass', 'len', 'round', 'type'}
ABSENT = object()


def is_code(value):
    return callable(value) or hasattr(type(value), '__get__')


class Guard:
    """Remembers the members of `unittest`, of the built-ins and of some test classes, as they are now."""

    def __init__(self, test_classes=()):
        self.saved = [(owner, dict(vars(owner))) for owner in {builtins, *MODULES.values(), *CLASSES, *test_classes}]

    def changes(self):
        for owner, saved in self.saved:
            now = vars(owner)
            for name, value in saved.items():
                if now.get(name, ABSENT) is not value:
                    yield owner, name, value
            if owner is not builtins:
                yield from [(owner, name, ABSENT) for name in now.keys() - saved.keys()]

    def restore(self, matters=lambda owner, name, value: True):
        """Returns the names of what it put back."""
        changes = [change for change in self.changes() if matters(*change)]
        for owner, name, value in changes:
            if value is ABSENT:
                delattr(owner, name)
            else:
                setattr(owner, name, value)
        sys.modules.update(MODULES)
        return [f'{owner.__name__}.{name}' for owner, name, _ in changes]

    def restore_code(self):
        """Leaves settings and data alone, which tests themselves change."""
        def matters(owner, name, value):
            if owner is builtins:
                return name in JUDGES
            if isinstance(owner, type) and owner not in CLASSES:
                return name.startswith('test') and is_code(value) or hasattr(unittest.TestCase, name) and is_code(getattr(unittest.TestCase, name))
            return is_code(value) or value is ABSENT and is_code(vars(owner)[name]) and (name in vars(builtins) or hasattr(object, name))
        return self.restore(matters)
