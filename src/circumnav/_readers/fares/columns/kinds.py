"""Tests of whether an unused column could change the answer. Each is for one kind of cell.

The cells decide. A header can only explain them, as `flight number` explains a column of numbers,
or raise a doubt that they cannot show, as `adults` does.
"""

import re

from circumnav._globe.landings import quickest_minutes
from circumnav._globe.sphere import km_apart
from circumnav._places.built_in import Airport
from circumnav._readers.fares.columns import layout
from circumnav._readers.fares.columns.roles import DAYS_LATER, HALF_OF_DAY, is_of_currencies
from circumnav._readers.fares.columns.unused import Unused
from circumnav._readers.fares.rows.connections import count_in
from circumnav._readers.fares.rows.durations import unit_by_speed
from circumnav._readers.fares.rows.paths import OF_CONNECTIONS, is_well_known
from circumnav._tables.values import currency
from circumnav._tables.values.calendar_names import is_weekday
from circumnav._tables.values.durations import bare_number, read_duration
from circumnav._tables.values.moments import has_date, split_moment
from circumnav._tables.values.money import Amount, is_amount, is_no_price, read_amount

# Under these headers, numbers are plainly not money, times or durations.
_COUNTS = (
    "id|no|nr|num|number|index|unnamed|flights?|stops|seats?|passengers|adults|pax|km|distance"
    "|duration|date|day|days|month|year|quarter|week|lat|lon|latitude|longitude|rank|rating|score"
    "|co ?2|carbon|emissions|kg|weight|legroom|terminal|gate|aircraft|equipment|count|delay"
    "|layovers?"
)
_OTHER_AMOUNTS = f"{layout.MONEY}|{layout.NEVER_THE_FARE}|{layout.SELDOM_THE_FARE}|base|net"
# Under these, dates and times are not those of the flight, or only repeat them.
_OTHER_TIMES = (
    rf"{layout.OF_SEARCH}|{layout.OF_RETURN}|{OF_CONNECTIONS}|timestamp|utc|gmt|actual|estimated"
    r"|expir\w+|valid|ticketing|boarding|check|clos\w+|open\w*|delay|id|key|number|segments?"
)
_OTHER_CODES = (
    rf"{layout.OF_RETURN}|airlines?|carriers?|operator|operated|aircraft|equipment|plane|country"
    r"|state|region|currency|agent|agency|site|provider|booked|flight|id|cabin|class|month|day"
)
_REFUSALS = re.compile(r"0|0\.0|no?|false|waitlist\w*|closed|expired")
_NOT_ON_SALE = r"sold[-_ ]?out!?|unavailable|not available|cancell?ed|waitlist\w*"
_CABINS = r"(basic |premium[-_ ]?)?(economy?|coach)|premium|business|first"
_RETURN = r"round[-_ ]?trip|return( (trip|fare|ticket|flight))?|rt|aller[- ]retour|ida y vuelta"
_CLOCK = re.compile(r"(?i)\d:\d\d|^\d\d?(h\d\d|(\.\d\d)? ?[ap]\.?m\.?)$")
_UNIX_TIME = re.compile(r"[12]\d{9}(\d{3})?")
_NEAR_KM = 100
_SLOWEST = 8  # Times the quickest that an aircraft could fly.


def is_of_returns(unused: Unused) -> bool:
    if "fare" in unused.context.chosen:  # Then the user has said which fares are one-way.
        return False
    if unused.is_about(f"{layout.OF_RETURN}|round ?trip"):
        return any(not _is_refusal(value) for value in unused.values)
    if unused.is_about("one ?way"):
        return unused.has("false|no|0")
    if unused.is_about("(trip|ticket|journey|fare) type"):
        return unused.has(r".*(return|round|\brt\b).*")
    return unused.has(_RETURN) and not unused.has("out.*")  # Outbound and return are two halves.


def mixes_cabins(unused: Unused) -> bool:
    is_of_cabins = unused.is_about("cabin|class|compartment") and not unused.is_about(
        "bags?|baggage"
    )
    cabins = [value for value in unused.values if re.fullmatch(rf"({_CABINS})( class)?", value)]
    return len(unused.values) > 1 and (is_of_cabins or 2 * len(cabins) > len(unused.values))


def has_unsold(unused: Unused) -> bool:
    if not unused.is_about(r"status|avail\w*|sold|bookable|seats"):
        return unused.has(_NOT_ON_SALE) and not unused.mostly(is_amount)
    words = [value for value in unused.values if not is_amount(value)]
    return len(words) > 1 or any(map(_is_refusal, unused.values))


def mixes_parties(unused: Unused) -> bool:
    is_of_people = unused.is_about("adults?|children|passengers?|pax|travell?ers?|persons?|people")
    return (
        is_of_people and len(unused.values) > 1 and unused.mostly(lambda c: count_in(c) is not None)
    )


def mixes_searches(unused: Unused) -> bool:
    is_of_search = (
        unused.is_about(f"{layout.OF_SEARCH}|timestamp") and not unused.context.lacks_dates
    )
    return (is_of_search or unused.is_about(layout.OF_SEARCH)) and len(_days(unused)) > 1


def names_other_airports(unused: Unused) -> bool:
    context = unused.context
    if "via" in context.chosen or unused.is_about(_OTHER_CODES) or unused.mostly(_lists_weekdays):
        return False
    named = {
        row: [
            airport for airport in context.connections_in(cell).airports if is_well_known(airport)
        ]
        for row, cell in unused.cells.items()
        if re.search(r"\b[A-Z]([A-Z]{2}|[^\W\d]{3})|^[a-z]{3}$", cell)
    }
    if 2 * sum(map(bool, named.values())) <= sum(
        count_in(c) is None for c in unused.cells.values()
    ):
        said = rf"(?i)\b({OF_CONNECTIONS}|change)\b"
        named = {row: named[row] for row in named if re.search(said, unused.cells[row])}
    rows = context.rows
    return any(
        _is_news(
            airport, (rows.origins[row], *rows.connections[row].airports, rows.destinations[row])
        )
        for row, airports in named.items()
        for airport in airports
    )


def counts_connections(unused: Unused) -> bool:
    """More of them than are named."""
    is_count = unused.is_about(OF_CONNECTIONS) and not unused.is_about(
        f"{layout.OF_RETURN}|duration|time|hours|minutes|max|fees?"
    )
    if "via" in unused.context.chosen and not unused.context.chosen["via"]:
        return False
    if not (
        (is_count or unused.has(r"\d stops?")) and unused.mostly(lambda c: count_in(c) is not None)
    ):
        return False
    pairs = unused.column.map(count_in).beside(unused.context.rows.connections)
    return any((count or 0) > len(named.airports) for count, named in pairs.values)


def holds_missing_dates(unused: Unused) -> bool:
    if not unused.context.lacks_dates or unused.is_about(f"{layout.OF_SEARCH}|{layout.OF_RETURN}"):
        return False
    is_named = re.fullmatch(rf"day|day ?of month|when|{layout.DEPARTS} (date|day)", unused.words)
    return bool(is_named and unused.cells) or _holds_dates(unused) or unused.mostly(_lists_weekdays)


def holds_other_dates(unused: Unused) -> bool:
    if not unused.context.is_dated or unused.is_about(_OTHER_TIMES) or not _holds_dates(unused):
        return False
    return len(_days(unused)) > 1 or unused.context.lacks_arrival_days


def holds_times(unused: Unused) -> bool:
    context = unused.context
    if not (context.lacks_times or context.lacks_arrival_times or context.lacks_arrival_days):
        return False
    if re.fullmatch(rf"({layout.DEPARTS}|{layout.ARRIVES})( at| time)?|time", unused.words):
        return not unused.mostly(lambda cell: context.connections_in(cell).airports) and bool(
            unused.cells
        )
    if unused.is_about(_OTHER_TIMES):
        return False
    is_military = _is_unexplained(unused) and all(
        re.fullmatch(r"([01]?\d|2[0-3])?[0-5]?\d", cell) for cell in unused.cells.values()
    )
    lacks_clocks = context.lacks_times or context.lacks_arrival_times
    return unused.mostly(_CLOCK.search) or (lacks_clocks and is_military and unused.has(r"\d{3,4}"))


def holds_parts_of_times(unused: Unused) -> bool:
    """Such as `pm`, `+1` or `UTC`, in a column of their own."""
    context = unused.context
    if not context.is_dated or context.lacks_times:
        return False
    if unused.mostly(HALF_OF_DAY.fullmatch) or unused.has("utc|gmt|zulu"):
        return True
    counts_days = _is_unexplained(unused) and unused.mostly(DAYS_LATER.fullmatch)
    return counts_days and context.lacks_arrival_days and not context.lacks_arrival_times


def holds_durations(unused: Unused) -> bool:
    context = unused.context
    timings = context.rows.timings
    if timings is None or unused.is_about(f"{_OTHER_TIMES}|stay|nights"):
        return False
    if (
        not (context.lacks_arrival_days or context.lacks_arrival_times)
        or "duration" in context.chosen
    ):
        return False
    if unused.mostly(read_duration) or (unused.is_about("duration") and unused.cells):
        return True
    unit = unit_by_speed(unused.column, timings.metres) if _is_unexplained(unused) else None
    likely = sum(
        0
        < (bare_number(cell) or 0) * (unit or 0)
        <= _SLOWEST * quickest_minutes(timings.metres[row])
        for row, cell in unused.cells.items()
    )
    return likely > 0.9 * len(unused.cells)


def holds_headings(unused: Unused) -> bool:
    if "direction" in unused.context.roles or "direction" in unused.context.chosen:
        return False
    if _is_unexplained(unused) and unused.has("-1"):
        return all(re.fullmatch("[+-]?1", value) for value in unused.values)
    is_heading = re.compile(r"(?i)[ew]|(east|west)(bound|wards?)?").fullmatch
    return unused.mostly(is_heading) and not unused.is_about("class|terminal|gate|region")


def holds_missing_fares(unused: Unused) -> bool:
    context = unused.context
    is_sought = not ("fare" in context.roles or "fare" in context.chosen or context.how.minimize)
    is_count = not unused.header or unused.is_about(
        f"{_COUNTS}|hours|minutes|time|class|cabin|type"
    )
    return is_sought and not is_count and unused.header != "#" and unused.mostly(is_amount)


def holds_taxes(unused: Unused) -> bool:
    context = unused.context
    if "fare" not in context.roles or "fare" in context.chosen:
        return False
    fare = layout.english_words(context.table.header[context.roles["fare"]])
    is_part = re.fullmatch(rf"(base |net )?{layout.MONEY}( \w{{3}})?", fare)
    return bool(is_part and re.match(r"tax(es)?\b", unused.words)) and unused.mostly(is_amount)


def holds_other_fares(unused: Unused) -> bool:
    """Amounts with a currency, or that stay near the fare in every row, as a total would."""
    prices = unused.context.rows.prices
    if prices is None or "fare" in unused.context.chosen or not _is_unexplained(unused):
        return False

    def is_like_the_fare(row: int, cell: str) -> bool:
        amount, fare = read_amount(cell), prices[row].digits / 10 ** prices[row].decimals
        if not isinstance(amount, Amount):
            return False
        is_near = fare / 2 <= amount.digits / 10**amount.decimals <= 3 * fare
        return is_near or (bool(amount.currency) and not amount.currency.isalpha())

    return bool(unused.cells) and all(is_like_the_fare(*one) for one in unused.cells.items())


def holds_other_currencies(unused: Unused) -> bool:
    context, prices = unused.context, unused.context.rows.prices
    if prices is None or context.chosen.keys() & {"fare", "currency"}:
        return False
    if "currency" in context.roles or not unused.mostly(currency.is_known):
        return False
    marks = [(cell, prices[row].code) for row, cell in unused.cells.items()]
    differs = any(currency.identity(mark, code) != code for mark, code in marks)
    return differs and is_of_currencies(unused.header, unused.shown)


def has_unread_connections(unused: Unused) -> bool:
    context = unused.context
    if "via" in context.chosen or "via" in context.roles:
        return False
    is_named = re.fullmatch(rf"({OF_CONNECTIONS})( (airports?|cit(y|ies)|codes?))?", unused.words)
    return bool(is_named) and any(
        count_in(cell) is None and not context.connections_in(cell).airports
        for cell in unused.cells.values()
    )


def _is_refusal(value: str) -> bool:
    return is_no_price(value) or _REFUSALS.fullmatch(value) is not None


def _is_unexplained(unused: Unused) -> bool:
    """Whether its header leaves open what its numbers are. With none, they number the rows."""
    is_explained = unused.is_about(f"{_COUNTS}|{_OTHER_AMOUNTS}|{OF_CONNECTIONS}")
    return unused.header not in ("", "#") and not is_explained


def _holds_dates(unused: Unused) -> bool:
    if unused.is_about("id|no|number|flight no|bags?|baggage|seats?"):
        return False
    return unused.mostly(lambda cell: _UNIX_TIME.fullmatch(cell) or _is_date(cell))


def _is_date(cell: str) -> bool:
    """Whole, or in a shape that no other value has. `12.5` and `3-3` may be anything."""
    if re.search(r"(?<![\w/.-])(\d{4}([-/.])\d\d?\2\d|\d\d?([-/.])\d\d?\3\d{4})", cell):
        return True
    return not re.fullmatch(r"\d+[-.,]\d+|.*\d ?(h|m|kg|in|cm|stops?)\b.*", cell) and has_date(cell)


def _days(unused: Unused) -> set[str]:
    cells = unused.cells.values()
    return {
        str(int(cell[:10]) // 86400) if _UNIX_TIME.fullmatch(cell) else split_moment(cell)[0]
        for cell in cells
        if _UNIX_TIME.fullmatch(cell) or _is_date(cell)
    }


def _lists_weekdays(cell: str) -> bool:
    words = re.findall(r"[^\W\d_]+", cell)
    is_daily = cell.lower() == "daily"
    return is_daily or (bool(words) and all(map(is_weekday, words)))


def _is_news(airport: Airport, path: tuple[Airport, ...]) -> bool:
    """It is off the row's path, or it tells which of a city's airports is meant."""
    if any(airport.code in point.members for point in path):
        return True
    return all(km_apart(airport.place, point.place) > _NEAR_KM for point in path)
