"""A place that is offered to a traveller, to choose instead of what was typed."""

from typing import NamedTuple


class Choice(NamedTuple):
    text: str  # What to type for it.
    about: str = ""  # Where it is, or which airports it has.

    def __str__(self) -> str:
        return f"{self.text} ({self.about})" if self.about else self.text
