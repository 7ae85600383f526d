"""Read a file whole, and write one whole or not at all. The contest path imports this."""

import io
import os
import sys

from circumnav._errors import InputError, mismatch, quoted

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Collection

    Path = str | os.PathLike[str]

MAX_BYTES = 2**30
STANDARD_INPUT = "standard input"
_BLOCK = 2**20


def path_name(path: object, expected: str = "the path of a file") -> str:
    if not isinstance(path, str | os.PathLike) or "\0" in os.fsdecode(path):
        raise mismatch("path", quoted(path), expected)
    return os.fsdecode(path)


def extension_of(path: str) -> str:
    from pathlib import PurePath

    return PurePath(path).suffix.lower()


def check_extension(path: str, known: "Collection[str]", where: str, expected: str) -> None:
    extension = extension_of(path)
    if extension not in known:
        found = f"the extension {quoted(extension)}" if extension else "no extension"
        raise mismatch(where, found, expected)


def is_among(path: str, given: str) -> bool:
    """Whether a file is the one given, or a table in the folder given, which is read whole."""
    if os.path.isdir(given) and path.lower().endswith((".csv", ".tsv", ".txt")):
        path = os.path.dirname(os.path.abspath(path))
    if os.path.exists(path) and os.path.exists(given):
        return os.path.samefile(path, given)
    return os.path.realpath(path) == os.path.realpath(given)


def source_name(path: str | None) -> str:
    return STANDARD_INPUT if path is None else path


def open_bytes(path: str | None) -> io.FileIO:
    """The file at `path`, or standard input for None."""
    if path is None and sys.stdin is None:
        raise InputError("cannot read standard input: it is closed")
    try:
        file = io.FileIO(sys.stdin.fileno(), closefd=False) if path is None else io.FileIO(path)
    except OSError as error:
        raise unreadable(source_name(path), error) from None
    if os.fstat(file.fileno()).st_size > MAX_BYTES:
        file.close()
        raise too_large(source_name(path))
    return file


def read_bytes(path: str | None) -> bytes:
    with open_bytes(path) as file:
        return read_all(file.read, source_name(path))


def read_into(path: str | None, allocate: "Callable[[int], memoryview]") -> bytes | memoryview:
    """As `read_bytes`, but a file of known size goes straight into a block from `allocate`.

    Mapping it would save the copy, but kill the process if the file were cut short meanwhile.
    """
    with open_bytes(path) as file:
        block = allocate(os.fstat(file.fileno()).st_size + 1)
        try:
            size = 0
            while size < len(block) and (count := file.readinto(block[size:])):
                size += count
        except OSError as error:
            raise unreadable(source_name(path), error) from None
        if size < len(block):
            return block[:size]
        return read_all(file.read, source_name(path), bytes(block))  # A pipe, or it has grown.


def read_all(read: "Callable[[int], bytes | None]", name: str, start: bytes = b"") -> bytes:
    data = io.BytesIO()
    data.write(start)
    try:
        while block := read(_BLOCK):
            data.write(block)
            if data.tell() > MAX_BYTES:
                raise too_large(name)
    except OSError as error:
        raise unreadable(name, error) from None
    return data.getvalue()


def unreadable(name: str, error: OSError) -> InputError:
    return InputError(f"cannot read {name}: {error.strerror or error}")


def too_large(name: str) -> InputError:
    return mismatch(name, "more than 1 GiB", "a file within that limit")


def check_writable(path: "Path") -> None:
    draft = Draft(path)
    draft.discard()


def write_whole(path: "Path", content: str | bytes) -> None:
    draft = Draft(path)
    try:
        draft.write(content)
        draft.publish()
    finally:
        draft.discard()


def _may_change(path: str) -> bool:
    """Whether a file may be replaced. One that is marked read-only may not, even by root."""
    return os.access(path, os.W_OK) and bool(os.stat(path).st_mode & 0o222)


class Draft:
    """A hidden file beside `path`, which takes its place when it is complete."""

    def __init__(self, path: "Path") -> None:
        self._path, self._target = path, os.path.realpath(path)
        self._draft = os.path.join(
            os.path.dirname(self._target), f".circumnav-{os.urandom(8).hex()}"
        )
        if os.path.exists(self._target) and not os.path.isfile(self._target):
            raise InputError(f"cannot write {path}: it is not a regular file")
        if os.path.exists(self._target) and not _may_change(self._target):
            raise InputError(f"cannot write {path}: Permission denied")
        try:
            open(self._draft, "x").close()
        except OSError as error:
            raise self._failure(error) from None

    def write(self, content: str | bytes) -> None:
        try:
            with open(self._draft, "wb") as file:
                file.write(content.encode() if isinstance(content, str) else content)
                file.flush()
                os.fsync(file.fileno())
        except OSError as error:
            raise self._failure(error) from None

    def publish(self) -> None:
        try:
            if os.path.exists(self._target):
                os.chmod(self._draft, os.stat(self._target).st_mode & 0o7777)
            os.replace(self._draft, self._target)
        except OSError as error:
            raise self._failure(error) from None

    def discard(self) -> None:
        if os.path.exists(self._draft):
            os.unlink(self._draft)

    def _failure(self, error: OSError) -> InputError:
        return InputError(f"cannot write {self._path}: {error.strerror}")
