"""The least that is left to add to a total, from every phase and city, with so many segments."""

from collections.abc import Callable, Mapping, Sequence

from circumnav._columns import Ints
from circumnav._columns.loops import filled_wide
from circumnav._search.limits import Budget, too_large
from circumnav._search.ticketed.lowering import UNREACHABLE, lower
from circumnav._search.ticketed.moves import Group
from circumnav._search.ticketed.phases import FINISH, Phase
from circumnav._tickets.geography import Area

MAX_CELLS = 100_000_000  # Of 8 bytes, in all the tables of one search.
_STEPS_PER_EXIT = 2000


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
