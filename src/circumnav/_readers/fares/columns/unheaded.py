"""Give a role to a column whose cells show it plainly, though its header says nothing."""

import re
from collections.abc import Callable, Collection

from circumnav._errors import InputError
from circumnav._globe import clocks
from circumnav._readers.fares.columns.layout import (
    ARRIVES,
    DATE_ROLES,
    EXPLAINED_NUMBERS,
    OTHER_TIMES,
    english_words,
    says,
)
from circumnav._readers.fares.rows.airlines import is_airline
from circumnav._tables.headers import Layout
from circumnav._tables.table import Table
from circumnav._tables.values import currency
from circumnav._tables.values.moments import latest_day
from circumnav._tables.values.money import Amount, is_amount, is_no_price, read_amount

_MOST_COLUMNS_JUDGED, _MOST_CELLS_JUDGED = 100, 20
_WHOLE_DATE = re.compile(r"\d[-/.]\d\d?[-/.]\d|\d.*\b20\d\d\b|\b20\d\d\D.*\d")


def unheaded_roles(
    table: Table, layout: Layout, is_foreign: bool, takes_dates: bool
) -> dict[str, int]:
    """In a table that `is_foreign`, no header names even the ends."""
    try:
        found = layout.without(DATE_ROLES[1:] if takes_dates else DATE_ROLES).found(table)
    except InputError:
        return {}  # The reading will say so.
    judge = _Judge(table, {*found.values(), *layout.spent})
    lacking = {"fare", "airline", "date"} - {*found, *layout.chosen}
    candidates = {}
    if "fare" in lacking:
        is_fare = is_amount if is_foreign else _is_money
        candidates["fare"] = judge.holding(is_fare, unless=EXPLAINED_NUMBERS)
    if "airline" in lacking:
        candidates["airline"] = judge.holding(is_airline, unless="agent|agency|site|booked|seller")
    if takes_dates and "date" not in layout.chosen:
        # A column of past dates beside one of dates to come has the days of search.
        is_open = "date" in lacking or judge.is_past(found["date"])
        dated = judge.holding(_is_date, unless=f"{OTHER_TIMES}|{ARRIVES}") if is_open else []
        candidates["date"] = [index for index in dated if not judge.is_past(index)]
    return {role: indices[0] for role, indices in candidates.items() if len(indices) == 1}


class _Judge:
    def __init__(self, table: Table, taken: Collection[int]) -> None:
        self._table = table
        self._free = [i for i in range(len(table.header))[:_MOST_COLUMNS_JUDGED] if i not in taken]

    def holding(self, holds: Callable[[str], bool], unless: str) -> list[int]:
        """The columns that hold that, unless their headers have one of these words."""
        return [
            index
            for index in self._free
            if re.search(r"[^\W\d]", header := self._table.header[index])
            and not says(unless, english_words(header))
            and (cells := self._cells(index))
            and 4 * sum(map(holds, cells)) > 3 * len(cells)
        ]

    def is_past(self, index: int) -> bool:
        days = [*map(latest_day, self._cells(index))]
        return bool(days) and all(day is not None and day <= clocks.today() for day in days)

    def _cells(self, index: int) -> list[str]:
        cells = [cell for cell in dict.fromkeys(self._table.sample(index)) if not is_no_price(cell)]
        return cells[:: 1 + len(cells) // _MOST_CELLS_JUDGED]


def _is_money(cell: str) -> bool:
    amount = read_amount(cell)
    return (
        isinstance(amount, Amount) and bool(amount.currency) and currency.is_known(amount.currency)
    )


def _is_date(cell: str) -> bool:
    return _WHOLE_DATE.search(cell) is not None and latest_day(cell) is not None
