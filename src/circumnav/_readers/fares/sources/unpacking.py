"""Rewrite a JSON document that does not keep each of its records in one piece."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from circumnav._errors import InputError
from circumnav._readers.fares.columns.layout import english_words
from circumnav._readers.fares.sources.fields import key_says
from circumnav._readers.fares.sources.leaves import Record, is_nested
from circumnav._readers.fares.sources.outcomes import top_fields
from circumnav._tables.formats.documents import read_documents

Catalogues = dict[str, dict[str, Record]]  # For each kind, such as `leg`, the records by their ids.

_REFERENCE = re.compile(r"(?P<name>(.* )?(?P<kind>\w+)) ids?")
_KINDS_FOLLOWED = ("leg", "segment", "place", "airport", "carrier", "airline")
_OF_A_PRICE = r"(prices?|pricings?)( options| details)?$"
_OF_ROWS = ("data", "values", "rows")
_IDS = ("id", "Id", "ID")
_MOST_REFERENCES = 20  # In one list.
_PACKED = re.compile(r"\s*(\[\s*\{|\{\s*\")")


def unpacked(document: Any, name: str) -> Any:
    """`name` is the file's. A document that needs no rewriting is returned as it is."""
    document = next(_in_strings(document, name), document)
    records = _from_rows(document) or _from_columns(document)
    if records:
        return records
    catalogues = _catalogues_in(document)
    return _resolved(document, catalogues) if catalogues else document


def _in_strings(document: Any, name: str) -> Iterator[Any]:
    """A tool's answer may be one long string, in an envelope."""
    for key, value in top_fields(document) if isinstance(document, Mapping) else ():
        if key in ("text", "body", "result") and isinstance(value, str) and _PACKED.match(value):
            with suppress(InputError):
                first, *others = read_documents(value.encode(errors="replace"), name)
                yield [one.value for one in (first, *others)] if others else first.value


def _from_rows(document: Any) -> list[Record]:
    """A header and lists of cells, as a sheet's API or pandas' `split` gives them."""
    lists = map(document.get, _OF_ROWS) if isinstance(document, Mapping) else [document]
    rows = next((one for one in lists if _holds_only(one, list)), None)
    if rows is None:
        return []
    header = document.get("columns") if isinstance(document, Mapping) else None
    header, rows = (header, rows) if header else (rows[0], rows[1:])
    if not _holds_only(header, str) or len({*header}) < max(map(len, [header, *rows])):
        return []
    return [dict(zip(header, row, strict=False)) for row in rows]


def _from_columns(document: Any) -> list[Record]:
    """A list for each column, or cells by their row's number, as pandas saves them by default."""
    if not isinstance(document, Mapping) or len(document) < 2:
        return []
    columns = [dict(enumerate(one)) if isinstance(one, list) else one for one in document.values()]
    for column in columns:
        if not isinstance(column, Mapping) or column.keys() != columns[0].keys():
            return []
        if any(is_nested(cell) or not str(row).isdigit() for row, cell in column.items()):
            return []
    return [dict(zip(document, (one[row] for one in columns), strict=True)) for row in columns[0]]


def _catalogues_in(value: Any, depth_left: int = 3) -> Catalogues:
    catalogues: Catalogues = {}
    for key, records in value.items() if depth_left and isinstance(value, Mapping) else ():
        kind = str(key).lower().removesuffix("s")
        if kind not in _KINDS_FOLLOWED:
            catalogues |= _catalogues_in(records, depth_left - 1)
        elif _holds_only(records, Mapping):
            catalogues[kind] = {str(one[at]): one for one in records for at in _IDS if at in one}
        elif isinstance(records, Mapping):
            catalogues[kind] = {str(at): one for at, one in records.items() if is_nested(one)}
    return {kind: records for kind, records in catalogues.items() if records}


def _resolved(value: Any, catalogues: Catalogues) -> Any:
    """A field such as `leg_ids` gives way to the legs. Each kind refers only to later kinds."""
    if isinstance(value, list):
        return [_resolved(item, catalogues) for item in value]
    if not isinstance(value, Mapping):
        return value
    record = {}
    for key, inner in value.items():
        reference = _REFERENCE.fullmatch(english_words(str(key)))
        ids = [*map(str, inner if isinstance(inner, list) else [inner])] if reference else []
        known = catalogues.get(reference["kind"], {}) if reference else {}
        if reference and 0 < len(ids) <= _MOST_REFERENCES and all(one in known for one in ids):
            later = _KINDS_FOLLOWED[_KINDS_FOLLOWED.index(reference["kind"]) + 1 :]
            further = {kind: catalogues[kind] for kind in later if kind in catalogues}
            found = [_resolved(known[one], further) for one in ids]
            record[reference["name"]] = found if isinstance(inner, list) else found[0]
        else:  # The parts of a price refer to segments too, but they are no offers.
            record[key] = inner if key_says(_OF_A_PRICE, key) else _resolved(inner, catalogues)
    return record


def _holds_only(items: Any, kind: type) -> bool:
    return isinstance(items, list) and bool(items) and all(isinstance(one, kind) for one in items)
