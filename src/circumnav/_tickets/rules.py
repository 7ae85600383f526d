"""What a ticket is made of: limits, requirements, and other ways to read its text.

A limit adds something up, sector by sector. So the check can follow it along a whole route, and a
search along a part of one.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from circumnav._model.trip import TicketName
from circumnav._model.walk import Spacing
from circumnav._tickets.airlines import Alliance
from circumnav._tickets.geography import Zone
from circumnav._tickets.sectors import Route, Sector

# Which of a limit's counters a sector adds to, such as "Asia". True names the only one, and
# False or None is none.
Key = str | bool | None


class Count(NamedTuple):
    key: Key
    memory: Hashable = None  # What to hand on to the next sector. The first is given None.
    amount: int = 1


Tally = Callable[[Sector, Any], Count]  # Takes a sector, and the memory of those before it.


@dataclass(frozen=True)
class Each:
    """A tally that needs no memory."""

    key_of: Callable[[Sector], Key]
    amount_of: Callable[[Sector], int] = lambda _: 1

    def __call__(self, sector: Sector, memory: None) -> Count:
        key = self.key_of(sector)
        return Count(key, None, self.amount_of(sector) if key else 0)


Condition = Callable[[Sector], bool]


@dataclass(frozen=True)
class Together:
    """A tally of how many of these conditions some sector has met. It remembers which."""

    conditions: tuple[Condition, ...]

    def __call__(self, sector: Sector, met: frozenset[Condition] | None) -> Count:
        met = met or frozenset()
        new = {condition for condition in self.conditions if condition(sector)} - met
        return Count(bool(new), met | new, len(new))


class Fault(NamedTuple):
    rule: "Limit | Requirement"
    text: str  # What the route has, as in "5 flights within Asia, and 4 are allowed".
    sectors: Sequence[Sector] = ()
    key: Key = None


@dataclass(frozen=True, eq=False)
class Limit:
    """No counter of the tally may pass `most`, or its own entry among the `exceptions`."""

    clause: str
    tally: Tally
    most: int
    text: str  # It may hold {count}, {key} and {allowed}.
    exceptions: Mapping[Key, int] = field(default_factory=dict)

    def most_for(self, key: Key) -> int:
        return self.exceptions.get(key, self.most)

    def faults(self, route: Route) -> Iterator[Fault]:
        totals: dict[Key, int] = defaultdict(int)
        counted: dict[Key, list[Sector]] = defaultdict(list)
        memory = None
        for sector in route:
            key, memory, amount = self.tally(sector, memory)
            if key:
                totals[key] += amount
                counted[key].append(sector)
        for key, total in totals.items():
            if total > (most := self.most_for(key)):
                allowed = f"{most:,} are allowed" if most > 1 else f"{most or 'none'} is allowed"
                text = self.text.format(count=f"{total:,}", key=key, allowed=allowed)
                yield Fault(self, text, counted[key], key)


class Lack(NamedTuple):
    text: str
    sectors: Sequence[Sector] = ()


@dataclass(frozen=True, eq=False)
class Requirement:
    """Something that the whole route must have. No other choice of flights can supply it."""

    clause: str
    lack_in: Callable[[Route], Lack | None]
    remedy: str = ""  # For a wish list that lacks it.
    # Of a rule on dates: the flights that it spaces, by the `leg` of their sectors.
    spacing_in: Callable[[Route], Spacing | None] = lambda _: None

    def faults(self, route: Route) -> Iterator[Fault]:
        if lack := self.lack_in(route):
            yield Fault(self, *lack)


Rule = Limit | Requirement


def as_it_is(sector: Sector) -> Sector:
    return sector


@dataclass(frozen=True, eq=False)
class Interpretation:
    """Another way to read the text: it sees some sectors differently, or has more rules."""

    text: str  # As in "Guam is in the South West Pacific".
    reread: Callable[[Sector], Sector] = as_it_is
    rules: tuple[Rule, ...] = ()


class Caveat(NamedTuple):
    """A rule that some routes say too little to check."""

    clause: str
    text: str
    applies_to: Callable[[Route], bool]


class Tier(NamedTuple):
    """What prices a route."""

    clause: str
    value: int | None
    name: str
    continents: Sequence[str]  # Those that the ticket counts.
    doubt: str = ""


@dataclass(frozen=True, kw_only=True, eq=False)
class Ticket:
    name: TicketName
    title: str
    edition: str
    alliance: Alliance
    continents: Mapping[Zone, str]
    tier_of: Callable[[Route], Tier]
    rules: tuple[Rule, ...]
    interpretations: tuple[Interpretation, ...]
    caveats: tuple[Caveat, ...]
    # The three of its rules that a search builds in: members only, both oceans, and segments.
    members_only: Limit
    both_oceans: Requirement
    segment_limit: Limit
    singled_out: frozenset[str]  # The members that some rule treats differently.
    outdated: frozenset[str]  # The airlines that have joined or left since its text listed them.
    flights_limit: Limit | None = None  # Within each continent, for the verdict's counters.
