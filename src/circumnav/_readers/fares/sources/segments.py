"""Find the segments of an offer, and where and when each leaves and lands."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from circumnav._places.gazetteer import is_served
from circumnav._readers.fares.columns.layout import (
    OF_CONNECTIONS,
    OF_RETURN,
    english_words,
    side_named,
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
from circumnav._tables.cells import cell_of
from circumnav._tables.formats.documents import MAX_DEPTH, too_deep
from circumnav._tables.values.moments import has_date, looks_like_time

# Under these keys a reply repeats what was asked, which holds for all its offers.
OF_THE_QUERY = r"^(search |request )?(query|param(eter)?s|request|search|criteria)$"

_HOLDS_NO_SEGMENTS = f"{OF_THE_QUERY}|{OF_RETURN}|{OF_CONNECTIONS}|bags?|baggages?|pricings?"
_CODE = re.compile(r"[A-Z]{3,4}")
_NAME = re.compile(r"[^\W\d_][^\d@/_]{2,100}")
_DIGIT = re.compile(r"\d")
_PLAINLY_A_DATE = re.compile(r"^(20\d\d[-/.]?[01]\d[-/.]?[0-3]\d|[12]\d{9}(\d{3})?$)|\D20\d\d\b")
_ISO_MOMENT = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d")


class Journey(NamedTuple):
    """One way from a first airport to a last. A return has two."""

    segments: Sequence[Record]
    around: Sequence[Record] = ()  # The objects that enclose them, from the innermost outwards.
    is_listed: bool = False  # Otherwise it is a single segment, in no list.
    guessed: Sequence[str] = ()  # The names of the segments' ends, if only their values told.

    def within(self, record: Record) -> "Journey":
        return Journey(self.segments, [*self.around, record], self.is_listed, self.guessed)


def journeys_of(offer: Record, name: str) -> list[Journey]:
    """Empty if the offer is a plain record, whose own fields say where it goes."""
    return [journey for journey in _journeys_in(offer, name, 1) if journey.around]


def is_segment(record: Record, name: str) -> bool:
    """Whether its own fields name both ends, and at least one of them as a place."""
    keys = _keys_of_ends(tuple(record))
    if not keys:
        return False
    leaves = leaves_of({key: record[key] for key in keys}, name)
    return bool(place_in(fields.ORIGIN, leaves) or place_in(fields.DESTINATION, leaves))


def place_in(end: Part, leaves: Leaves) -> str:
    """An airport's code if there is one, or else a name."""
    return first_that(_CODE.fullmatch, end, leaves) or first_that(_NAME.fullmatch, end, leaves)


def stops_in(segment: Record, name: str) -> list[str]:
    """The airports at which it lands on its way."""
    listed = {key: segment[key] for key in keys_that_say(OF_CONNECTIONS, tuple(segment))}
    leaves = leaves_of(listed, name)
    lists = (leaves[one] for one in names_for(fields.STOP, tuple(leaves)))
    return next((one for one in lists if all(_CODE.fullmatch(str(code)) for code in one)), [])


def moment_in(end: Part, leaves: Leaves) -> tuple[str, str]:
    """Its date, with the time if one field has both. Then the time, if it stands apart."""
    cells = [_in_its_zone(*one) for one in candidates(end, leaves) if _DIGIT.search(one[1])]
    if cells and _ISO_MOMENT.match(cells[0]) and "00:00" not in cells[0]:
        return cells[0], ""
    day = next(filter(has_date, cells), "")
    clock = next((cell for cell in cells if looks_like_time(cell) and not has_date(cell)), "")
    if day and clock:
        return re.sub(r"[T ]00:00\S*$", "", day), "" if _has_a_clock(day) else clock
    whole = next((cell for cell in cells if has_date(cell) and looks_like_time(cell)), day)
    return whole or ("" if clock else _unreadable(end, leaves)), clock


def dates_in(leaves: Leaves) -> dict[str, str]:
    """Whatever their names. Unix times are among them, though we cannot tell their zone."""
    cells = {name: cell_of(values[0]) for name, values in leaves.items()}
    return {name: cell for name, cell in cells.items() if _PLAINLY_A_DATE.search(cell)}


def _journeys_in(value: Any, name: str, depth: int) -> list[Journey]:
    if depth > MAX_DEPTH:
        raise too_deep(name)
    if isinstance(value, (list, tuple)):
        return _journeys_in_list(value, name, depth)
    if not is_nested(value):
        return []
    rivals = []
    for key, inner in value.items():
        may_hold = is_nested(inner) and not key_says(_HOLDS_NO_SEGMENTS, key)
        if may_hold and (journeys := _journeys_in(inner, name, depth + 1)):
            rivals.append(journeys)
    if len(rivals) > 1:
        rivals.sort(key=lambda one: (not _is_dated(one[0], name), -len(one[0].segments)))
    if rivals and (depth > 1 or rivals[0][0].is_listed or _is_dated(rivals[0][0], name)):
        return [one.within(value) for one in rivals[0]]
    return [Journey([value])] if is_segment(value, name) else []


def _journeys_in_list(items: Sequence[Any], name: str, depth: int) -> list[Journey]:
    """Its items are the segments of one journey, unless they have lists of segments themselves."""
    found = [_journeys_in(item, name, depth + 1) for item in items]
    journeys = [journey for one in found for journey in one]
    if not journeys:
        return _journeys_by_values(items, name)
    if any(journey.is_listed for journey in journeys):
        return journeys
    # A damaged segment stays as an empty one, so that the offer is not taken for a shorter one.
    segments = [
        one[0].segments[0] if one else {}
        for one, item in zip(found, items, strict=True)
        if one or not _is_layover(item)
    ]
    return [Journey(segments, is_listed=True)]


def _journeys_by_values(items: Sequence[Any], name: str) -> list[Journey]:
    """Whatever their keys, records with two airports, a date and no price are segments."""
    if not (items and all(isinstance(item, dict) and len(item) > 2 for item in items)):
        return []
    leaves = leaves_of(items[0], name, through_lists=False)
    texts = {key: one[0] for key, one in leaves.items() if isinstance(one[0], str)}
    ends = [key for key, text in texts.items() if _CODE.fullmatch(text) and is_served(text)]
    if len(ends) != 2 or names_for(fields.FARE, tuple(leaves)) or not dates_in(leaves):
        return []
    segments = []
    for item in items:
        leaves = leaves_of(item, name, through_lists=False)
        segments.append({"from": leaves.get(ends[0]), "to": leaves.get(ends[1]), **item})
    return [Journey(segments, is_listed=True, guessed=ends)]


def _is_layover(item: Any) -> bool:
    texts = (*item, *item.values()) if isinstance(item, Mapping) else ()
    return any(key_says(OF_CONNECTIONS, text) for text in texts if isinstance(text, str))


def _is_dated(journey: Journey, name: str) -> bool:
    return any(moment_in(fields.DEPARTURE, leaves_of(journey.segments[0], name)))


@lru_cache(maxsize=1 << 12)
def _keys_of_ends(keys: tuple[Any, ...]) -> list[Any]:
    """Those that name a side, if both sides are named."""
    sides = {key: side for key in keys if (side := side_named(english_words(str(key))))}
    return [*sides] if len({*sides.values()}) > 1 else []


def _in_its_zone(name: str, cell: str) -> str:
    """Some services end their local times in Z, and some end no time in it."""
    if key_says("local", name):
        return cell.removesuffix("Z")
    lacks_zone = key_says("utc|gmt", name) and re.search(r"(?<![+-]\d\d):\d\d(\.\d+)?$", cell)
    return f"{cell}Z" if lacks_zone else cell


def _has_a_clock(day: str) -> bool:
    return looks_like_time(day) and not re.search(r"[T ]00:00", day)


def _unreadable(end: Part, leaves: Leaves) -> str:
    """What stands where a date should. The table's reader will then speak of it."""
    named = (cell for name, cell in candidates(end, leaves) if key_says("time|date|at", name))
    return next(named, "")
