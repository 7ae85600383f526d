"""The city that an airport shows: the one that travellers know, and not the suburb it lies in."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from places.sources import CURRENT, Entry, Row, folded, write

# What no source records. This list is model-labelled.
SHOWN = {
    "ACE": "Lanzarote", "BEG": "Belgrade", "BGY": "Bergamo", "BIQ": "Biarritz", "BLR": "Bengaluru",
    "BWI": "Baltimore", "BWK": "Brač", "CEB": "Cebu", "CHT": "Chatham Islands", "COK": "Kochi",
    "CXR": "Nha Trang", "DEL": "Delhi", "DMM": "Dammam", "EBB": "Entebbe", "EWR": "Newark",
    "FRA": "Frankfurt", "FUE": "Fuerteventura", "GCM": "Grand Cayman", "GOI": "Goa", "GOX": "Goa",
    "GUM": "Guam", "JFK": "New York", "KMQ": "Kanazawa", "LDE": "Lourdes", "LGA": "New York",
    "LPA": "Gran Canaria", "MAH": "Menorca", "MLA": "Malta", "MME": "Teesside", "MRU": "Mauritius",
    "MZG": "Penghu", "NAP": "Naples", "OAX": "Oaxaca", "PBM": "Paramaribo", "PRI": "Praslin",
    "PTY": "Panama City", "PUS": "Busan", "SEZ": "Mahé", "SID": "Sal", "SJD": "Los Cabos",
    "SPN": "Saipan", "SRE": "Sucre", "SWA": "Shantou", "TFN": "Tenerife", "TFS": "Tenerife",
    "TFU": "Chengdu", "TRN": "Turin", "TTE": "Ternate", "UKB": "Kobe", "UPG": "Makassar",
    "USM": "Koh Samui", "UVF": "Saint Lucia", "VCE": "Venice", "VCP": "Campinas", "XIY": "Xi'an",
    "YYT": "St. John's", "ANU": "Antigua", "AUA": "Aruba", "BON": "Bonaire", "CUR": "Curaçao",
    "BGI": "Barbados", "BDA": "Bermuda", "RAR": "Rarotonga", "IPC": "Easter Island",
    "GPS": "Galápagos", "JRO": "Kilimanjaro", "AYQ": "Uluru", "MPH": "Boracay", "OGG": "Maui",
    "EAS": "San Sebastián", "VIT": "Vitoria", "RUN": "Réunion", "BOB": "Bora Bora",
    "LBJ": "Labuan Bajo", "LOP": "Lombok", "FNC": "Madeira", "MQP": "Mbombela", "SJO": "San José",
    "IGR": "Puerto Iguazú", "NOU": "Nouméa", "TBU": "Nuku'alofa",
}  # fmt: skip


def write_shown_cities(served: Mapping[str, Row], cities: Sequence[Entry]) -> None:
    serving = defaultdict(list)
    for city in cities:
        for code in city.airports:
            serving[code].append(city)
    print("[shown] code, its city where `airportsdata` has another")
    for code, row in sorted(served.items()):
        listed = CURRENT[code]["city"] if code in CURRENT else None
        name = SHOWN.get(code) or best_known(serving[code], row, listed or "")
        if listed is not None and name and name != listed:
            write(code, name)


def best_known(cities: Sequence[Entry], airport: Row, listed: str) -> str:
    """A metropolitan area, or a city in the airport's name, or else one that it is listed under."""
    texts = airport["name"], airport["municipality"], listed

    least = max((city.renown for city in cities), default=0) / 10

    def likeness(city: Entry) -> tuple[float, ...]:
        in_name, *in_labels = (
            any(f" {name} " in f" {folded(text)} " for name in city.names) for text in texts
        )
        return bool(city.code), in_name and city.renown >= least, any(in_labels), city.renown

    best = max(cities, key=likeness, default=None)
    if best is None or (folded(listed) in best.names and not best.code):
        return listed
    return listed if folded(listed) == folded(best.name) else best.name
