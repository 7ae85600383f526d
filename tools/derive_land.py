"""Derive the land outline from Natural Earth 110m, as packaged in npm's `world-atlas`.

npm pack world-atlas@2.0.2 && tar xzf world-atlas-2.0.2.tgz package/land-110m.json
python tools/derive_land.py package/land-110m.json > src/circumnav/_maps/land.txt
"""

import json
import sys
from itertools import accumulate, groupby
from pathlib import Path

CREDIT = """\
# Land from Natural Earth 4.1.0 at 1:110m (public domain), by way of Mike Bostock's world-atlas.
# Made by tools/derive_land.py. One ring a line: longitude,latitude in hundredths of a degree.
# Longitudes run past 180 where a ring crosses the antimeridian."""


def main(path: str) -> None:
    topology = json.loads(Path(path).read_text())
    (x_scale, y_scale), (west, south) = (topology["transform"][k] for k in ("scale", "translate"))
    arcs = [
        [
            (round(100 * (west + x * x_scale)), round(100 * (south + y * y_scale)))
            for x, y in accumulate(steps, lambda a, b: (a[0] + b[0], a[1] + b[1]))
        ]
        for steps in topology["arcs"]
    ]
    print(CREDIT)
    for polygon in topology["objects"]["land"]["geometries"][0]["arcs"]:
        for numbers in polygon:
            ring: list[tuple[int, int]] = []
            for number in numbers:
                for x, y in arcs[number] if number >= 0 else reversed(arcs[~number]):
                    turns = round((ring[-1][0] - x) / 36000) if ring else 0
                    ring.append((x + 36000 * turns, y))
            if ring[0][0] != ring[-1][0]:  # Antarctica circles the pole: close it there.
                ring += [(ring[-1][0], -9000), (ring[0][0], -9000)]
            print(*(f"{x},{y}" for (x, y), _ in groupby(ring)))


if __name__ == "__main__":
    main(sys.argv[1])
