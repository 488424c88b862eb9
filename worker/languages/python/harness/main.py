"""Answers one request from the worker."""
import ast
import atexit
import builtins

import inline_code_suite
import problems
import system
import testing
from channel import receive, send
from program import Program, report_exit

system.install()
program = None


def run(job, is_rehearsal):
    global program
    program = Program(job, is_rehearsal)
    try:
        program.run()
    except SystemExit as stop:
        report_exit(stop)
        # Tests further down the file were never defined, so the few above must not stand for all.
        if program.test_code and (problems.raised_by_learner(stop) or program.test_code[-1]['location'] not in program.loaded):
            return
    except BaseException:
        # Where a rehearsal stumbles on a stand-in, the tests so far are better than none.
        if not is_rehearsal:
            raise
    finally:
        program.share_names()
    tests = testing.gather(program)
    testing.announce(tests)
    if not is_rehearsal:
        program.is_testing = True
        testing.run(tests)
        atexit._run_exitfuncs()


def evaluate(text):
    """Runs a console line, and returns its value as the console prints it."""
    scope = vars(program.main)
    tree = ast.parse(text.lstrip(' \t') if '\n' not in text else text, '<console>')
    last = tree.body.pop().value if tree.body and isinstance(tree.body[-1], ast.Expr) else None
    exec(compile(tree, '<console>', 'exec'), scope)
    value = last and eval(compile(ast.Expression(last), '<console>', 'eval'), scope)
    if value is None:
        return None
    builtins._ = value
    if drawing := inline_code_suite._drawing(value):
        inline_code_suite.show(drawing)
    return repr(value)


def serve():
    request = receive()
    if request['action'] == 'settle':
        return system.settle(request['modules'], request['packages'])
    text = None
    try:
        if request['action'] == 'evaluate':
            text = evaluate(request['text'])
        else:
            problems.missing.update(request['missing'])
            system.begin(request['job']['echo'], request['usesPackages'])
            atexit._clear()
            run(request['job'], request['action'] == 'plan')
    except SystemExit as stop:
        report_exit(stop)
    except BaseException as error:
        send('error', problem=problems.describe(error))
    send('done', text=text)
