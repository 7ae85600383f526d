"""Find the offers in a JSON document, wherever it keeps them."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from circumnav._readers.fares.columns.layout import (
    MONEY,
    NEVER_THE_FARE,
    OF_SEGMENTS,
    english_words,
    says,
)
from circumnav._readers.fares.sources.chaining import has_fare, is_unbroken, price_options
from circumnav._readers.fares.sources.fields import key_says
from circumnav._readers.fares.sources.leaves import Record, is_nested
from circumnav._readers.fares.sources.segments import OF_THE_QUERY, is_segment, journeys_of
from circumnav._tables.formats.documents import MAX_DEPTH, too_deep
from circumnav._tables.formats.records import Fields, flattened

_A_SUMMARY = r"min\w*|max\w*|lowest|highest|cheapest|best|average|avg|current|insights|level|range"
_PARTS_OF_AN_OFFER = f"{OF_SEGMENTS}|{NEVER_THE_FARE}|route|options|history|breakdown"
_MOST_RECORDS_JUDGED = 20
_ROUTE = re.compile(r"[A-Z]{3}([-_ >]*[A-Z]{3})+")
_KEY_THAT_IS_DATA = re.compile(r".*\d.*|[A-Z]{3}([-_ >]*[A-Z]{3})*")


class Batch(NamedTuple):
    """The records of one list."""

    line: int
    path: str  # Of the list, or "" if it is the document itself.
    records: Sequence[Record]
    around: Fields  # The plain fields of the objects that enclose it.
    is_priced: bool = False
    has_segments: bool = False


def batches_in(value: Any, line: int, name: str) -> Iterator[Batch]:
    """Every list of records. One of offers is not searched further."""
    if isinstance(value, Mapping) and not _is_keyed(value):
        value = [value]
    return _Search(line, name).batches(value, "", {}, 1)


class _Search(NamedTuple):
    line: int
    name: str

    def batches(self, value: Any, path: str, around: Fields, depth: int) -> Iterator[Batch]:
        if depth > MAX_DEPTH:
            raise too_deep(self.name)
        if isinstance(value, Mapping) and not _is_keyed(value):
            yield from self._within(value, path, around, depth)
            return
        records, lists = _members(value)
        for key, inner in lists:
            yield from self.batches(inner, path, around | key, depth + 1)
        if not records:
            return
        is_priced = any(map(_is_priced, records))
        # A whole document with a price may still be a reply, with a list of offers in it.
        may_be_reply = len(records) == 1 and not path
        inner_batches: list[Batch] = []
        if may_be_reply or not is_priced:
            for record in records:
                inner_batches += self._within(record, path, around, depth + 1)
        judged = records[:_MOST_RECORDS_JUDGED]
        if is_priced:
            is_priced = not any(self._is_of_offers(one, records[0]) for one in inner_batches)
        elif not any(map(self._has_prices_and_airports, inner_batches)):
            is_priced = any(map(self._is_priced_apart, judged))
        has_segments = is_priced and any(journeys_of(record, self.name) for record in judged)
        yield Batch(self.line, path, records, around, is_priced, has_segments)
        if not is_priced:
            yield from inner_batches

    def _is_of_offers(self, batch: Batch, document: Record) -> bool:
        """Whether a batch holds offers, and not the priced parts of one offer."""
        if not batch.is_priced or key_says(_PARTS_OF_AN_OFFER, batch.path):
            return False
        has_segments = any(journey.is_listed for journey in journeys_of(document, self.name))
        return self._has_prices_and_airports(batch) or not has_segments

    def _has_prices_and_airports(self, batch: Batch) -> bool:
        return batch.has_segments or (batch.is_priced and is_segment(batch.records[0], self.name))

    def _is_priced_apart(self, record: Record) -> bool:
        """Whether it has one journey, and beside it a list of prices or a bare `total`."""
        journeys = journeys_of(record, self.name)
        is_one_way = len(journeys) == 1 and journeys[0].is_listed
        return (
            is_one_way
            and is_unbroken(journeys[0], self.name)
            and bool(has_fare(record, self.name) or price_options(record, self.name))
        )

    def _within(self, record: Record, path: str, around: Fields, depth: int) -> Iterator[Batch]:
        nested = {key: value for key, value in record.items() if is_nested(value)}
        if not nested:
            return
        if _is_keyed(record):
            yield from self.batches(record, path, around, depth)
            return
        around = around | {key: value for key, value in record.items() if key not in nested}
        for key, value in nested.items():
            if isinstance(value, Mapping) and key_says(OF_THE_QUERY, key):
                around |= flattened(value, self.name, depth)
        for key, value in nested.items():
            yield from self.batches(value, f"{path}.{key}".lstrip("."), around, depth + 1)


def _members(collection: Any) -> tuple[list[Record], list[tuple[Fields, Any]]]:
    """A collection's records, and the collections in it. A key that is data becomes a field."""
    if not isinstance(collection, Mapping):
        items = collection if isinstance(collection, list | tuple) else ()
        records = [item for item in items if isinstance(item, Mapping)]
        return records, [({}, item) for item in items if isinstance(item, list | tuple)]
    records, lists = [], []
    for key, item in collection.items():
        field = {"route" if _ROUTE.fullmatch(str(key)) else "key": key}
        if isinstance(item, Mapping) and not _is_keyed(item):
            records.append({**field, **item})
        else:
            lists.append((field, item))
    return records, lists


def _is_keyed(mapping: Record) -> bool:
    """Whether a mapping is really a list, as `{"offer0": ..., "offer1": ...}` is."""
    return bool(mapping) and all(
        is_nested(value) and _KEY_THAT_IS_DATA.fullmatch(str(key)) for key, value in mapping.items()
    )


def _is_priced(record: Record) -> bool:
    """Whether a record has a price of its own, perhaps one object down but not in a list."""
    for key, value in record.items():
        if isinstance(value, list | tuple) or (isinstance(value, Mapping) and _is_keyed(value)):
            continue
        inner = value.items() if isinstance(value, Mapping) else ()
        names = (key, *(f"{key}.{k}" for k, v in inner if not isinstance(v, list | tuple)))
        if any(map(_names_a_price, names)):
            return True
    return False


@lru_cache(maxsize=1 << 12)
def _names_a_price(key: object) -> bool:
    words = english_words(str(key))
    return says(f"{MONEY}|total amount", words) and not says(_A_SUMMARY, words)
