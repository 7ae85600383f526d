"""The airlines that a cell of a table names, and which of them are an alliance's members."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from circumnav._tables.cells import comparable

# Between two airlines, but not inside the brackets of `One Air (XX/XXX)`.
_SEPARATOR = re.compile(r"(?:[,;|/+&]|\sand\s)(?![^(]*\))")
_LONGEST_LIST = 1000
_FLIGHT_NUMBER = re.compile(r"([a-z][a-z0-9]|[0-9][a-z]) ?[0-9]{1,4}")


@dataclass(frozen=True, eq=False)
class Alliance:
    names: Sequence[str]
    members: Mapping[str, str]  # From each IATA code to its ICAO code and names, with commas.

    def is_called(self, name: str) -> bool:
        return comparable(name) in map(comparable, self.names)

    def airlines_of(self, cell: str | None) -> tuple[str, ...]:
        """Each member by its code, and any other airline as it is written."""
        return tuple(self.code_of(airline) or airline for airline in airlines_in(cell or ""))

    def code_of(self, airline: str) -> str | None:
        """A member's code, given any of its names or one of its flight numbers."""
        for spelling in sorted(spellings_of(airline), key=lambda one: (len(one), one)):
            numbered = _FLIGHT_NUMBER.fullmatch(spelling)
            if code := self._codes.get(numbered[1] if numbered else spelling):
                return code
        return None

    @cached_property
    def _codes(self) -> dict[str, str]:
        members = self.members.items()
        return {comparable(one): code for code, more in members for one in (code, *more.split(","))}


def airlines_in(cell: str) -> list[str]:
    if re.fullmatch(r"[A-Z0-9]{2}([ -][A-Z0-9]{2})+", cell) and not cell[-2:].isdigit():
        return re.split("[ -]", cell)
    pieces = _SEPARATOR.split(cell) if len(cell) <= _LONGEST_LIST else [cell]
    return [name for piece in pieces if (name := piece.strip(" []'\""))]


def spellings_of(airline: str) -> set[str]:
    """`One Air (XX/XXX)` also answers to its name and to each code."""
    name, _, codes = airline.removesuffix(")").partition("(")
    return set(map(comparable, (airline, name, *codes.split("/")))) - {""}
