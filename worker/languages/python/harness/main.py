"""Answers one request from the worker."""
import ast
import atexit
import builtins
import json
import sys

import archives
import choice
import doctests
import files
import gathering
import inline_code_suite
import problems
import processes
import pytest_session
import system
import testing
import tracing
from channel import receive, report, seal
from program import Program, report_exit
from review import review

system.install()
program = None


def start(request):
    global program
    job = request['job']
    problems.missing.update(request['missing'])
    system.begin(job['echo'], request['usesPackages'])
    atexit._clear()
    program = Program(job, is_listing=request['action'] == 'list')
    if any('doctest' in files.imports_of(file) for file in program.sources if 'doctest' in file.text):
        doctests.install(program)
    if program.for_pytest:
        pytest_session.install(program)
    if system.IN_BROWSER or program.is_listing:
        processes.install(program)
    if not program.is_listing:
        tracing.begin(job, program)
    program.install()
    seal(files.by_location, vars(program))


def list_tests():
    try:
        program.run()
    except BaseException:
        pass  # Where the test code stumbles on a mock, the tests so far are better than none.
    testing.announce(gathering.gather(program))


def run():
    try:
        program.run()
    except SystemExit as stop:
        report_exit(stop)
        # Tests further down the file were never defined, so the few above must not stand for all.
        if problems.raised_by_learner(stop) or any(file not in program.loaded for file in program.test_code):
            return
    finally:
        program.share_names()
    tests = gathering.gather(program)
    gathering.refuse_incomplete(program, tests)
    testing.announce(tests)
    if program.test_code:
        review(program, [(gathering.method_of(test), type(test)) for test in tests])
    program.state.is_testing = True
    testing.run(tests)
    atexit._run_exitfuncs()


def evaluate(text):
    """Runs a console line, and returns its value as the console prints it."""
    scope = vars(program.state.main)
    tree = ast.parse(text.lstrip(' \t') if '\n' not in text else text, '<console>')
    last = tree.body.pop().value if tree.body and isinstance(tree.body[-1], ast.Expr) else None
    exec(compile(tree, '<console>', 'exec'), scope)
    value = last and eval(compile(ast.Expression(last), '<console>', 'eval'), scope)
    if value is None:
        return None
    builtins._ = value
    if program.is_notebook and sys.displayhook(value):
        return None
    if drawing := inline_code_suite._drawing(value):
        inline_code_suite.show(drawing)
    return repr(value)


def prepare(modules, packages):
    system.prepare_snapshot(modules, packages, pytest_session.warm_up if 'pytest' in modules else None)


# What the worker asks between runs, when none of the exercise's code has run.
SERVICES = {
    'prepare': prepare,
    'standardModules': lambda: list(sys.stdlib_module_names),
    'unpack': archives.unpack,
    'whoNeedsPytest': choice.who_needs_pytest,
}


def answer(service, values, path):
    try:
        reply = {'value': SERVICES[service](*values)}
    except Exception as error:
        reply = {'error': str(error)}
    with open(path, 'w') as stream:
        json.dump(reply, stream)


def serve(request=None):
    request = request or receive()
    if 'service' in request:
        return answer(**request)
    text = None
    try:
        if request['action'] == 'evaluate':
            text = evaluate(request['text'])
        else:
            start(request)
            if program.for_pytest:
                pytest_session.run(program)
            elif program.is_listing:
                list_tests()
            else:
                run()
    except SystemExit as stop:
        report_exit(stop)
    except BaseException as error:
        report('error', problem=problems.describe(error))
    if request['action'] == 'run':
        # These follow an error or an exit too, but not beside tests that have yet to run, for which they could report.
        if program and not program.test_code:
            atexit._run_exitfuncs()
        tracing.end()
        files.flush_open_files()
    report('done', text=text)
