"""What it costs to try a cure, when a million fares are refused."""

from pathlib import Path

from kiwi import HOME, known_rows
from timing import CIRCUMNAV, PYTHON, Command, Stopwatch, print_table

# The command, as it would be if it tried no cure when it refuses.
WITHOUT_TRIALS = (
    "from circumnav._api import curing; curing._MOST_TRIALS = 0;"
    " from circumnav._cli import run; run()"
)


def beside_no_trial(stopwatch: Stopwatch, fares: Path) -> None:
    if not fares.exists():
        print(f"\nSkipped `refusals`: there is no {fares}")
        return
    rows = [",".join(row) for row in known_rows(fares)]
    header = "from,to,date,fare"
    cases: dict[str, tuple[list[str], list[str]]] = {
        "a bad cell": ([header, *rows, f"{rows[0]}O"], []),
        "a misspelt stop": ([header, *rows], ["--via", "Singapoor"]),
        "a ticket on dated fares": ([header, *rows], ["--ticket", "star"]),
        "two columns of fares": ([f"{header},price", *(f"{row},1" for row in rows)], []),
        "a misspelt header": ([header, *rows], ["--column", "fare=faer"]),
    }
    path, table = stopwatch.folder / "refused.csv", []
    for name, (lines, flags) in cases.items():
        path.write_text("\n".join(lines))
        words: Command = ["plan", HOME, "--flights", path, *flags]
        commands = {"bare": [PYTHON, "-c", WITHOUT_TRIALS, *words], "tried": [CIRCUMNAV, *words]}
        race = stopwatch.race(commands, refusal="circumnav: ")
        bare, tried = race["bare"].seconds, race["tried"].seconds
        table.append([name, f"{bare:.2f} s", f"{tried:.2f} s", f"{tried / bare:.1f}x"])
    print_table("Refusals", ["fault", "with no trial", "with the cure", "ratio"], table)
