"""JSON as a table: a list of records, JSON Lines, or the saved reply of a fare service."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from circumnav._errors import counted, listed, quoted
from circumnav._messages import option
from circumnav._readers.fares.columns.layout import FLIGHTS, OF_RETURN, OF_SEARCH, english_words
from circumnav._readers.fares.sources.chaining import OF_A_RETURN, Chained, chained, do_agree
from circumnav._readers.fares.sources.fields import key_says
from circumnav._readers.fares.sources.leaves import Record
from circumnav._readers.fares.sources.offers import Batch, batches_in
from circumnav._readers.fares.sources.outcomes import excuse_in, has_no_offers, is_a_test
from circumnav._readers.fares.sources.unpacking import unpacked
from circumnav._tables.cells import cell_of, comparable
from circumnav._tables.formats.documents import Document
from circumnav._tables.formats.records import Fields, RecordSheet, flattened, is_flat
from circumnav._tables.opening import Opened
from circumnav._tables.values.moments import has_date

_MOST_DOCUMENTS_JUDGED = 20
# Of the fields around a list of offers, these may tell something of them.
_ROLES_AROUND = {"from", "to", "route", "currency", "date", "airline"}
_OTHERS_AROUND = re.compile(
    rf"\b(cabin|class|adults|passengers|type|key|timestamp|{OF_RETURN}|{OF_SEARCH})\b"
)


class Reply(NamedTuple):
    sheet: RecordSheet
    returns: int = 0  # Offers that were left out, since they are not for one leg.
    remarks: Sequence[str] = ()
    lists: Sequence[str] = ()  # The paths of all its lists of records.
    excuse: str | None = None  # If the search failed or found nothing: what the service says.

    @property
    def has_only_returns(self) -> bool:
        return self.returns > 0 and len(self.sheet.top()) == 1


def read_reply(opened: Opened, asked_for: Collection[str]) -> Reply:
    """`asked_for` has the headers that the user names. An offer with segments adds only those."""
    name, documents = opened.name, opened.documents
    is_by_line = len(documents) > 1
    remarks = []
    if any(is_a_test(value) for _, value in documents[:_MOST_DOCUMENTS_JUDGED]):
        remarks.append("the service was in test mode, so these fares may not be real")
    if is_by_line and all(is_flat(value) for _, value in documents):  # Perhaps a million.
        starts, values = zip(*documents, strict=True)
        return Reply(RecordSheet(name, values, starts, "line"), remarks=remarks)

    everything, failed = _searched(documents, name)
    if len(failed) == len(documents):
        return Reply(RecordSheet(name, [], [], "record"), excuse=excuse_in(failed[0].value))
    if failed:
        searches = counted(len(failed), "search", "searches")
        leaving_out = f"left out {searches} with no flights, from line {failed[0].line}"
        remarks.append(leaving_out + excuse_in(failed[0].value))
    batches = _of_offers(everything)
    paths = list(dict.fromkeys(batch.path for batch in batches))
    is_mixed = len(paths) > 1 and not batches[0].has_segments
    asked = set(map(comparable, asked_for))
    if is_mixed and "list" not in asked:
        choosing = "keep the right ones with " + option("where", f"list={paths[0]}")
        remarks.append(f"read the records of {listed([*map(quoted, paths)])}; " + choosing)

    found, lines, returns = [], [], 0
    for number, (batch, rows) in enumerate(_rows_of(batches, asked, name), 1):
        if is_mixed:
            rows = [one._replace(row={"list": batch.path} | one.row) for one in rows]
        found += rows
        lines += [batch.line if is_by_line else number] * len(rows)
        returns += not rows
    if guessed := next((one.guessed for one in found if one.guessed), None):
        origin, destination = map(quoted, guessed)
        remarks.append(f"by their values, took {origin} as from and {destination} as to")
    # A header is still needed, to say that all were skipped.
    header = ["from", "to", "fare"] if returns and not found else []
    sheet = RecordSheet(name, _with_fares(found), lines, "line" if is_by_line else "record", header)
    lists = [path for path in dict.fromkeys(batch.path for batch in everything) if path]
    return Reply(sheet, returns, remarks, lists)


def _searched(documents: Sequence[Document], name: str) -> tuple[list[Batch], list[Document]]:
    """The documents' lists of records, and apart the replies that have no offers."""
    everything, failed = [], []
    for document in documents:
        value = unpacked(document.value, name)
        batches = list(batches_in(value, document.line, name))
        if not any(batch.is_priced for batch in batches) and has_no_offers(value):
            failed.append(document._replace(value=value))
        else:
            everything += batches
    return everything, failed


def _of_offers(batches: Sequence[Batch]) -> list[Batch]:
    """The batches with segments, or else those with prices, or else the likeliest list."""
    chained_lines = {batch.line for batch in batches if batch.has_segments}
    priced = [b for b in batches if b.has_segments or (b.is_priced and b.line not in chained_lines)]
    if chained_lines or any(batch.path for batch in priced):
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


def _rows_of(
    batches: Sequence[Batch], asked: set[str], name: str
) -> Iterator[tuple[Batch, list[Chained]]]:
    """For each record. A return has no rows."""
    for batch in batches:
        around = batch.around if batch.has_segments else _telling(batch, asked, name)
        for record in batch.records:
            if not batch.has_segments:
                yield batch, _as_it_is(record, around, is_reply=bool(batch.path), name=name)
                continue
            rows = chained(record, around, name)
            for one in rows:
                _add_asked(one, record, around, asked, name)
            yield batch, rows


def _add_asked(one: Chained, offer: Record, around: Fields, asked: set[str], name: str) -> None:
    """A field answers to its whole path, and to its last name."""
    if asked <= one.row.keys():
        return
    for key, value in (around | flattened(offer, name) | flattened(one.option, name)).items():
        for header in (str(key), str(key).rpartition(".")[2]):
            if comparable(header) in asked:
                one.row.setdefault(header, value)
    for header in asked & {"cabin", "passengers"}:
        one.row.setdefault(header, "")


def _with_fares(found: Sequence[Chained]) -> list[Fields]:
    """Fares that are equally likely and differ keep their own names, for the user to choose."""
    do_all_agree = all(do_agree(one.fares) for one in found)
    for one in found:
        if one.fares and not do_all_agree:
            del one.row["fare"]
            one.row.update(one.fares)
        elif one.subunit:
            one.row[f"fare ({one.subunit})"] = one.row.pop("fare")
    return [one.row for one in found]


def _as_it_is(record: Record, around: Fields, is_reply: bool, name: str) -> list[Chained]:
    """A return in a reply is left out. A bare list is a table like any other, and gets a note."""
    row = around | flattened(record, name) if around else flattened(record, name)
    is_return = is_reply and any(key_says(OF_A_RETURN, key) for key in row if row[key])
    return [] if is_return else [Chained(row, {}, {})]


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
