"""Run a solution once, with limits on its time and output, and leave nothing of it running."""

import ctypes
import errno
import os
import selectors
import shlex
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from circumnav._errors import InputError, quoted

MAX_OUTPUT_BYTES = 2**16
_KEPT_ERROR_BYTES = 2000
_POLL_SECONDS = 0.02
_PR_SET_CHILD_SUBREAPER = 36
_INTERPRETERS = {".py": "python3", ".sh": "sh", ".js": "node", ".rb": "ruby", ".java": "java"}
_COMPILED_LANGUAGES = (".c", ".cc", ".cpp", ".cxx", ".go", ".pas", ".rs")


@dataclass(frozen=True)
class Outcome:
    output: str
    errors: str = ""  # The end of its standard error.
    fault: str | None = None  # A crash, a time-out or too much output.


def run_solution(command: Sequence[str], text: str, timeout: float) -> Outcome:
    if os.name != "posix":
        raise InputError("stress needs process groups: use Linux, macOS or WSL")
    # A file, as on a judge: a solution may seek in it, or never read it.
    with tempfile.TemporaryFile() as stdin, _killing_orphans():
        stdin.write(text.encode())
        stdin.seek(0)
        try:
            process = subprocess.Popen(
                command,
                stdin=stdin,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                start_new_session=True,
            )
        except OSError as error:
            raise cannot_start(command, error) from None
        with process:
            try:
                return _watch(process, timeout)
            finally:
                with suppress(ProcessLookupError, PermissionError):
                    os.killpg(process.pid, signal.SIGKILL)


def _watch(process: subprocess.Popen[bytes], timeout: float) -> Outcome:
    assert process.stdout and process.stderr
    deadline = time.monotonic() + timeout
    output, errors = bytearray(), bytearray()

    def outcome(fault: str | None) -> Outcome:
        return Outcome(output.decode(errors="replace"), errors.decode(errors="replace"), fault)

    with selectors.DefaultSelector() as pipes:
        pipes.register(process.stdout, selectors.EVENT_READ, output)
        pipes.register(process.stderr, selectors.EVENT_READ, errors)
        while time.monotonic() < deadline:
            # Once it has ended, take what is there: a child may hold the pipes open for ever.
            ended = process.poll() is not None
            ready = pipes.select(0 if ended or not pipes.get_map() else _POLL_SECONDS)
            for pipe, _ in ready:
                if block := os.read(pipe.fd, MAX_OUTPUT_BYTES + 1):
                    pipe.data.extend(block)
                else:
                    pipes.unregister(pipe.fileobj)
            del errors[:-_KEPT_ERROR_BYTES]
            if len(output) > MAX_OUTPUT_BYTES:
                return outcome(f"too much output (over {MAX_OUTPUT_BYTES // 1024} KiB)")
            if ended:
                return outcome(_crash(process.returncode))
            if not pipes.get_map():
                with suppress(subprocess.TimeoutExpired):
                    process.wait(_POLL_SECONDS)
    return outcome(f"time-out (over {timeout:g} s)")


def _crash(status: int) -> str | None:
    if status < 0:
        return f"crash (signal {-status}, {signal.strsignal(-status)})"
    return f"crash (exit status {status})" if status else None


@contextmanager
def _killing_orphans() -> Iterator[None]:
    """On Linux, adopt and kill even descendants that left the solution's process group."""
    if sys.platform != "linux":
        yield
        return
    prctl = ctypes.CDLL(None).prctl
    ours = _children()
    prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    try:
        yield
    finally:
        while orphans := _children() - ours:
            for orphan in orphans:
                try:
                    os.kill(orphan, signal.SIGKILL)
                    os.waitpid(orphan, 0)
                except OSError:  # Already gone, or not ours to kill.
                    ours.add(orphan)
        prctl(_PR_SET_CHILD_SUBREAPER, 0, 0, 0, 0)


def _children() -> set[int]:
    try:
        os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOHANG | os.WNOWAIT)
    except ChildProcessError:
        return set()  # The usual case needs no look through /proc.
    children = set()
    for status in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError, IndexError):
            if int(status.read_bytes().rpartition(b")")[2].split()[1]) == os.getpid():
                children.add(int(status.parent.name))
    return children


def cannot_start(command: Sequence[str], error: OSError) -> InputError:
    program = command[0]
    if os.path.isfile(program):
        cause = _how_to_run(program, command[1:], error)
    elif " " in program:
        cause = f"{error.strerror}; it runs without a shell, so do not quote it whole"
    else:
        cause = str(error.strerror)
    return InputError(f"cannot start {quoted(program)}: {cause}")


def _how_to_run(file: str, arguments: Sequence[str], error: OSError) -> str:
    """For a file that exists, of which the system's own message may say that it does not."""
    suffix = Path(file).suffix.lower()
    path = file if os.sep in file else os.path.join(os.curdir, file)
    if suffix in _INTERPRETERS:
        command = shlex.join([_INTERPRETERS[suffix], file, *arguments])
        return f"it needs its interpreter; run it as: {command}"
    if suffix in _COMPILED_LANGUAGES:
        return "it is source code; compile it, and give the program, as in ./a.out"
    command = shlex.join([path, *arguments])
    if not os.access(file, os.X_OK):
        return f"it is not executable; after chmod +x {shlex.quote(path)}, run it as: {command}"
    if path != file:
        return f"a bare name is looked for only on the PATH; run it as: {command}"
    if error.errno in (errno.ENOENT, errno.ENOEXEC):
        return "its first line names no interpreter that is installed; put one before its name"
    return str(error.strerror)
