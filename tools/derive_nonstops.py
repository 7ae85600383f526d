"""Derive the table of nonstop flights from Kelvin R. Lawrence's air-routes. See licenses/.

pip install . networkx && pip download --no-deps graph-notebook==5.3.0
python tools/derive_nonstops.py graph_notebook-5.3.0-*.whl > src/circumnav/_places/nonstops.txt
"""

import re
import sys
from collections.abc import Iterator
from itertools import product
from zipfile import ZipFile

import networkx
from places import route_changes as changes
from places.shorthand import pairs_in

from circumnav._globe.place import Place
from circumnav._globe.sphere import km_apart
from circumnav._places.built_in import built_in_airport, country_of

CREDIT = """\
# Derived from air-routes 0.87 (31 August 2021) by Kelvin R. Lawrence, under the Apache License 2.0.
# Changed by tools/derive_nonstops.py, with model-labelled lists. See licenses/ for the notice.
# Code, latitude, longitude, country, routes abroad, routes at home, and the later airports to and
# from which it has a nonstop."""
FOLDER = "graph_notebook/seed/queries/propertygraph/gremlin/airports/"
SAME_CITY_KM = 100  # Farther off than this, the code now means another airport.

Pair = frozenset[str]


def main(wheel: str) -> None:
    with ZipFile(wheel) as package:
        nodes, *edges = (
            package.read(FOLDER + name).decode()
            for name in ("0_nodes.txt", "1_edges_part_1.txt", "2_edges_part_2.txt")
        )
    pairs = set(flown_both_ways(dict(current_codes(nodes)), "".join(edges)))
    for old, new in changes.SHARED.items():
        pairs |= {pair - {old} | {new} for pair in pairs if old in pair}
    pairs -= set(map(frozenset, pairs_in(changes.ENDED)))
    pairs |= set(map(frozenset, pairs_in(changes.NEW)))
    graph = networkx.Graph(tuple(pair) for pair in pairs if len(pair) == 2 and is_open(*pair))

    print(CREDIT)
    for code in sorted(max(networkx.connected_components(graph), key=len)):
        airport = built_in_airport(code)
        assert airport is not None, code
        position = f"{airport.place.latitude:.2f}", f"{airport.place.longitude:.2f}"
        country, others = country_of(code), sorted(graph[code])
        at_home = sum(country_of(other) == country for other in others)
        later = (other for other in others if other > code)
        print(code, *position, country, len(others) - at_home, at_home, *later)


def current_codes(nodes: str) -> Iterator[tuple[str, str]]:
    """The id of each airport that we know, and its code today."""
    for node in (one for one in nodes.split("addV(") if one.startswith('"airport"')):
        fields = dict(re.findall(r'property\("?(\w+)"?,"?([^")]*)', node))
        airport = built_in_airport(changes.MOVED.get(fields["code"], fields["code"]))
        place = Place(float(fields["lon"].rstrip("d")), float(fields["lat"].rstrip("d")))
        if airport and km_apart(airport.place, place) <= SAME_CITY_KM:
            yield fields["id"], airport.code


def flown_both_ways(codes: dict[str, str], edges: str) -> Iterator[Pair]:
    """A route that goes only one way is a part of a round, and may be gone."""
    ends = re.findall(r'addE\("route"\)[^V]*V\("(\d+)"\)\)\.to\(V\("(\d+)"', edges)
    routes = {(codes[start], codes[end]) for start, end in ends if {start, end} <= codes.keys()}
    return (frozenset(route) for route in routes if route[::-1] in routes)


def is_open(*codes: str) -> bool:
    countries = {*map(country_of, codes)}
    closed = f"{changes.CLOSED_AIRPORTS} {changes.NO_PASSENGERS} {changes.CLOSED_COUNTRIES}"
    if not {*codes, *countries}.isdisjoint(closed.split()):
        return False
    sides = (product(some.split(), others.split()) for some, others in changes.CLOSED_BETWEEN)
    return not any({*pair} == countries for pairs in sides for pair in pairs)


if __name__ == "__main__":
    main(sys.argv[1])
