"""Hooks that make pytest collect the tests that count, and report them as events."""
import ast
import builtins
import os
import sys
from importlib import import_module

import files
import tracing
import uncounted
from channel import notify, report
from gathering import code_of
from guard import TestGuard
from problems import TestFileError
from pytest_results import Outcome
from review import review
from testing import marks_of

PYTEST_RULE = 'pytest runs functions whose names begin with "test", also in a class that begins with "Test" and has no __init__.'


def declare_hooks(pytest):
    pytest.hookimpl(wrapper=True, tryfirst=True)(Plugin.pytest_runtest_makereport)
    for name in ('fixture_setup', 'ignore_collect', 'pycollect_makeitem', 'runtestloop', 'sessionstart'):
        pytest.hookimpl(tryfirst=True)(getattr(Plugin, f'pytest_{name}'))


def import_tabs_used_by(file, program):
    """Test code may use a tab's names without importing them. Other tabs are left alone, as they are by pytest."""
    used = {node.id for node in files.nodes_of(file) if isinstance(node, ast.Name) and not node.id.startswith('__')}
    unbound = used - files.names_bound_in(file) - vars(builtins).keys()
    for tab in program.tabs_not_named_by_tests():
        # A tab that does not parse shows no names, but its error must be reported.
        if unbound and (unbound & files.names_bound_in(tab) or not files.syntax_of(tab).body):
            program.import_file(tab)


def make_importable(file):
    """Does to `sys.path` what pytest does by default, and returns the name that the file then has as a module."""
    folder, name = os.path.dirname(file.location), file.parts[-1]
    while f'{folder}/__init__.py' in files.by_location and os.path.basename(folder).isidentifier():
        folder, package = os.path.split(folder)
        name = f'{package}.{name}'
    sys.path.insert(0, folder)
    if name != file.parts[-1]:
        import_module(name.removesuffix(f'.{file.parts[-1]}'))
    return name


def function_of(item):
    return getattr(item, 'function', None)


def class_of(item):
    return getattr(item, 'cls', None)


def describe(item, pytest):
    marks = marks_of(function_of(item), class_of(item))
    return {
        **marks,
        'name': item.name,
        'path': [node.name for node in item.listchain() if isinstance(node, pytest.Class)],
        'skipped': marks['skipped'] or item.get_closest_marker('skip') is not None,
    }


def refuse_learners(what, place):
    raise TestFileError(f"{place['tab']} declares {what}, but a tab that can be edited cannot add to the tests.", place)


def refuse_learners_function(what, function):
    if files.is_untrusted(code := code_of(function)):
        refuse_learners(what, files.of_code(code).place(code.co_firstlineno))


class Plugin:
    def __init__(self, pytest, program, test_files):
        self.pytest = pytest
        self.program = program
        self.test_files = test_files
        self.streams = sys.stdout, sys.stderr
        # The first error outside a test. pytest would only print it.
        self.error = None
        self.has_collected = False
        # The qualified names of the functions and classes that pytest took for tests.
        self.collected = set()
        # That of the running test.
        self.outcome = Outcome()

    def pytest_sessionstart(self):
        """pytest keeps the streams that it started with for its own report, and the tests get the console."""
        sys.stdout, sys.stderr = self.streams

    def pytest_plugin_registered(self, plugin):
        tabs = [file for file, module in self.program.loaded.items() if module is plugin and file.is_untrusted]
        if tabs:
            refuse_learners('a plug-in', tabs[0].place(1))
        location = str(getattr(plugin, '__file__', ''))
        if location.startswith(f'{files.HOME}/') and location not in files.by_location:
            raise TestFileError(f'{location} was written during the run, so it cannot be a plug-in.', None)

    def pytest_ignore_collect(self, collection_path):
        return not any(f'{file.location}/'.startswith(f'{collection_path}/') for file in self.test_files)

    def pytest_pycollect_makemodule(self, module_path, parent):
        load = self.load

        class Module(self.pytest.Module):
            def _getobj(self):
                return load(files.by_location[str(module_path)], self.config)

        return Module.from_parent(parent, path=module_path)

    def load(self, file, config):
        try:
            if file.is_untrusted:
                refuse_learners('tests', file.place(1))
            if self.program.test_code:
                import_tabs_used_by(file, self.program)
            module = self.program.run_test_file(file, make_importable(file))
            config.pluginmanager.consider_module(module)
        except BaseException as error:
            self.error = self.error or error
        # After an error, a listing still counts the tests above it.
        return self.program.loaded.get(file) or type(sys)(file.module)

    def pytest_pycollect_makeitem(self, collector, name, obj):
        """Leaves out what a test file got from the learner's tabs, as by `import *`."""
        if not isinstance(collector, self.pytest.Module):
            return None
        file = files.by_location[str(collector.path)]
        tabs = [module for tab, module in self.program.loaded.items() if tab.is_untrusted]
        is_imported = any(name in vars(module) and vars(module)[name] is obj for module in tabs)
        is_declared = any(getattr(node, 'name', None) == name for node in files.syntax_of(file).body)
        return [] if is_imported and not is_declared else None

    def pytest_itemcollected(self, item):
        if function := function_of(item):
            self.collected.add(item.originalname)
            self.collected.update(base.__qualname__ for base in getattr(item.cls, '__mro__', ()))
            self.collected.add(getattr(function, '__qualname__', None))

    def pytest_exception_interact(self, node, call):
        if isinstance(node, self.pytest.Collector) and not self.error:
            self.error = TestFileError(f'pytest could not collect {node.name}: {call.excinfo.value}', None)

    def pytest_internalerror(self, excinfo):
        self.error = self.error or excinfo.value

    def pytest_runtestloop(self, session):
        self.has_collected = True
        items = session.items
        if self.program.is_listing:
            self.announce(items)
        elif not self.error:
            self.refuse_incomplete(items)
            self.announce(items)
            if self.program.test_code:
                review(self.program, [(function_of(item), class_of(item)) for item in items])
            self.run(items)
        return True

    def announce(self, items):
        if items:
            report('tests', tests=[describe(item, self.pytest) for item in items])

    def refuse_incomplete(self, items):
        for item in items:
            refuse_learners_function(f'the test {item.name}', function_of(item))
        loaded = [file for file in self.test_files if file in self.program.loaded]
        uncounted.refuse_left_out(loaded, self.collected, PYTEST_RULE)
        if not items and self.program.test_code:
            file = self.program.test_code[0]
            raise TestFileError(f'{file.name} declares no tests. {PYTEST_RULE}', file.place(1))

    def run(self, items):
        self.program.state.is_testing = True
        classes = {owner for item in items for owner in getattr(class_of(item), '__mro__', ())[:-1]}
        codes = [code_of(function_of(item)) for item in items]
        chosen = [(index, item) for index, item in enumerate(items) if not tracing.skips(function_of(item), class_of(item))]
        for (index, item), (_, next_item) in zip(chosen, [*chosen[1:], (None, None)]):
            self.outcome = outcome = Outcome()
            guard = TestGuard(classes)
            if code_of(function_of(item)) is not codes[index]:
                outcome.distrust('This test was replaced by an earlier one')
            notify('test-start', index=index)
            tracing.start_test(index)
            try:
                item.config.hook.pytest_runtest_protocol(item=item, nextitem=next_item)
            finally:
                if changed := guard.restore():
                    outcome.distrust(f'{changed[0]} was replaced during this test')
            report('test-end', index=index, **outcome.verdict())

    def pytest_keyboard_interrupt(self, excinfo):
        """`pytest.exit()` comes here too. The tests that have not ended fail."""
        self.error = self.error or excinfo.value

    def pytest_fixture_setup(self, fixturedef):
        refuse_learners_function(f'the fixture {fixturedef.argname}', fixturedef.func)

    def pytest_assertrepr_compare(self, left, right):
        self.outcome.compared = [left, right]

    def pytest_runtest_makereport(self, call):
        # Read before and after, because pytest moves a TestCase's error here, and replaces a SkipTest with its own.
        raised = call.excinfo
        made = yield
        raised = raised or call.excinfo
        self.outcome.error = raised and raised.value
        return made

    def pytest_runtest_logreport(self, report):
        self.outcome.add(report)
