"""The airlines that a cell of a table names, and which of them are an alliance's members."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from circumnav._globe import clocks
from circumnav._tables.cells import comparable

# Between two airlines, but not inside the brackets of `One Air (XX/XXX)`.
_SEPARATOR = re.compile(r"(?:[,;|/+&]|\sand\s)(?![^(]*\))")
_LONGEST_LIST = 1000
_FLIGHT_NUMBER = re.compile(r"([a-z][a-z0-9]|[0-9][a-z]) ?[0-9]{1,4}")


@dataclass(frozen=True, eq=False)
class Alliance:
    names: Sequence[str]
    # From each IATA code to its ICAO code and names, with commas. Its usual name is the last.
    members: Mapping[str, str]  # Past and present.
    partners: Mapping[str, str]  # Regional airlines, which fly under members' flight numbers.
    joined: Mapping[str, date]  # A recent member's first day.
    left: Mapping[str, date]  # A former member's last day.

    def is_called(self, name: str) -> bool:
        return comparable(name) in map(comparable, self.names)

    def has_member(self, code: str | None, day: date) -> bool:
        if code is None or code not in self.members:
            return False
        return self.joined.get(code, date.min) <= day <= self.left.get(code, date.max)

    def change_of(self, code: str) -> str:
        """As in `Asiana Airlines left on 2026-12-16`."""
        name = self.members[code].rpartition(",")[2]
        if code in self.left:
            return f"{name} left on {self.left[code]}"
        return f"{name} joined on {self.joined[code]}"

    def airlines_of(self, cell: str | None) -> tuple[str, ...]:
        """Each member or partner by its code, and any other airline as it is written."""
        return tuple(self.code_of(airline) or airline for airline in airlines_in(cell or ""))

    def code_of(self, airline: str) -> str | None:
        """A member's or a partner's code, given any of its names or one of its flight numbers."""
        spellings = sorted(spellings_of(airline), key=lambda one: (len(one), one))
        return next(filter(None, map(self._codes.get, spellings)), None)

    def spellings_of(self, code: str) -> set[str]:
        """Of a member or a partner."""
        names = self.members.get(code) or self.partners[code]
        return set(map(comparable, (code, *names.split(","))))

    @cached_property
    def _codes(self) -> dict[str, str]:
        codes = (*self.members, *self.partners)
        return {spelling: code for code in codes for spelling in self.spellings_of(code)}


def day_flown(day: date | None = None) -> date:
    """The day by which a flight's airline is judged: its own if that is to come, or else today."""
    return date.fromordinal(max(clocks.today(), day.toordinal() if day else 0))


def airlines_in(cell: str) -> list[str]:
    if re.fullmatch(r"[A-Z0-9]{2}([ -][A-Z0-9]{2})+", cell) and not cell[-2:].isdigit():
        return re.split("[ -]", cell)
    pieces = _SEPARATOR.split(cell) if len(cell) <= _LONGEST_LIST else [cell]
    return [name for piece in pieces if (name := piece.strip(" []'\""))]


def spellings_of(airline: str) -> set[str]:
    """`One Air (XX/XXX)` also answers to its name and each code, and `XX 12` to `XX`."""
    name, _, codes = airline.removesuffix(")").partition("(")
    spellings = set(map(comparable, (airline, name, *codes.split("/")))) - {""}
    return spellings | {one[1] for one in map(_FLIGHT_NUMBER.fullmatch, spellings) if one}
