"""Time whole processes, interleaved, so that a change in the machine's load hits all alike."""

import os
import subprocess
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

HERE = Path(__file__).parent
PEERS = HERE / "peers"
PYTHON = sys.executable
CIRCUMNAV = Path(PYTHON).with_name("circumnav")
Command = Sequence[str | Path]


class Result(NamedTuple):
    seconds: float  # The median.
    megabytes: float  # The highest peak.
    output: str


class Stopwatch:
    def __init__(self, folder: Path, runs: int) -> None:
        self.folder, self._runs = folder, runs
        self._measure = self.compiled(HERE / "measure.cpp")

    def compiled(self, source: Path, level: str = "-O2") -> Path:
        program = self.folder / source.stem
        subprocess.run(["g++", level, "-std=c++17", "-o", program, source], check=True)
        return program

    def race(
        self,
        commands: Mapping[str, Command],
        stdin: str | Path = os.devnull,
        repeat: int = 1,
        refusal: str = "",
    ) -> dict[str, Result]:
        runs: dict[str, list[Result]] = {name: [] for name in commands}
        for _ in range(repeat * self._runs):
            for name, command in commands.items():
                runs[name].append(self.once(command, stdin, refusal))
        for name, results in runs.items():
            if len({result.output for result in results}) > 1:
                raise SystemExit(f"{name} gave different answers on the same input")
        return {
            name: Result(
                median(result.seconds for result in results),
                max(result.megabytes for result in results),
                results[0].output,
            )
            for name, results in runs.items()
        }

    def once(self, command: Command, stdin: str | Path = os.devnull, refusal: str = "") -> Result:
        """A command may fail only with no trip, or with a message that holds `refusal`."""
        with open(stdin, "rb") as file:
            done = subprocess.run(
                [self._measure, *command], stdin=file, capture_output=True, text=True, check=False
            )
        has_no_trip = done.returncode == 1 and done.stdout.startswith('{"cost": null')
        is_refused = bool(refusal) and refusal in done.stderr
        if done.returncode and not (has_no_trip or is_refused):
            raise SystemExit(f"{command} failed:\n{done.stderr}")
        *output, seconds, kilobytes = done.stdout.rsplit(maxsplit=2)
        return Result(float(seconds), int(kilobytes) * 1024 / 1e6, "".join(output))


def print_race(title: str, race: Mapping[str, Result], base: str) -> None:
    rows = (
        [
            name,
            f"{r.seconds:.2f} s",
            f"{r.seconds / race[base].seconds:.2f}x",
            f"{r.megabytes:.0f} MB",
        ]
        for name, r in race.items()
    )
    print_table(title, ["", "median", f"of {base}", "peak memory"], rows)


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """As Markdown, ready for docs/benchmark.md."""
    print(f"\n{title}\n")
    for row in (header, ["---"] * len(header), *rows):
        print(f"| {' | '.join(row)} |", flush=True)
