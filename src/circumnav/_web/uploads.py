"""The files that the page has sent. It sends each once, and then names it by a key of its own.

A file is only ever bytes from a question. Its name is a label, and never a path that we open.
"""

import io
from base64 import b64decode
from collections.abc import Sequence
from typing import NamedTuple

from circumnav._errors import mismatch

MAX_FILE_BYTES = 100_000_000  # Of all the files of one question. The page has the same figure.

_kept: dict[str, bytes] = {}  # By key, the most recently used last.


class Upload(NamedTuple):
    name: str
    key: str

    def opened(self) -> io.BytesIO:
        file = io.BytesIO(_kept[self.key])
        file.name = self.name
        return file


def keep(key: str, base64: str) -> None:
    try:
        _kept.setdefault(key, b64decode(base64, validate=True))
    except ValueError:
        raise mismatch("the question", "a damaged file", "base64") from None


def lacking(uploads: Sequence[Upload]) -> list[str]:
    """The keys of those that must be sent, or sent again. Older files make room for them."""
    wanted = dict.fromkeys(upload.key for upload in uploads)
    for key in wanted:
        if key in _kept:
            _kept[key] = _kept.pop(key)
    while sum(map(len, _kept.values())) > 2 * MAX_FILE_BYTES:
        oldest = next(iter(_kept))
        del _kept[oldest]
        if oldest in wanted:
            raise mismatch("the question", "too many bytes of files", f"{MAX_FILE_BYTES:,}")
    return [key for key in wanted if key not in _kept]
