"""Makes each docstring's examples a test. Those of an editable tab are read from its starter."""
import ast
import sys
import unittest
from inspect import ismodule
from textwrap import indent
from traceback import format_exception_only
from unittest.mock import patch

import files
import guard
import problems
from results import SeveralFailures
from uncounted import FUNCTIONS, calls_in, checks_a_result

RUNNERS = ('testmod', 'testfile', 'run_docstring_examples')

# A list of test cases for each call of a runner that counts.
requests = []


def docstrings_in(node, name=''):
    """Each docstring where doctest would look for one, as a syntax node, with the qualified name of its owner."""
    if isinstance(node, (ast.Module, ast.ClassDef, *FUNCTIONS)) and ast.get_docstring(node):
        yield name, node.body[0].value
    if isinstance(node, ast.Assign) and files.name_of(node.targets[0]) == '__test__':
        for key, value in zip(getattr(node.value, 'keys', ()), getattr(node.value, 'values', ())):
            if isinstance(key, ast.Constant) and isinstance(value, ast.Constant):
                yield f'.__test__.{key.value}', value
    if isinstance(node, ast.If) and "__name__ == '__main__'" in ast.unparse(node.test):
        return
    if not isinstance(node, (*FUNCTIONS, ast.expr)):
        for child in ast.iter_child_nodes(node):
            is_definition = isinstance(child, (ast.ClassDef, *FUNCTIONS))
            yield from docstrings_in(child, f'{name}.{child.name}' if is_definition else name)


def written_examples(file, text):
    """By qualified name, the docstrings of `text` that have examples, each with the index of its line in `file`."""
    found = {}
    for name, node in docstrings_in(files.syntax_of(file._replace(text=text))):
        if '>>>' in str(node.value):
            offset = file.text.find(ast.get_source_segment(text, node))
            found.setdefault(name, (node.value, file.text.count('\n', 0, offset) if offset >= 0 else None))
    return found


def steps_of(test):
    return [(example.source, example.want, example.options) for example in test.examples]


def use_starters(doctest, program):
    real_find, real_parse = doctest.DocTestFinder.find, doctest.DocTestParser.get_doctest

    def find(finder, obj, name=None, module=None, globs=None, extraglobs=None):
        owner = obj if ismodule(obj) else sys.modules.get(getattr(obj, '__module__', None))
        file = next((file for file, each in program.loaded.items() if each is owner), None)
        # While tests are listed, a tab is a mock, and has no docstrings to find.
        is_mock = file and program.is_listing and file.role == 'ordinary'
        text = file and (file.text if is_mock and file.starter is None else file.starter)
        written = written_examples(file, text) if text else {}
        if not written:
            return real_find(finder, obj, name, module, globs, extraglobs)

        name = name or obj.__name__
        scope = {'__name__': '__main__', **(vars(owner) if globs is None else globs), **(extraglobs or {})}
        if obj is not owner:
            written = {'': written[key] for key in written if key == f'.{obj.__qualname__}'}
        parse = doctest.DocTestParser().get_doctest
        tests = [parse(text, scope, name + key, file.location, line) for key, (text, line) in written.items()]
        if not program.test_code:
            tests += learners_additions(real_find(finder, obj, name, module, globs, extraglobs), tests)
        return sorted(tests)

    def get_doctest(parser, string, globs, name, filename, lineno):
        file = files.by_location.get(files.absolute(filename or ''))
        if file and file.language != 'python' and '>>>' in (file.starter or '') and string != file.starter:
            string, lineno = file.starter, None
        return real_parse(parser, string, globs, name, filename, lineno)

    doctest.DocTestFinder.find, doctest.DocTestParser.get_doctest = find, get_doctest


def learners_additions(found, from_starter):
    starters = {test.name: steps_of(test) for test in from_starter}
    added = [test for test in found if test.examples and steps_of(test) != starters.get(test.name)]
    for test in added:
        if test.name in starters:
            test.name += ' (as edited)'
    return added


def failure_of(test, example, received, place=None):
    if not place and test.lineno is not None:
        place = files.place_of(files.absolute(test.filename or ''), test.lineno + example.lineno + 1)
    return {
        'message': f"Failed example:\n{indent(example.source.rstrip(), '    ')}",
        'expected': example.want.removesuffix('\n'),
        'actual': received.removesuffix('\n'),
        'place': place,
    }


def report_values(doctest):
    class Runner(doctest.DocTestRunner):
        def report_failure(self, out, test, example, got):
            self.found.append(failure_of(test, example, got))

        def report_unexpected_exception(self, out, test, example, exc_info):
            error = exc_info[1]
            received = problems.without_hidden_suggestion(''.join(format_exception_only(error)))
            self.found.append(failure_of(test, example, received, problems.describe(error)['place']))

    def run_test(case):
        runner = Runner(case._dt_checker, verbose=False, optionflags=case._dt_optionflags)
        runner.found = []
        results = runner.run(case._dt_test, clear_globs=False)
        if runner.found:
            raise SeveralFailures(*runner.found)
        if results.skipped == results.attempted:
            raise unittest.SkipTest('All the examples are skipped.')

    doctest.DocTestCase.runTest = run_test
    return Runner


def is_result_used(file, line):
    tree = files.syntax_of(file)
    ignored = [node.value for node in files.nodes_of(file) if isinstance(node, ast.Expr)]
    calls = [call for call in calls_in(tree) if files.name_of(call.func) in RUNNERS and call not in ignored]
    return any(call.lineno <= line <= call.end_lineno for call in calls)


def counting(run_now, doctest, program):
    """Wraps a runner such as `testmod`, which only prints its verdicts, so that its examples become tests."""

    def collect(values, options):
        cases = []

        def add(runner, test, **_options):
            if test.examples:
                cases.append(doctest.DocTestCase(test, runner.optionflags))

        with patch.multiple(doctest.DocTestRunner, run=add, summarize=lambda _runner: None):
            run_now(*values, **options)
        return cases

    def run(*values, **options):
        caller = sys._getframe(1)
        if run_now.__name__ == 'testfile' and len(values) < 2 and options.get('module_relative', True):
            # It looks for the file beside its caller, which would be this function.
            options.setdefault('package', sys.modules.get(caller.f_globals.get('__name__')))
        file = files.of_code(caller.f_code)
        if not file or file.is_untrusted or program.is_case:
            return run_now(*values, **options)
        is_used = is_result_used(file, caller.f_lineno)
        if program.state.is_testing or program.for_pytest:
            # It is too late to add tests, so a wrong example fails whatever is running.
            for case in [] if is_used else collect(values, options):
                case.runTest()
        elif not is_used or not checks_a_result(files.syntax_of(file)):
            requests.append(collect(values, options))
        return run_now(*values, **options) if is_used else None

    return run


def install(program):
    import doctest

    use_starters(doctest, program)
    runner = report_values(doctest)
    for name in RUNNERS:
        setattr(doctest, name, counting(getattr(doctest, name), doctest, program))
    guard.protect({'doctest': doctest}, {'doctest': doctest}, runner)


def refuse_uncounted(program):
    if program.test_code and requests and not any(requests):
        file = program.test_code[0]
        raise problems.TestFileError(f'{file.name} runs doctest, which finds no examples.', file.place(1))
    # A program that looks at doctest's result itself may still do nothing about its failures.
    runner = getattr(sys.modules.get('doctest'), 'master', None)
    names = ', '.join(name for name, (failures, *_) in getattr(runner, '_stats', {}).items() if failures)
    if names and not requests and not program.test_code:
        raise problems.TestFileError(f'doctest found wrong examples in {names}. The console shows them.', None)
