"""JSON as a table: a list of records, JSON Lines, or the saved reply of a fare service."""

import re
from collections.abc import Collection, Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from circumnav._errors import listed, quoted
from circumnav._messages import option
from circumnav._readers.fares.columns.layout import FLIGHTS, OF_RETURN, OF_SEARCH, english_words
from circumnav._readers.fares.sources.offers import Batch, Record, batches_in, values_at
from circumnav._readers.fares.sources.shapes import Shape
from circumnav._tables.cells import cell_of, comparable
from circumnav._tables.formats.records import Fields, RecordSheet, flattened, in_one_cell, is_flat
from circumnav._tables.opening import Opened
from circumnav._tables.values.moments import has_date

_OF_A_RETURN = re.compile(r"return( (at|date))?|inbound( .*)?|nights in dest")
# Of the fields around a list of offers, these may tell something of them.
_ROLES_AROUND = {"from", "to", "route", "currency", "date", "airline"}
_OTHERS_AROUND = re.compile(
    rf"\b(cabin|class|adults|passengers|type|key|timestamp|{OF_RETURN}|{OF_SEARCH})\b"
)


class Reply(NamedTuple):
    sheet: RecordSheet
    returns: int  # Offers that were left out, since they are not for one leg.
    remarks: list[str]
    lists: list[str]  # The paths of all its lists of records.
    is_empty: bool  # As the reply to a search that found nothing is.

    @property
    def has_only_returns(self) -> bool:
        return self.returns > 0 and len(self.sheet.top()) == 1


def read_reply(opened: Opened, asked_for: Collection[str]) -> Reply:
    """`asked_for` has the headers that the user names. A known shape adds only those fields."""
    name, documents = opened.name, opened.documents
    is_by_line = len(documents) > 1
    if all(is_flat(value) for _, value in documents):  # JSON Lines, and perhaps a million.
        starts, values = zip(*documents, strict=True)
        return Reply(
            RecordSheet(name, values, starts, "line"), 0, [], [], all(map(_has_nothing, values))
        )
    everything = [batch for line, value in documents for batch in batches_in(value, line, name)]
    batches = _of_offers(everything)
    paths = list(dict.fromkeys(batch.path for batch in batches))
    is_mixed = len(paths) > 1 and not batches[0].shape
    asked = set(map(comparable, asked_for))

    records, lines, number = [], [], 0
    for batch in batches:
        around = batch.around if batch.shape else _telling(batch, asked, name)
        for record in batch.records:
            number += 1
            if batch.shape:
                fields = _in_shape(record, batch.shape, around, asked, name)
            else:
                fields = _as_it_is(record, around, is_reply=bool(batch.path), name=name)
            if fields is not None:
                records.append({"list": batch.path} | fields if is_mixed else fields)
                lines.append(batch.line if is_by_line else number)

    remarks = []
    if is_mixed and "list" not in asked:
        choosing = "keep the right ones with " + option("where", f"list={paths[0]}")
        remarks.append(f"read the records of {listed([*map(quoted, paths)])}; " + choosing)
    if number and not records:  # A header is still needed, to say that all were skipped.
        sheet = RecordSheet(name, [], [], "record", fields=["from", "to", "fare"])
    else:
        sheet = RecordSheet(name, records, lines, "line" if is_by_line else "record")
    lists = [path for path in dict.fromkeys(batch.path for batch in everything) if path]
    is_empty = not any(batch.is_priced for batch in everything) and all(
        _has_nothing(value) for _, value in documents
    )
    return Reply(sheet, number - len(records), remarks, lists, is_empty)


def _has_nothing(document: Any) -> bool:
    if not isinstance(document, Mapping):
        return not document
    has_empty_list = any(isinstance(value, list) and not value for value in document.values())
    return not document or has_empty_list or "error" in document or "errors" in document


def _of_offers(batches: Sequence[Batch]) -> list[Batch]:
    """The batches of a known shape, or else those with prices, or else the likeliest list."""
    shaped_lines = {batch.line for batch in batches if batch.shape}
    priced = [b for b in batches if b.shape or (b.is_priced and b.line not in shaped_lines)]
    if shaped_lines or any(batch.path for batch in priced):
        return priced
    if priced:  # JSON Lines has a batch for each record, and some may lack their price.
        return [batch for batch in batches if not batch.path]
    likeness: dict[str, tuple[int, int, bool]] = {}
    for batch in batches:
        if batch.path not in likeness:
            roles = FLIGHTS.roles_named([str(key) for key in batch.records[0]])
            likeness[batch.path] = len(roles), len(batch.records), bool(batch.path)
    best = max(likeness, key=likeness.__getitem__, default="")
    return [batch for batch in batches if batch.path == best]


def _in_shape(
    offer: Record, shape: Shape, around: Fields, asked: set[str], name: str
) -> Fields | None:
    """None for a return."""

    def of_offer(paths: str) -> list[Any]:
        return values_at(offer, paths) or values_at(around, paths)

    trip_type = _cell(of_offer(shape.trip_type), name)
    is_return = any(of_offer(shape.is_return)) or re.search("(?i)round|return|multi", trip_type)
    if is_return or len(values_at(offer, shape.journeys)) > 1:
        return None
    segments = values_at(offer, shape.segments) or [{}]
    path = [
        _cell(values_at(segment, part), name)
        for segment in segments
        for part in (shape.origin, shape.stops, shape.destination)
    ]
    between = (code for code, _ in groupby(filter(None, path[1:-1])))
    airlines = (_cell(values_at(segment, shape.airline), name) for segment in segments)
    cabins = (_cell([cabin], name) for cabin in of_offer(shape.cabin))
    fields = {
        "from": path[0],
        "to": path[-1],
        "via": ", ".join(between),
        "departure": _cell(values_at(segments[0], shape.departure), name).removesuffix("Z"),
        "arrival": _cell(values_at(segments[-1], shape.arrival), name).removesuffix("Z"),
        "airline": ", ".join(filter(None, dict.fromkeys(airlines))),
        "fare": _plain(values_at(offer, shape.fare), name),
        "currency": _cell(of_offer(shape.currency), name),
        "cabin": ", ".join(dict.fromkeys(cabins)),
        "passengers": len(of_offer(shape.passengers)) or _cell(of_offer("adults"), name),
    }
    for optional in ("cabin", "passengers"):
        if not fields[optional] and optional not in asked:
            del fields[optional]
    if asked <= fields.keys():
        return fields
    # A field answers to its whole path, and to its last name.
    for key, value in (around | flattened(offer, name)).items():
        for header in (str(key), str(key).rpartition(".")[2]):
            if comparable(header) in asked:
                fields.setdefault(header, value)
    return fields


def _as_it_is(record: Record, around: Fields, is_reply: bool, name: str) -> Fields | None:
    """None for a return in a reply. A bare list is a table like any other, and gets a note."""
    fields = flattened(record, name)
    if not is_reply and not around:
        return fields
    fields = around | fields
    is_return = any(
        _OF_A_RETURN.fullmatch(english_words(str(key))) for key in fields if fields[key]
    )
    return None if is_reply and is_return else fields


def _telling(batch: Batch, asked: set[str], name: str) -> Fields:
    """The fields around a list that say something which its records do not."""
    if not batch.around:
        return {}
    own = {str(key): cell_of(value) for key, value in flattened(batch.records[0], name).items()}
    filled = set(FLIGHTS.roles_named([key for key in own if not own[key][:1].isdigit()]))
    dated = [key for key in own if re.search(r"\d{4}", own[key]) and has_date(own[key])]
    missing = _ROLES_AROUND - (filled - {"date"}) - ({"date"} & {*FLIGHTS.roles_named(dated)})

    def tells(key: str, cell: str) -> bool:
        if comparable(key) in asked or _OTHERS_AROUND.search(english_words(key)):
            return True
        roles = missing.intersection(FLIGHTS.roles_named([key]))
        return bool(roles - {"date"}) or ("date" in roles and has_date(cell))

    return {key: value for key, value in batch.around.items() if tells(str(key), cell_of(value))}


def _plain(values: Sequence[Any], name: str) -> Any:
    """Make them one value that is no list or mapping, whatever a damaged reply holds."""
    if len(values) == 1 and isinstance(values[0], str | int | float):
        return values[0]
    return in_one_cell([*flattened({"": values}, name).values()])


def _cell(values: Sequence[Any], name: str) -> str:
    return cell_of(_plain(values, name)) if values else ""
