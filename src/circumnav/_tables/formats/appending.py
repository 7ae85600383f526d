"""Add rows to a CSV in the form in which it was saved."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

from circumnav._errors import mismatch, quoted
from circumnav._tables.formats.decoding import CTRL_Z, encoding_of


def appended(data: bytes, rows: Iterable[Sequence[str]], delimiter: str, name: str) -> bytes:
    """The file's own bytes, and then the rows with its encoding and its line ends."""
    encoding = encoding_of(data, name)
    # An old program may mark the end of the file, and nothing after that mark would be read.
    data = data.removesuffix(CTRL_Z.encode(encoding))
    text = str(data, encoding, "replace")
    first_end = re.search(r"\r*\n|\r", text)
    line_end = first_end[0] if first_end else "\n"

    more = io.StringIO("" if text.endswith(("\n", "\r")) else line_end, newline="")
    more.seek(0, io.SEEK_END)
    csv.writer(more, delimiter=delimiter, lineterminator=line_end).writerows(rows)
    try:
        return data + more.getvalue().encode(encoding)
    except UnicodeEncodeError as error:
        found = f"{encoding}, which lacks {quoted(error.object[error.start])}"
        raise mismatch(name, found, "a file saved as UTF-8") from None
