"""The phases of a trip on a ticket: the stops that it has made, and the borders it has crossed.

No border may be crossed twice, so an area that is left behind takes its stops with it. That leaves
far fewer phases than there are sets of stops. Each has a table of the least that is left to add.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from circumnav._columns import Ints
from circumnav._columns.loops import filled_wide
from circumnav._search.limits import Budget, too_large
from circumnav._search.problem import Order, Problem
from circumnav._search.ticketed.lowering import UNREACHABLE, lower
from circumnav._search.ticketed.moves import Course, Group
from circumnav._search.visits import mask_of
from circumnav._tickets.geography import OCEANS, Area, crossing_between

FINISH = 0  # The number of the phase at home.
_STEPS_PER_PHASE = 20_000
MAX_CELLS = 100_000_000  # Of 8 bytes, in all the tables of one search.
_STEPS_PER_EXIT = 2000


class Exit(NamedTuple):
    group: Group
    phase: int
    stops: Order = ()  # Those that its moves make.


class Phase(NamedTuple):
    area: Area
    exits: list[Exit]  # To earlier phases in the list. The last may be transfers within this one.


class Phases:
    """Lists the phases from which the areas leave a way home. A trip passes them last to first."""

    def __init__(
        self,
        problem: Problem,
        home_area: Area,
        transfers: Sequence[Group],
        visits: Mapping[Order, Sequence[Group]],
        homeward: Sequence[Group],
        budget: Budget,
    ) -> None:
        self._problem, self._budget = problem, budget
        self._transfers, self._homeward, self._home_area = transfers, homeward, home_area
        self._visits = [(visit, mask_of(visit), groups) for visit, groups in visits.items()]
        self._earlier = {visit: problem.made_before(visit) for visit in visits}
        self._all_stops = (1 << len(problem.stops)) - 1
        self._number = cache(self._numbered)
        self._within_reach = cache(self._stops_within_reach)
        self.all = [Phase(home_area, [])]

    def first(self, left_out: int) -> int | None:
        """The phase of a trip that leaves home as if it had made these stops."""
        return self._number(left_out, 0, self._home_area)

    def _numbered(self, made: int, crossed: int, area: Area) -> int | None:
        if made | self._within_reach(crossed, area) != self._all_stops:
            return None
        self._budget.spend(_STEPS_PER_PHASE, len(self.all))
        exits = []
        for group, stops, now_made in self._ways_on(made, crossed, area):
            course = group.course
            if phase := self._number(now_made, crossed | course.borders, course.end):
                exits.append(Exit(group, phase, stops))
        if made == self._all_stops:
            for group in self._open(self._homeward, crossed, area):
                if (crossed | group.course.borders) & OCEANS == OCEANS:
                    exits.append(Exit(group, FINISH))
        if not exits:
            return None
        number = len(self.all)
        local = (
            one for one in self._open(self._transfers, crossed, area) if not one.course.borders
        )
        self.all.append(Phase(area, exits + [Exit(group, number) for group in local]))
        return number

    def _ways_on(self, made: int, crossed: int, area: Area) -> Iterator[tuple[Group, Order, int]]:
        """The moves to a visit, and the transfers in another area, with the stops then made."""
        for visit, mask, groups in self._visits:
            if not made & mask and not self._earlier[visit] & ~made:
                for group in self._open(groups, crossed, area):
                    yield group, visit, made | mask
        for group in self._open(self._transfers, crossed, area):
            if group.course.borders:
                yield group, (), made

    def _open(self, groups: Sequence[Group], crossed: int, area: Area) -> Iterator[Group]:
        return (group for group in groups if self._is_open(group.course, crossed, area))

    def _is_open(self, course: Course, crossed: int, area: Area) -> bool:
        is_wrong_way = course.heading * self._problem.direction < 0
        return course.start is area and not course.borders & crossed and not is_wrong_way

    def _stops_within_reach(self, crossed: int, area: Area) -> int:
        """As a mask."""
        within = 0
        for _, mask, groups in self._visits:
            if any(self._open(groups, crossed, area)):
                within |= mask
        for other in Area:
            crossing = crossing_between(area, other)
            if crossing and not crossing.border & crossed:
                within |= self._within_reach(crossed | int(crossing.border), other)
        return within


class Bounds:
    """Makes a table for each phase. Its cell `spare * width + city` is the bound from there."""

    def __init__(
        self, phases: Sequence[Phase], widths: Mapping[Area, int], most_spare: int
    ) -> None:
        self.phases, self._layers = phases, most_spare + 1
        self.widths = [max(widths.values()), *(widths[phase.area] for phase in phases[1:])]
        self._cells = 0

    def least_to_go(self, amounts_of: Callable[[Group], Ints], budget: Budget) -> list[Ints]:
        layers = self._layers
        self._cells += layers * sum(self.widths)
        if self._cells > MAX_CELLS:
            raise too_large(f"its bounds may have at most {MAX_CELLS:,} cells", "fewer stops")
        tables: list[Ints] = [filled_wide(0, layers * self.widths[FINISH])]
        fewest = [0]  # For each phase, the spare segments without which no trip can finish.
        for phase, width in zip(self.phases[1:], self.widths[1:], strict=True):
            table = filled_wide(UNREACHABLE, layers * width)
            tables.append(table)
            fewest.append(layers)
            steps = 0
            for group, later, _ in phase.exits:
                if (first := fewest[later]) < layers:
                    columns = group.tails, group.heads, group.extras, amounts_of(group)
                    needed = lower(table, tables[later], first, layers, *columns)
                    fewest[-1] = min(fewest[-1], needed)
                    steps += _STEPS_PER_EXIT + (layers - first) * len(group.moves)
            budget.spend(steps, 0)
        return tables
