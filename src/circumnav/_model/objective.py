"""What makes one trip better than another."""

from typing import Literal, NamedTuple, TypeVar

from circumnav._model.trip import Measure

Total = TypeVar("Total")


class Objective(NamedTuple):
    """A trip has two totals: its cost and its flights. One is minimised, and one breaks a tie."""

    # What a graph's costs count. None is a caller's own numbers.
    cost: Literal["fare", "distance"] | None = None
    flights_first: bool = False

    @property
    def measure(self) -> Measure | None:
        """The name of what is minimised."""
        return "flights" if self.flights_first else self.cost

    def ranked(self, cost: Total, flights: Total) -> tuple[Total, Total]:
        """The total that is minimised, and then the one that breaks a tie."""
        return (flights, cost) if self.flights_first else (cost, flights)


def minimizing(measure: Measure, has_fares: bool) -> Objective:
    if measure == "flights":
        return Objective("fare" if has_fares else "distance", flights_first=True)
    return Objective(measure)
