"""What limits that bind cost: each request beside the same stops and stays with no limits."""

import json
from collections.abc import Sequence
from pathlib import Path
from random import Random
from typing import NamedTuple

import airportsdata
from kiwi import STOPS
from timing import CIRCUMNAV, Command, Stopwatch, print_table

RANDOM_FARES = 50_000
_HEADER = ["stops", "limits", "fare", "no limits", "with them", "ratio", "peak memory"]


class Request(NamedTuple):
    name: str
    words: str
    limits: str


_EIGHT = "EDI --via CPT,MRU,COK,SIN,CHC,SCL,HAV,ORD --stay 3-7 --max-layover 1"
_TWELVE = f"PRG --via {','.join(STOPS)}"
_KIWI_REQUESTS = [
    Request("8, stay 3-7", _EIGHT, "--max-days 35 --max-flights 12 --direction east"),
    Request("12, stay 3-7", f"{_TWELVE} --stay 3-7", "--max-flights 16 --direction east"),
    Request("12, stay 3-7", f"{_TWELVE} --stay 3-7", "--max-days 50 --max-flights 16"),
    Request("12, stay 4-7", f"{_TWELVE} --stay 4-7", "--max-days 35"),
    Request("12, stay 3-7", f"{_TWELVE} --stay 3-7", "--max-days 36"),
    Request("12, stay 3-7", f"{_TWELVE} --stay 3-7", "--minimize flights"),
    Request("12, stay 1+", _TWELVE, "--max-days 45 --max-flights 14"),
]


def dated(stopwatch: Stopwatch, fares: Path) -> None:
    rows = [_row(stopwatch, fares, request) for request in _KIWI_REQUESTS]
    print_table("Limits that bind, on a million dated fares", _HEADER, rows)


def undated(stopwatch: Stopwatch) -> None:
    """The limits are the other direction, and four fifths of the cheapest trip's flights."""
    rows = []
    for airports in (300, 1000, 3000, 7000):
        table = stopwatch.folder / "random.csv"
        home, *stops = _write_random_fares(table, airports)[:13]
        words = f"{home} --via {','.join(stops)}"
        trip = json.loads(stopwatch.once(_plan(table, words)).output)
        direction = "west" if trip["laps"] > 0 else "east"
        limits = f"--max-flights {trip['flights'] * 4 // 5} --direction {direction}"
        rows.append(_row(stopwatch, table, Request(f"12 of {airports:,}", words, limits)))
    print_table(f"Limits that bind, on {RANDOM_FARES:,} random undated fares", _HEADER, rows)


def _row(stopwatch: Stopwatch, table: Path, request: Request) -> list[str]:
    commands = {
        "free": _plan(table, request.words),
        "limited": _plan(table, f"{request.words} {request.limits}"),
    }
    free, limited = stopwatch.race(commands).values()
    return [
        request.name,
        f"`{request.limits}`",
        str(json.loads(limited.output).get("fare", "no trip")),
        f"{free.seconds:.2f} s",
        f"{limited.seconds:.2f} s",
        f"{limited.seconds / free.seconds:.1f}x",
        f"{limited.megabytes:.0f} MB",
    ]


def _plan(table: Path, words: str) -> Command:
    return [CIRCUMNAV, "plan", *words.split(), "--flights", table, "--skip-unknown", "--json"]


def _write_random_fares(path: Path, airports: int) -> Sequence[str]:
    """Return the codes of the airports, which are real. The fares are made up."""
    random = Random(1)
    codes = random.sample(sorted(airportsdata.load("IATA")), airports)
    rows = (
        f"{','.join(random.sample(codes, 2))},{random.randint(30, 1500)}\n"
        for _ in range(RANDOM_FARES)
    )
    path.write_text("from,to,fare\n" + "".join(rows))
    return codes
