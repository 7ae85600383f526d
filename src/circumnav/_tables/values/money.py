"""Read one cell as an amount of money, exactly."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache
from typing import NamedTuple

from circumnav._errors import quoted
from circumnav._model.amounts import EXACT
from circumnav._model.graph import MAX_COST
from circumnav._tables.cells import Number, Uncalculated, comparable
from circumnav._tables.values import currency

MAX_DECIMALS = 6

_FULL_WIDTH = str.maketrans("０１２３４５６７８９．，", "0123456789.,")
_MINUSES = "-\u2212\u2013"
# The full stop of "Rs.50" belongs to the word, and that of "$.50" or "USD.50" to the number.
_MARK_BEFORE = r"[^\d,.\s]+(?:(?<=[^\W\d])(?<![A-Z]{3})\.|\.(?=\s))?"
_PARTS = re.compile(rf"({_MARK_BEFORE})?\s*([0-9.,](?:[0-9.,\s'’]*[0-9])?)\s*([^\d\s]*)")
_GAP = "[ '’]"
_WITH_POINT = re.compile(rf"([1-9]\d{{0,2}}((,\d\d)*(,\d{{3}})+|({_GAP}\d{{3}})+)|\d*)(\.\d+)?")
_WITH_COMMA = re.compile(rf"([1-9]\d{{0,2}}((\.\d{{3}})+|({_GAP}\d{{3}})+)|\d*)(,\d+)?")
_PLAIN = re.compile(r"([0-9]{1,9})(?:(\.)([0-9]{1,2}))?")
_SCIENTIFIC = re.compile(r"[0-9](?:([.,])[0-9]{1,20})?[eE][+-][0-9]{1,2}")
_THOUSANDS = re.compile(r"(\D*?)([0-9]{1,6}(?:\.[0-9]{1,3}|,[0-9]{1,2})?) ?[kK](?![^\W\d])(\D*)")
_SPREADSHEET_DIGITS = Context(prec=15)
_NO_PRICE = re.compile(
    r"[-?*.\u2010-\u2015\u2212]*|#?n[./ ]?a\.?|none|null|nil|nan|<na>"
    r"|\\n|tb[acd]|unknown|full|cancell?ed"
    r"|(price )?(unavailable|on request)|sold[-_ ]?out!?|(no|not)[-_ ](?!charge|cost|fee)[a-z_ ]+"
)


# By how many places each moves the decimal mark. For `minor` the currency decides.
SUBUNITS = {"cents": 2, "pence": 2, "centi": 2, "milli": 3, "micro": 6, "micros": 6, "minor": None}


class Amount(NamedTuple):
    digits: int
    decimals: int
    mark: str  # The decimal mark that it proves, or the separator that leaves it in doubt.
    in_doubt: bool  # As 1,200 is: `digits` then holds all four, and `decimals` is 0.
    currency: str
    is_long: bool = False  # It has more decimals than a fare may, as a computed one does.


def is_no_price(cell: str) -> bool:
    """Only known ways to say so: `l00` is a mistake, and `free` may be a price."""
    return not cell[:1].isdigit() and _NO_PRICE.fullmatch(comparable(cell[:100])) is not None


def is_amount(cell: str) -> bool:
    return isinstance(read_amount(cell), Amount)


def read_amount(cell: str) -> Amount | str:
    """The amount, or what was found in its place."""
    if isinstance(cell, Uncalculated):
        return "a formula that was never calculated (open the workbook and save it)"
    if not isinstance(cell, Number):
        return _read_text(cell.strip().translate(_FULL_WIDTH))
    if cell.startswith("-") or not cell[:1].isdigit():
        return f"the {'negative ' * cell.startswith('-')}fare {quoted(str(cell))}"
    is_long = len(cell.partition(".")[2]) > MAX_DECIMALS
    shown = rounded(cell, cell.decimals) if is_long and cell.decimals is not None else cell
    return _exact(shown, "", cell.currency, str(cell))


def rounded(number: str, decimals: int) -> str:
    """As a spreadsheet rounds."""
    return f"{Decimal(number).quantize(Decimal(f'1e-{decimals}'), ROUND_HALF_UP, EXACT):f}"


def rounded_to(value: Decimal, decimals: int) -> tuple[int, int]:
    """Round a value, and return its digits and how many of them are decimals."""
    return trimmed(int(rounded(str(value), decimals).replace(".", "")), decimals)


def _read_text(text: str) -> Amount | str:
    if plain := _PLAIN.fullmatch(text):
        whole, mark, fraction = plain.groups("")
        return Amount(*trimmed(int(whole + fraction), len(fraction)), mark, False, "")
    if scientific := _SCIENTIFIC.fullmatch(text):
        return _exact(text.replace(",", "."), scientific[1] or "", "", text)
    if thousands := _THOUSANDS.fullmatch(text):  # As in 37.5K.
        before, number, after = thousands.groups()
        text = f"{before}{int(1000 * Decimal(number.replace(',', '.')))}{after}"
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
            return Amount(int(digits), 0, separator[0], True, sign)
        return _exact(digits, "", sign, text)
    if with_point:
        return _exact(re.sub(r"[^\d.]", "", number), ".", sign, text)
    if with_comma:
        return _exact(re.sub(r"[^\d,]", "", number).replace(",", "."), ",", sign, text)
    return quoted(text)


def _exact(number: str, mark: str, sign: str, text: str) -> Amount | str:
    # 0.30000000000000004 is 0.3 that passed through a float.
    value = _SPREADSHEET_DIGITS.plus(Decimal(number))
    if value > MAX_COST:
        return f"{quoted(text)}, which is above {MAX_COST:,}"
    whole, _, fraction = f"{value:f}".partition(".")
    digits, decimals = trimmed(int(whole + fraction), len(fraction))
    return Amount(digits, decimals, mark, False, sign, decimals > MAX_DECIMALS)


@lru_cache(maxsize=1 << 10)
def subunit_in(name: str) -> str:
    """The word that says that amounts are not in whole units, as in `price_cents`."""
    words = map(str.lower, re.findall(r"[A-Z]?[a-z]+|[A-Z]+", name))
    return next((word for word in words if word in SUBUNITS), "")


def trimmed(digits: int, decimals: int) -> tuple[int, int]:
    while decimals and digits % 10 == 0:
        digits, decimals = digits // 10, decimals - 1
    return digits, decimals
