"""The slow part of loading the harness. It leaves nothing outside the memory, which can thus be kept for the next page."""


def preload(sources):
    import ast
    import gc
    import importlib
    import json
    import sys
    from types import FunctionType

    # The standard library is compiled at each import, so what lessons commonly use is imported here too.
    common = 'bisect collections copy csv dataclasses datetime decimal heapq math pathlib string textwrap typing'
    for module in common.split():
        importlib.import_module(module)

    given = json.loads(sources)

    def prepare(name, source):
        """Compiles a module of the harness, and imports what it needs of the standard library."""
        tree = ast.parse(source)
        for statement in tree.body:
            if isinstance(statement, ast.Import):
                imported = [alias.name for alias in statement.names]
            else:
                imported = [statement.module] if isinstance(statement, ast.ImportFrom) else []
            for module in imported:
                if module not in given['modules']:
                    importlib.import_module(module)
        return compile(tree, f'<harness {name}>', 'exec')

    given['modules'] = {name: prepare(name, source) for name, source in given['modules'].items()}
    given['gate'] = prepare('gate', given['gate'])

    # Frozen objects are not walked again at each start. The gate can then not list them, and is given their code.
    gc.collect()
    given['frozen_code'] = [each.__code__ for each in gc.get_objects() if type(each) is FunctionType]
    sys._preloaded = given
    gc.freeze()
