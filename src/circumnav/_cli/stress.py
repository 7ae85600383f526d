"""Run a solution on generated inputs. At its first failure, show a small input that causes it."""

import signal
import sys
from argparse import ArgumentParser, Namespace
from functools import partial

from circumnav._api.planning import plan
from circumnav._api.reading import contest_network
from circumnav._cli.progress import terminal_progress
from circumnav._contest.case import Case, parsed
from circumnav._contest.process import run_solution
from circumnav._contest.stress import Finding, stress
from circumnav._errors import counted, mismatch, network_size, printable, quoted
from circumnav._files import check_writable, write_whole

EXAMPLES = """examples:
  circumnav stress -- python3 solution.py
  circumnav stress --cases 1000 --timeout 2 --save failed.in -- ./solution

Exit status: 0 if every case passes, 1 at a failure, 2 if the command cannot start."""

_MAX_TIMEOUT = 3600
_TERMINAL_LINES, _TERMINAL_COLUMNS = 60, 1000


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("command", metavar="COMMAND", nargs="+", help="after --; it runs without a shell")
    add("--cases", type=int, default=200, metavar="N", help="default: %(default)s")
    add("--seed", type=int, default=0, metavar="S", help="default: %(default)s")
    add("--timeout", type=float, default=10, metavar="SECONDS", help="a case; default: %(default)s")
    add("--save", metavar="FILE", help="write the failing input to FILE")


def run(options: Namespace) -> int:
    if options.cases < 1:
        raise mismatch("--cases", str(options.cases), "1 or more")
    if not 0 < options.timeout <= _MAX_TIMEOUT:
        raise mismatch("--timeout", f"{options.timeout:g}", f"above 0 and at most {_MAX_TIMEOUT}")
    if options.save is not None:
        check_writable(options.save)
    # Unwind on these too, so that the running solution is killed.
    for name in {"SIGTERM", "SIGHUP", "SIGQUIT"} & set(dir(signal)):
        if signal.getsignal(getattr(signal, name)) == signal.SIG_DFL:
            signal.signal(getattr(signal, name), lambda number, _: sys.exit(128 + number))

    solution = partial(run_solution, options.command, timeout=options.timeout)
    with terminal_progress():
        finding = stress(solution, options.cases, options.seed)
    if finding is None:
        print(f"{counted(options.cases, 'case')} passed.")
        return 0
    if options.save is not None:
        write_whole(options.save, finding.smallest.case.text)
    print(_report(finding))
    if options.save is not None:
        print(f"\nThe input is saved in {printable(options.save)}.")
    return 1


def _report(finding: Finding) -> str:
    (shape, cities, flights, seed), failure = finding.recipe, finding.smallest
    case, outcome = failure.case, failure.outcome
    size = network_size(len(case.longitudes), len(case.flights))
    printed = outcome.output.strip()
    if not printed.removeprefix("-").isdecimal() or len(printed) > 40:
        printed = quoted(printed) if printed else "nothing"
    sections = [
        f"Case {finding.number} failed: {finding.first.kind}\n"
        f"  circumnav generate {shape} --cities {cities} --flights {flights} --seed {seed}",
        f"Smallest failing input found, with {size}:\n{_fitted(case.text.rstrip())}",
        f"Expected: {failure.expected}\nGot:      {printed}"
        + (f", then {outcome.fault}" if outcome.fault else ""),
    ]
    if outcome.errors.strip():
        lines = map(printable, outcome.errors.strip().splitlines()[-10:])
        sections.append("\n  ".join(["Its standard error ends:", *lines]))
    return "\n\n".join([*sections, _route(case)])


def _route(case: Case) -> str:
    result = plan(1, flights=contest_network(parsed(case)))
    return f"Optimal route:\n{_fitted(str(result))}" if result.trip else str(result)


def _fitted(text: str) -> str:
    """Some faults need a huge input, which would push everything else off a terminal."""
    lines = text.split("\n")
    if not sys.stdout.isatty() or len(lines) <= _TERMINAL_LINES:
        return text
    head = [line if len(line) < _TERMINAL_COLUMNS else f"{line[:70]} ..." for line in lines[:10]]
    gap = f"... {len(lines) - 11:,} more lines; use --save, or redirect the output, to get all"
    return "\n".join([*head, gap, lines[-1]])
