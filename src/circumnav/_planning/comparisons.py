"""From a request to a `Comparison`. Each row is the best trip for a changed request."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from datetime import date
from functools import partial
from itertools import combinations, islice
from math import factorial
from typing import Any, NamedTuple

from circumnav._errors import add_to_message, counted, listed, mismatch, note
from circumnav._globe.place import DIRECTIONS
from circumnav._messages import option
from circumnav._model.results import Change, Comparison, Row
from circumnav._model.trip import City, nights_out
from circumnav._model.walk import DatedWalk, Walk
from circumnav._planning.cautions import note_cautions
from circumnav._planning.locating import MAX_UNORDERED_DATED_STOPS
from circumnav._planning.months import months_within, year_of_leaving
from circumnav._planning.planner import Planner
from circumnav._planning.subsets import Subsets
from circumnav._request.stops import ListedStop
from circumnav._search.limits import TooLargeError, too_large
from circumnav._search.problem import Answer, Problem, Variant
from circumnav._search.undated.search import MAX_HELD_KARP_STOPS
from circumnav._search.visits import mask_of

MAX_DAYS_COMPARED, MAX_STOPS_COMPARED = 1000, 100
_USUAL_TOP = 5
_MOST_ORDERS_TRIED, _MOST_SLOW_ORDERS_TRIED = 25_000, 500  # Dates and tickets are slow.
_GROWTH = 6


class _Draft(NamedTuple):
    label: str
    planner: Planner[Any]  # For the row's own stops.
    answer: Answer[Walk] | None
    options: Mapping[str, Any]  # What the row changes, as `plan` takes it, other than its stops.

    def as_planned(self) -> "_Draft":
        """Of equal trips, take the one that the row's own request gives. That costs a search."""
        planner = self.planner
        if self.answer is None or planner.located.contents.schedule is not None:
            return self  # The dated engine breaks ties alike, whatever else it is asked.
        if planner.walk is None:
            return self
        return self._replace(answer=self.answer._replace(walk=planner.walk))


def comparison_of(planner: Planner[City]) -> Comparison[City]:
    planner = _without_repeats(planner)
    request = planner.located.request
    assert request.by is not None
    if request.by == "month":
        planner = planner.changed(depart=year_of_leaving(planner))
    drafts = _MAKERS[request.by](planner)
    totals = {at: draft.answer.totals for at, draft in enumerate(drafts) if draft.answer}
    least = min(totals.values(), default=None)
    tied = [at for at in totals if totals[at] == least]
    if tied:
        drafts[tied[0]] = drafts[tied[0]].as_planned()
    rows = tuple(_row_of(draft) for draft in drafts)
    if request.by == "month":
        weather = [nights_out(trip) if trip else None for _, trip in rows]
        tied.sort(key=lambda at: weather[at] or 0)
    best = tied[0] if tied else None
    if trips := [row.trip for row in rows if row.trip]:
        note_cautions(trips, planner.problem, planner.located.contents)
    changes = tuple(map(partial(_change_of, all_stops=request.via), drafts, rows))
    reason = None if trips else _reason(planner)
    places = planner.located.readings
    return Comparison(request.by, rows, changes, best, reason=reason, places=places)


def _reason(planner: Planner[City]) -> str:
    # A table's easiest row has the fewest stops. Straight lines need stops to go round at all.
    located = planner.located
    if located.request.by == "count" and not located.contents.background.is_supposed:
        planner = planner.with_stops(sorted(located.kept()))
    if planner.walk is None:
        return planner.reason()
    return "no order has one, with each stretch overland taken as typed"


def _without_repeats(planner: Planner[City]) -> Planner[City]:
    """In any order, a stop that is typed twice is one stop."""
    via = planner.located.request.via
    if planner.problem.in_order or len(set(via)) == len(via):
        return planner
    return planner.with_stops([via.index(place) for place in dict.fromkeys(via)])


def _row_of(draft: _Draft) -> Row[Any]:
    return Row(draft.label, draft.planner.trip_along(draft.answer.walk) if draft.answer else None)


def _change_of(draft: _Draft, row: Row[Any], all_stops: Sequence[ListedStop]) -> Change:
    stops = tuple(stop.text for stop in draft.planner.located.request.via)
    left_out = (Counter(stop.text for stop in all_stops) - Counter(stops)).elements()
    # The rows share one price, which is not each row's own default.
    price = row.trip.seasons.price if row.trip and row.trip.seasons else None
    options = draft.options if price is None else {**draft.options, "season_price": price}
    return Change(options, stops, tuple(left_out))


def _by_day(planner: Planner[Any]) -> list[_Draft]:
    by = option("by", "day")
    days = planner.days_of_leaving()
    if len(days) > MAX_DAYS_COMPARED:
        expected = f"at most {MAX_DAYS_COMPARED:,}; choose some with " + option("depart")
        raise mismatch(by, f"{len(days):,} days of leaving", expected)

    found = planner.best_of_each(planner.problem, [Variant(day=day) for day in days])
    return [
        _leaving(_written(day), _written(day), planner, answers[0] if answers else None)
        for day, answers in zip(days, found, strict=True)
    ]


def _by_month(planner: Planner[Any]) -> list[_Draft]:
    assert planner.problem.depart is not None
    months = list(months_within(planner.problem.depart))
    planners = [planner.leaving(month.days) for month in months]
    return [
        _leaving(month.label, month.typed, own, answer)
        for month, own, answer in zip(months, planners, planner.answers_of(planners), strict=True)
    ]


def _leaving(label: str, depart: str, planner: Planner[Any], answer: Answer[Walk] | None) -> _Draft:
    options, sources = {"depart": depart}, planner.located.contents.background.sources
    if answer and isinstance(answer.walk, DatedWalk) and any(one.lacks_years for one in sources):
        # Read again from this day on, the table's earlier rows would fall in the next year.
        options["return_by"] = _written(answer.walk.last_day)
    return _Draft(label, planner, answer, options)


def _written(day: int) -> str:
    return date.fromordinal(day).isoformat()


def _by_order(planner: Planner[Any]) -> list[_Draft]:
    problem = planner.located.problem(as_typed=True)
    if stretches := [stop.name for stop in (problem.home, *problem.stops) if stop.overland]:
        note(
            f"every order goes overland as you typed it, in {listed(stretches)};"
            " to compare the other way, swap the ends"
        )
    try:
        return _best_rows(planner, problem, planner.located.request.top or _USUAL_TOP)
    except TooLargeError as error:
        add_to_message(error, ", or a lower " + option("top"))
        raise


def _best_rows(planner: Planner[Any], problem: Problem, top: int) -> list[_Draft]:
    """Ask for the best few orders, and for more while too many of them are dropped."""
    all_orders = factorial(len(problem.stops)) * (1 if problem.direction else 2)
    is_slow = planner.located.contents.schedule is not None or planner.located.request.ticket
    most = _MOST_SLOW_ORDERS_TRIED if is_slow else _MOST_ORDERS_TRIED
    wanted = min(top, all_orders)
    while True:
        (answers,) = planner.best_of_each(problem, [Variant(orders=wanted)])
        drafts = list(islice(_distinct(planner, problem, answers), top))
        if len(drafts) == top or len(answers) < wanted or wanted == all_orders:
            return drafts
        if wanted == most:
            limit = f"the best {wanted:,} orders are only {counted(len(drafts), 'different trip')}"
            raise too_large(limit, "fewer stops")
        wanted = min(_GROWTH * wanted, most, all_orders)


def _distinct(
    planner: Planner[Any], problem: Problem, answers: Sequence[Answer[Walk]]
) -> Iterator[_Draft]:
    """Those whose flights are not those of an earlier one."""
    flown: set[Hashable] = set()
    for answer in answers:
        if answer.walk.identity in flown:
            continue
        heading = answer.walk.heading
        places = [problem.stops[stop].position for stop in answer.order]
        own = planner.with_stops(places, in_order=True, direction=heading)
        options: dict[str, Any] = {"in_order": True, "direction": DIRECTIONS[heading]}
        label = ",".join(stop.text for stop in own.located.request.via)
        draft = _Draft(label, own, answer, options)
        if not flown:  # The best row may yet take other flights, which no later row may repeat.
            draft = draft.as_planned()
        assert draft.answer is not None
        flown.add(draft.answer.walk.identity)
        yield draft


def _by_stop(planner: Planner[Any]) -> list[_Draft]:
    via, kept = planner.located.request.via, planner.located.kept()
    optional = _optional(planner, kept, "stop", MAX_STOPS_COMPARED)
    everything = mask_of(range(len(via)))
    rows = [[everything], *([everything - (1 << position)] for position in optional)]
    return _drafts(planner, ["all", *(via[position].text for position in optional)], rows)


def _by_count(planner: Planner[Any]) -> list[_Draft]:
    is_dated, kept = planner.located.contents.schedule is not None, planner.located.kept()
    most = MAX_UNORDERED_DATED_STOPS if is_dated else MAX_HELD_KARP_STOPS
    optional = [1 << position for position in _optional(planner, kept, "count", most)]
    # The most stops come first, since their bounds also serve the cheaper rows.
    counts = range(len(optional), -1, -1)
    always = mask_of(kept)
    rows = [[always + sum(some) for some in combinations(optional, count)] for count in counts]
    return _drafts(planner, [str(len(kept) + count) for count in counts], rows)[::-1]


def _optional(planner: Planner[Any], kept: Collection[int], by: str, most: int) -> list[int]:
    """The positions of the stops that may be left out."""
    optional = [at for at in range(len(planner.located.via)) if at not in kept]
    if len(optional) > most:
        expected = f"at most {most} that may be left out; name others in " + option("keep")
        raise mismatch(option("by", by), f"{len(optional):,} stops", expected)
    return optional


def _drafts(
    planner: Planner[Any], labels: Sequence[str], rows: Sequence[Sequence[int]]
) -> list[_Draft]:
    subsets, drafts = Subsets(planner), []
    for label, row, chosen in zip(labels, rows, subsets.best_of_each(rows), strict=True):
        own = subsets.planner_of(chosen.subset if chosen else row[0])
        answer = chosen.answer if chosen else None
        drafts.append(_Draft(label, own, answer, {}))
    return drafts


_MAKERS = {
    "day": _by_day,
    "month": _by_month,
    "order": _by_order,
    "stop": _by_stop,
    "count": _by_count,
}
