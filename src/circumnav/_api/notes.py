"""Gather the notes on an input, for a front end to show beside the result."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from circumnav._errors import InputWarning, message_of


@contextmanager
def gathered_notes() -> Iterator[list[str]]:
    """A list that has each note once, when the block ends. No library's warning is among them."""
    notes: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("ignore")
        warnings.simplefilter("always", InputWarning)
        yield notes
    notes += dict.fromkeys(message_of(warning.message) for warning in caught)
