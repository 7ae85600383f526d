"""What an Excel number format makes of a number: a date, a time, or an amount of a currency."""

import re
from datetime import datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from openpyxl.styles.numbers import is_date_format
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from circumnav._globe.clocks import DAY, clock_text
from circumnav._tables.cells import number_cell
from circumnav._tables.values.currency import currency_in, in_locale
from circumnav._tables.values.money import MAX_DECIMALS

_LAST_SERIAL = 2_900_000  # Short of the year 9999.
_MOST_DAYS_OF_A_TIME = 9


class _Format(NamedTuple):
    is_date: bool
    currency: str
    decimals: int


def formatted_cell(value: float, code: str, from_1904: bool) -> str:
    shown = _format(code)
    if not (shown.is_date and 0 <= value < _LAST_SERIAL):
        return number_cell(value, shown.currency, shown.decimals)
    epoch: datetime = MAC_EPOCH if from_1904 else WINDOWS_EPOCH
    moment = epoch + timedelta(seconds=round(value * 86400))
    if value >= _MOST_DAYS_OF_A_TIME:
        return moment.isoformat()
    minutes = round(value * 86400) // 60
    if "[h" in code.lower():
        return clock_text(minutes)
    # A time that was added to runs on past midnight, though its cell does not show that.
    days = minutes // DAY
    return moment.time().isoformat() + (f"+{days}" if days else "")


@lru_cache(maxsize=256)
def _format(code: str) -> _Format:
    """`[$€-407]` shows a euro sign, `[$-409]` none, and `_€` only a gap as wide as one."""
    tag = re.search(r"\[\$([^\]-]+)-?([^\]]*)\]", code)
    shown = re.sub(r'\[[^\]]*\]|[_*].|["\\]', "", code)
    currency = in_locale(tag[1].strip(), tag[2]) if tag else currency_in(shown)
    positive = re.sub(r'\[[^\]]*\]|[_*\\].|"[^"]*"', "", code).split(";")[0]
    digits = re.search(r"[0#?,]*(?:\.([0#?]*)|[0#?])", positive)
    is_plain = digits is not None and not re.search("[%/]|[Ee][+-]", positive)
    decimals = len(digits[1] or "") if digits and is_plain else MAX_DECIMALS
    return _Format(is_date_format(code), currency, min(decimals, MAX_DECIMALS))
