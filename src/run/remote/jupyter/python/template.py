"""A process with the harness and the exercise's packages loaded, which forks a copy of itself for each run.

It does for a kernel what a snapshot does in the browser. When the kernel ends, it ends the run and removes its folder.
"""
import json
import os
import shutil
import signal
import socket
import sys
import tempfile
from contextlib import suppress
from importlib.util import find_spec
from select import select

CONTROL = socket.socket(fileno=int(sys.argv[1]))
ROOT = sys.argv[2]
HOME, TEMPORARY, LIBRARY = (f'{ROOT}/{name}' for name in ('exercise', 'temporary', 'library'))
# The harness writes here. Each run puts its link to the relay in this place.
DEVICE = os.open(os.devnull, os.O_RDWR)
POLL_SECONDS = 0.1


def load(name, source):
    module = type(sys)(name)
    exec(compile(source, f'<harness {name}>', 'exec'), vars(module))
    return module


def load_harness(boot, modules, gate, library, key):
    steps = load('boot', boot)
    steps.write_library(library, LIBRARY)
    harness = steps.load_modules(modules)
    steps.connect(harness, gate, DEVICE, key)
    return harness


def tell(link, kind, value):
    with suppress(OSError):
        link.sendall(f'{kind} {json.dumps(value)}\n'.encode())


def empty_folders():
    """A temporary directory can remove even what a program has made read-only."""
    with tempfile.TemporaryDirectory(dir=ROOT, ignore_cleanup_errors=True) as discarded:
        for folder in (HOME, TEMPORARY):
            with suppress(FileNotFoundError):
                os.rename(folder, os.path.join(discarded, os.path.basename(folder)))
            os.mkdir(folder)
    os.chdir(HOME)


def who_needs_pytest(harness, job):
    """The harness keeps the files that it is shown, and this process must hold nothing of a run."""
    try:
        return harness['choice'].who_needs_pytest(job)
    finally:
        harness['files'].by_location.clear()
        harness['files'].syntax_of.cache_clear()
        harness['files'].nodes_of.cache_clear()


def is_installed(top):
    return top in sys.modules or top in sys.stdlib_module_names or bool(find_spec(top))


def prepare(harness, streams, imported, job, wanted, required):
    """Imports packages ahead of the run, and so outside its timeout. Returns those that the author's code lacks."""
    if who := who_needs_pytest(harness, job):
        wanted.append('pytest')
        required += ['pytest'] if who == 'author' else []
    packages = [name for name in wanted if name.partition('.')[0] not in sys.stdlib_module_names]
    added = [name for name in dict.fromkeys(packages) if name not in imported and is_installed(name.partition('.')[0])]
    if any(name.partition('.')[0] == 'IPython' for name in added):
        streams.replace_ipython_display()
    if added:
        harness['main'].prepare(added, [])
    imported.update(added)
    return [top for top in required if not is_installed(top)]


def run(harness, streams, link):
    """Serves a run and the console lines after it, in the forked process."""
    try:
        os.setpgid(0, 0)
        CONTROL.close()
        tell(link, 'process', os.getpid())
        os.dup2(link.fileno(), DEVICE, inheritable=False)
        streams.serve(harness['main'].serve, DEVICE, link.makefile('rb'))
    finally:
        os._exit(0)


def supervise(process_id, link):
    """Returns when the run has ended, with all that it started. Anything from the relay ends it."""
    with suppress(OSError):
        os.setpgid(process_id, process_id)
    ended = 0
    while not ended and not select([CONTROL], [], [], POLL_SECONDS)[0]:
        ended, status = os.waitpid(process_id, os.WNOHANG)
    with suppress(OSError):
        os.killpg(process_id, signal.SIGKILL)
    if ended:
        tell(link, 'exit', os.waitstatus_to_exitcode(status))
    else:
        os.kill(process_id, signal.SIGKILL)
        os.waitpid(process_id, 0)


def main():
    given = json.load(sys.stdin)
    os.mkdir(LIBRARY)
    empty_folders()
    sys.path.insert(1, LIBRARY)
    path = os.pathsep.join([os.path.dirname(sys.executable), os.environ.get('PATH', '')])
    os.environ.update(MPLBACKEND='module://inline_code_suite_plots', PATH=path, TERM='dumb', TMPDIR=TEMPORARY)
    # The harness trusts only the functions that are there before it loads.
    streams = load('streams', given['sources']['streams'])
    harness = load_harness(**given.pop('harness'))
    harness['main'].prepare([], [])
    imported = set()

    while True:
        action, descriptors, *_ = socket.recv_fds(CONTROL, 1, 1)
        if not action:
            return
        if not descriptors:
            continue
        empty_folders()
        with socket.socket(fileno=descriptors[0]) as link:
            link.set_inheritable(False)
            if action == b'p':
                with link.makefile('rb') as requests:
                    request = json.loads(requests.readline())
                try:
                    tell(link, 'prepared', prepare(harness, streams, imported, **request))
                except Exception as error:
                    tell(link, 'unusable', str(error))
            elif process_id := os.fork():
                supervise(process_id, link)
            else:
                run(harness, streams, link)


try:
    main()
finally:
    shutil.rmtree(ROOT, ignore_errors=True)
