"""The slow part of loading the harness. It leaves nothing outside the memory, which can thus be kept for the next page."""


def preload(sources):
    import gc
    import importlib
    import json
    import os
    import site
    import sys
    from types import FunctionType, ModuleType

    # The standard library is compiled at each import, so what lessons commonly use is imported here too.
    common = 'bisect collections copy csv dataclasses datetime decimal heapq math pathlib string textwrap typing'
    for module in common.split():
        importlib.import_module(module)

    given = json.loads(sources)
    boot = ModuleType('boot')
    exec(compile(given['boot'], '<harness boot>', 'exec'), vars(boot))
    modules = boot.load_modules(given.pop('modules'))

    def finish():
        """The rest, which the worker calls at every start, once it has put a new key in the device."""
        del sys._finish_loading
        boot.write_library(given['library'], site.getsitepackages()[0])
        device = os.open('/dev/harness', os.O_RDWR)
        os.unlink('/dev/harness')
        key = json.loads(b''.join(iter(lambda: os.read(device, 1 << 16), b'')))['key']
        boot.connect(modules, given['gate'], device, key, frozen_code)

    sys._finish_loading = finish

    # Frozen objects are not walked again at each start. The gate can then not list them, and is given their code.
    gc.collect()
    frozen_code = [each.__code__ for each in gc.get_objects() if type(each) is FunctionType]
    gc.freeze()
