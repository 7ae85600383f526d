"""Whether a column that is not used would read well in a role."""

from collections.abc import Callable

from circumnav._globe.clocks import UNKNOWN
from circumnav._globe.sphere import km_apart
from circumnav._readers.fares.columns.layout import is_duration
from circumnav._readers.fares.columns.places import SAME_CITY_KM
from circumnav._readers.fares.columns.roles import DAYS_LATER, HALF_OF_DAY
from circumnav._readers.fares.doubts.unused import Unused
from circumnav._tables.values import currency
from circumnav._tables.values.moments import has_date, is_clock, latest_day
from circumnav._tables.values.money import is_amount

# For each role that a note may offer first: a cell that would be read.
SAMPLES = {
    "date": "2027-03-01",
    "time": "21:30",
    "duration": "13h 5m",
    "fare": "1200.10",
    "currency": "USD",
    "direction": "east",
    "via": "DOH, SIN",
}
_LONGEST_FLIGHT_DAYS = 3
_CELL_TESTS: dict[str, Callable[[str], object]] = {
    "date": has_date,
    "arrival": has_date,
    "time": is_clock,
    "arrival-time": is_clock,
    "duration": is_duration,
    "fare": is_amount,
    "currency": currency.is_known,
    "am-pm": HALF_OF_DAY.fullmatch,
    "arrival-am-pm": HALF_OF_DAY.fullmatch,
    "days-later": DAYS_LATER.fullmatch,
}


def reads_well(unused: Unused, role: str) -> bool:
    context = unused.context
    if role in ("from", "to"):
        return _could_be_an_end(unused, role)
    if not all(map(_CELL_TESTS.get(role, bool), unused.cells.values())):
        return False
    if role == "arrival":
        return _follows_departures(unused)
    if role == "time":
        return context.lacks_times
    return role != "arrival-time" or context.lacks_arrival_times


def _could_be_an_end(unused: Unused, side: str) -> bool:
    """Whether it has one place in every row, and never that of the row's other end."""
    context, rows = unused.context, unused.context.rows
    others = rows.destinations if side == "from" else rows.origins
    named = {row: context.connections_in(cell).airports for row, cell in unused.cells.items()}
    return len(unused.cells) == unused.sampled and all(
        len(airports) == 1 and km_apart(airports[0].place, others[row].place) > SAME_CITY_KM
        for row, airports in named.items()
    )


def _follows_departures(unused: Unused) -> bool:
    timings = unused.context.rows.timings
    assert timings is not None
    days = ((timings.depart_days[row], latest_day(cell)) for row, cell in unused.cells.items())
    return all(
        -1 <= lands - leaves <= _LONGEST_FLIGHT_DAYS
        for leaves, lands in days
        if lands and leaves != UNKNOWN
    )
