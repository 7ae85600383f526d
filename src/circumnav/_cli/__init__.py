"""The command line. A plain `circumnav [FILE]` imports only the scanner and one search."""

import gc
import io
import os
import sys

from circumnav._errors import InputError, message_of

COMMANDS = (
    "solve", "web", "plan", "compare", "check", "standalone", "validate", "generate", "stress",
)  # fmt: skip

BAD_INPUT = 2
# As a shell reports death by SIGINT and SIGPIPE.
INTERRUPTED = 130
PIPE_CLOSED = 141


def run() -> None:
    """Be the process. It ends without the interpreter's clean-up, which only costs time."""
    _buffer_output()
    # A search makes millions of small objects and no cycles, so collecting would only cost time.
    gc.set_threshold(1_000_000)
    status = main(sys.argv[1:])
    if status == INTERRUPTED and os.name == "posix":
        import signal

        # Only death by the signal itself stops a shell's loop.
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        signal.raise_signal(signal.SIGINT)
    os._exit(status)


def main(arguments: list[str]) -> int:
    try:
        if sys.stdout is None:
            raise InputError("cannot write to standard output: it is closed")
        status = _dispatch(arguments)
        sys.stdout.flush()
    except InputError as error:
        return _fail(message_of(error))
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        return PIPE_CLOSED
    except MemoryError:
        return _fail("there is not enough memory for this input")
    except OSError as error:
        return _fail(f"{error.filename or 'cannot go on'}: {error.strerror}")
    return status


def _buffer_output() -> None:
    """Unbuffered, as PYTHONUNBUFFERED makes it, text is lost unseen after a short write."""
    stream = sys.stdout
    if isinstance(stream, io.TextIOWrapper) and isinstance(stream.buffer, io.RawIOBase):
        sys.stdout = io.TextIOWrapper(
            io.BufferedWriter(stream.buffer), stream.encoding, stream.errors
        )


def _dispatch(arguments: list[str]) -> int:
    if not arguments and sys.stdin is not None and sys.stdin.isatty():
        arguments = ["--help"]
    elif not arguments or arguments[0] not in (*COMMANDS, "-h", "--help", "--version"):
        is_word = arguments and arguments[0].replace("-", "").isalpha() and arguments[0][0] != "-"
        if not is_word or os.path.exists(arguments[0]):
            arguments = ["solve", *arguments]

    command, *files = arguments
    if command == "solve" and len(files) <= 1 and not any(file[:1] == "-" for file in files):
        _load_cython_quickly()
        from circumnav._cli.answer import print_cost

        return print_cost(files[0] if files else None, home=1)

    from circumnav._cli.parser import parse_and_run

    return parse_and_run(arguments)


def _load_cython_quickly() -> None:
    """Cython's support module would import `collections`, a tenth of a run, and can do without."""
    if "collections" not in sys.modules:
        sys.modules["collections"] = None  # type: ignore[assignment]  # Makes that import fail.
        try:
            __import__("circumnav._columns.cython_shared")
        except ImportError:
            pass  # Nothing is compiled.
        finally:
            del sys.modules["collections"]


def _fail(message: str) -> int:
    from circumnav._cli.messages import report

    report(message)
    return BAD_INPUT
