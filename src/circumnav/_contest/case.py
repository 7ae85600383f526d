"""A contest input as Python values, and the statement's bounds."""

from dataclasses import dataclass
from functools import cached_property

MAX_CITIES = 100_000
MAX_FLIGHTS = 200_000
MAX_COST = 5000
TURN = 1_296_000

FlightLine = tuple[int, int, int, int]  # a, b, x and k, as in the statement


@dataclass(frozen=True)
class Case:
    longitudes: list[int]
    flights: list[FlightLine]

    @cached_property
    def text(self) -> str:
        lines = [
            f"{len(self.longitudes)} {len(self.flights)}",
            " ".join(map(str, self.longitudes)),
            *(f"{a} {b} {cost} {heading}" for a, b, cost, heading in self.flights),
        ]
        return "\n".join(lines) + "\n"
