"""A cell is its text. A workbook or a DataFrame may know more about it."""

import re
import unicodedata
from collections.abc import Hashable
from datetime import date, datetime, time
from decimal import Decimal
from math import inf
from numbers import Real

from circumnav._errors import mismatch

MAX_ROWS = 20_000_000
MAX_COLUMNS = 16_384  # As in Excel.
MAX_CELL_BYTES = 1 << 20

_NUMBER = re.compile(r"[-+]?[0-9]+([.,][0-9]+)?")
_FORMULA = re.compile(r"(^|[;\t\r\n])(?=[ \"]{0,100}[-=+@\uff1d\uff0b\uff0d\uff20])")


class Number(str):
    """A numeric cell, written with a decimal point."""

    currency = ""  # That its format shows.
    decimals: int | None = None  # That its format shows, if it has one.


class Uncalculated(str):
    """A formula whose result was never saved."""


UNCALCULATED = Uncalculated("=")


def check_size(name: str, rows: int, width: int) -> None:
    if rows > MAX_ROWS or width > MAX_COLUMNS:
        expected = f"at most {MAX_ROWS:,} rows and {MAX_COLUMNS:,} columns"
        raise mismatch(name, f"{rows:,} rows and {width:,} columns", expected)


def number_cell(value: float, currency: str = "", decimals: int | None = None) -> Number:
    # A spreadsheet shows 15 digits. The rest are binary noise.
    cell = Number(f"{Decimal(f'{value:.15g}'):f}")
    cell.currency, cell.decimals = currency, decimals
    return cell


def cell_of(value: object) -> str:
    """From a Python value, as a CSV would hold it."""
    if value is None or isinstance(value, str):
        return str(value or "")
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Real | Decimal):
        try:
            return number_cell(float(value)) if value == value else ""  # NaN is no value.
        except OverflowError:
            return number_cell(inf)
    if isinstance(value, date | datetime | time):
        return value.isoformat()
    if isinstance(value, list | tuple):
        return ", ".join(map(str, value))
    return str(value)


def identity(cell: str) -> Hashable:
    """Tells apart cells that have the same text."""
    if isinstance(cell, Number):
        return cell, cell.currency, cell.decimals
    return (cell,) if isinstance(cell, Uncalculated) else cell


def without_formula(text: str) -> str:
    """The text with an apostrophe wherever a spreadsheet could see the start of a formula.

    That is also after a semicolon, at which spreadsheets in many countries split a CSV.
    """
    return text if _NUMBER.fullmatch(text) else _FORMULA.sub(r"\1'", text)


def comparable(text: str) -> str:
    """The same for every letter case, kind of space and way to encode an accent."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def unaccented(text: str) -> str:
    """The text in lower case, without its accents."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
