"""From a request to a `Comparison`, with the reason if no row has a trip."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from circumnav._model.results import Change, Comparison, Row
from circumnav._model.trip import City
from circumnav._planning.comparing.rows import Draft, by_count, by_day, by_order, by_stop
from circumnav._planning.planner import Planner
from circumnav._request.values import ListedStop

_ROWS = {"day": by_day, "order": by_order, "stop": by_stop, "count": by_count}


def comparison_of(planner: Planner[City]) -> Comparison[City]:
    planner = _without_repeats(planner)
    request = planner.located.request
    assert request.by is not None
    drafts = _ROWS[request.by](planner)
    totals = {at: draft.answer.totals for at, draft in enumerate(drafts) if draft.answer}
    best = min(totals, key=totals.__getitem__, default=None)
    if best is not None:
        drafts[best] = drafts[best].as_planned()
    rows = tuple(_row_of(draft) for draft in drafts)
    if trips := [row.trip for row in rows if row.trip]:
        planner.note_cautions(trips)
    changes = tuple(_change_of(draft, request.via) for draft in drafts)
    reason = None if trips else _reason(planner)
    places = planner.located.readings
    return Comparison(request.by, rows, changes, best, reason=reason, places=places)


def _reason(planner: Planner[City]) -> str:
    # A table's easiest row has the fewest stops. Straight lines need stops to go round at all.
    located = planner.located
    if located.request.by == "count" and not located.contents.background.flies_any_day:
        planner = planner.with_stops(sorted(located.kept()))
    if planner.walk is None or planner.lateness(planner.walk):
        return planner.reason()
    return "no order has one, with each stretch overland taken as typed"


def _without_repeats(planner: Planner[City]) -> Planner[City]:
    """In any order, a stop that is typed twice is one stop."""
    via = planner.located.request.via
    if planner.problem.in_order or len(set(via)) == len(via):
        return planner
    return planner.with_stops([via.index(place) for place in dict.fromkeys(via)])


def _row_of(draft: Draft) -> Row[Any]:
    return Row(draft.label, draft.planner.trip_along(draft.answer.walk) if draft.answer else None)


def _change_of(draft: Draft, all_stops: Sequence[ListedStop]) -> Change:
    stops = tuple(stop.text for stop in draft.planner.located.request.via)
    left_out = (Counter(stop.text for stop in all_stops) - Counter(stops)).elements()
    return Change(draft.options, stops, tuple(left_out))
