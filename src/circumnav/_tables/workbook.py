"""Read the sheets of an .xlsx workbook as rows of text."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from functools import lru_cache
from typing import Any

import openpyxl

from circumnav._errors import InputError, mismatch
from circumnav._tables.cells import Number
from circumnav._tables.currency import currency_in

_MAX_UNPACKED_BYTES = 2**30
_MAX_ROWS = 2**20  # Excel's own limit.


def sheets(data: memoryview, path: str) -> list[tuple[str, int, Iterator[tuple[int, list[str]]]]]:
    """Each visible sheet's title, stated number of rows, and numbered rows."""
    file = io.BytesIO(data)
    with _reading(path), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # About styles and extensions, which we do not read.
        with zipfile.ZipFile(file) as archive:
            if sum(part.file_size for part in archive.infolist()) > _MAX_UNPACKED_BYTES:
                raise mismatch(path, "over 1 GiB once unpacked", "a workbook within that limit")
        workbook = openpyxl.load_workbook(file, read_only=True, data_only=True)
        return [
            (sheet.title, sheet.max_row or 0, _rows(sheet, path))
            for sheet in workbook.worksheets
            if sheet.sheet_state == "visible"
        ]


def _rows(sheet: Any, path: str) -> Iterator[tuple[int, list[str]]]:
    with _reading(path):
        sheet.reset_dimensions()  # Some programs state too few rows, which would hide the rest.
        for number, cells in enumerate(sheet.iter_rows(), 1):
            if number > _MAX_ROWS:
                raise mismatch(path, f"more than {_MAX_ROWS:,} rows", "what a spreadsheet can hold")
            yield number, [_text(cell) for cell in cells]


def _text(cell: Any) -> str:
    if type(cell.value) not in (int, float):
        return "" if cell.value is None else str(cell.value)
    # A spreadsheet shows 15 digits. The rest are binary noise.
    number = Number(f"{Decimal(f'{cell.value:.15g}'):f}")
    number.currency = _format_currency(cell.number_format)
    return number


@lru_cache(maxsize=256)
def _format_currency(number_format: str) -> str:
    """`[$€-407]` shows a euro sign, `[$-409]` none, and `_€` only a gap as wide as one."""
    shown = re.sub(r"\[\$([^\]-]*)[^\]]*\]", r" \1 ", number_format)
    return currency_in(re.sub(r'\[[^\]]*\]|[_*].|["\\]', "", shown))


@contextmanager
def _reading(path: str) -> Iterator[None]:
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception:  # openpyxl lets through whatever zipfile, zlib and XML parsers raise.
        raise mismatch(path, "a damaged workbook or another archive", ".xlsx or CSV") from None
