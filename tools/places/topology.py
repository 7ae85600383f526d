"""The lines of a TopoJSON file, in which `world-atlas` keeps Natural Earth."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate
from typing import Any

Line = Sequence[tuple[float, float]]  # Each point is a longitude and a latitude.


def arcs_of(topology: Mapping[str, Any]) -> list[Line]:
    (x_scale, y_scale), (west, south) = (topology["transform"][k] for k in ("scale", "translate"))
    return [
        [
            (west + x * x_scale, south + y * y_scale)
            for x, y in accumulate(steps, lambda a, b: (a[0] + b[0], a[1] + b[1]))
        ]
        for steps in topology["arcs"]
    ]


def ring_of(numbers: Iterable[int], arcs: Sequence[Line]) -> Line:
    """These arcs end to end. The number `~n` is arc n backwards."""
    lines = (arcs[number] if number >= 0 else arcs[~number][::-1] for number in numbers)
    return [point for line in lines for point in line]
