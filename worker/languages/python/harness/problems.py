"""Describes errors by the exercise's own files, leaving out the frames of the runtime."""
import re
from traceback import TracebackException, walk_tb

import asserts
import files

STACK_DEPTH = 6
NO_THREADS = 'Python in a browser has no threads. Call the function directly, or use asyncio.'
# Python's guess at a misspelt name. It may go on with a guess that a module was not imported.
SUGGESTION = re.compile(r"\. Did you mean:? '(?:self\.)?(?P<name>\w+)'\?( Or did you forget to import '\w+'\?)?")

# By top-level module, why a package could not be loaded.
missing = {}
# The top-level modules of Pyodide's packages.
packages = set()


class TestFileError(Exception):
    """The run has tests that would not be counted."""

    def __init__(self, message, place):
        super().__init__(message)
        self.place = place


def own_frames(error):
    """The frames in the exercise's files that an error passed through, innermost first, each with its line."""
    return [(frame, line) for frame, line in walk_tb(error.__traceback__) if line and files.of_code(frame.f_code)][::-1]


def raised_by_learner(error):
    return any(files.is_untrusted(frame.f_code) for frame, _ in own_frames(error)[:1])


def without_hidden_suggestion(message):
    return SUGGESTION.sub(lambda found: '' if files.is_hidden_name(found['name']) else found[0], message)


def message_of(error):
    if isinstance(error, SyntaxError):
        return str(error.msg)
    # This form has Python's "Did you mean".
    message = without_hidden_suggestion(str(TracebackException.from_exception(error, lookup_lines=False)))
    if type(error) is AssertionError and not message and own_frames(error):
        return asserts.explain(*own_frames(error)[0])
    if isinstance(error, EOFError) and message == 'EOF when reading a line':
        return f'{message}: the program asked for input, but there is none left.'
    if isinstance(error, RuntimeError) and message == "can't start new thread":
        return f'{message}: {NO_THREADS}'
    if type(error).__name__ == 'ZoneInfoNotFoundError' and 'tzdata' in missing:
        return f"{error.args[0]}. Time zones need the package tzdata, which is not available here. {missing['tzdata']}"
    if not isinstance(error, ModuleNotFoundError):
        return message
    if error.name in missing:
        return f"No module named '{error.name}'. This package is not available here. {missing[error.name]}"
    if error.name in packages:
        return f"No module named '{error.name}'. To load this package, import it in a tab and run that."
    tabs = ', '.join(file.path for file in files.by_location.values() if file.role == 'ordinary' and not file.is_hidden)
    return f'{message.rstrip(".")}. The files here are: {tabs}.' if tabs else message


def describe(error):
    frames = own_frames(error)
    # An overflow may be noticed as a function is entered, but the line to show is that of the call.
    if isinstance(error, RecursionError) and len(frames) > 1 and frames[0][1] == frames[0][0].f_code.co_firstlineno:
        del frames[0]
    stack = []
    for frame, line in frames:
        call = {'call': frame.f_code.co_name, 'place': files.of_code(frame.f_code).place(line)}
        if call not in stack[-1:]:
            stack.append(call)
    place = stack[0]['place'] if stack else None
    if isinstance(error, TestFileError):
        place = error.place
    if isinstance(error, SyntaxError) and (source := files.place_of(error.filename, error.lineno)):
        place = {**source, 'column': error.offset if (error.offset or 0) > 0 else None}
    return {'name': type(error).__name__, 'message': message_of(error), 'place': place, 'stack': stack[:STACK_DEPTH]}
