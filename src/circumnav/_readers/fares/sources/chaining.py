"""An offer with segments, as the rows of a table."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import groupby, pairwise
from typing import Any, NamedTuple

from circumnav._readers.fares.columns.layout import (
    FLIGHTS,
    MONEY,
    NEVER_THE_FARE,
    OF_SEARCH,
    OF_SEGMENTS,
    english_words,
)
from circumnav._readers.fares.sources import fields
from circumnav._readers.fares.sources.fields import (
    Part,
    candidates,
    first_that,
    key_says,
    keys_that_say,
    names_for,
)
from circumnav._readers.fares.sources.leaves import Leaves, Record, is_nested, leaves_of
from circumnav._readers.fares.sources.segments import (
    Journey,
    dates_in,
    journeys_of,
    moment_in,
    place_in,
    stops_in,
)
from circumnav._tables.cells import cell_of
from circumnav._tables.formats.records import Fields
from circumnav._tables.values import currency
from circumnav._tables.values.moments import has_date
from circumnav._tables.values.money import Amount, is_amount, read_amount, subunit_in

OF_A_RETURN = (
    r"^(is )?(return( (at|date|flights?|legs?|segments))?|inbound.*|round ?trip|nights in dest)$"
)

_PLAIN_WORDS = re.compile(rf"\b({MONEY}|amount|value|raw|grand|total)\b")
_OF_PEOPLE = r"^(passengers|adults|travell?ers|travell?er pricings)$"
# Such a field of an offer may show that it is not to be had, so it stays for the doubts.
_TELLING = rf"status|sold|available|bookable$|^({OF_SEARCH}) (date|on)$"
_MOMENTS = ("departure", "arrival")
_AIRLINE_CODE = re.compile(r"[A-Z][A-Z0-9]|[0-9][A-Z]")
_WORDS = re.compile(r"[^\W\d_][^/_]*")
_FLIGHT_NUMBER = re.compile(rf"({_AIRLINE_CODE.pattern}) ?[0-9]{{1,4}}")


class Chained(NamedTuple):
    row: Fields  # Its fare is the first of these.
    fares: Fields  # Those that are equally likely, by their own names.
    option: Record  # The item of a list of prices that gave them, if one did.
    subunit: str = ""  # Such as `cents`, if the fare counts those.
    guessed: Sequence[str] = ()  # As in a `Journey`.


def chained(offer: Record, around: Fields, name: str) -> list[Chained]:
    """A row for each of its prices. A return, or an offer of several legs, has no rows."""
    journey, *others = journeys_of(offer, name) or [Journey([offer], [offer])]
    segments = [leaves_of(segment, name) for segment in journey.segments]
    path = [
        place
        for segment, leaves in zip(journey.segments, segments, strict=True)
        for place in (
            place_in(fields.ORIGIN, leaves),
            *stops_in(segment, name),
            place_in(fields.DESTINATION, leaves),
        )
    ]
    is_round = len(segments) > 1 and path[0] and path[0] == path[-1]
    if others or is_round or any(map(_says_return, (around, *journey.around, *journey.segments))):
        return []
    ends = {
        "from": path[0],
        "to": path[-1],
        "via": ", ".join(code for code, _ in groupby(filter(None, path[1:-1]))),
    }
    records = [*journey.around, around]
    outer = [leaves_of(record, name, through_lists=False) for record in records]
    options = [] if _fares_in(outer[-2]) else price_options(offer, name)
    rows = [_row(ends, segments, [one, *records], outer, name) for one in options or [{}]]
    return [row._replace(guessed=journey.guessed) for row in rows] if journey.guessed else rows


def price_options(offer: Record, name: str) -> list[Record]:
    """The items of its list of prices. They count if it has no price of its own."""
    for key, items in offer.items():
        if isinstance(items, list | tuple) and not key_says(f"{OF_SEGMENTS}|{NEVER_THE_FARE}", key):
            priced = [item for item in items if isinstance(item, Mapping) and has_fare(item, name)]
            if priced:
                return list(priced)
    return []


def has_fare(record: Record, name: str) -> bool:
    return bool(_fares_in(leaves_of(record, name, through_lists=False)))


def is_unbroken(journey: Journey, name: str) -> bool:
    """Whether each segment leaves from where the last one landed."""
    segments = (leaves_of(segment, name) for segment in journey.segments)
    return all(
        place_in(fields.DESTINATION, one) == place_in(fields.ORIGIN, following)
        for one, following in pairwise(segments)
    )


def do_agree(fares: Fields) -> bool:
    amounts = (read_amount(cell_of(fare)) for fare in fares.values())
    return len(fares) < 2 or len({one[:2] for one in amounts}) == 1


def _row(
    ends: Fields, segments: list[Leaves], around: list[Record], outer: list[Leaves], name: str
) -> Chained:
    """`around` goes from the price option out to the offer, and then the reply's fields.

    `outer` has the leaves of all but the first of them.
    """
    option, *_, offer, reply = around
    outer = [leaves_of(option, name, through_lists=False), *outer]
    priced = outer[0] if option else outer[-2]
    whole = leaves_of(offer, name)
    fares = _fares_in(priced)
    airlines = [_airline(leaves) for leaves in segments]
    row = ends | {
        "departure": _moment(fields.DEPARTURE, segments[0], outer),
        "arrival": _moment(fields.ARRIVAL, segments[-1], outer[:-1]),
        "airline": _once_each(airlines) or _once_each(_first_list(fields.AIRLINE, whole)),
        "fare": next(iter(fares.values()), ""),
        "currency": _currency(next(iter(fares), ""), [priced, *outer]),
    }
    numbers = (first_that(_FLIGHT_NUMBER.fullmatch, fields.FLIGHT_NUMBER, one) for one in segments)
    is_coded = row["airline"] and all(map(_AIRLINE_CODE.fullmatch, airlines))
    cabins = (_first_list(fields.CABIN, leaves) for leaves in (outer[0], whole, outer[-1]))
    optional = {
        "cabin": _once_each(next(filter(None, cabins), [])),
        "passengers": _party(offer) or _party(reply),
        "flight": "" if is_coded else _once_each([*numbers]),
    }
    row |= {header: cell for header, cell in optional.items() if cell}
    if not has_date(row["departure"]):
        row = _with_unnamed_dates(row, segments, outer[-2])
    lacks_arrival = not has_date(row.get("arrival", ""))
    for key, value in (*offer.items(), *option.items()):
        is_needed = lacks_arrival and _is_of_durations(key)
        if not is_nested(value) and (is_needed or key_says(_TELLING, key)):
            row.setdefault(key, value)
    units = (priced[key][0] for key in keys_that_say("unit$", tuple(priced)))
    return Chained(row, fares, option, subunit_in(" ".join(map(str, (*fares, *units)))))


def _with_unnamed_dates(row: Fields, segments: Sequence[Leaves], offer: Leaves) -> Fields:
    """Add the fields that look like dates, for the table's reader to use or to warn of.

    A segment's first date is taken for its departure. Its later ones are for its arrival, and so
    they come from the last segment.
    """
    first, last = dates_in(segments[0]), dates_in(segments[-1])
    dates = dates_in(offer) | first | {key: last[key] for key in [*last][1:]}
    if not dates:
        return row
    return dates | {key: cell for key, cell in row.items() if cell or key not in _MOMENTS}


def _says_return(record: Record) -> bool:
    keys = tuple(record)
    for key in keys_that_say(OF_A_RETURN, keys):
        if record[key] and record[key] not in ("0", "false"):
            return True
    for key in keys_that_say("^((trip|flight|journey) )?type$", keys):
        if isinstance(record[key], str) and re.search("(?i)round|return|multi", record[key]):
            return True
    return False


def _moment(end: Part, segment: Leaves, outer: Sequence[Leaves]) -> str:
    """What a segment leaves unsaid is taken from the objects around it."""
    day, clock = moment_in(end, segment)
    for leaves in [segment, *outer] if not day else ():
        wider_day, wider_clock = moment_in(end, leaves)
        if end == fields.DEPARTURE and not has_date(wider_day):
            wider_day = first_that(has_date, fields.DAY, leaves)
        clock = clock or wider_clock
        if has_date(wider_day):
            day = re.sub(r"[T ]\d\d?:\d\d.*", "", wider_day) if clock else wider_day
            break
    return f"{day} {clock}".strip()


def _airline(segment: Leaves) -> str:
    """The one that sells it, by its code if there is one."""
    named = [cell for _, cell in candidates(fields.AIRLINE, segment)]
    return next((cell for cell in named if _AIRLINE_CODE.fullmatch(cell) or _is_text(cell)), "")


def _first_list(part: Part, leaves: Leaves) -> list[Any]:
    lists = (leaves[name] for name in names_for(part, tuple(leaves)))
    return next((values for values in lists if all(map(_is_text, values))), [])


def _is_text(value: Any) -> bool:
    return isinstance(value, str) and bool(_WORDS.fullmatch(value) or value.isupper())


def _once_each(cells: Sequence[str]) -> str:
    return ", ".join(filter(None, dict.fromkeys(cells)))


def _fares_in(leaves: Leaves) -> Fields:
    """The likeliest amounts. With none, what stands in their place, so that it is refused."""
    named = dict(candidates(fields.FARE, leaves))
    amounts = [name for name, cell in named.items() if is_amount(cell)]
    plain = [name for name in named if not _rank_as_fare(name)[-1]]
    names = amounts + plain
    best = min(map(_rank_as_fare, names), default=None)
    return {name: leaves[name][0] for name in names if _rank_as_fare(name) == best}


@lru_cache(maxsize=1 << 12)
def _rank_as_fare(name: str) -> tuple[bool, bool, int]:
    """A total goes first, and then the name that says the least besides."""
    others = _PLAIN_WORDS.sub("", english_words(name)).split()
    return not key_says("grand", name), not key_says("total", name), len(others)


def _currency(fare_name: str, scopes: Sequence[Leaves]) -> str:
    """From the fare's name, the nearest field of currencies, or the fare as it is displayed."""
    if in_name := currency.currency_in(fare_name):
        return in_name
    for leaves in scopes:
        named = [one for one in candidates(fields.CURRENCY, leaves) if currency.is_known(one[1])]
        if named:
            own = {*english_words(fare_name).split()}
            _, code = max(named, key=lambda one: len(own & {*english_words(one[0]).split()}))
            return code
    shown = (
        read_amount(cell)
        for name, cell in candidates(fields.FARE, scopes[0])
        if name.startswith(fare_name.rpartition(".")[0] or fare_name)
    )
    return next((one.currency for one in shown if isinstance(one, Amount) and one.currency), "")


def _party(record: Record) -> Any:
    for key in keys_that_say(_OF_PEOPLE, tuple(record)):
        if not isinstance(people := record[key], Mapping):
            return len(people) if isinstance(people, list | tuple) else people
    return None


@lru_cache(maxsize=1 << 12)
def _is_of_durations(key: object) -> bool:
    return "duration" in FLIGHTS.roles_named([str(key)])
