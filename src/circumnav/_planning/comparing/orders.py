"""A row for each of the best orders of the stops, in each direction."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import islice
from math import factorial
from typing import Any

from circumnav._errors import InputError, add_to_message, counted, listed, note
from circumnav._globe.place import DIRECTIONS
from circumnav._messages import option
from circumnav._model.walk import Walk
from circumnav._planning.comparing.drafts import Draft
from circumnav._planning.comparing.time_allowed import TimeAllowed
from circumnav._planning.planner import Planner
from circumnav._search.limits import TooLargeError, too_large
from circumnav._search.problem import Problem
from circumnav._search.variants import Answer, Variant

_MOST_ORDERS_TRIED, _MOST_DATED_ORDERS_TRIED = 25_000, 500
_MOST_LATE_ORDERS = 2000
_GROWTH = 6


def by_order(planner: Planner[Any], top: int) -> list[Draft]:
    if planner.problem.in_order:
        fault = " cannot be used with " + option("in_order", True) + ", which fixes the order"
        raise InputError(option("by", "order") + fault)
    problem = planner.located.problem(as_typed=True)
    if stretches := [stop.name for stop in (problem.home, *problem.stops) if stop.overland]:
        note(
            f"every order goes overland as you typed it, in {listed(stretches)};"
            " to compare the other way, swap the ends"
        )
    allowed = TimeAllowed(planner.located.contents, problem)
    if sum(map(allowed.needed_by, problem.stops)) > allowed.days:
        return []
    try:
        return _best_rows(planner, problem, top)
    except TooLargeError as error:
        add_to_message(error, ", or a lower " + option("top"))
        raise


def _best_rows(planner: Planner[Any], problem: Problem, top: int) -> list[Draft]:
    """Ask for the best few orders, and for more while too many of them are dropped."""
    all_orders = factorial(len(problem.stops)) * (1 if problem.direction else 2)
    is_dated = planner.located.contents.schedule is not None
    most = _MOST_DATED_ORDERS_TRIED if is_dated else _MOST_ORDERS_TRIED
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
) -> Iterator[Draft]:
    """Those that are home in time, and whose flights are not those of an earlier one."""
    flown: set[Hashable] = set()
    late = 0
    for answer in answers:
        if answer.walk.identity in flown:
            continue
        heading = answer.walk.heading
        places = [place for stop in answer.order for place in problem.stops[stop].places]
        own = planner.with_stops(places, in_order=True, direction=heading)
        if own.lateness(answer.walk):
            late += 1
            if late > _MOST_LATE_ORDERS:
                limit = f"over {_MOST_LATE_ORDERS:,} of the best orders are home too late"
                raise too_large(limit, "fewer stops or more days")
            continue
        via = own.located.request.via
        options = {"via": via, "in_order": True, "direction": DIRECTIONS[heading]}
        draft = Draft(",".join(map(str, via)), own, answer, options)
        if not flown:  # The best row may yet take other flights, which no later row may repeat.
            draft = draft.as_planned()
        assert draft.answer is not None
        flown.add(draft.answer.walk.identity)
        yield draft
