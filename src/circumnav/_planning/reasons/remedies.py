"""A change to a wish list that lets a ticket allow it. Each is tried before it is named.

The changes are guesses from the legs at fault, so a smaller one may exist.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import combinations, pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

from circumnav._errors import InputError, listed
from circumnav._globe.place import DIRECTIONS
from circumnav._messages import gathered_notes, option
from circumnav._model.sites import Passage
from circumnav._planning.locating import MAX_UNORDERED_STOPS
from circumnav._request.values import ListedStop
from circumnav._search.limits import Budget
from circumnav._search.problem import LocatedStop
from circumnav._search.ticketed.moves import Move
from circumnav._tickets.sectors import Route, miles_between

if TYPE_CHECKING:
    from circumnav._planning.ticket_planner import TicketPlanner

# Advice should cost about as much as the search did, and each stop makes that harder.
_FEWEST_STEPS, _MOST_STEPS, _STEPS_PER_SET_OF_STOPS = 100_000_000, 2_000_000_000, 400_000
_MOST_STRETCHES_TRIED = 3
_FARTHEST_OVERLAND_MILES = 2500
_BLAME_PER_SECTOR = 5000  # To which its miles are added.

Changes = dict[str, Any]  # To a request.


class _Stopover(NamedTuple):
    stops: Sequence[LocatedStop]
    passage: Passage
    blame: int  # For the sectors at fault since the stopover before it, and on to the next.


class Remedies:
    def __init__(self, planner: "TicketPlanner[Any]") -> None:
        self._planner, self._problem = planner, planner.problem
        steps = _STEPS_PER_SET_OF_STOPS << len(planner.problem.stops)
        self._budget = Budget(min(max(steps, _FEWEST_STEPS), _MOST_STEPS))

    def advice(self, moves: Sequence[Move], at_fault: Route) -> str:
        """What would help, guessed from an invalid trip and its sectors that break a rule."""
        stopovers = _stopovers(self._problem.stops, moves, at_fault)
        with suppress(InputError), gathered_notes():
            for text, changes in (*self._looser_options(), *self._going_overland(stopovers)):
                tried = self._planner.changed(**changes)
                if tried.suits(tried.attempt(self._budget)):
                    return "there is a valid trip if you " + text
            if names := self._stops_to_leave_out(stopovers):
                return f"there is a valid trip if you leave out {listed(names)}"
        return "try fewer stops or options, or going overland between two, as in BKK//SIN"

    def _looser_options(self) -> Iterator[tuple[str, Changes]]:
        problem = self._problem
        if problem.direction:
            yield f"go {DIRECTIONS[-problem.direction]}ward", {"direction": -problem.direction}
        places = {stop.place for stop in problem.stops}
        if problem.in_order and len(places) == len(problem.stops) <= MAX_UNORDERED_STOPS:
            yield "drop " + option("in_order", True), {"in_order": False}

    def _going_overland(self, stopovers: Sequence[_Stopover]) -> Iterator[tuple[str, Changes]]:
        """Between two stops in one zone, the nearest first."""
        point, pairs = self._planner.search.moves.point, []
        for pair in pairwise(stopovers) if self._problem.in_order else combinations(stopovers, 2):
            start, end = point(pair[0].passage.leave), point(pair[1].passage.arrive)
            miles = miles_between(start, end)
            is_near = start.zone is end.zone and 0 < miles <= _FARTHEST_OVERLAND_MILES
            stops = [stop for stopover in pair for stop in stopover.stops]
            is_plain = len(stops) == 2 and not any(stop.overland for stop in stops)
            if is_near and is_plain and all(stopover.blame for stopover in pair):
                pairs.append((miles, f"{start.code}//{end.code}", stops))
        for _, name, (first, second) in sorted(pairs, key=lambda pair: pair[0])[
            :_MOST_STRETCHES_TRIED
        ]:
            via = list(self._planner.located.request.via)
            via[first.position] = ListedStop(name, name)
            del via[second.position]
            text = f"go overland between {first.name} and {second.name}, as in {name}"
            yield text, {"via": tuple(via)}

    def _stops_to_leave_out(self, stopovers: Sequence[_Stopover]) -> list[str] | None:
        """Drop the stopover that is most to blame, until a trip is valid."""
        located, names = self._planner.located, list[str]()
        while stopovers:
            worst = max(stopovers, key=lambda stopover: stopover.blame)
            names += (stop.name for stop in worst.stops)
            listing = zip(located.request.via, located.via, strict=True)
            via = tuple(stop for stop, site in listing if site.name not in names)
            tried = self._planner.changed(via=via)
            attempt = tried.attempt(self._budget)
            if tried.suits(attempt):
                return list(dict.fromkeys(names))
            if attempt and not attempt.is_valid:
                at_fault = attempt.objections[0].fault.sectors
                stopovers = _stopovers(tried.problem.stops, attempt.moves, at_fault)
            else:  # Still too many segments, flights or days.
                stopovers = [stopover for stopover in stopovers if stopover is not worst]
        return None


def _stopovers(
    stops: Sequence[LocatedStop], moves: Sequence[Move], at_fault: Route
) -> list[_Stopover]:
    """In the order of the trip."""
    faulty = {(sector.start, sector.end, sector.stay) for sector in at_fault}
    stopovers, blame = list[_Stopover](), 0
    for move in moves:
        sectors = move.sectors(move.stretches[0].path[0])
        guilty = (one for one in sectors if (one.start, one.end, one.stay) in faulty)
        own = sum(_BLAME_PER_SECTOR + sector.miles for sector in guilty)
        blame += own
        if move.passage is None:
            continue
        if stopovers:
            stopovers[-1] = stopovers[-1]._replace(blame=stopovers[-1].blame + blame)
        if made := [stops[number] for number in move.stops]:
            stopovers.append(
                _Stopover(made, move.passage, blame + own)
            )  # Its landing counts twice.
        blame = 0
    return stopovers
