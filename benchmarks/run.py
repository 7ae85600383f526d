"""Measure circumnav beside its peers. docs/benchmark.md gives the method."""

import json
import platform
import shutil
import subprocess
import sys
import tempfile
from argparse import ArgumentParser
from pathlib import Path
from random import Random

import airportsdata
from timing import HERE, Command, Result, Stopwatch, print_table

from circumnav._contest.shapes import generate_any_size

PYTHON = sys.executable
CIRCUMNAV = Path(PYTHON).with_name("circumnav")
PEERS = HERE / "peers"
SHAPES = ("random", "no-trip", "hidden", "ring", "star", "equal-costs")
TWELVE_STOPS = "LIM,CPT,CAI,DEL,BKK,SYD,NRT,HNL,KEF,IST,AKL,GIG"
# Stops close together are the hard case: nearly every order of them is worth a look.
TWELVE_IN_EUROPE = "LHR,CDG,FRA,AMS,MAD,FCO,ATH,OSL,HEL,DUB,LIS,VIE"
PARTS = ("contest", "large", "plan", "fares")


def contest(stopwatch: Stopwatch) -> None:
    standalone = stopwatch.folder / "standalone.py"
    standalone.write_bytes(subprocess.check_output([CIRCUMNAV, "standalone"]))
    commands: dict[str, Command] = {
        "standalone": [PYTHON, standalone],
        "textbook Python": [PYTHON, PEERS / "textbook.py"],
        **({"standalone, PyPy": ["pypy3", standalone]} if shutil.which("pypy3") else {}),
        "SciPy": [PYTHON, PEERS / "with_scipy.py"],
        "NetworkX": [PYTHON, PEERS / "with_networkx.py"],
        "empty Python": [PYTHON, "-c", "pass"],
    }
    races = _race_shapes(stopwatch, commands, 100_000)
    ratios = [f"{r['standalone'].seconds / r['textbook Python'].seconds:.2f}x" for r in races]
    seconds = [f"{race['standalone'].seconds:.2f} s" for race in races]
    rows = [["of textbook Python", *ratios], ["median", *seconds]]
    print_table("The standalone file on CPython", ["", *SHAPES], rows)


def large(stopwatch: Stopwatch) -> None:
    _race_shapes(stopwatch, {}, 1_000_000)


def _race_shapes(
    stopwatch: Stopwatch, others: dict[str, Command], cities: int
) -> list[dict[str, Result]]:
    base = "textbook C++"
    commands = {
        base: [stopwatch.compiled(PEERS / "textbook.cpp")],
        "circumnav": [CIRCUMNAV],
        **others,
    }
    races = []
    for shape in SHAPES:
        path = stopwatch.folder / "input"
        path.write_text(generate_any_size(shape, cities, 2 * cities, seed=1).text)
        races.append(stopwatch.race(commands, path))
        answers = {name: r.output for name, r in races[-1].items() if name != "empty Python"}
        if len(set(answers.values())) > 1:
            raise SystemExit(f"the answers differ on {shape}: {answers}")

    def row(name: str) -> list[str]:
        times = (
            f"{race[name].seconds * 1000:.0f} ms"
            if name == base
            else f"{race[name].seconds / race[base].seconds:.2f}x"
            for race in races
        )
        return [name, *times, f"{max(race[name].megabytes for race in races):.0f} MB"]

    title = f"{cities:,} cities and {2 * cities:,} flights, as multiples of {base}"
    print_table(title, ["", *SHAPES, "peak memory"], map(row, commands))
    return races


def plan(stopwatch: Stopwatch, openflights: Path) -> None:
    routes, airports = openflights / "routes.dat", openflights / "airports.dat"
    if not (routes.exists() and airports.exists()):
        print(f"\nSkipped `plan`: no routes.dat and airports.dat in {openflights}")
        return
    both = "--direction east --max-flights 24"
    requests = {
        "no stops": "JFK",
        "3 stops": "LHR --via NAN,CPT,LIM",
        "12 stops": f"JFK --via {TWELVE_STOPS}",
        "12 stops, east, at most 24 flights": f"JFK --via {TWELVE_STOPS} {both}",
        "12 stops in Europe": f"WAW --via {TWELVE_IN_EUROPE}",
        "12 stops in Europe, east, at most 24 flights": f"WAW --via {TWELVE_IN_EUROPE} {both}",
    }
    files: Command = ["--flights", routes, "--airports", airports, "--json"]
    commands: dict[str, Command] = {
        name: [CIRCUMNAV, "plan", *words.split(), *files] for name, words in requests.items()
    }
    peer, script = "3 stops, NetworkX", PEERS / "plan_with_networkx.py"
    commands[peer] = [PYTHON, script, routes, airports, "LHR", "NAN", "CPT", "LIM"]
    race = stopwatch.race(commands)
    ours, theirs = (json.loads(race[name].output)["cost"] for name in ("3 stops", peer))
    if abs(ours - theirs) > 0.001:
        raise SystemExit(f"the answers differ: {ours} and {theirs} km")
    _print_race("`plan` on OpenFlights", race, "no stops")
    print(
        f"\nWith 3 stops, {race[peer].seconds / race['3 stops'].seconds:.1f}x faster than NetworkX"
    )


def fares(stopwatch: Stopwatch) -> None:
    random = Random(1)
    by_meridian = {row["lon"] % 180: code for code, row in airportsdata.load("IATA").items()}
    codes = random.sample(sorted(by_meridian.values()), 3000)
    commands: dict[str, Command] = {}
    for size in (250_000, 500_000, 1_000_000):
        path = stopwatch.folder / f"{size}.csv"
        rows = (
            f"{','.join(random.sample(codes, 2))},{random.randrange(2000, 200_000) / 100:.2f}\n"
            for _ in range(size)
        )
        path.write_text("from,to,fare\n" + "".join(rows))
        commands[f"{size:,} fares"] = [CIRCUMNAV, "plan", codes[0], "--flights", path, "--json"]
    _print_race("`plan` on a CSV table", stopwatch.race(commands), "250,000 fares")


def _print_race(title: str, race: dict[str, Result], base: str) -> None:
    rows = (
        [
            name,
            f"{r.seconds:.2f} s",
            f"{r.seconds / race[base].seconds:.1f}x",
            f"{r.megabytes:.0f} MB",
        ]
        for name, r in race.items()
    )
    print_table(title, ["", "median", f"of {base}", "peak memory"], rows)


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=PARTS, action="append", help="default: every part")
    parser.add_argument("--runs", type=int, default=7, help="default: %(default)s")
    parser.add_argument("--openflights", type=Path, default=Path("../shared/openflights"))
    options = parser.parse_args()
    version = subprocess.check_output([CIRCUMNAV, "--version"], text=True).strip()
    print(f"{version}, Python {platform.python_version()}, medians of {options.runs} runs")
    with tempfile.TemporaryDirectory() as folder:
        stopwatch = Stopwatch(Path(folder), options.runs)
        for part in options.only or PARTS:
            if part == "plan":
                plan(stopwatch, options.openflights)
            else:
                {"contest": contest, "large": large, "fares": fares}[part](stopwatch)


if __name__ == "__main__":
    main()
