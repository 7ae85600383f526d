"""Read a column of fares exactly, deciding the decimal mark once for the whole column."""

import re
import warnings
from array import array
from decimal import Context, Decimal
from functools import lru_cache
from typing import NamedTuple

from circumnav._errors import InputError, InputWarning, mismatch, quoted
from circumnav._model.graph import MAX_COST
from circumnav._model.timetable import Fares
from circumnav._tables import currency
from circumnav._tables.cells import Number
from circumnav._tables.table import Table

MAX_DECIMALS = 6

_MINUSES = "-\u2212\u2013"
_PARTS = re.compile(r"([^\d,.\s]+\.?)?\s*([\d.,](?:[\d.,\s'’]*\d)?)\s*([^\d\s]*)", re.ASCII)
_GAP = "[ '’]"
_WITH_POINT = re.compile(rf"([1-9]\d{{0,2}}((,\d\d)*(,\d{{3}})+|({_GAP}\d{{3}})+)|\d*)(\.\d+)?")
_WITH_COMMA = re.compile(rf"([1-9]\d{{0,2}}((\.\d{{3}})+|({_GAP}\d{{3}})+)|\d*)(,\d+)?")
_PLAIN = re.compile(r"([0-9]{1,9})\.([0-9][0-9])")
_SCIENTIFIC = re.compile(r"[0-9](?:([.,])[0-9]{1,20})?[eE][+-][0-9]{1,2}")
_SPREADSHEET_DIGITS = Context(prec=15)


class _Amount(NamedTuple):
    digits: int
    decimals: int
    mark: str  # The decimal mark that it proves, or the separator that leaves it in doubt.
    in_doubt: bool  # As 1,200 is: `digits` then holds all four, and `decimals` is 0.
    currency: str


class _Seen(NamedTuple):
    row: int
    text: str


class FareColumn:
    def __init__(self, table: Table) -> None:
        self._where, self._brief = table.where, table.brief
        self._digits, self._decimals = array("q"), array("b")
        self._proof: dict[str, _Seen] = {}
        self._doubts = {".": array("q"), ",": array("q")}
        self._first_doubt: _Seen | None = None
        self._largest: dict[int, tuple[int, _Seen]] = {}
        self._currencies: dict[str, int] = {}  # Each spelling, and its first row.
        self._stated = ""
        if mark := currency.currency_in(table.header[table.columns["fare"]]):
            self._state_currency(mark, table.header_row)

    def add(self, row: int, cell: str, stated_currency: str) -> None:
        amount = _read_number(cell) if isinstance(cell, Number) else _read_text(cell.strip())
        if isinstance(amount, str):
            raise mismatch(self._where(row), amount, "a fare of 0 or more, such as 1200.10")
        if stated_currency and stated_currency not in self._currencies:
            self._state_currency(stated_currency, row)
        if amount.currency:
            self._currencies.setdefault(amount.currency, row)
        if amount.in_doubt:
            self._doubts[amount.mark].append(len(self._digits))
            self._first_doubt = self._first_doubt or _Seen(row, cell)
        elif amount.mark and amount.mark not in self._proof:
            self._proof[amount.mark] = _Seen(row, cell)
        if amount.digits > self._largest.get(amount.decimals, (-1,))[0]:
            self._largest[amount.decimals] = amount.digits, _Seen(row, cell)
        self._digits.append(amount.digits)
        self._decimals.append(amount.decimals)

    def finish(self) -> Fares:
        code = self._one_currency()
        for position in self._doubts.get(self._decimal_mark(code), ()):
            self._digits[position], self._decimals[position] = _trim(self._digits[position], 3)
        decimals = max(self._decimals, default=0)
        decimals += decimals == 1  # Money shows cents, or no fraction at all.
        scale = [10 ** (decimals - own) for own in range(decimals + 1)]
        for own, (digits, seen) in self._largest.items():
            if digits * scale[own] > MAX_COST:
                limit = f"at most {MAX_COST // scale[0]:,} where fares have {decimals} decimals"
                raise mismatch(self._where(seen.row), f"the fare {quoted(seen.text)}", limit)
        amounts = array("q", map(lambda n, own: n * scale[own], self._digits, self._decimals))
        names = sorted(map(currency.shown, self._currencies), key=lambda name: name != code)
        return Fares(amounts, decimals, names[0] if names else None)

    def _state_currency(self, mark: str, row: int) -> None:
        self._currencies.setdefault(mark, row)
        self._stated = self._stated or currency.identity(mark)

    def _one_currency(self) -> str:
        code = first = ""
        for mark, row in self._currencies.items():
            if not code:
                code, first = (
                    currency.identity(mark, self._stated),
                    f"{quoted(mark)} of {self._brief(row)}",
                )
            elif currency.identity(mark, self._stated) != code:
                found = f"mixed currencies: {quoted(mark)} after the {first}"
                raise mismatch(self._where(row), found, "one currency throughout")
        return code

    def _decimal_mark(self, code: str) -> str:
        if len(self._proof) == 2:
            earlier, later = self._proof.values()
            found = (
                f"{quoted(later.text)}, but {quoted(earlier.text)} in {self._brief(earlier.row)}"
            )
            raise mismatch(self._where(later.row), found, "one decimal mark for the whole column")
        if self._proof or self._first_doubt is None:
            return next(iter(self._proof), "")
        row, text = self._first_doubt
        if not currency.rules_out_three_decimals(code) or all(self._doubts.values()):
            raise InputError(
                f"{self._where(row)}: the fare {quoted(text)} is ambiguous: its separator could"
                " mark thousands or decimals; write one fare with two decimals, such as 1,200.00"
            )
        note = f"read {quoted(text)} as thousands, since its currency has no third decimal"
        warnings.warn(f"{self._where(row)}: {note}", InputWarning, stacklevel=2)
        return ""


def _read_number(cell: Number) -> _Amount | str:
    if cell.startswith("-"):
        return f"the negative fare {quoted(str(cell))}"
    return _exact(cell, "", cell.currency, str(cell))


@lru_cache(maxsize=4096)
def _read_text(text: str) -> _Amount | str:
    """The amount, or what was found in its place."""
    if plain := _PLAIN.fullmatch(text):
        return _Amount(*_trim(int(plain[1] + plain[2]), 2), ".", False, "")
    if scientific := _SCIENTIFIC.fullmatch(text):
        return _exact(text.replace(",", "."), scientific[1] or "", "", text)
    if not text:
        return "an empty fare"
    unsigned = re.sub(r"(?<=\d)[.,][-\u2013]+(?!\d)", "", " ".join(text.split()))  # 100,- is 100.
    if re.fullmatch(rf"\D*[{_MINUSES}(]\D*\d.*|[^-]*\d\s*[{_MINUSES}]\D*", unsigned[:100]):
        return f"the negative fare {quoted(text)}"
    parts = _PARTS.fullmatch(unsigned) if len(text) <= 100 else None
    if parts is None or not any(map(str.isdigit, parts[2])):
        return quoted(text)
    number, marks = parts[2], [mark for mark in (parts[1], parts[3]) if mark]
    if not all(map(currency.is_currency, marks)):
        return quoted(text)
    if len(marks) == 2:  # As in "$12 CAD".
        if currency.identity(marks[0], currency.identity(marks[1])) != currency.identity(marks[1]):
            return f"two currencies in {quoted(text)}"
        del marks[0]
    sign = "".join(marks)

    with_point, with_comma = _WITH_POINT.fullmatch(number), _WITH_COMMA.fullmatch(number)
    if with_point and with_comma:
        digits = re.sub(r"\D", "", number)
        if separator := re.search("[.,]", number):
            return _Amount(int(digits), 0, separator[0], True, sign)
        return _exact(digits, "", sign, text)
    if with_point:
        return _exact(re.sub(r"[^\d.]", "", number), ".", sign, text)
    if with_comma:
        return _exact(re.sub(r"[^\d,]", "", number).replace(",", "."), ",", sign, text)
    return quoted(text)


def _exact(number: str, mark: str, sign: str, text: str) -> _Amount | str:
    # 0.30000000000000004 is 0.3 that passed through a float.
    value = _SPREADSHEET_DIGITS.plus(Decimal(number))
    if value > MAX_COST:
        return f"{quoted(text)}, which is above {MAX_COST:,}"
    whole, _, fraction = f"{value:f}".partition(".")
    digits, decimals = _trim(int(whole + fraction), len(fraction))
    if decimals > MAX_DECIMALS:
        return f"{quoted(text)}, which has more than {MAX_DECIMALS} decimals"
    return _Amount(digits, decimals, mark, False, sign)


def _trim(digits: int, decimals: int) -> tuple[int, int]:
    while decimals and digits % 10 == 0:
        digits, decimals = digits // 10, decimals - 1
    return digits, decimals
