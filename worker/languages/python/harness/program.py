"""Writes a job's tabs as files, and runs them."""
import ast
import builtins
import sys
import unittest
from contextlib import contextmanager, nullcontext
from importlib import import_module
from importlib.machinery import PathFinder, SourceFileLoader
from importlib.util import module_from_spec, spec_from_file_location
from types import SimpleNamespace
from unittest.mock import MagicMock

import asserts
import choice
import files
import uncounted
from channel import notify
from guard import MODULES, RESERVED, ImportGuard


class TestsRequested(SystemExit):
    """`unittest.main()` ends its script, as it does anywhere."""


def public_names(module):
    return {name: value for name, value in vars(module).items() if not name.startswith('__')}


def report_exit(stop):
    is_message = stop.code is not None and not isinstance(stop.code, int)
    if is_message:
        print(stop.code, file=sys.stderr)
    notify('exit', code=1 if is_message else int(stop.code or 0))


def unload_shadowed_modules(sources):
    """As in any folder, a file hides the standard module of its name."""
    shadowed = {file.parts[0] for file in sources if file.module == file.parts[0]}
    shadowed -= {'__main__', 'inline_code_suite', *MODULES, *sys.builtin_module_names}
    for name in [name for name in sys.modules if name.partition('.')[0] in shadowed]:
        del sys.modules[name]


def warnings_for(file):
    """A warning quotes its line, so a file with hidden code is compiled without any."""
    return nullcontext() if file.shown_text == file.text else files.no_warnings()


def with_last_value_shown(tree):
    last = tree.body[-1] if tree.body else None
    if isinstance(last, ast.Expr) and not isinstance(last.value, ast.Constant):
        call = ast.parse('__import__("sys").displayhook()', mode='eval').body
        for node in ast.walk(call):
            ast.copy_location(node, last)
        call.args = [last.value]
        last.value = call
    return tree


def mock_attribute(name):
    return getattr(object, name) if name.startswith('__') else MagicMock(name=name)


class MockedNames(dict):
    def __missing__(self, name):
        return MagicMock(name=name)


class Loader(SourceFileLoader):
    def __init__(self, name, path, program):
        super().__init__(name, path)
        self.program = program

    def exec_module(self, module):
        self.program.execute(module, files.by_location[self.path])


class Program:
    """With `is_listing`, mocks take the place of the ordinary tabs, to list the tests whatever those would do."""

    def __init__(self, job, is_listing):
        everything = files.add_all(job)
        self.for_pytest = choice.files_for_pytest(job, everything)
        if any(file.role == 'test' for file in self.for_pytest):
            files.use_authors_configuration()
        kept = files.by_location.values()
        self.sources = tuple(file for file in kept if file.language == 'python')
        self.order = tuple(everything[index] for index in job['order'] if everything[index] in kept)
        self.target = everything[job['target']] if 'target' in job else None
        self.test_code = tuple(file for file in self.order if file.role == 'test')
        self.is_listing = is_listing
        self.is_case = not job['echo']
        # In a Jupyter kernel, `sys.displayhook` is given a script's last value, and says whether it has shown it.
        self.is_notebook = job.get('isNotebook', False)
        # By file, its module.
        self.loaded = {}
        # The attributes above are sealed for the run, so what changes is kept apart.
        self.state = SimpleNamespace(main=type(sys)('__main__'), is_testing=False, rewrite_asserts=None, load_error=None)
        self.state.main.__builtins__ = builtins
        sys.modules['__main__'] = self.state.main

    def install(self):
        """Comes after the test frameworks are imported, so that no tab can stand in for one."""
        files.write(files.by_location.values())
        unload_shadowed_modules(self.sources)
        sys.path_importer_cache.pop(files.HOME, None)
        sys.path[0] = files.HOME
        sys.meta_path.insert(sys.meta_path.index(PathFinder), self)
        unittest.main = self.request_tests

    def find_spec(self, name, path=None, target=None):
        spec = PathFinder.find_spec(name, path, target)
        if spec and spec.origin in files.by_location:
            spec.loader = Loader(name, spec.origin, self)
        return spec

    def request_tests(self, *_values, exit=True, **_options):
        if exit and sys._getframe(1).f_globals is vars(self.state.main):
            raise TestsRequested

    def execute(self, module, file):
        self.loaded[file] = module
        if self.is_listing and file.role == 'ordinary':
            module.__getattr__ = mock_attribute
            return
        # Left to itself, `exec` would hand on the harness's own copy.
        vars(module).setdefault('__builtins__', vars(builtins))
        guard = file.is_untrusted and ImportGuard(self.test_modules())
        try:
            with warnings_for(file):
                code = self.compile(file)
            exec(code, vars(module))
        except SystemExit as stop:
            # While tests are being gathered, an exit ends only the tab that is under test.
            if not self.test_code or file.role != 'ordinary' or self.state.is_testing:
                raise
            report_exit(stop)
        except BaseException as error:
            self.state.load_error = error
            raise
        finally:
            if guard:
                guard.restore()
                self.undo_tampering(module)

    def compile(self, file):
        source = file.text
        if self.state.rewrite_asserts and (file.role != 'ordinary' or file in self.for_pytest):
            source = ast.parse(file.text, file.location)
            self.state.rewrite_asserts(source, file.text.encode(errors='replace'), file.location)
        elif 'assert ' in file.text:
            source = ast.parse(file.text, file.location)
            asserts.rewrite(source)
        if self.is_notebook and not self.test_code and self.loaded.get(file) is self.state.main:
            source = with_last_value_shown(ast.parse(source, file.location))
        code = compile(source, file.location, 'exec', dont_inherit=True)
        uncounted.watch_calls(code)
        return code

    def test_modules(self):
        return [module for file, module in self.loaded.items() if file.role in ('test', 'helper')]

    @contextmanager
    def modules_set_aside(self):
        """Inside, the tabs are imported afresh, as in another process."""
        loaded = dict(self.loaded)
        own = {name: each for name, each in sys.modules.items() if name == '__main__' or each in loaded.values()}
        for name in own:
            del sys.modules[name]
        try:
            yield
        finally:
            for name in [name for name, each in sys.modules.items() if each in self.loaded.values()]:
                del sys.modules[name]
            sys.modules.update(own)
            self.loaded.clear()
            self.loaded.update(loaded)

    def undo_tampering(self, module):
        files.write(file for file in self.sources if not file.is_untrusted)
        # `from main import *` would hand these to the test code.
        for name, real in RESERVED.items():
            if vars(module).get(name, real) is not real:
                del vars(module)[name]

    def run_file(self, file, name, names=()):
        spec = spec_from_file_location(name, file.location, loader=Loader(name, file.location, self))
        module = sys.modules[name] = module_from_spec(spec)
        vars(module).update(names)
        if name == '__main__':
            self.state.main = module
            module.__spec__ = None
            sys.argv = [file.path]
        try:
            self.execute(module, file)
        except TestsRequested:
            pass
        return module

    def import_file(self, file):
        if file in self.loaded:
            return
        if all(part.isidentifier() for part in file.parts) and file.location.endswith('.py'):
            import_module(file.module)
        else:
            self.run_file(file, file.module)

    def names_in_tabs(self):
        modules = [module for file, module in self.loaded.items() if file.role == 'ordinary']
        return {name: value for module in modules for name, value in public_names(module).items()}

    @property
    def tabs(self):
        return [file for file in self.order if file.role == 'ordinary']

    def run(self):
        """Leaves out the files that pytest will load."""
        for file in self.order:
            if file.role == 'setup':
                vars(builtins).update(public_names(self.run_file(file, '__main__')))
        if not self.test_code:
            self.run_scripts(self.tabs)
        elif not self.for_pytest:
            self.run_with_test_code()

    def run_scripts(self, tabs):
        """A tab that another imports is a module. The others are scripts."""
        imported = {name for file in tabs if len(tabs) > 1 for name in files.imports_of(file) if name != file.module}
        modules = [file for file in tabs if file.module in imported or file.parts[-1] in ('__init__', 'conftest')]
        scripts = [file for file in tabs if file is self.target or file not in modules]
        for file in scripts or sorted(tabs, key=lambda file: file.module != 'main')[:1]:
            if file not in self.for_pytest:
                self.run_file(file, '__main__')

    def tabs_not_named_by_tests(self):
        named = {name for file in self.sources if file.role in ('test', 'helper') for name in files.imports_of(file)}
        return [file for file in self.tabs if file.module not in named]

    def run_with_test_code(self):
        """Tabs are imported, as under `python -m unittest`, but those that the tests name are left to them."""
        for file in self.tabs_not_named_by_tests():
            self.import_file(file)
        for file in self.test_code:
            sys.modules.setdefault(file.module, self.run_test_file(file, '__main__'))
            self.share_names()

    def run_test_file(self, file, name):
        names = self.names_in_tabs() if self.test_code else {}
        if self.is_listing:
            names['__builtins__'] = MockedNames(vars(builtins))
        return self.run_file(file, name, names)

    def share_names(self):
        """Lets the last script, and the console prompt, use the names of the other tabs."""
        for name, value in self.names_in_tabs().items():
            if name not in vars(builtins):
                vars(self.state.main).setdefault(name, value)
