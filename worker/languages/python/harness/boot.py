"""The steps that load the harness, for the browser's preload.py and for a Jupyter kernel."""
import builtins
import sys
import types
from pathlib import Path


def load(name, source, **names):
    module = sys.modules[name] = types.ModuleType(name)
    vars(module).update(names)
    exec(compile(source, f'<harness {name}>', 'exec'), vars(module))
    return module


def write_library(sources, folder):
    for name, source in sources.items():
        path = Path(folder, name)
        path.parent.mkdir(exist_ok=True)
        path.write_text(source)


def load_modules(sources):
    """Returns the harness's private modules by name. It changes nothing but the memory."""
    # A copy, so that patching the built-ins does not patch the harness.
    copy = dict(vars(builtins))
    modules = {name: load(name, source, __builtins__=copy) for name, source in sources.items()}
    # This one is for tests to import.
    del modules['inline_code_suite']
    for name in modules:
        del sys.modules[name]
    return modules


def connect(modules, gate_source, device, key, frozen_code=()):
    """Gives the modules their device, and loads the gate, which trusts only the functions that exist by then."""
    channel = modules['channel']
    channel.DEVICE = device
    names = {'DEVICE': device, 'KEY': key, 'HARNESS': list(modules.values()), 'FROZEN_CODE': frozen_code}
    load('gate', gate_source, __builtins__=dict(channel.__builtins__), **names)
    del sys.modules['gate']
    sys._serve = modules['main'].serve
