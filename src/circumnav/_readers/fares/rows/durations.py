"""The durations of a table's rows, in minutes."""

from circumnav._columns import Ints
from circumnav._columns.column import Column
from circumnav._errors import counted, note, quoted
from circumnav._globe.clocks import DAY, UNKNOWN
from circumnav._globe.landings import quickest_minutes, too_short
from circumnav._readers.fares.columns.layout import english_words
from circumnav._readers.fares.rows.skipping import with_advice_to_skip
from circumnav._tables.table import Body, Table
from circumnav._tables.values.durations import MINUTES_IN, bare_number, read_duration, unit_named
from circumnav._tables.values.money import is_no_price

MAX_DURATION_DAYS = 60
_MOST_ROWS_JUDGED = 1000


def read_durations(table: Table, body: Body, index: int, metres: Ints, is_strict: bool) -> Ints:
    """Each row's minutes. A bad duration is an error if `is_strict`, or else UNKNOWN and noted."""
    cells = body.columns[index]
    named = filter(None, map(unit_named, english_words(table.header[index]).split()[1:]))
    unit = next(named, None) or unit_by_speed(cells, metres) or MINUTES_IN["hours"]

    def minutes(cell: str) -> int:
        number = bare_number(cell)
        if is_no_price(cell) or number == 0:
            return UNKNOWN
        return (read_duration(cell) or 0) if number is None else round(number * unit)

    # Past the limit, a duration is as impossible as one of 0.
    durations = cells.spread(
        n if n <= MAX_DURATION_DAYS * DAY else 0 for n in map(minutes, cells.values)
    )
    bad = too_short(durations, metres)
    if not bad:
        return durations
    found = f"{quoted(cells[bad[0]].strip())} for {metres[bad[0]] / 1000:,.0f} km"
    if is_strict:
        expected = "a duration such as 13h 5m, which an aircraft could fly"
        raise table.bad_rows(body, bad, found, expected)
    fault = (
        f"{table.where(body.lines[bad[0]])}: {quoted(table.header[index].strip())} has {found},"
        f" which is no possible duration and is not used ({counted(len(bad), 'row')} in all)"
    )
    note(with_advice_to_skip(fault))
    for row in bad:
        durations[row] = UNKNOWN
    return durations


def unit_by_speed(cells: Column[str], metres: Ints) -> float | None:
    """The minutes in the unit of bare numbers: the least with which most rows can be flown.

    Each unit is 60 times the last, so a larger one would make the same flights absurdly slow.
    """
    rows = range(0, len(cells), 1 + len(cells) // _MOST_ROWS_JUDGED)
    flights = [(n, quickest_minutes(metres[row])) for row in rows if (n := bare_number(cells[row]))]
    for name in ("seconds", "minutes", "hours"):
        unit = MINUTES_IN[name]
        if 2 * sum(number * unit >= quickest for number, quickest in flights) > len(flights):
            return unit
    return None
