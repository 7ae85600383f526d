"""The nonstop flights that we know of. tools/derive_nonstops.py makes the table."""

import os
from array import array
from functools import cache
from itertools import repeat

from circumnav._globe.place import Place

DATE, DATE_IN_WORDS = "2021-08", "August 2021"
_FIRST_NONSTOP = 6  # Of a row's fields.


class Nonstops:
    """Airports are numbered from 0. Flight `i` joins `firsts[i]` and `seconds[i]`, both ways."""

    def __init__(self, rows: list[list[str]]) -> None:
        self.codes = [row[0] for row in rows]
        self.numbers = {code: number for number, code in enumerate(self.codes)}
        self.latitudes = array("d", [float(row[1]) for row in rows])
        self.longitudes = array("d", [float(row[2]) for row in rows])
        self.countries = [row[3] for row in rows]
        self.routes_abroad = [int(row[4]) for row in rows]
        self.routes_at_home = [int(row[5]) for row in rows]
        self.firsts, self.seconds = array("i"), array("i")
        for number, row in enumerate(rows):
            self.firsts.extend(repeat(number, len(row) - _FIRST_NONSTOP))
            self.seconds.extend(map(self.numbers.__getitem__, row[_FIRST_NONSTOP:]))

    def place(self, number: int) -> Place:
        """To within a kilometre."""
        return Place(self.longitudes[number], self.latitudes[number])


@cache
def nonstops() -> Nonstops:
    return Nonstops([line.split() for line in _lines().values()])


def has_nonstop(code: str, other: str) -> bool:
    first, second = sorted((code, other))
    return second in _lines().get(first, "").split()[_FIRST_NONSTOP:]


@cache
def _lines() -> dict[str, str]:
    with open(os.path.join(os.path.dirname(__file__), "nonstops.txt"), encoding="ascii") as file:
        return {line[:3]: line for line in file if not line.startswith("#")}
