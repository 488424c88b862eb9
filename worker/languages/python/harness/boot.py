"""Loads the harness. The worker runs this once, after preload.py, and puts the key in the device."""


def load_harness(given, device, library_folder):
    """Returns its modules by name. A Jupyter kernel calls this too, with their source in place of compiled code."""
    import builtins
    import sys
    import types
    from pathlib import Path

    for name, source in given['library'].items():
        path = Path(library_folder, name)
        path.parent.mkdir(exist_ok=True)
        path.write_text(source)

    def load(name, code, **names):
        module = sys.modules[name] = types.ModuleType(name)
        vars(module).update(names, DEVICE=device)
        exec(compile(code, f'<harness {name}>', 'exec') if isinstance(code, str) else code, vars(module))
        return module

    # Copies, so that patching the built-ins does not patch the harness.
    copy = dict(vars(builtins))
    modules = {name: load(name, code, __builtins__=copy) for name, code in given['modules'].items()}
    sys._serve = modules['main'].serve
    del modules['inline_code_suite']
    for_gate = {'KEY': given['key'], 'HARNESS': list(modules.values()), 'FROZEN_CODE': given.get('frozen_code', [])}
    load('gate', given['gate'], __builtins__=dict(copy), **for_gate)
    for name in [*modules, 'gate']:
        del sys.modules[name]
    return modules


def load_from_device():
    import json
    import os
    import site
    import sys

    device = os.open('/dev/harness', os.O_RDWR)
    os.unlink('/dev/harness')
    given = json.loads(b''.join(iter(lambda: os.read(device, 1 << 16), b'')))
    load_harness(vars(sys).pop('_preloaded') | given, device, site.getsitepackages()[0])


if __name__ == '__main__':
    load_from_device()
    del load_harness, load_from_device
