"""One variant during a search, with the best walks that have been found for it."""

from circumnav._model.walk import DatedWalk
from circumnav._search.dated.start_states import StartStates
from circumnav._search.dated.timeline.graph import Timeline
from circumnav._search.dated.timeline.window import Window
from circumnav._search.limits import NO_LIMIT
from circumnav._search.problem import Problem
from circumnav._search.variants import Order, Variant


class Question:
    """Keeps the best walk of each order, for as many of the best orders as the variant wants.

    With `takes_any`, the first walks that are found will do.
    """

    def __init__(self, timeline: Timeline, variant: Variant, cap: int, takes_any: bool) -> None:
        self._timeline, self._takes_any = timeline, takes_any
        self.variant, self.cap = variant, cap
        self.sets = [timeline.stop_sets.numbers[mask] for mask in variant.left_out]
        self.walks: list[DatedWalk] = []  # The best first.
        self.of_any_length: list[DatedWalk] | None = None  # Its walks with no limit on days.

    @property
    def limit(self) -> int:
        """No dearer walk is of use."""
        return self.walks[-1].cost if self._has_enough else NO_LIMIT

    @property
    def is_settled(self) -> bool:
        if self._takes_any and self._has_enough:
            return True
        if self.of_any_length is None:
            return False
        return [*map(_totals, self.walks)] == [*map(_totals, self.of_any_length)]

    def begin(self, problem: Problem) -> None:
        """Start a search, from those walks of any length that are short enough."""
        self.walks = [walk for walk in self.of_any_length or () if is_in_time(walk, problem)]

    def offer(self, walks: list[DatedWalk]) -> None:
        by_order: dict[tuple[Order, int], DatedWalk] = {}
        for walk in sorted(self.walks + walks, key=_totals):
            by_order.setdefault(order_of(walk), walk)
        self.walks = list(by_order.values())[: self.variant.orders]

    def starts_in(self, window: Window) -> StartStates:
        days = self._timeline.days
        nodes = [node for node in window.starts if self.variant.day in (None, days[node])]
        return StartStates(window, nodes, self.sets)

    def spare_days(self, problem: Problem) -> int:
        """The days allowed, less the nights that its stays need."""
        if problem.max_days is None:
            return NO_LIMIT
        left_out = max(self._timeline.stop_sets.nights[made] for made in self.sets)
        return problem.max_days - problem.least_nights + left_out

    @property
    def _has_enough(self) -> bool:
        return len(self.walks) == self.variant.orders


def is_in_time(walk: DatedWalk, problem: Problem) -> bool:
    return problem.max_days is None or walk.days <= problem.max_days


def order_of(walk: DatedWalk) -> tuple[Order, int]:
    """Its order of the stops, and its heading."""
    return walk.order, walk.heading


def _totals(walk: DatedWalk) -> tuple[int, int]:
    return walk.cost, walk.flights
