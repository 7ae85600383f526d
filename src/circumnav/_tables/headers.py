"""Recognise a table's columns under the names that people give them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from circumnav._errors import mismatch, quoted


@dataclass(frozen=True)
class Layout:
    # For each role, patterns for its header, from the surest to the loosest.
    roles: Mapping[str, Sequence[str]]
    # One role from each of these groups must be present.
    required: Sequence[Sequence[str]]
    expected: str

    def match(self, cells: Sequence[str], where: str) -> dict[str, int] | None:
        """Each role's column, if these cells are the header."""
        names = [_words(cell) for cell in cells]
        found = {role: _best(names, patterns) for role, patterns in self.roles.items()}
        if not all(any(found[role] for role in group) for group in self.required):
            return None
        for role, columns in found.items():
            if len(columns) > 1:
                both = " and ".join(quoted(cells[column]) for column in columns[:2])
                raise mismatch(where, f"the columns {both}", f"one {role} column; rename the other")
        return {role: columns[0] for role, columns in found.items() if columns}


def _best(names: list[str], patterns: Sequence[str]) -> list[int]:
    for pattern in patterns:
        if columns := [column for column, name in enumerate(names) if re.fullmatch(pattern, name)]:
            return columns
    return []


def _words(cell: str) -> str:
    """`Price (USD)`, `price_usd` and `priceUSD` are all `price usd`."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", cell[:200])
    return " ".join(re.findall(r"[^\W_]+", spaced)).lower()


def _endpoint(sure: str, loose: str) -> tuple[str, ...]:
    either = f"({sure}|{loose})"
    return (
        f"{either}( airport)? (iata|iata code|code)",
        f"{either}( airport)? icao( code)?",
        f"{either} airport|airport {either}",
        sure,
        loose,
    )


_MONEY = "(fare|price|cost|airfare)s?"

FLIGHTS = Layout(
    roles={
        "from": _endpoint("from|origin|orig", "source|src|departure|departs?|dep|start"),
        "to": _endpoint("to|destination|dest", "target|dst|arrival|arrives?|arr|end"),
        "fare": (
            _MONEY,
            f"total {_MONEY}( [a-z]{{3}})?",
            rf"(?!.*\b(class|basis|type|code|currency|date|per (km|mile))\b)(.* )?{_MONEY}( .*)?",
            "amount( [a-z]{3})?",
        ),
        "currency": (f"({_MONEY} )?(currency|ccy)( code)?",),
        "airline": (
            "(airline|carrier) (iata|iata code|code)",
            "airlines?",
            "carrier|operator",
            "(airline|carrier) name",
        ),
        "direction": ("direction", "dir|heading"),
    },
    required=(("from",), ("to",)),
    expected="a header with from and to columns, or OpenFlights' routes.dat",
)

AIRPORTS = Layout(
    roles={
        "code": ("(airport )?code", "ident"),
        "iata": ("iata( code)?",),
        "icao": ("icao( code)?", "gps code"),
        "label": ("airport|place",),
        "latitude": ("(latitude|lat)( deg| degrees)?",),
        "longitude": ("(longitude|long|lon|lng)( deg| degrees)?",),
        "city": ("city", "municipality|town"),
        "name": ("(airport )?name",),
        "type": ("type",),
    },
    required=(("code", "iata", "icao", "label"), ("latitude",), ("longitude",)),
    expected="a header with code, latitude and longitude columns, or OpenFlights' airports.dat",
)
