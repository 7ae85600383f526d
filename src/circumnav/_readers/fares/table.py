"""Read tables of flights, and join them into the contents of one network."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import Any

from circumnav._columns import Ints
from circumnav._columns.column import Column, concatenated, joined
from circumnav._columns.loops import added, filled
from circumnav._errors import InputError, counted, listed, mismatch, not_used, note
from circumnav._faults import Faults
from circumnav._globe.schedule import Schedule, joined_schedules
from circumnav._messages import cure, option
from circumnav._model.amounts import Amounts
from circumnav._model.contents import Cells, Connection, Contents
from circumnav._model.graph import MAX_FLIGHTS
from circumnav._model.trip import Background
from circumnav._places.airport_index import AirportIndex
from circumnav._places.directory import Directory
from circumnav._progress import report
from circumnav._readers.builder import build_contents
from circumnav._readers.fares.columns.roles import (
    has_dates,
    offering_to_ignore_dates,
    refuse_times_without_date,
)
from circumnav._readers.fares.doubts.between_files import doubts_between
from circumnav._readers.fares.doubts.of_fares import could_be_fares
from circumnav._readers.fares.instructions import Instructions
from circumnav._readers.fares.openflights import read_routes
from circumnav._readers.fares.rows.connections import Connections
from circumnav._readers.fares.rows.fare_rows import FareRows
from circumnav._readers.fares.rows.reading import Read, TableReader
from circumnav._readers.fares.sources.files import open_files
from circumnav._readers.fares.sources.settling import FareFile
from circumnav._tables.headers import column_option
from circumnav._tables.values import currency
from circumnav._tables.values.exchange import converted
from circumnav._tables.values.prices import Price, amounts_of, mixed_currencies

Where = Callable[[int], str]  # Names a row in a message.


def read_flight_tables(given: Any, directory: Directory, how: Instructions) -> Contents[str]:
    files = open_files(given, directory, how)
    for file in files:
        if not file.table.header:
            return _openflights(file, len(files), directory, how)
    reads, prefixes = read_files(files, directory, how)
    del files, file  # Their text may be large.
    return joined_contents(reads, prefixes, directory, how)


def read_files(
    files: Sequence[FareFile], directory: Directory, how: Instructions
) -> tuple[list[Read], list[str]]:
    """Each file's rows, and what stands before a line's number in a message about it."""
    is_dated = not how.ignore_dates and any(has_dates(file.table, file.layout) for file in files)
    reads, faults = [], Faults()
    for done, file in enumerate(files):
        report("Reading the files", done, len(files))
        with faults.gathering():
            if not (is_dated or how.ignore_dates):
                refuse_times_without_date(file.table, file.layout)
            reads.append(TableReader(file, directory, how, is_dated).read())
    faults.raise_any()
    if not any(read.rows for read in reads) and (fault := reads[0].emptiness):
        raise fault
    _note_remarks(files, reads)
    return reads, [f"{file.table.name}, {file.table.sheet.row_name}" for file in files]


def _openflights(
    file: FareFile, file_count: int, directory: Directory, how: Instructions
) -> Contents[str]:
    name = file.table.name
    if file_count > 1:
        raise mismatch(name, "OpenFlights' routes", "them alone, with no other table of flights")
    if how.minimize == "fare" or how.currency:
        raise mismatch(name, "no fares", "a table with a fare column")
    if how.columns or how.where:
        expected = "a header, for " + option("columns") + " and " + option("where")
        raise mismatch(name, "OpenFlights' routes", expected)
    return read_routes(file.table, file.path, directory, how.minimize or "distance", how.two_way)


def _note_remarks(files: Sequence[FareFile], reads: Sequence[Read]) -> None:
    """Files of which the same is to be said share a note."""
    names = defaultdict(list)
    for file, read in zip(files, reads, strict=True):
        for remark in (*file.remarks, *read.remarks):
            names[remark].append(read.source.name)
    for remark, alike in names.items():
        note(f"{listed(alike, 3)}: " + remark)
    for doubt in doubts_between([(read.source.name, read.rows) for read in reads if read.rows]):
        note(doubt)


def joined_contents(
    reads: Sequence[Read], prefixes: Sequence[str], directory: Directory, how: Instructions
) -> Contents[str]:
    tables = {number: read.rows for number, read in enumerate(reads) if read.rows}
    parts = list(tables.values())
    files = concatenated([filled(number, len(rows.lines)) for number, rows in tables.items()])
    if len(files) > MAX_FLIGHTS:
        raise mismatch(f"{len(reads)} files", f"{len(files):,} rows", f"at most {MAX_FLIGHTS:,}")
    lines = concatenated([rows.lines for rows in parts])
    earlier_rows = list(accumulate((read.source.rows for read in reads), initial=0))
    positions = [
        added(r.positions, filled(earlier_rows[n], len(r.lines))) for n, r in tables.items()
    ]

    def where(row: int) -> str:
        file, line = files[row], lines[row]
        return reads[file].source.legs.get(line) or f"{prefixes[file]} {line}"

    prices = _prices(reads, how)
    fares = _in_one_currency(prices, how, where) if prices else None
    index = AirportIndex(directory)
    origins, destinations = _numbered(parts, index)
    headings, airlines = joined([r.headings for r in parts]), joined([r.airlines for r in parts])
    connections = joined([rows.connections for rows in parts]).map(_as_connections)
    contents = build_contents(
        index,
        origins,
        destinations,
        measure=how.minimize or ("fare" if fares else "distance"),
        no_shorter_way=lambda row, found: mismatch(where(row), found, "a direction, east or west"),
        directions=headings.spread(headings.values) if any(headings.values) else None,
        connections=connections if any(connections.values) else None,
        fares=fares,
        one_way=not how.two_way,
        airlines=airlines if any(airlines.values) else None,
        positions=concatenated(positions),
        lines=lines,
        files=files,
        background=Background(
            sources=tuple(read.source for read in reads),
            readings=tuple(dict.fromkeys(one for read in reads for one in read.readings)),
        ),
    )
    quotes = prices.map(str) if prices and how.currency else None
    firsts = accumulate((len(rows.lines) for rows in parts), initial=0)
    cells = {n: Cells(first, tables[n].cells) for n, first in zip(tables, firsts, strict=False)}
    codes = {name: code for rows in parts for name, code in rows.airline_codes.items()}
    schedule = _schedule(parts, how, where)
    return replace(contents, schedule=schedule, quotes=quotes, cells=cells, airline_codes=codes)


def _prices(reads: Sequence[Read], how: Instructions) -> Column[Price] | None:
    prices = [read.rows.prices for read in reads if read.rows and read.rows.prices]
    unpriced = [read.source for read in reads if read.rows and not read.rows.prices]
    if not unpriced:
        return joined(prices) if prices else None
    if how.minimize == "fare" or how.currency or (prices and how.minimize is None):
        source = unpriced[0]
        expected = "a fare column, or " + column_option("fare")
        expected += not_used([*dict.fromkeys(source.unused)]) + _likeliest_fares(reads)
        raise mismatch(source.name, "no fares", expected)
    if prices:
        note(f"{unpriced[0].name} has no fares, so those of the other files are not used")
    return None


def _likeliest_fares(reads: Sequence[Read]) -> str:
    """A cure, if each table with no fares has a column that could hold them."""
    headers = [
        could_be_fares(read.rows.cells) for read in reads if read.rows and not read.rows.prices
    ]
    return (
        cure(columns={"fare": [*dict.fromkeys(one[0] for one in headers)]}) if all(headers) else ""
    )


def _numbered(parts: Sequence[FareRows], index: AirportIndex) -> tuple[Ints, Ints]:
    """Airports are numbered as the tables first name them."""
    origins, destinations = sides = (
        joined([rows.origins for rows in parts]),
        joined([rows.destinations for rows in parts]),
    )
    firsts = sorted(
        (row, order, code)
        for order, side in enumerate(sides)
        for code, row in enumerate(side.first_rows())
    )
    for _, order, code in firsts:
        index.number(sides[order].values[code])
    return (
        origins.spread(map(index.number, origins.values)),
        destinations.spread(map(index.number, destinations.values)),
    )


def _as_connections(connections: Connections) -> tuple[Connection, ...]:
    return tuple(Connection(one.code, one.place, one.members) for one in connections.airports)


def _schedule(parts: Sequence[FareRows], how: Instructions, where: Where) -> Schedule | None:
    schedules = [rows.schedule for rows in parts if rows.schedule]
    if not schedules:
        return None
    schedule = joined_schedules(schedules)
    if len(schedule.daily) == len(schedule.outcomes):
        return None
    if how.two_way:
        with offering_to_ignore_dates():
            fault = option("two_way", True) + " cannot fly a dated flight backwards"
            fault += cure(ignore_dates=True)
            raise InputError(f"{where(schedule.dated()[0])}: " + fault)
    if schedule.daily:
        first, rows = where(schedule.daily[0]), counted(len(schedule.daily), "row")
        note(f"{first}: a row with no date can be taken on any day ({rows} in all)")
    return schedule


def _in_one_currency(prices: Column[Price], how: Instructions, where: Where) -> Amounts:
    target = how.currency
    name = target or _only_currency(prices, where)
    if name and (bare := prices.rows_where(lambda price: not price.code)):
        fares = counted(len(bare), "fare")
        note(f"{where(bare[0])}: found no currency, and took {name} ({fares} in all)")
    if target is None:
        return amounts_of(prices, name, where)
    meanings = dict.fromkeys((price.shown, price.code) for price in prices.values)
    for sign, code in meanings:
        if code != target and currency.could_be(sign, target):
            advice = f"if it means {target}, give " + option("rates", {code: "1"})
            note(f"took {sign} to mean {code}; " + advice)
    return amounts_of(converted(prices, target, how.rates), target, where)


def _only_currency(prices: Column[Price], where: Where) -> str | None:
    """How to show it."""
    firsts: dict[str, int] = {}
    for row, price in zip(prices.first_rows(), prices.values, strict=True):
        if price.code:
            firsts.setdefault(price.code, row)
    if len(firsts) > 1:
        earlier, later = list(firsts.values())[:2]
        first, second = ((prices[row].shown, where(row)) for row in (earlier, later))
        usual, _ = Counter(filter(None, (price.code for price in prices.values))).most_common(1)[0]
        raise mixed_currencies(second, first, usual, others=list(firsts)[2:])
    names = (price.shown for price in prices.values if price.code)
    return min(names, key=lambda name: name not in firsts, default=None)
