"""From a request and a question to a `Comparison`, or to the reason that no row has a trip."""

from collections import Counter
from collections.abc import Sequence
from typing import Any, Generic

from circumnav._errors import InputError, listed, mismatch, quoted
from circumnav._messages import option
from circumnav._model.checks import integer
from circumnav._model.comparison import BY, By, Change, Comparison, Row
from circumnav._model.trip import City
from circumnav._planning.comparing.rows import Draft, by_count, by_day, by_order, by_stop
from circumnav._planning.planner import Planner

DEFAULT_TOP, MAX_TOP = 5, 100


class Comparer(Generic[City]):
    def __init__(self, by: By, top: int | None, has_keep: bool) -> None:
        """Checks what can be checked before any table is read."""
        if not (isinstance(by, str) and by in BY):
            raise mismatch(option("by"), quoted(by), listed([*map(quoted, BY)], last="or"))
        self._by = by
        self._top = DEFAULT_TOP if top is None else integer(top, option("top"), 1, MAX_TOP)
        if top is not None and by != "order":
            raise InputError(option("top") + " is only for " + option("by", "order"))
        if has_keep and by not in ("stop", "count"):
            kinds = option("by", "stop") + " and " + option("by", "count")
            raise InputError(option("keep") + " is only for " + kinds)

    def comparison(self, planner: Planner[City], keep: Sequence[Any]) -> Comparison[City]:
        planner = _without_repeats(planner)
        drafts = self._drafts(planner, keep)
        totals = {at: draft.answer.totals for at, draft in enumerate(drafts) if draft.answer}
        best = min(totals, key=totals.__getitem__, default=None)
        if best is not None:
            drafts[best] = drafts[best].as_planned()
        rows = [_row_of(draft) for draft in drafts]
        if trips := [row.trip for row in rows if row.trip]:
            planner.note_cautions(trips)
        changes = tuple(_change_of(draft, planner.located.request.via) for draft in drafts)
        return Comparison(self._by, tuple(rows), changes, best)

    def reason(self, planner: Planner[City], keep: Sequence[Any]) -> str:
        """Why no row has a trip."""
        # A table's easiest row has the fewest stops. Straight lines need stops to go round at all.
        if self._by == "count" and not planner.located.contents.background.flies_any_day:
            planner = planner.with_stops(sorted(_kept(planner, keep)))
        if planner.walk is None or planner.lateness(planner.walk):
            return planner.reason()
        return "no order has one, with each stretch overland taken as typed"

    def _drafts(self, planner: Planner[City], keep: Sequence[Any]) -> list[Draft]:
        if self._by == "day":
            return by_day(planner)
        if not planner.located.via:
            raise InputError(option("by", self._by) + " needs stops; list them in " + option("via"))
        if self._by == "order":
            return by_order(planner, self._top)
        compare = by_stop if self._by == "stop" else by_count
        return compare(planner, _kept(planner, keep))


def _kept(planner: Planner[Any], keep: Sequence[Any]) -> set[int]:
    return planner.located.positions_of(keep, option("keep"))


def _without_repeats(planner: Planner[City]) -> Planner[City]:
    """In any order, a stop that is typed twice is one stop."""
    via = planner.located.request.via
    if planner.problem.in_order or len(set(via)) == len(via):
        return planner
    return planner.with_stops([via.index(place) for place in dict.fromkeys(via)])


def _row_of(draft: Draft) -> Row[Any]:
    return Row(draft.label, draft.planner.trip_along(draft.answer.walk) if draft.answer else None)


def _change_of(draft: Draft, all_stops: Sequence[Any]) -> Change:
    stops = draft.planner.located.request.via
    left_out = (Counter(all_stops) - Counter(stops)).elements()
    return Change(draft.options, tuple(map(str, stops)), tuple(map(str, left_out)))
