"""Which lines and names of a tab the learner may see."""
import ast
from warnings import catch_warnings


def name_bound_by(node):
    if isinstance(node, ast.Name):
        return node.id if isinstance(node.ctx, ast.Store) else None
    if isinstance(node, ast.alias):
        return (node.asname or node.name).partition('.')[0]
    if isinstance(node, ast.MatchMapping):
        return node.rest
    return node.arg if isinstance(node, ast.arg) else getattr(node, 'name', None)


class Source:
    """`shown_lines` gives for each line of the text the line where the learner sees it, or 0."""

    def __init__(self, file, shown_lines):
        self.tab = file['name']
        self.shown_lines = shown_lines
        # What the learner's lines assign to. Imports, functions and classes would only crowd the list.
        self.variables = set()
        # By line, the names that a hidden line gives a value.
        self.hidden_by_line = {}
        # The top-level names that a hidden line has given a value so far.
        self.hidden_globals = set()
        self.imports_all = False
        try:
            # Running it gives its warnings.
            with catch_warnings(action='ignore'):
                nodes = ast.walk(ast.parse(file['text']))
        except (SyntaxError, ValueError, RecursionError):
            nodes = []  # Running it reports that.
        for node in nodes:
            name = name_bound_by(node)
            if not isinstance(name, str):
                continue
            if name == '*':
                self.imports_all = True
            elif not self.shown(node.lineno):
                self.hidden_by_line.setdefault(node.lineno, set()).add(name)
            elif not isinstance(node, (ast.alias, ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)):
                self.variables.add(name)
        self.ever_hidden = set().union(*self.hidden_by_line.values())

    def shown(self, line):
        return self.shown_lines[line - 1] if line and line <= len(self.shown_lines) else 0

    def hidden_parameters(self, code):
        """Those on the hidden lines with which a function starts."""
        count = code.co_argcount + code.co_kwonlyargcount + (code.co_flags & 0b1100).bit_count()
        return set() if self.shown(code.co_firstlineno) else self.ever_hidden.intersection(code.co_varnames[:count])
