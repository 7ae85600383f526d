"""Cabins and sizes of party that differ from one file to the next, as with one search to a file."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from circumnav._errors import counted, listed
from circumnav._readers.fares.columns.layout import english_words, says
from circumnav._readers.fares.doubts.of_fares import OF_CABINS, OF_PEOPLE
from circumnav._readers.fares.rows.fare_rows import FareRows
from circumnav._tables.cells import comparable

_CABINS = {
    "premium economy": r"premium.*|w",
    "economy": r"(basic[-_ ])?(eco|coach).*|[ym]",
    "business": r"business.*|[cj]",
    "first": r"first.*|f",
}
_MOST_KINDS = 9


def doubts_between(files: Sequence[tuple[str, FareRows]]) -> Iterator[str]:
    """A file that mixes them itself has a note of its own."""
    cabins, parties = defaultdict(list), defaultdict(list)
    for name, rows in files if files[1:] else ():
        if cabin := _cabin_of(rows):
            cabins[cabin].append(name)
        if (party := _party_of(rows)) is not None:
            parties[party].append(name)
    advice = "; search again with the same, or leave some files out"
    if len(cabins) > 1:
        kinds = "; ".join(f"{cabin} in {listed(names, 2)}" for cabin, names in cabins.items())
        yield f"the files are for different cabins ({kinds}), so the trip may mix them" + advice
    if len(parties) > 1:
        kinds = "; ".join(
            f"{counted(party, 'passenger')} in {listed(names, 2)}"
            for party, names in parties.items()
        )
        yield f"the files are for different parties ({kinds}), so fares are not comparable" + advice


def _cabin_of(rows: FareRows) -> str | None:
    for _, values in _columns_about(OF_CABINS, rows):
        kinds = {
            next((k for k in _CABINS if re.fullmatch(_CABINS[k], one)), None) for one in values
        }
        if len(kinds) == 1 and None not in kinds:
            return kinds.pop()
    return None


def _party_of(rows: FareRows) -> int | None:
    """A search that does not say is for one."""
    counts = {}
    for words, values in _columns_about(OF_PEOPLE, rows):
        numbers = [re.fullmatch(r"(\d)(\.0)?( [a-z]+)?", value) for value in values]
        if numbers and all(numbers):
            if numbers[1:]:
                return None
            counts["child" in words] = max(int(number[1]) for number in numbers if number)
    return sum(counts.values()) or 1


def _columns_about(pattern: str, rows: FareRows) -> Iterator[tuple[str, set[str]]]:
    for header, column in rows.cells.items():
        words = english_words(header)
        if says(pattern, words) and len(column.values) <= _MOST_KINDS:
            yield words, set(map(comparable, column.values)) - {""}
