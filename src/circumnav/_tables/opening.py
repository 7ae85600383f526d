"""Open whatever holds a table, by its content, and find the header in it."""

import io
import os
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from circumnav._errors import InputError, listed, mismatch, note
from circumnav._files import MAX_BYTES, STANDARD_INPUT, path_name, read_all, read_bytes, too_large
from circumnav._tables.formats import frames
from circumnav._tables.formats.arrow import arrow_table, is_arrow
from circumnav._tables.formats.decoding import as_utf_8
from circumnav._tables.formats.documents import Document, is_json, read_documents
from circumnav._tables.formats.text import DELIMITERS, TextSheet
from circumnav._tables.headers import Layout
from circumnav._tables.keeping import kept
from circumnav._tables.table import TOP_ROWS, Row, Sheet, Table

GZIP, _ZIP, _OLD_OFFICE = b"\x1f\x8b", b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_OPEN_FILE, _RECORDS, GIVEN_FARES = "the open file", "the records", "the fares given"
_NOT_FILES = (frames.NAME, STANDARD_INPUT, _OPEN_FILE, _RECORDS, GIVEN_FARES)


class Opened(NamedTuple):
    """The sheets in which a table may stand, or else the documents of a JSON file."""

    name: str
    sheets: Sequence[Sheet] = ()
    documents: Sequence[Document] = ()
    code_page: str | None = None

    @property
    def path(self) -> str | None:
        return None if self.name in _NOT_FILES else self.name


def open_table(source: Any, layout: Layout) -> Table:
    """The table under a header that fits `layout`, or in its format that has no header."""
    opened = open_source(source)
    if opened.documents:
        raise mismatch(opened.name, "JSON or records", layout.expected)
    table = fitting_table(opened, layout)
    if table is None:
        raise layout.lacking(likeliest_table(opened, layout))
    note_code_page(opened)
    return table


def open_source(source: Any) -> Opened:
    owner = os.fsdecode(source) if isinstance(source, os.PathLike) else source
    return kept(owner, "opened", lambda: _opened(source))


def _opened(source: Any) -> Opened:
    if frames.is_frame(source):
        return Opened(frames.NAME, [frames.FrameSheet(source)])
    if is_records(source):
        return Opened(_RECORDS, documents=[Document(1, source)])
    name, data = _name_and_bytes(source)
    if data.startswith(GZIP):
        data = _unzipped(data, name)
    if data.startswith((_ZIP, _OLD_OFFICE)):
        return Opened(name, _in_workbook(data, name))
    if is_arrow(data):
        return Opened(name, [frames.FrameSheet(arrow_table(data, name))])

    text, code_page = as_utf_8(data, name)
    if len(text) >= 2 * MAX_BYTES:  # The splitter's positions have 32 bits.
        raise too_large(name)
    if is_json(text, name):
        return Opened(name, documents=read_documents(text, name), code_page=code_page)
    delimiters = [mark for mark in DELIMITERS if mark.encode() in text] or [","]
    return Opened(name, [TextSheet(text, mark, name) for mark in delimiters], code_page=code_page)


def is_records(source: Any) -> bool:
    """A parsed JSON document: a mapping, or a list of them."""
    items = source if isinstance(source, list | tuple) and source else [source]
    return all(isinstance(item, Mapping) for item in items)


def fitting_table(opened: Opened, layout: Layout) -> Table | None:
    """The first of those whose header fits best."""
    found = [(sheet, layout.header_in(sheet.top()[:TOP_ROWS])) for sheet in opened.sheets]
    best_rank = min((header.rank for _, header in found if header), default=None)
    tables = [
        Table(opened.name, sheet, header.row)
        for sheet, header in found
        if header and header.rank == best_rank
    ]
    if len(tables) > 1 and not isinstance(tables[0].sheet, TextSheet):
        titles = [table.sheet.row_name[len("sheet ") : -len(", row")] for table in tables]
        note(f"{opened.name}: sheets {listed(titles)} all hold such a table; read only the first")
    return tables[0] if tables else None


def likeliest_table(opened: Opened, layout: Layout) -> Table:
    """Under the row that is most like a header, where none fits."""
    if opened.sheets and isinstance(text := opened.sheets[0], TextSheet) and text.fault:
        raise text.fault
    rows = [(sheet, row) for sheet in opened.sheets for row in sheet.top()[:TOP_ROWS]]
    if not rows:
        found = "no records" if opened.documents else "an empty file"
        raise mismatch(opened.name, found, layout.expected)

    def likeness(candidate: tuple[Sheet, Row]) -> tuple[bool, int, int]:
        cells = [cell for cell in candidate[1].cells if cell]
        is_wordy = len(cells) > 1 and not any(cell.lstrip()[:1].isdigit() for cell in cells)
        return is_wordy, len(layout.roles_named(cells)), len(cells)

    return Table(opened.name, *max(rows, key=likeness))


def note_code_page(opened: Opened) -> None:
    if opened.code_page:
        note(f"{opened.name}: read as {opened.code_page}; if names look wrong, save it as UTF-8")


def _name_and_bytes(source: Any) -> tuple[str, bytes]:
    if isinstance(source, os.PathLike) or not callable(getattr(source, "read", None)):
        name = path_name(source, "the path of a file, an open file or a DataFrame")
        return name, read_bytes(name)
    own_name = getattr(source, "name", None)
    name = own_name if own_name and isinstance(own_name, str) else _OPEN_FILE
    if source is sys.stdin or source is getattr(sys.stdin, "buffer", None):
        name = STANDARD_INPUT

    def read(size: int) -> bytes:
        block = source.read(size)
        return block.encode() if isinstance(block, str) else bytes(block or b"")

    try:
        return name, read_all(read, name)
    except InputError:
        raise
    except UnicodeError:
        raise InputError(f"cannot read {name} in its encoding; open it with mode 'rb'") from None
    except (ValueError, EOFError) as error:
        raise InputError(f"cannot read {name}: {error}") from None


def _unzipped(data: bytes, name: str) -> bytes:
    import gzip

    with _unpacking(name, "a damaged gzip file"), gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
        return read_all(file.read, name)


def _in_workbook(data: bytes, name: str) -> Sequence[Sheet]:
    if data.startswith(_OLD_OFFICE):
        from circumnav._tables.formats.xls import xls_sheets

        with _unpacking(name, "a damaged or password-protected workbook"):
            return xls_sheets(data, name)
    with _unpacking(name, "a damaged workbook or another archive"):
        return _zipped_sheets(data, name)


def _zipped_sheets(data: bytes, name: str) -> Sequence[Sheet]:
    from zipfile import ZipFile

    with ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_BYTES:
            raise mismatch(name, "over 1 GiB once unpacked", "a workbook within that limit")
        if "xl/workbook.bin" in map(str.lower, archive.namelist()):
            raise mismatch(name, "a binary .xlsb workbook", "it saved as .xlsx or CSV")
        if "content.xml" in archive.namelist():
            from circumnav._tables.formats.ods import ods_sheets

            return ods_sheets(archive, name)
        from circumnav._tables.formats.xlsx import xlsx_sheets

        return xlsx_sheets(archive, name)


@contextmanager
def _unpacking(name: str, found: str) -> Iterator[None]:
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception:  # Whatever zipfile, zlib, xlrd and the XML parser raise.
        raise mismatch(name, found, "a CSV, .xlsx, .xls or .ods file") from None
