"""A column with few distinct values, so that each is worked on once and not once a row."""

from array import array
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from circumnav._columns import Ints
from circumnav._columns.loops import (
    filled,
    first_rows,
    flagged_rows,
    gather,
    gather_wide,
    number_pairs,
    rows_but,
)

Value = TypeVar("Value", covariant=True)
Other = TypeVar("Other")
Key = TypeVar("Key", bound=Hashable)


@dataclass(frozen=True)
class Column(Generic[Value]):
    """Row `r` holds `values[codes[r]]`. Every value is used, and they come in order of use."""

    values: Sequence[Value]
    codes: Ints

    def __len__(self) -> int:
        return len(self.codes)

    def __getitem__(self, row: int) -> Value:
        return self.values[self.codes[row]]

    def first_rows(self) -> Ints:
        """Where each value first stands."""
        return first_rows(self.codes, len(self.values))

    def rows_where(self, holds: Callable[[Value], object]) -> "array[int]":
        flags = bytes(map(bool, map(holds, self.values)))
        return flagged_rows(self.codes, flags) if any(flags) else array("i")

    def map(self, function: Callable[[Value], Other]) -> "Column[Other]":
        return Column([function(value) for value in self.values], self.codes)

    def kept(self) -> "Column[Value]":
        """The column with codes of its own, so that it can be pickled with a network."""
        return Column(self.values, as_array(self.codes))

    def merged(self) -> "Column[Value]":
        """The column with each value listed once. `map` may leave equal values apart."""
        return joined([self])

    def take(self, rows: Ints) -> "Column[Value]":
        old_codes = gather(self.codes, rows)
        codes, firsts = number_pairs(old_codes, old_codes)
        return Column([self.values[old_codes[row]] for row in firsts], codes)

    def beside(self, other: "Column[Other]") -> "Column[tuple[Value, Other]]":
        if len(other.values) == 1:
            return self.map(lambda value: (value, other.values[0]))
        if len(self.values) == 1:
            return other.map(lambda value: (self.values[0], value))
        codes, firsts = number_pairs(self.codes, other.codes)
        left = map(self.values.__getitem__, gather(self.codes, firsts))
        right = map(other.values.__getitem__, gather(other.codes, firsts))
        return Column(list(zip(left, right, strict=True)), codes)

    def spread(self, numbers: Iterable[int]) -> "array[int]":
        """From a number for each value, to that number for each row."""
        return gather(array("i", numbers), self.codes)

    def spread_wide(self, numbers: Iterable[int]) -> "array[int]":
        return gather_wide(array("q", numbers), self.codes)


def column_of(values: Iterable[Key]) -> Column[Key]:
    numbers: dict[Key, int] = {}
    codes = array("i", [numbers.setdefault(value, len(numbers)) for value in values])
    return Column(list(numbers), codes)


def pairs_of(left: Ints, right: Ints) -> Column[tuple[int, int]]:
    codes, firsts = number_pairs(left, right)
    return Column(list(zip(gather(left, firsts), gather(right, firsts), strict=True)), codes)


def constant(value: Other, length: int) -> Column[Other]:
    return Column([value] if length else [], filled(0, length))


def other_rows(count: int, rows: Iterable[int]) -> "array[int]":
    return rows_but(count, rows if isinstance(rows, array) else array("i", rows))


def as_array(numbers: Ints) -> "array[int]":
    return numbers if isinstance(numbers, array) else array(numbers.format, numbers.tobytes())


def concatenated(parts: Sequence[Ints]) -> "array[int]":
    """A single part is not copied."""
    if len(parts) == 1:
        return as_array(parts[0])
    whole = array("i")
    for part in parts:
        whole += as_array(part)
    return whole


def joined(parts: Sequence[Column[Key]]) -> Column[Key]:
    """One below another, with equal values merged."""
    numbers: dict[Key, int] = {}
    codes = []
    for part in parts:
        new_codes = [numbers.setdefault(value, len(numbers)) for value in part.values]
        is_unchanged = new_codes == list(range(len(new_codes)))
        codes.append(part.codes if is_unchanged else part.spread(new_codes))
    return Column(list(numbers), concatenated(codes))
