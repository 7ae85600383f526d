"""Regions, islands, sights and towns that travellers name, from destinations.tsv.

That list is model-labelled. Its first name is the one to show, and its first gateway the main
one. A gateway within `radius` kilometres of the centre is at the place. One in another country
says which, as `GVA/CH` does.
"""

import csv
from pathlib import Path

from places.sources import Entry, Row, folded, region_at


def destinations_of() -> tuple[list[Entry], list[Entry]]:
    """The islands, and the rest."""
    with Path(__file__).with_name("destinations.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    islands = [entry_of(row) for row in rows if row["kind"] == "island"]
    return islands, [entry_of(row) for row in rows if row["kind"] != "island"]


def entry_of(row: Row) -> Entry:
    names, countries = row["names"].split("|"), row["countries"].split("|")
    centre = float(row["latitude"]), float(row["longitude"])
    return Entry(
        names[0],
        set(map(folded, names)),
        countries,
        [gateway.partition("/")[0] for gateway in row["gateways"].split("|")],
        region=region_at(centre, countries[0]),
        centre=centre,
        radius=int(row["radius"]),
    )
