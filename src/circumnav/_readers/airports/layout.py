"""The names that people and programs give to the columns of a table of airports."""

import re
from itertools import product

from circumnav._readers import OPENFLIGHTS_MISSING
from circumnav._tables.headers import Layout, Role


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
