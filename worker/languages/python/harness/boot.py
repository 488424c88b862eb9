"""Loads the harness, whose source is waiting in its device."""
import builtins
import json
import site
import sys
import types
from pathlib import Path

sources = json.loads(Path('/dev/harness').read_bytes())
Path(site.getsitepackages()[0], 'inline_code_suite_plots.py').write_text(sources['plots'])

for name, source in sources['modules'].items():
    module = sys.modules[name] = types.ModuleType(name)
    # A copy, so that patching the built-ins does not patch the harness.
    module.__builtins__ = dict(vars(builtins))
    exec(compile(source, f'<harness {name}>', 'exec'), vars(module))

sys._serve = sys.modules['main'].serve
for name in sources['modules'].keys() - {'inline_code_suite'}:
    del sys.modules[name]
