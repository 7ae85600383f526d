"""Get the bytes of a file or of standard input."""

import io
import mmap
import os
import sys

from circumnav._errors import InputError, mismatch

MAX_BYTES = 2**30
_BLOCK = 2**20


def source_name(path: str | None) -> str:
    return "standard input" if path is None else path


def read_bytes(path: str | None) -> memoryview:
    """Read the whole file at `path`, or standard input for None."""
    name = source_name(path)
    if path is None and sys.stdin is None:
        raise InputError("cannot read standard input: it is closed")
    try:
        file = io.FileIO(sys.stdin.fileno(), closefd=False) if path is None else io.FileIO(path)
        with file:
            return _read_all(file, name)
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror}") from None


def _read_all(file: io.FileIO, name: str) -> memoryview:
    size = os.fstat(file.fileno()).st_size
    _check_size(size, name)
    if size > _BLOCK and file.tell() == 0:
        try:
            return memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
        except OSError:
            pass  # Not every file system can map a file, which only saves a copy.
    data = bytearray()
    while block := file.read(_BLOCK):
        data += block
        _check_size(len(data), name)
    return memoryview(data)


def _check_size(size: int, name: str) -> None:
    if size > MAX_BYTES:
        raise mismatch(name, "more than 1 GiB", "a file within that limit")
