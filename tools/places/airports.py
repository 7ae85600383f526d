"""Which airports have scheduled flights, and what `airportsdata` lacks or misplaces."""

import re
from collections.abc import Iterator, Mapping

from places.sources import (
    CURRENT,
    SIZES,
    Entry,
    Row,
    first_name,
    folded,
    km,
    our_airports,
    position,
    referee,
    write,
)

SAME_FIELD_KM, MISPLACED_KM = 3, 5

# What no source records. These lists are model-labelled.
RENAMED = {"SXF": "BER", "TSE": "NQZ", "FRU": "BSZ"}
REPLACED = {"PNH": "KTI", "REP": "SAI"}
ALSO_SERVED = ("ALY", "ATW", "COV", "DRW", "DXN", "FOC", "GOX", "HSR", "NBJ", "NMI", "TQO")
NO_PASSENGERS = ("ANK", "ISL", "MHR", "PNE", "UPB")
# The part of its name by which people know an airport, or a name that it has had since 2022.
OTHER_NAMES = {
    "ATL": "Hartsfield", "BCN": "El Prat", "BOS": "Logan", "DCA": "Reagan", "FCO": "Fiumicino",
    "JFK": "Kennedy", "JNB": "Tambo", "MAD": "Barajas", "YUL": "Trudeau", "YYZ": "Pearson",
    "LIN": "Linate", "BGY": "Orio al Serio", "CIA": "Ciampino", "GIG": "Galeao", "HOU": "Hobby",
    "AUH": "Zayed International", "BOM": "Chhatrapati Shivaji Maharaj",
    "CCU": "Netaji Subhas Chandra Bose",
    "DEL": "Indira Gandhi", "DPS": "I Gusti Ngurah Rai", "GOX": "Manohar", "KTI": "Techo",
    "LAS": "Harry Reid", "MAO": "Eduardo Gomes", "MLE": "Velana", "NQZ": "Nursultan Nazarbayev",
    "OAK": "Oakland San Francisco Bay", "SAI": "Siem Reap Angkor",
    "SJC": "Mineta", "SVO": "Sheremetyevo Alexander Pushkin", "TAS": "Islam Karimov",
    "MXP": "Malpensa Silvio Berlusconi", "LIM": "Jorge Chavez", "MEX": "Benito Juarez",
    "ACC": "Accra International", "DAC": "Hazrat Shahjalal", "RUH": "King Khalid",
    "SCL": "Arturo Merino Benitez", "LIS": "Humberto Delgado", "ZAG": "Franjo Tudman",
    "SYD": "Kingsford Smith", "YOW": "Macdonald Cartier",
}  # fmt: skip


class Airports:
    def __init__(self) -> None:
        self._scheduled: dict[str, Row] = {
            row["iata_code"]: row
            for row in our_airports("airports")
            if re.fullmatch("[A-Z]{3}", row["iata_code"])
            and row["scheduled_service"] == "yes"
            and row["type"] in SIZES
        }
        self._renamed = dict(renamings(self._scheduled)) | RENAMED
        self.served: dict[str, Row] = {
            self._renamed.get(code, code): row
            for code, row in self._scheduled.items()
            if self._renamed.get(code) not in self._scheduled
            and code not in (*REPLACED, *NO_PASSENGERS)
        }
        self.served |= {code: like_current(code) for code in ALSO_SERVED if code in CURRENT}
        for old, new in REPLACED.items():
            self.served[new] = {
                **self._scheduled[old],
                "name": CURRENT[new]["name"],
                "keywords": "",
            }

    def write_corrections(self) -> None:
        print("[renamed] old code, current code")
        for old, new in sorted(self._renamed.items()):
            write(old, new)
        print("[added] code, latitude, longitude, zone, country, city, name, its successor's code")
        for code, row in sorted(self._scheduled.items()):
            if code not in CURRENT and code not in self._renamed:
                where = (*rounded(row), nearest(row)["tz"], row["iso_country"])
                city = first_name(row["municipality"])
                write(code, *where, city, row["name"], REPLACED.get(code, ""))
        print("[moved] code, latitude, longitude")
        for code in sorted(misplaced(self._scheduled)):
            write(code, *rounded(self._scheduled[code]))

    def write_served(self, cities: list[Entry]) -> None:
        city_names: dict[str, set[str]] = {code: set() for code in self.served}
        for city in cities:
            for code in city_names.keys() & city.airports:
                city_names[code] |= city.names
        print("[served] code, size from 1 to 3, country, its own names, its cities' names")
        for code, row in sorted(self.served.items()):
            others = CURRENT.get(code, {}).get("name", ""), OTHER_NAMES.get(code, "")
            names = map(folded, [row["name"], *others, *row["keywords"].split(",")])
            own = dict.fromkeys(name for name in names if name.isascii() and name[4:])
            country = row["iso_country"]
            write(
                code, SIZES[row["type"]], country, "|".join(own), "|".join(sorted(city_names[code]))
            )


def renamings(scheduled: Mapping[str, Row]) -> Iterator[tuple[str, str]]:
    for code, row in scheduled.items():
        if code not in CURRENT:
            new = nearest(row)
            if km(position(row), (new["lat"], new["lon"])) < SAME_FIELD_KM:
                yield code, new["iata"]


def misplaced(scheduled: Mapping[str, Row]) -> Iterator[str]:
    """Where the two sources differ, and a third agrees with OurAirports."""
    for code in scheduled.keys() & CURRENT.keys() & referee().keys():
        ours, theirs = position(scheduled[code]), (CURRENT[code]["lat"], CURRENT[code]["lon"])
        third = float(referee()[code]["latitude"]), float(referee()[code]["longitude"])
        same_country = scheduled[code]["iso_country"] == CURRENT[code]["country"]
        if same_country and km(ours, theirs) > MISPLACED_KM > km(ours, third):
            yield code


def like_current(code: str) -> Row:
    row = CURRENT[code]
    return {
        "type": "medium_airport",
        "name": row["name"],
        "municipality": row["city"],
        "keywords": "",
        "latitude_deg": row["lat"],
        "longitude_deg": row["lon"],
        "iso_country": row["country"],
        "iso_region": "",
    }


def nearest(row: Row) -> Row:
    """The closest current airport, in the same country if it has any."""
    rivals = [other for other in CURRENT.values() if other["country"] == row["iso_country"]]
    return min(rivals or CURRENT.values(), key=lambda o: km(position(row), (o["lat"], o["lon"])))


def rounded(row: Row) -> list[float]:
    return [round(degrees, 5) for degrees in position(row)]
