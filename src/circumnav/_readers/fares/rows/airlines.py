"""The airlines of a table's rows."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable

from circumnav._columns.column import Column
from circumnav._readers.fares.columns.layout import english_words, says
from circumnav._tables.table import Body, Table
from circumnav._tickets.airlines import airlines_in

_WAY = re.compile(r"(?i)[\s,(-]+(?:via\s+(?P<via>[^()]+)|direct|non-?stop)\)?$")
_NAME = re.compile(
    r"(?i)\b(air ?lines?|airways|air|aero\w+|emirates|qantas|lufthansa|ryanair|easyjet|klm"
    r"|united|delta|etihad|finnair|iberia|latam|scoot|jetstar|airasia|cathay pacific)\b"
)
_FLIGHT_NUMBER = re.compile(r"([A-Z][A-Z0-9]|[0-9][A-Z])[ -]?[0-9]{1,4}")
_LONGEST_CELL, _MOST_CELLS_JUDGED = 200, 20


def is_airline(cell: str) -> bool:
    """Whether a cell is plainly the name of one."""
    return len(cell.split()) <= 6 and "/" not in cell and _NAME.search(cell) is not None


def airline_in(cell: str) -> str:
    """Without its way, as in `Qatar Airways via Doha` or `United direct`."""
    return _WAY.sub("", cell.strip()) if len(cell) <= _LONGEST_CELL else cell.strip()


def via_in(cell: str) -> str:
    way = _WAY.search(cell.strip()) if len(cell) <= _LONGEST_CELL else None
    return (way and way["via"]) or ""


def flight_numbers(table: Table, body: Body, free: Iterable[int]) -> int | None:
    """The column that holds them with their airlines' codes. Only a header rules out `A320`."""
    for index in free:
        cells = [*filter(str.strip, body.columns[index].values[:_MOST_CELLS_JUDGED])]
        is_named = says("flights?|flt", english_words(table.header[index]))
        if is_named and 2 * sum(bool(codes_in(cell)) for cell in cells) > len(cells):
            return index
    return None


def codes_in(numbers: str) -> list[str]:
    """The airline of each flight number in a cell, or none unless it holds only such numbers."""
    matches = [_FLIGHT_NUMBER.fullmatch(one) for one in airlines_in(numbers)]
    return [*dict.fromkeys(one[1] for one in matches if one)] if all(matches) else []


def codes_by_name(airlines: Column[str | None], numbers: Column[str]) -> dict[str, str]:
    """Each airline's code, as most of its flight numbers show it."""
    seen: dict[str, Counter[str]] = defaultdict(Counter)
    for cell, number in airlines.beside(numbers).values:
        names, codes = airlines_in(cell or ""), codes_in(number)
        for name, code in zip(names, codes, strict=True) if len(names) == len(codes) else ():
            seen[name][code] += 1
    return {name: codes.most_common(1)[0][0] for name, codes in seen.items() if len(name) > 2}
