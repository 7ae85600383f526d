"""Derive the land outline from Natural Earth 110m, as packaged in npm's `world-atlas`.

npm pack world-atlas@2.0.2 && tar xzf world-atlas-2.0.2.tgz package/land-110m.json
python tools/derive_land.py package/land-110m.json > src/circumnav/_maps/land.txt
"""

import json
import sys
from itertools import groupby
from pathlib import Path

from places.topology import arcs_of, ring_of

CREDIT = """\
# Land from Natural Earth 4.1.0 at 1:110m (public domain), by way of Mike Bostock's world-atlas.
# Made by tools/derive_land.py. One ring a line: longitude,latitude in hundredths of a degree.
# Longitudes run past 180 where a ring crosses the antimeridian."""


def main(path: str) -> None:
    topology = json.loads(Path(path).read_text())
    arcs = arcs_of(topology)
    print(CREDIT)
    for polygon in topology["objects"]["land"]["geometries"][0]["arcs"]:
        for numbers in polygon:
            ring: list[tuple[int, int]] = []
            for longitude, latitude in ring_of(numbers, arcs):
                x, y = round(100 * longitude), round(100 * latitude)
                turns = round((ring[-1][0] - x) / 36000) if ring else 0
                ring.append((x + 36000 * turns, y))
            if ring[0][0] != ring[-1][0]:  # Antarctica circles the pole: close it there.
                ring += [(ring[-1][0], -9000), (ring[0][0], -9000)]
            print(*(f"{x},{y}" for (x, y), _ in groupby(ring)))


if __name__ == "__main__":
    main(sys.argv[1])
