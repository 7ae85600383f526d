"""What `plan` and `compare` return."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Generic, Literal, NamedTuple, overload

from circumnav._model.trip import City, Reading, Trip

By = Literal["day", "month", "order", "stop", "count"]
BY: tuple[By, ...] = ("day", "month", "order", "stop", "count")


@dataclass(frozen=True)
class Result(Generic[City]):
    """The best trip, or None and the reason. `print(result)` shows whichever there is."""

    trip: Trip[City] | None
    reason: str | None
    places: tuple[Reading, ...]  # What each name was taken to mean.
    notes: tuple[str, ...]  # What was skipped, rounded or had to be decided.
    _shown: tuple[str, ...] = field(repr=False, compare=False)  # The headers of `show`.
    _comparisons: tuple[By, ...] = field(repr=False, compare=False)  # That the request allows.
    _advice: str | None = field(default=None, repr=False, compare=False)  # Beyond the reason.

    def to_dict(self) -> dict[str, Any]:
        """What the command prints as JSON, as plain lists, strings and numbers."""
        from circumnav._writers.showing import as_dict

        return as_dict(self.trip, self.reason)

    def __str__(self) -> str:
        from circumnav._writers.showing import as_text

        return as_text(self.trip, self._shown) if self.trip else f"No trip: {self.reason}."


class Row(NamedTuple, Generic[City]):
    """One answer of a comparison. Its trip is None if there is none."""

    label: str
    trip: Trip[City] | None


class Change(NamedTuple):
    """How one row's trip differs from the trip that was asked for."""

    options: Mapping[str, Any]  # With its stops, these make `plan` give this trip.
    stops: tuple[str, ...] = ()  # As typed.
    left_out: tuple[str, ...] = ()


@dataclass(frozen=True)
class Comparison(Sequence[Row[City]]):
    """A sequence of rows, each a label and a trip or None.

    `print(comparison)` shows a table or a chart, and a notebook shows a table.
    """

    by: By
    rows: tuple[Row[City], ...]
    _changes: tuple[Change, ...] = field(repr=False, compare=False)  # For each row.
    _best: int | None = field(repr=False, compare=False)
    _: KW_ONLY
    # As a `Result` has them. There is a reason only if no row has a trip.
    reason: str | None = field(default=None, compare=False)
    places: tuple[Reading, ...] = field(default=(), repr=False, compare=False)
    notes: tuple[str, ...] = field(default=(), repr=False, compare=False)

    @property
    def best(self) -> Row[City] | None:
        """The first of the rows with the best trip, or None if no row has a trip."""
        return None if self._best is None else self.rows[self._best]

    def to_dict(self) -> dict[str, Any]:
        """What the command prints as JSON, as plain lists, strings and numbers."""
        from circumnav._writers.showing import comparison_as_dict

        return comparison_as_dict(self)

    def __len__(self) -> int:
        return len(self.rows)

    def __iter__(self) -> Iterator[Row[City]]:
        return iter(self.rows)

    @overload
    def __getitem__(self, index: int) -> Row[City]: ...

    @overload
    def __getitem__(self, index: slice) -> Sequence[Row[City]]: ...

    def __getitem__(self, index: int | slice) -> Row[City] | Sequence[Row[City]]:
        return self.rows[index]

    def __str__(self) -> str:
        from circumnav._writers.comparing.text import comparison_text

        return comparison_text(self)

    def _repr_html_(self) -> str:
        from circumnav._writers.comparing.exports import comparison_html

        return comparison_html(self)
