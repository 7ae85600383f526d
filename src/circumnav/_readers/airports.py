"""Read a file of airports: a user's table, OpenFlights' airports.dat or OurAirports' list."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from circumnav._errors import InputError, counted, mismatch, quoted
from circumnav._model.geo import Place
from circumnav._places.directory import Airport, Directory, spreadsheet_damage
from circumnav._tables.headers import AIRPORTS
from circumnav._tables.table import Table, read_table

_MISSING = "\\N"
_ANGLE = re.compile(r"([+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:E[+-]\d+)?) ?°? ?([NSEW]?)", re.ASCII)


class _Entry(NamedTuple):
    row: int
    codes: list[str]  # The one to show comes first.
    place: Place
    iata: str
    openflights_id: str = ""
    closed: bool = False


def read_airports(path: str | None) -> Directory:
    if path is None:
        return Directory()
    table = read_table(path, AIRPORTS, _is_openflights_row)
    names = {cell.strip().lower() for cell in table.header}
    public = not table.header or {"ident", "iata_code", "latitude_deg"} <= names
    entries = list(_table_entries(table, public) if table.header else _openflights_entries(table))
    if not entries:
        raise mismatch(table.where(table.header_row), "only a header", "airports below it")

    # A public list reuses codes: an open airport goes first, and then an IATA code.
    owners: dict[str, tuple[tuple[bool, ...], _Entry]] = {}
    conflicts: dict[str, InputError] = {}
    for entry in entries:
        for code in entry.codes:
            rank = (entry.closed, code != entry.iata, code != entry.codes[0]) if public else ()
            best_rank, owner = owners.setdefault(code, (rank, entry))
            if rank < best_rank:
                owners[code] = rank, entry
                conflicts.pop(code, None)
            elif rank == best_rank and _position(owner.place) != _position(entry.place):
                conflicts[code] = _two_positions(table, code, owner, entry)
                if not public:
                    raise conflicts[code]

    airports = {}
    for entry in entries:
        code = next((c for c in entry.codes if owners[c][1].place == entry.place), entry.codes[0])
        real = public and len(code) <= 4 and code.isalnum()
        airports[entry.row] = Airport(code, entry.place, real)

    return Directory(
        own={code: airports[entry.row] for code, (_, entry) in owners.items()},
        by_openflights_id={e.openflights_id: airports[e.row] for e in entries if e.openflights_id},
        conflicts=conflicts,
    )


def _is_openflights_row(cells: list[str]) -> bool:
    return (
        len(cells) >= 11
        and cells[0].strip().isdigit()
        and all(len(code.strip()) <= 4 and not code.strip().isdigit() for code in cells[4:6])
        and all(_ANGLE.fullmatch(cell.strip()[:50]) for cell in cells[6:9])
        and cells[10].strip() in (*"EASOZNU", _MISSING)  # Its rule for daylight saving.
    )


def _openflights_entries(table: Table) -> Iterator[_Entry]:
    for row, cells in table.rows():
        if len(cells) < 8:
            raise mismatch(
                table.where(row), counted(len(cells), "cell"), "at least 8, as in airports.dat"
            )
        number, name, city, _, iata, icao = (
            "" if cell.strip() == _MISSING else cell.strip() for cell in cells[:6]
        )
        codes = [code.upper() for code in (iata, icao) if code] or [f"#{number}"]
        place = _place(table, row, cells[6], cells[7], city, name)
        yield _Entry(row, codes, place, iata.upper(), number)


def _table_entries(table: Table, public: bool) -> Iterator[_Entry]:
    columns = table.columns
    order = ("iata", "icao", "code") if public else ("code", "iata", "icao")
    code_columns = [columns[role] for role in order if role in columns] or [columns["label"]]
    for row, cells in table.rows():
        written = [cells[column] for column in code_columns]
        codes = [code.strip().upper() for code in written if code.strip() not in ("", _MISSING)]
        if not codes:
            raise mismatch(table.where(row), "no code", "an airport code")
        for code in written:
            if not public and (damage := spreadsheet_damage(code)):
                raise InputError(f"{table.where(row)}: {damage}")
        latitude, longitude, city, name, kind, iata = (
            cells[columns[role]].strip() if role in columns else ""
            for role in ("latitude", "longitude", "city", "name", "type", "iata")
        )
        place = _place(table, row, latitude, longitude, city, name)
        yield _Entry(row, codes, place, iata.upper(), closed=kind == "closed")


def _place(table: Table, row: int, latitude: str, longitude: str, city: str, name: str) -> Place:
    north, east = _degrees(latitude, "NS"), _degrees(longitude, "EW")
    if north is None or abs(north) > 90:
        swapped = north is not None and east is not None and abs(east) <= 90
        hint = "; are latitude and longitude swapped?" if swapped else ""
        raise mismatch(table.where(row), quoted(latitude), f"a latitude from -90 to 90{hint}")
    if east is None or not -180 <= east <= 360:
        raise mismatch(table.where(row), quoted(longitude), "a longitude from -180 to 360")
    return Place(east, north, city, name)


def _degrees(cell: str, hemispheres: str) -> float | None:
    text = cell.strip().upper().replace("\u2212", "-").replace("\u2013", "-")
    match = _ANGLE.fullmatch(text) if len(text) <= 50 else None
    if match is None or match[2] not in hemispheres or (match[2] and text[0] in "+-"):
        return None
    return float(match[1].replace(",", ".")) * (-1 if match[2] == hemispheres[1] else 1)


def _position(place: Place) -> tuple[float | None, float]:
    return place.latitude, round(place.longitude % 360, 9)


def _two_positions(table: Table, code: str, first: _Entry, second: _Entry) -> InputError:
    here, there = (f"{e.place.latitude}, {e.place.longitude}" for e in (second, first))
    found = f"two positions for {quoted(code)}: {here} here and {there} in {table.brief(first.row)}"
    return mismatch(table.where(second.row), found, "one position for each code")
