"""The limits on a search's work. One that passes them is refused, and never approximated."""

from circumnav._errors import InputError
from circumnav._progress import report

NO_LIMIT = 1 << 61
# A walk has no more arcs than there are labels, which keeps its sums inside 63 bits.
MAX_LABELS = 5_000_000
MAX_STEPS = 10_000_000_000
MAX_TOTAL = 10**18


class TooLargeError(InputError):
    """A search with other options may still be small enough."""


class OverBudgetError(TooLargeError):
    """A larger budget may let the same search finish. Whoever set the budget catches this."""


class Budget:
    """The steps that a search may still take. A step tries one arc, or compares two labels."""

    def __init__(self, steps: int = MAX_STEPS) -> None:
        self._steps_left = min(steps, MAX_STEPS)
        self._can_grow = steps < MAX_STEPS
        self.progress = "Searching", 0, 0  # What to report while the steps are spent.

    def spend(self, steps: int, labels_held: int) -> None:
        report(*self.progress)
        self._steps_left -= steps
        if labels_held > MAX_LABELS:
            raise too_large(f"it may hold at most {MAX_LABELS:,} partial trips")
        if self._steps_left < 0 and self._can_grow:
            raise OverBudgetError
        if self._steps_left < 0:
            raise too_large(f"it may take at most {MAX_STEPS:,} steps")


def check_total(highest: int, advice: str = "") -> None:
    """Takes the most that any of a trip's sums could come to."""
    if highest > MAX_TOTAL:
        fault = f"a trip through these stops could pass the limit of {MAX_TOTAL:,}"
        raise InputError(fault + advice)


def too_large(
    limit: str, advice: str = "fewer stops, no direction or no cap on flights"
) -> InputError:
    return TooLargeError(f"this search is too large to finish exactly: {limit}; try " + advice)
