"""Why a solution's command cannot start, and what to type instead."""

import errno
import os
import shlex
from collections.abc import Sequence
from pathlib import Path

from circumnav._errors import InputError, quoted

_INTERPRETERS = {".py": "python3", ".sh": "sh", ".js": "node", ".rb": "ruby", ".java": "java"}
_COMPILED_LANGUAGES = (".c", ".cc", ".cpp", ".cxx", ".go", ".pas", ".rs")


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
