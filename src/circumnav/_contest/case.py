"""A contest input as Python values, with its right answer and the statement's bounds."""

from dataclasses import dataclass
from functools import cached_property

from circumnav._readers.contest.text import Contest, parse_contest
from circumnav._search.two_way.search import TwoWaySearch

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


def parsed(case: Case) -> Contest:
    return parse_contest(case.text.encode(), "generated input")


def answer(case: Case) -> int:
    search = TwoWaySearch(parsed(case).graph, 0)
    return search.best if search.found() else -1
