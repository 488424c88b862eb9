"""The files of a run, and which of them are trusted."""
import ast
import gc
import io
import os
import re
import warnings
from contextlib import suppress
from functools import cache
from typing import NamedTuple

HOME = os.getcwd()
# With one of these, a file loads or starts code by name.
LOADERS = {'__import__', 'exec', 'import_module', 'run_module', 'run_path', 'spec_from_file_location', 'subprocess', 'executable'}
# The files that pytest takes its settings and hooks from.
CONFIGURATION = set('conftest.py pytest.ini .pytest.ini pytest.toml .pytest.toml pyproject.toml setup.cfg tox.ini'.split())


class File(NamedTuple):
    name: str
    path: str
    language: str
    text: str
    # What the learner can see of the text.
    shown_text: str
    owner: str
    role: str
    # Of an editable tab, unless the learner made it.
    starter: str | None
    # The absolute path.
    location: str
    # The steps of its path, without the extension.
    parts: tuple
    # True of a learner's tab in a run of test code, unless it is that test code.
    is_untrusted: bool

    @property
    def module(self):
        return '.'.join(self.parts).removesuffix('.__init__')

    @property
    def is_named_as_test(self):
        return not {'test', 'tests'}.isdisjoint(self.parts[-1].split('_'))

    @property
    def is_hidden(self):
        return bool(self.text) and not self.shown_text

    def as_authored(self):
        return self._replace(text=self.starter or '', owner='author') if self.owner == 'learner' else self

    def place(self, line):
        return {'tab': self.name, 'line': line}


by_location = {}


def absolute(path):
    return os.path.normpath(os.path.join(os.getcwd(), path))


def add(source, is_graded):
    location = os.path.join(HOME, os.path.normpath('/' + source['path']).lstrip('/'))
    parts = os.path.splitext(os.path.relpath(location, HOME))[0].split('/')
    fields = {name: source.get(name) for name in ('name', 'path', 'language', 'text', 'owner', 'role', 'starter')}
    fields['shown_text'] = source.get('shownText', source['text'])
    if source['language'] == 'python':
        # Python skips a byte order mark in a file, but not in text that it is asked to compile.
        for name in ('text', 'shown_text', 'starter'):
            fields[name] = fields[name] and fields[name].removeprefix('\ufeff')
    is_untrusted = is_graded and source['owner'] == 'learner' and source['role'] != 'test'
    by_location[location] = File(**fields, location=location, parts=tuple(parts), is_untrusted=is_untrusted)
    return by_location[location]


def add_all(job):
    is_graded = any(job['files'][index]['role'] == 'test' for index in job['order'])
    return [add(source, is_graded) for source in job['files']]


def use_authors_configuration():
    """Gives each of pytest's configuration files the author's text, and drops those that the learner made."""
    for location, file in list(by_location.items()):
        if os.path.basename(location) not in CONFIGURATION and 'conftest' not in file.parts:
            continue
        if file.owner == 'learner' and file.starter is None:
            del by_location[location]
        else:
            by_location[location] = file.as_authored()._replace(role='helper', is_untrusted=False)


def write(files):
    for file in files:
        os.makedirs(os.path.dirname(file.location), exist_ok=True)
        with open(file.location, 'w', encoding='utf-8', errors='replace') as stream:
            stream.write(file.text)


def flush_open_files():
    """Python does this as it exits, so a program need not close what it writes."""
    for each in gc.get_objects():
        kind = type(each)
        if kind is io.TextIOWrapper or kind is io.BufferedWriter or kind is io.BufferedRandom:
            with suppress(Exception):
                each.flush()


def of_code(code):
    """The file that a code object comes from, if it is one of the run's."""
    return code and by_location.get(code.co_filename)


def is_untrusted(code):
    file = of_code(code)
    return bool(file and file.is_untrusted)


def place_of(location, line):
    return by_location[location].place(line) if location in by_location and line else None


def no_warnings():
    """The module is passed in, because a tab called `warnings.py` takes its place in `sys.modules`."""
    return warnings.catch_warnings(module=warnings, action='ignore')


@cache
def syntax_of(file):
    """An empty tree where the file does not parse. Running it reports that, and gives its warnings."""
    try:
        with no_warnings():
            return ast.parse(file.text)
    except (SyntaxError, ValueError, RecursionError):
        return ast.Module([], [])


@cache
def nodes_of(file):
    return tuple(ast.walk(syntax_of(file)))


def name_of(node):
    """The last name in `name` or `thing.name`."""
    return getattr(node, 'id', getattr(node, 'attr', None))


def names_bound_in(file):
    nodes = nodes_of(file)
    names = {node.id for node in nodes if isinstance(node, ast.Name) and not isinstance(node.ctx, ast.Load)}
    for node in nodes:
        name = getattr(node, 'asname', None) or getattr(node, 'name', None) or getattr(node, 'arg', None)
        if isinstance(name, str):
            names.add(name.partition('.')[0])
    return names


def attributes_set_in(file):
    return {node.attr for node in nodes_of(file) if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)}


def is_hidden_name(name):
    """Whether the exercise defines it, though it stands nowhere that the learner can see."""
    if any(name in re.findall(r'\w+', file.shown_text) for file in by_location.values()):
        return False
    sources = [file for file in by_location.values() if file.language == 'python']
    return any(name in names_bound_in(file) or name in attributes_set_in(file) for file in sources)


def imports_of(file):
    """The modules that a file imports. If it loads code by name, as with `runpy`, any of its strings may name one."""
    nodes = nodes_of(file)
    loads_by_name = any(name_of(node) in LOADERS for node in nodes)
    for node in nodes:
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = [*(file.parts[:-node.level] if node.level else []), *filter(None, [node.module])]
            yield from ('.'.join([*base, alias.name]) for alias in node.names)
            yield '.'.join(base)
        elif loads_by_name and isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield from (word.removesuffix('.py').replace('/', '.') for word in [node.value, *node.value.split()])
