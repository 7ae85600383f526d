"""Notes on what a table holds that was not used, and might change the answer."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from circumnav._errors import counted, listed, quoted
from circumnav._messages import option
from circumnav._readers.fares.layout import MONEY, OF_RETURN, OF_SEARCH
from circumnav._tables.cells import comparable
from circumnav._tables.headers import column_option, words
from circumnav._tables.table import Body, Table
from circumnav._tables.values.moments import looks_like_date
from circumnav._tables.values.money import is_amount, is_no_price

_RETURNS = "these may be fares for a return"
_REFUSALS = re.compile(r"0|0\.0|no?|false|waitlist\w*|closed|expired")
# Numbers in these columns are plainly not money.
_COUNTS = re.compile(
    r"\b(id|no|nr|num|number|index|unnamed|flight|stops|seats|passengers|pax|km|distance|duration"
    r"|hours|minutes|time|date|day|days|month|year|quarter|lat|lon|latitude|longitude)\b|^$|^#$"
)


class _Kind(NamedTuple):
    header: str  # A pattern for some of its words.
    matters: Callable[[Sequence[str]], bool]  # Given its distinct values.
    risk: str

    @property
    def is_of_returns(self) -> bool:
        return self.risk == _RETURNS


def _varies(values: Sequence[str]) -> bool:
    return len(values) > 1


def _has_refusals(values: Sequence[str]) -> bool:
    if any(value and (is_no_price(value) or _REFUSALS.fullmatch(value)) for value in values):
        return True
    return _varies([value for value in values if not is_amount(value)])


def _says_return(values: Sequence[str]) -> bool:
    return any(re.search(r"return|round|\brt\b", value) for value in values)


def _is_filled(values: Sequence[str]) -> bool:
    return any(not (is_no_price(value) or _REFUSALS.fullmatch(value)) for value in values)


_KINDS = (
    _Kind("cabin|class|compartment", _varies, "the trip may mix cabins"),
    _Kind(r"status|avail\w*|sold|bookable|seats", _has_refusals, "some fares may not be on sale"),
    _Kind(f"{OF_RETURN}|round ?trip", _is_filled, _RETURNS),
    _Kind("(trip|ticket|journey|fare) type", _says_return, _RETURNS),
    _Kind(
        OF_SEARCH, lambda values: _varies([*filter(looks_like_date, values)]), "fares may be stale"
    ),
)


def doubtful_columns(table: Table, unused: Collection[int]) -> dict[int, _Kind]:
    kinds: dict[int, _Kind] = {}
    for index in unused:
        name = words(table.header[index])
        matching = [kind for kind in _KINDS if re.search(rf"\b({kind.header})\b", name)]
        kinds |= {index: matching[0]} if matching else {}
    return kinds


def changed_meanings(table: Table, body: Body, kinds: Mapping[int, _Kind]) -> Iterator[str]:
    for index, kind in kinds.items():
        values = list(dict.fromkeys(map(comparable, body.columns[index].values)))
        if kind.matters(values):
            header, shown = table.header[index].strip(), listed([*map(quoted, values)], 3)
            advice = "keep the right rows with " + option("where", f"{header}=VALUE")
            if kind.is_of_returns:
                advice += ", or choose one-way fares with " + column_option("fare")
            yield f"{quoted(header)} is not used, but holds {shown}, so {kind.risk}; " + advice


def unused_amounts(table: Table, unused: Collection[int]) -> Iterator[str]:
    """For a table in which no fare was found."""
    names = [
        quoted(table.header[index].strip())
        for index in unused
        if table.mostly(is_amount, index) and not _COUNTS.search(words(table.header[index]))
    ]
    if names:
        yield f"found no fare column, but amounts in {listed(names)}; use " + column_option("fare")


def unused_taxes(table: Table, fare: int, unused: Collection[int]) -> Iterator[str]:
    if re.fullmatch(rf"(base |net )?{MONEY}( \w{{3}})?", words(table.header[fare])):
        for index in unused:
            is_tax = re.fullmatch(r"tax(es)?( \w+)*", words(table.header[index]))
            if is_tax and table.mostly(is_amount, index):
                yield (
                    f"{quoted(table.header[index])} is not added to {quoted(table.header[fare])};"
                    " if it should be, add a column of totals, or choose one with "
                    + option("columns")
                )


def unused_dates(table: Table, unused: Collection[int]) -> Iterator[str]:
    """For a table in which no date of departure was found."""
    for index in unused:
        name = words(table.header[index])
        is_other = re.search(rf"\b({OF_SEARCH}|{OF_RETURN})\b", name)
        holds_dates = table.mostly(lambda c: len(c) < 30 and looks_like_date(c), index)
        if not is_other and (holds_dates or name in ("day", "day of month", "dayof month")):
            yield (
                f"{quoted(table.header[index])} is not used, so the trip may go back in time;"
                " choose a column of whole dates with "
                + column_option("date")
                + ", or use "
                + option("ignore_dates", True)
            )
            return


def hidden_rows(table: Table, body: Body) -> Iterator[str]:
    hidden = table.sheet.hidden_lines
    if lines := [line for line in body.lines if line in hidden] if hidden else []:
        yield (
            f"read {counted(len(lines), 'hidden row')} too, from {table.brief(lines[0])};"
            " a workbook's filter is not applied, so choose rows with " + option("where")
        )
