"""Measure circumnav beside its peers. docs/benchmark.md gives the method."""

import json
import platform
import shutil
import subprocess
import tempfile
from argparse import ArgumentParser
from collections.abc import Callable
from functools import partial
from pathlib import Path

import comparisons
import kiwi
import limits
import long_lists
import page
import real_trips
import refusals
import seasons
import tickets
import wishes
from timing import (
    CIRCUMNAV,
    HERE,
    PEERS,
    PYTHON,
    Command,
    Result,
    Stopwatch,
    print_race,
    print_table,
)

from circumnav._contest.shapes import generate_any_size

SYSTEM_PYTHON = "/usr/bin/python3"
SHAPES = ("random", "no-trip", "hidden", "ring", "star", "equal-costs")
TWELVE_STOPS = "LIM,CPT,CAI,DEL,BKK,SYD,NRT,HNL,KEF,IST,AKL,GIG"
# Stops close together are the hard case: nearly every order of them is worth a look.
TWELVE_IN_EUROPE = "LHR,CDG,FRA,AMS,MAD,FCO,ATH,OSL,HEL,DUB,LIS,VIE"
PARTS = (
    "contest",
    "floor",
    "large",
    "standalone",
    "plan",
    "tickets",
    "fares",
    "refusals",
    "limits",
    "compare",
    "wishes",
    "lists",
    "routes",
    "seasons",
    "page",
)


def contest(stopwatch: Stopwatch) -> None:
    standalone = _standalone(stopwatch)
    source = f"import sys; sys.path.insert(0, {str(HERE.parent / 'src')!r})"
    commands: dict[str, Command] = {
        "circumnav, no compiler": [
            PYTHON,
            "-c",
            f"{source}; from circumnav._cli import run; run()",
        ],
        "standalone": [PYTHON, standalone],
        **({"standalone, PyPy": ["pypy3", standalone]} if shutil.which("pypy3") else {}),
        "textbook Python": [PYTHON, PEERS / "textbook.py"],
        "SciPy": [PYTHON, PEERS / "with_scipy.py"],
        "NetworkX": [PYTHON, PEERS / "with_networkx.py"],
    }
    _beside_textbook(stopwatch, commands, 100_000)


def large(stopwatch: Stopwatch) -> None:
    _beside_textbook(stopwatch, {}, 1_000_000)


def floor(stopwatch: Stopwatch) -> None:
    """The expert's program plus an empty Python. These runs are short and noisy, so take more."""
    commands: dict[str, Command] = {
        "expert C++": [stopwatch.compiled(PEERS / "expert.cpp")],
        "empty Python": [PYTHON, "-c", "pass"],
        "circumnav": [CIRCUMNAV],
    }
    races = _race_shapes(stopwatch, commands, 100_000, repeat=9)
    expert, empty, ours = ([race[name].seconds for race in races] for name in commands)
    floors = [one + other for one, other in zip(expert, empty, strict=True)]
    rows = [
        ["expert C++", *(f"{1000 * seconds:.0f} ms" for seconds in expert)],
        ["the floor", *(f"{1000 * seconds:.0f} ms" for seconds in floors)],
        ["circumnav, of expert C++", *(f"{a / b:.2f}x" for a, b in zip(ours, expert, strict=True))],
        ["circumnav, of the floor", *(f"{a / b:.2f}x" for a, b in zip(ours, floors, strict=True))],
    ]
    print_table("Beside the floor", ["", *SHAPES], rows)


def standalone(stopwatch: Stopwatch) -> None:
    """Under the system's own Python, which is nearer to a judge's."""
    if not shutil.which(SYSTEM_PYTHON):
        print(f"\nSkipped `standalone`: there is no {SYSTEM_PYTHON}")
        return
    suite, solution = stopwatch.folder / "suite", _standalone(stopwatch)
    subprocess.run([CIRCUMNAV, "generate", "--suite", suite], check=True, capture_output=True)
    commands: dict[str, Command] = {
        "ours": [SYSTEM_PYTHON, solution],
        "textbook": [SYSTEM_PYTHON, PEERS / "textbook.py"],
    }
    rows = []
    for test in sorted(suite.glob("*-full-*.in")):
        ours, textbook = stopwatch.race(commands, test).values()
        if ours.output.strip() != test.with_suffix(".out").read_text().strip():
            raise SystemExit(f"the standalone file is wrong on {test.name}")
        figures = f"{ours.seconds:.2f} s", f"{ours.seconds / textbook.seconds:.2f}x"
        rows.append([test.stem.split("-", 2)[2], *figures, f"{ours.megabytes:.0f} MB"])
    title = f"The standalone file under {SYSTEM_PYTHON}"
    print_table(title, ["", "median", "of textbook Python", "peak memory"], rows)


def _standalone(stopwatch: Stopwatch) -> Path:
    path = stopwatch.folder / "standalone.py"
    subprocess.run([CIRCUMNAV, "standalone", "--output", path], check=True)
    return path


def _race_shapes(
    stopwatch: Stopwatch, commands: dict[str, Command], cities: int, repeat: int = 1
) -> list[dict[str, Result]]:
    races = []
    for shape in SHAPES:
        path = stopwatch.folder / "input"
        path.write_text(generate_any_size(shape, cities, 2 * cities, seed=1).text)
        races.append(stopwatch.race(commands, path, repeat))
        answers = {name: r.output for name, r in races[-1].items() if name != "empty Python"}
        if len(set(answers.values())) > 1:
            raise SystemExit(f"the answers differ on {shape}: {answers}")
    return races


def _beside_textbook(stopwatch: Stopwatch, others: dict[str, Command], cities: int) -> None:
    base = "textbook C++"
    commands = {
        base: [stopwatch.compiled(PEERS / "textbook.cpp")],
        "expert C++": [stopwatch.compiled(PEERS / "expert.cpp")],
        "circumnav": [CIRCUMNAV],
        **others,
    }
    races = _race_shapes(stopwatch, commands, cities)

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


def _openflights_files(folder: Path, part: str) -> tuple[Path, Path] | None:
    """The routes and the airports. If either is missing, say that this part is skipped."""
    routes, airports = folder / "routes.dat", folder / "airports.dat"
    if routes.exists() and airports.exists():
        return routes, airports
    print(f"\nSkipped `{part}`: no routes.dat and airports.dat in {folder}")
    return None


def plan(stopwatch: Stopwatch, openflights: Path) -> None:
    if not (found := _openflights_files(openflights, "plan")):
        return
    routes, airports = found
    both = "--direction east --max-flights 24"
    requests = {
        "no stops": "JFK",
        "3 stops": "LHR --via NAN,CPT,LIM",
        "12 stops": f"JFK --via {TWELVE_STOPS}",
        "12 stops, east, at most 24 flights": f"JFK --via {TWELVE_STOPS} {both}",
        "16 stops": f"JFK --via {TWELVE_STOPS},SIN,MEX,DXB,YVR",
        "16 stops in Europe": f"WAW --via {TWELVE_IN_EUROPE},ZRH,CPH,PRG,BUD",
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
    print_race("`plan` on OpenFlights", race, "no stops")


def on_tickets(stopwatch: Stopwatch, openflights: Path) -> None:
    if found := _openflights_files(openflights, "tickets"):
        routes, airports = found
        tickets.beside_airlines(stopwatch, ["--flights", routes, "--airports", airports, "--json"])


def fares(stopwatch: Stopwatch, table: Path) -> None:
    if not table.exists():
        print(f"\nSkipped `fares`: there is no {table}")
        return
    kiwi.reading(stopwatch, table)
    kiwi.dated(stopwatch, table)
    kiwi.timed(stopwatch, table)


def binding_limits(stopwatch: Stopwatch, table: Path) -> None:
    if table.exists():
        limits.dated(stopwatch, table)
    else:
        print(f"\nSkipped the dated half of `limits`: there is no {table}")
    limits.undated(stopwatch)


def compare(stopwatch: Stopwatch, table: Path) -> None:
    if table.exists():
        comparisons.beside_plan(stopwatch, table)
    else:
        print(f"\nSkipped `compare`: there is no {table}")


def wish_lists(stopwatch: Stopwatch, table: Path) -> None:
    wishes.starting(stopwatch)
    if table.exists():
        wishes.worksheet(table)
    else:
        print(f"\nSkipped the worksheet of `wishes`: there is no {table}")


def likely_routes(stopwatch: Stopwatch, nonstops: Path) -> None:
    real_trips.beside_the_plain_plan(stopwatch)
    if nonstops.exists():
        real_trips.beside_real_nonstops(nonstops)
    else:
        print(f"\nSkipped the flights of `routes`: there is no {nonstops}")


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=PARTS, action="append", help="default: every part")
    parser.add_argument("--runs", type=int, default=5, help="default: %(default)s")
    parser.add_argument("--openflights", type=Path, default=Path("../shared/openflights"))
    parser.add_argument("--fares", type=Path, default=Path("../shared/kiwi/fares.csv.gz"))
    nonstops = Path("../shared/reference/nonstops.csv.gz")
    parser.add_argument("--nonstops", type=Path, default=nonstops)
    parser.add_argument("--stations", type=Path, default=Path("../shared/reference/climate.csv"))
    options = parser.parse_args()
    version = subprocess.check_output([CIRCUMNAV, "--version"], text=True).strip()
    print(f"{version}, Python {platform.python_version()}, medians of {options.runs} runs")
    with tempfile.TemporaryDirectory() as folder:
        stopwatch = Stopwatch(Path(folder), options.runs)
        parts: dict[str, Callable[[Stopwatch], None]] = {
            "contest": contest,
            "floor": floor,
            "large": large,
            "standalone": standalone,
            "plan": partial(plan, openflights=options.openflights),
            "tickets": partial(on_tickets, openflights=options.openflights),
            "fares": partial(fares, table=options.fares),
            "refusals": partial(refusals.beside_no_trial, fares=options.fares),
            "limits": partial(binding_limits, table=options.fares),
            "compare": partial(compare, table=options.fares),
            "wishes": partial(wish_lists, table=options.fares),
            "lists": long_lists.beside_cp_sat,
            "routes": partial(likely_routes, nonstops=options.nonstops),
            "seasons": partial(seasons.measure, stations=options.stations),
            "page": partial(page.beside_the_command, fares=options.fares),
        }
        for part in options.only or PARTS:
            parts[part](stopwatch)


if __name__ == "__main__":
    main()
