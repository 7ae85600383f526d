import json
import os
import signal
import subprocess
import sys

import pytest
from oracles import ROOT, SAMPLE

from circumnav._cli import COMMANDS

COMMAND = [sys.executable, "-m", "circumnav"]
NO_TRIP = ROOT / "tests" / "cases" / "crosses-and-comes-back.in"


@pytest.mark.parametrize("words", [[], ["solve"], ["-"], ["--home", "1"]])
def test_standard_input(words):
    done = subprocess.run([*COMMAND, *words], input=SAMPLE.read_bytes(), capture_output=True)
    assert (done.returncode, done.stdout, done.stderr) == (0, b"23\n", b"")


def test_json(cli):
    trip = json.loads(cli("solve", SAMPLE, "--json").out)
    assert (list(trip), trip["cost"], trip["laps"]) == (["cost", "laps", "legs"], 23, 1)
    assert trip["legs"][0] == {"from": 1, "to": 2, "flight": 6, "cost": 2, "direction": "east"}
    assert cli("--json", NO_TRIP) == (0, '{"cost": null, "laps": 0, "legs": []}\n', "")


def test_route(cli, file):
    lines = cli(SAMPLE, "--route").out.splitlines()
    assert lines[1].split() == ["1", "1", "2", "6", "east", "16.61", "2"]
    assert lines[-1] == "Total: cost 23, 7 flights, 1 lap east"
    assert "flies as far east as west" in cli(NO_TRIP, "--route").out
    assert "no flight leaves it" in cli(file("2 0 1 2"), "--route").out


def test_home(cli):
    assert cli(SAMPLE, "--home", 3).out == "11\n"
    assert "from 1 to 5" in cli(SAMPLE, "--home", 6).refusal()
    assert "--home" in cli(SAMPLE, "--home", "x").refusal()


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_examples(cli, command):
    assert f"\n  {command} " in cli("--help").out
    shown = cli(command, "--help")
    assert shown.status == 0
    assert "example" in shown.out


def test_the_common_flags_of_plan_come_first(cli):
    common, _, rest = cli("plan", "--help").out.partition("\nthe route:")
    for flag in ("--via", "--flights", "--depart", "--stay", "--ticket", "--map", "--output"):
        assert f"\n  {flag} " in common
    assert "\n  --skip-bad " in rest


def test_version_names_the_engine(cli, request):
    engine = "interpreted" if request.config.getoption("--interpreted") else "compiled"
    assert cli("--version").out.endswith(f"({engine})\n")


def test_bare_on_a_terminal_shows_help():
    keyboard, terminal = os.openpty()
    with os.fdopen(keyboard), os.fdopen(terminal):
        done = subprocess.run(COMMAND, stdin=terminal, capture_output=True, timeout=60)
    assert done.stdout.startswith(b"usage: circumnav")


def test_closed_pipe_is_quiet():
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer):
        done = subprocess.run([*COMMAND, SAMPLE, "--route"], stdout=writer, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (141, b"")


def test_ctrl_c_is_quiet():
    def restore():  # A background job inherits an ignored SIGINT.
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    pipes = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(COMMAND, **pipes, preexec_fn=restore) as process:
        process.stdin.write(b" " * 2**21)  # More than a pipe holds, so it is reading by now.
        process.stdin.flush()
        process.send_signal(signal.SIGINT)
        assert (process.communicate()[1], process.returncode) == (b"", -signal.SIGINT)


def _imported_by(*words):
    script = (
        "import sys; before = set(sys.modules); from circumnav._cli import main;"
        "main(sys.argv[1:]); print(*set(sys.modules) - before, file=sys.stderr)"
    )
    done = subprocess.run([sys.executable, "-c", script, *words], capture_output=True, text=True)
    return set(done.stderr.split())


def test_contest_path_imports_next_to_nothing():
    modules = _imported_by(SAMPLE)
    assert "circumnav._search.two_way.search" in modules
    assert not modules & {
        "argparse",
        "dataclasses",
        "json",
        "re",
        "typing",
        "circumnav._model.network",
        "collections",
    }
    heavy = {"rich", "openpyxl", "airportsdata", "circumnav._maps.saving"}
    assert not _imported_by(SAMPLE, "--route") & heavy
