"""What an alliance's rules say of a trip."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

TicketName = Literal["oneworld", "star"]
TICKET_NAMES: tuple[TicketName, ...] = ("oneworld", "star")


class Finding(NamedTuple):
    """One thing to know about one clause of the rules."""

    clause: str  # Such as "4(h)" or "3.2.6".
    text: str
    legs: tuple[int, ...] = ()  # Positions among the trip's legs, from 1.

    def __str__(self) -> str:
        return f"{self.clause}: {self.text}"


@dataclass(frozen=True, kw_only=True)
class Verdict:
    """Whether a ticket allows a trip, and the counters that its rules watch."""

    name: TicketName
    title: str
    edition: str
    route: str  # With `x` before each transfer, as forums write it.
    broken: tuple[Finding, ...]
    doubts: tuple[Finding, ...]  # Where another reading of the rules would change the verdict.
    unchecked: tuple[Finding, ...]
    segments: int
    max_segments: int
    stopovers: int
    miles: int
    # The flights within each continent that the ticket counts, in the order of the trip.
    flights_within: Mapping[str, int]
    max_flights_within: Mapping[str, int]  # Empty if the ticket does not limit them.
    tier: int | None  # The number of continents, or the band of miles. None if past the last.
    tier_name: str

    @property
    def valid(self) -> bool:
        return not self.broken

    def __hash__(self) -> int:
        return hash((self.name, self.route))
