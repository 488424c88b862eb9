"""Decides which reports get the key, without which the worker believes no pass.

Python can hide neither a function nor a module's globals, but it does hide its audit hooks. So the key is here, and
only the hook refers to this module. The harness asks for its services with `sys.audit`, as any code may.
`boot.py` provides DEVICE, KEY, HARNESS (the other modules) and FROZEN_CODE (of functions that `gc` does not list).
"""
from gc import freeze, get_freeze_count, get_objects
from os import write
from sys import _getframe, addaudithook
from types import FunctionType

# Python adds these to a namespace by itself, as when it warns or copies an object.
CACHES = {'__warningregistry__', '__slotnames__', '__annotations_cache__', '__annotate_func__'}

# By id. The code is kept too, so that no other code can take its id.
trusted_code = dict(zip(map(id, FROZEN_CODE), FROZEN_CODE))
# By id, the functions whose code must not be replaced.
pinned_functions = {}
# Each dictionary that must not change during a run, with a copy of it.
sealed = []


def refuse():
    """The worker ends the run at a line that it cannot believe, so this does not return."""
    write(DEVICE, b'refused\n')


def require_trusted_callers():
    frame = _getframe(3)
    # The outermost frame is the line with which the worker calls the harness.
    while frame.f_back:
        if id(frame.f_code) not in trusted_code:
            refuse()
        frame = frame.f_back


def trust_loaded_code():
    codes = [each.__code__ for each in get_objects() if type(each) is FunctionType]
    trusted_code.update((id(code), code) for code in codes)


def on_trust():
    """Trusts the libraries loaded so far, so that a test framework among them can call the harness back."""
    require_trusted_callers()
    trust_loaded_code()


def on_seal(*more):
    """From here on, the harness's modules and classes, and the dictionaries in `more`, must stay as they are."""
    require_trusted_callers()
    namespaces = [vars(HARNESS[0])['__builtins__'], *more]
    for module in HARNESS:
        classes = [each for each in vars(module).values() if type(each) is type and each.__module__ == module.__name__]
        namespaces += [vars(owner) for owner in [module, *classes]]
    sealed[:] = [(names, dict(names)) for names in namespaces]
    functions = [each for names in namespaces for each in names.values() if type(each) is FunctionType]
    pinned_functions.update((id(function), function) for function in functions)


def on_pin(functions):
    require_trusted_callers()
    pinned_functions.update((id(function), function) for function in functions)


def on_report(line):
    require_trusted_callers()
    for names, saved in sealed:
        if names.keys() - saved.keys() - CACHES or any(names.get(name) is not saved[name] for name in saved):
            refuse()
    write(DEVICE, f'{KEY}{line}\n'.encode())


def on_set_attribute(owner, name, _value):
    if type(name) is str and name == '__code__' and id(owner) in pinned_functions:
        refuse()


def on_list_objects(*_values):
    """The collector does not list frozen objects, which this module is unless code has unfrozen it."""
    if not get_freeze_count() and sealed:
        freeze()


HANDLERS = {
    'inline_code_suite.trust': on_trust,
    'inline_code_suite.seal': on_seal,
    'inline_code_suite.pin': on_pin,
    'inline_code_suite.report': on_report,
    'object.__setattr__': on_set_attribute,
    'gc.get_objects': on_list_objects,
    'gc.get_referrers': on_list_objects,
}


def hook(event, values):
    if event in HANDLERS:
        try:
            HANDLERS[event](*values)
        except BaseException:
            # Its traceback would lead the caller to this module.
            refuse()


trust_loaded_code()
addaudithook(hook)
