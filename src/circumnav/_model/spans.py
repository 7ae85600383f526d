"""Lengths of time in a request and in a problem."""

from typing import NamedTuple

from circumnav._errors import counted

MAX_DAYS = 100_000
SECONDS_AN_HOUR = 3600


class Span(NamedTuple):
    """Whole nights or days, both ends included. None is no limit."""

    least: int
    most: int | None = None

    def __str__(self) -> str:
        """As a stay is typed."""
        if self.most is None:
            return f"{self.least}+"
        return str(self.least) if self.most == self.least else f"{self.least}-{self.most}"

    def as_nights(self) -> str:
        return counted(self.least, "night") if self.most == self.least else f"{self} nights"


DEFAULT_STAY = Span(1)
