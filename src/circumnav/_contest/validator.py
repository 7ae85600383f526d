"""Check an input against the statement, to the byte."""

import io
import re
from collections.abc import Iterator

from circumnav._contest.case import MAX_CITIES, MAX_COST, MAX_FLIGHTS, TURN
from circumnav._errors import counted, quoted

Violation = tuple[int, str]  # A line number, and what is wrong there.

_INTEGER = re.compile(rb"0|-?[1-9][0-9]{0,17}")
_MARKS = {b"\xef\xbb\xbf": "a UTF-8 byte-order mark", b"\xff\xfe": "UTF-16", b"\xfe\xff": "UTF-16"}


def violations(data: bytes) -> Iterator[Violation]:
    """In the order of the file. It stops where the rest cannot be interpreted."""
    for mark, name in _MARKS.items():
        if data.startswith(mark):
            yield 1, f"found {name}, expected plain ASCII"
            return
    if b"\r" in data:  # Said once, so that it does not hide every other fault.
        line = data.count(b"\n", 0, data.index(b"\r")) + 1
        yield line, "found a carriage return, expected lines that end in LF alone"
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    yield from _Validator(data).run()


class _Validator:
    def __init__(self, data: bytes) -> None:
        self._lines = io.BytesIO(data)
        self._line = 0
        self._ended = False
        self._faults: list[str] = []

    def run(self) -> Iterator[Violation]:
        header = self._numbers(2, "n and m")
        sizes_fit = header and all(
            (
                self._within(header[0], "n", 2, MAX_CITIES),
                self._within(header[1], "m", 1, MAX_FLIGHTS),
            )
        )
        yield from self._report()
        if not sizes_fit:
            return
        cities, flights = header

        self._check_longitudes(self._numbers(cities, counted(cities, "longitude")))
        yield from self._report()
        for flight in range(1, flights + 1):
            if self._ended:
                return
            if numbers := self._numbers(4, f"a b x k for flight {flight} of {flights}"):
                self._check_flight(cities, *numbers)
            yield from self._report()
        if extra := self._lines.readline():
            found = _shown(extra) if extra.strip() else "a blank line"
            yield self._line + 1, f"found {found}, expected the end of the file"

    def _numbers(self, count: int, expected: str) -> list[int]:
        """The next line's numbers, or none if they cannot be told."""
        line = self._lines.readline()
        self._line += 1
        if not line:
            self._ended = True
            self._fault("the end of the file", expected)
            return []
        words = line.split(maxsplit=count)
        if len(words) != count:
            found = f"more than {count} values" if words[count:] else counted(len(words), "value")
            self._fault(found if words else "a blank line", expected)
            return []
        if not line.endswith(b"\n"):
            self._fault("no newline at the end of the file", "one")
        if line.removesuffix(b"\n") != b" ".join(words):
            self._fault("a tab or an extra space", "single spaces, between numbers only")
        for word in words:
            if not _INTEGER.fullmatch(word):
                self._fault(_shown(word), "an integer in range, with no plus or leading zero")
                return []
        return [int(word) for word in words]

    def _check_longitudes(self, longitudes: list[int]) -> None:
        owners: dict[int, int] = {}
        for city, longitude in enumerate(longitudes, 1):
            if self._within(longitude, f"w_{city}", 0, TURN):
                owner = owners.setdefault(longitude % TURN, city)
                if owner != city:
                    same = f" (0 and {TURN} are one meridian)" if longitude % TURN == 0 else ""
                    found = f"cities {owner} and {city} at the same longitude{same}"
                    self._fault(found, "distinct longitudes")

    def _check_flight(self, cities: int, a: int, b: int, cost: int, heading: int) -> None:
        self._within(a, "a", 1, cities)
        self._within(b, "b", 1, cities)
        if a == b:
            self._fault(f"a flight from city {a} to itself", "a != b")
        self._within(cost, "x", 1, MAX_COST)
        if heading not in (1, -1):
            self._fault(f"k = {heading}", "1 or -1")

    def _within(self, value: int, name: str, lowest: int, highest: int) -> bool:
        if not lowest <= value <= highest:
            self._fault(f"{name} = {value}", f"{lowest} <= {name} <= {highest}")
        return lowest <= value <= highest

    def _fault(self, found: str, expected: str) -> None:
        self._faults.append(f"found {found}, expected {expected}")

    def _report(self) -> list[Violation]:
        faults, self._faults = self._faults, []
        return [(self._line, fault) for fault in faults]


def _shown(text: bytes) -> str:
    return quoted(text[:100].strip().decode(errors="replace"))
