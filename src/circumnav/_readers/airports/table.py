"""Read a file of airports: a user's table, OpenFlights' airports.dat or OurAirports' list."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import Any, NamedTuple

from circumnav._errors import InputError, mismatch, note, quoted
from circumnav._globe.place import Place
from circumnav._places.built_in import Airport
from circumnav._places.directory import Directory
from circumnav._places.unknown import spreadsheet_damage
from circumnav._readers import OPENFLIGHTS_MISSING
from circumnav._tables.headers import Layout, Role, words
from circumnav._tables.opening import open_table
from circumnav._tables.table import Table

_OPENFLIGHTS_COLUMNS = {
    "id": 0, "name": 1, "city": 2, "iata": 4, "icao": 5, "latitude": 6, "longitude": 7, "zone": 11,
}  # fmt: skip
_SIZES = {"large_airport": 3, "medium_airport": 2, "small_airport": 1}
_ZONE = re.compile(r"[A-Za-z]+(/[\w+-]+)+|UTC")
_NUMBER = r"(\d+[.,]?\d*(?:E[+-]\d+)?|[.,]\d+)"
_ANGLE = re.compile(
    rf"([NSEW+-]?) ?{_NUMBER}(?:[°OD: -]+{_NUMBER}(?:['′’M: -]+{_NUMBER})?)?"
    r"[°O'′’\"” ]*([NSEW]?)",
    re.ASCII,
)
_PLAIN = re.compile(r"-?[0-9]{1,3}(\.[0-9]{1,20})?")
_PACKED = re.compile(r"(\d{2,3})(\d\d)(\d\d(?:\.\d+)?)?([NSEW])")  # As in 512839N.
# Ways to part two angles, from the surest.
_PAIRS = (
    r"(.+[NSEW])[,;/ ]*(.+[NSEW])",
    r"([NSEW].+?)[,;/ ]*([NSEW].+)",
    r"([^;/]+)[;/]([^;/]+)",
    r"(.+), (.+)",
    r"([^,]+),([^,]+)",
    r"(\S+) (\S+)",
)


def is_openflights_airport(cells: list[str]) -> bool:
    cells = [cell.strip() for cell in cells[:11]]
    return (
        len(cells) == 11
        and cells[0].isdigit()
        and all(len(code) <= 4 and not code.isdigit() for code in cells[4:6])
        and all(re.fullmatch(r"[+-]?[\d.,]+(E[+-]\d+)?", cell[:50]) for cell in cells[6:9])
        and cells[10] in (*"EASOZNU", OPENFLIGHTS_MISSING)  # Its rule for daylight saving.
    )


CODE_ROLES = ("code", "iata", "icao", "gps", "label")
AIRPORTS = Layout(
    roles={
        "code": Role(("(airport )?code", "ident")),
        "iata": Role(("iata( code)?",)),
        "icao": Role(("icao( code)?",)),
        "gps": Role(("gps code",)),
        "label": Role(("airport|place",)),
        "latitude": Role(("(latitude|lat)( deg| degrees| dms)?",)),
        "longitude": Role(("(longitude|long|lon|lng)( deg| degrees| dms)?",)),
        "coordinates": Role(
            ("(gps )?(coordinates|coords?)|position|lat ?(lon|long|lng)|(lon|lng) ?lat",)
        ),
        "city": Role(("city", "municipality|town")),
        "name": Role(("(airport )?name",)),
        "type": Role(("type",)),
        "zone": Role(("time ?zone|tz",)),
    },
    required=[
        (code, *position)
        for position, code in product((("latitude", "longitude"), ("coordinates",)), CODE_ROLES)
    ],
    expected="a header with code, latitude and longitude columns, or OpenFlights' airports.dat",
    is_headerless=is_openflights_airport,
)


class _Position(NamedTuple):
    line: int
    codes: list[str]  # The one to show comes first.
    place: Place
    cells: Mapping[str, str]  # By role.

    def rank(self, code: str) -> tuple[int, ...]:
        """A public list reuses codes. The entry of the lowest rank has one."""
        kind, iata, ident = (self.cells.get(role, "") for role in ("type", "iata", "code"))
        is_main_code = code == (ident.upper() or self.codes[0])
        return kind == "closed", code != iata.upper(), -_SIZES.get(kind, 0), not is_main_code


def read_airports(source: Any) -> Directory:
    if source is None:
        return Directory()
    table = open_table(source, AIRPORTS)
    names = {cell.strip().lower() for cell in table.header}
    public = not names or (
        {"ident", "iata_code"} <= names and {"latitude_deg", "coordinates"} & names
    )
    entries = list(_entries(table, bool(public)))
    if not entries:
        raise mismatch(table.where(), "only a header", "airports below it")

    owners: dict[str, _Position] = {}
    conflicts: dict[str, str] = {}
    for entry in entries:
        for code in entry.codes:
            owner = owners.setdefault(code, entry)
            if owner is entry:
                continue
            rank, best_rank = (entry.rank(code), owner.rank(code)) if public else ((), ())
            if rank < best_rank:
                owners[code] = entry
                conflicts.pop(code, None)
            elif rank == best_rank and _position(owner.place) != _position(entry.place):
                conflicts.setdefault(code, _two_positions(table, code, owner, entry))

    airports = {}
    for entry in entries:
        usable = (c for c in entry.codes if owners[c].place == entry.place and c not in conflicts)
        code = next(usable, entry.codes[0])
        real = bool(public) and len(code) <= 4 and code.isalnum()
        airports[entry.line] = Airport(code, entry.place, real)
    return Directory(
        own={code: airports[entry.line] for code, entry in owners.items()},
        by_openflights_id={e.cells["id"]: airports[e.line] for e in entries if e.cells.get("id")},
        conflicts=conflicts,
    )


def _entries(table: Table, public: bool) -> Iterator[_Position]:
    roles = AIRPORTS.columns(table) if table.header else _OPENFLIGHTS_COLUMNS
    body = table.body(set(roles.values()))
    order = ("iata", "icao", "gps", "code") if public else ("code", "iata", "icao", "gps")
    code_roles = [role for role in order if role in roles] or ["label"]
    for column in () if public else (body.columns[roles[role]] for role in code_roles):
        if damaged := column.rows_where(spreadsheet_damage):
            at = damaged[0]
            raise InputError(f"{table.where(body.lines[at])}: {spreadsheet_damage(column[at])}")

    cells = {}
    for role, index in roles.items():
        column = body.columns[index].map(
            lambda c: "" if c.strip() == OPENFLIGHTS_MISSING else c.strip()
        )
        cells[role] = list(map(column.values.__getitem__, column.codes))
    if not {"latitude", "longitude"} <= roles.keys():
        header = table.header[roles["coordinates"]]
        cells["latitude"], cells["longitude"] = _parted(
            table, header, body.lines, cells["coordinates"]
        )

    for line, *values in zip(body.lines, *cells.values(), strict=True):
        row = dict(zip(cells, values, strict=True))
        codes = [row[role].upper() for role in code_roles if row[role]]
        if not codes and table.header:
            raise mismatch(table.where(line), "no code", "an airport code")
        yield _Position(line, codes or [f"#{row['id']}"], _place(table, line, row), row)


def _parted(
    table: Table, header: str, lines: Sequence[int], cells: Sequence[str]
) -> tuple[list[str], list[str]]:
    """Latitudes and longitudes. Latitude comes first, unless the header or a value rules it out."""
    pairs = []
    for line, cell in zip(lines, cells, strict=True):
        if (pair := two_angles(cell)) is None:
            raise mismatch(table.where(line), quoted(cell), "a position such as 51.47, -0.46")
        pairs.append(pair)
    firsts, seconds = [pair[0] for pair in pairs], [pair[1] for pair in pairs]
    first_fits, second_fits = (
        all(abs(degrees_of(angle, "NS") or 0) <= 90 for angle in side) for side in (firsts, seconds)
    )
    if words(header).startswith(("lon", "lng")):
        return seconds, firsts
    if second_fits and not first_fits:
        note(f"{table.name}: read {quoted(header)} as longitude and then latitude, as some pass 90")
        return seconds, firsts
    return firsts, seconds


def _place(table: Table, line: int, row: Mapping[str, str]) -> Place:
    latitude, longitude = row["latitude"], row["longitude"]
    north, east = degrees_of(latitude, "NS"), degrees_of(longitude, "EW")
    if north is None or abs(north) > 90:
        swapped = north is not None and east is not None and abs(east) <= 90
        hint = "; are latitude and longitude swapped?" if swapped else ""
        raise mismatch(table.where(line), quoted(latitude), f"a latitude from -90 to 90{hint}")
    if east is None or not -180 <= east <= 360:
        raise mismatch(table.where(line), quoted(longitude), "a longitude from -180 to 360")
    # An offset in hours is no zone: it knows nothing of daylight saving.
    zone = row["zone"] if _ZONE.fullmatch(row.get("zone", "")) else ""
    return Place(east, north, row.get("city", ""), row.get("name", ""), zone=zone)


def _position(place: Place) -> tuple[float | None, float]:
    return place.latitude, round(place.longitude % 360, 9)


def _two_positions(table: Table, code: str, first: _Position, second: _Position) -> str:
    here, there = (f"{e.place.latitude}, {e.place.longitude}" for e in (second, first))
    found = (
        f"two positions for {quoted(code)}: {here} here and {there} in {table.brief(first.line)}"
    )
    return str(mismatch(table.where(second.line), found, "one position for each code"))


def degrees_of(cell: str, hemispheres: str) -> float | None:
    """`hemispheres` is NS or EW."""
    if _PLAIN.fullmatch(cell):
        return float(cell)
    text = _plain(cell)
    if packed := _PACKED.fullmatch(text):
        text = " ".join(filter(None, packed.groups()))
    match = _ANGLE.fullmatch(text) if len(text) <= 50 else None
    if match is None or (match[1] and match[5]):
        return None
    sign = match[1] or match[5]
    parts = [float(part.replace(",", ".")) for part in match.group(2, 3, 4) if part]
    is_sexagesimal = all(p < 60 for p in parts[1:]) and all(p.is_integer() for p in parts[:-1])
    if sign not in ("", "+", "-", *hemispheres) or not is_sexagesimal:
        return None
    size: float = sum(part / 60**place for place, part in enumerate(parts))
    return -size if sign in ("-", hemispheres[1]) else size


def two_angles(cell: str) -> tuple[str, str] | None:
    """Latitude first where the cell itself says which is which, and otherwise as written."""
    text = _plain(cell[:120])
    if point := re.fullmatch(r"POINT ?\((\S+) (\S+)\)", text):
        return point[2], point[1]
    for pattern in _PAIRS:
        if pair := re.fullmatch(pattern, text.strip("()[] ")):
            first, second = pair[1].strip(), pair[2].strip()
            is_longitude = first[:1] in ("E", "W") or first[-1:] in ("E", "W")
            return (second, first) if is_longitude else (first, second)
    return None


def _plain(cell: str) -> str:
    text = unicodedata.normalize("NFKC", cell.replace("˚", "°")).strip().upper()
    return text.replace("\u2212", "-").replace("\u2013", "-")
