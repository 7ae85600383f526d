import os
import re
import signal
import subprocess
import sys
import time

import pytest
import wrong_solutions
from oracles import contest_brute_force, parse

from circumnav._contest import stress
from circumnav._contest.process import Outcome, run_solution
from circumnav._contest.validator import violations


def fixture_command(solution):
    return [sys.executable, "-IS", wrong_solutions.__file__, solution.__name__]


def is_running(pid):
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return False
    return True


@pytest.mark.slow
@pytest.mark.parametrize("solution", wrong_solutions.WRONG_ANSWERS, ids=lambda f: f.__name__)
def test_default_run_catches_each_mistake(cli, tmp_path, monkeypatch, solution):
    small = solution in wrong_solutions.WRONG_WHEN_SMALL
    # In this process, and with no clock, so that the result does not depend on the machine.
    monkeypatch.setattr(stress, "SHRINK_SECONDS", float("inf"))
    monkeypatch.setattr(stress, "SHRINK_RUNS", stress.SHRINK_RUNS if small else 6)
    monkeypatch.setattr(
        "circumnav._cli.stress.run_solution",
        lambda _, text, timeout: Outcome(str(solution(wrong_solutions.read(text)))),
    )
    run = cli("stress", "--save", tmp_path / "failed.in", "--", "solution")
    text = (tmp_path / "failed.in").read_text()
    assert run.status == 1
    assert not list(violations(text.encode()))
    arcs = wrong_solutions.read(text)
    assert solution(arcs) != wrong_solutions.correct(arcs)
    if small:
        assert len(parse(text)[1]) <= (25 if solution is wrong_solutions.small_window else 6)


def test_report(cli, tmp_path):
    command = fixture_command(wrong_solutions.merges_parallel_flights)
    run = cli("stress", "--save", tmp_path / "failed.in", "--", *command)
    text = (tmp_path / "failed.in").read_text()
    assert run.status == 1
    assert text in run.out
    assert f"Expected: {contest_brute_force(*parse(text))}\nGot:      -1" in run.out
    assert "Optimal route:" in run.out
    assert cli(*re.search(r"circumnav (generate .*)", run.out)[1].split()).status == 0


def test_correct_solution_passes(cli):
    command = fixture_command(wrong_solutions.correct)
    assert cli("stress", "--cases", 9, "--", *command) == (0, "9 cases passed.\n", "")


def test_small_cases_first_and_full_size_last():
    sizes = [recipe.cities for recipe in stress.recipes(200, 0)]
    assert (len(sizes), max(sizes[:20]), sizes[-5:]) == (200, 4, [100_000] * 5)
    assert list(stress.recipes(50, 1)) == list(stress.recipes(50, 1)) != list(stress.recipes(50, 2))


def test_shrinking_has_a_budget(monkeypatch):
    monkeypatch.setattr(stress, "SHRINK_RUNS", 2)
    inputs = []

    def fails_once(text):
        inputs.append(text)
        return Outcome(str(wrong_solutions.correct(wrong_solutions.read(text))) * (len(inputs) > 1))

    finding = stress.stress(fails_once, 10, 0)
    assert (len(inputs), finding.smallest.case.text) == (3, inputs[0])


@pytest.mark.parametrize(
    ("script", "shown"),
    [
        ("echo oops >&2; exit 3", "exit status 3"),
        ("kill -SEGV $$", "signal 11"),
        ("yes", "too much output"),
        (r"printf '\033[2J'", r"\x1b[2J"),
        ("true", "Got:      nothing"),
    ],
)
def test_kinds_of_failure(cli, script, shown):
    run = cli("stress", "--", "sh", "-c", script)
    assert run.status == 1
    assert shown in run.out


@pytest.mark.parametrize("script", ["sleep 60", "exec >&- 2>&-; sleep 60", "yes >&2"])
def test_time_out(script):
    outcome = run_solution(["sh", "-c", script], "", timeout=0.3)
    assert outcome.fault.startswith("time-out")
    assert len(outcome.errors) <= 2000


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux lets us adopt orphans")
@pytest.mark.parametrize("own_session", [False, True])
def test_no_child_is_left_running(own_session):
    child = f"subprocess.Popen(['sleep', '60'], start_new_session={own_session})"
    script = f"import subprocess; print({child}.pid)"
    outcome = run_solution([sys.executable, "-c", script], "", timeout=50)
    assert outcome.fault is None
    assert not is_running(int(outcome.output))


def test_termination_takes_the_solution_along(tmp_path):
    script = "echo $$ > pid.tmp; mv pid.tmp pid; exec sleep 60"
    command = [sys.executable, "-m", "circumnav", "stress", "--", "sh", "-c", script]
    with subprocess.Popen(command, cwd=tmp_path) as process:
        while not (tmp_path / "pid").exists() and process.poll() is None:
            time.sleep(0.05)
        process.terminate()
    assert process.returncode == 128 + signal.SIGTERM
    assert not is_running(int((tmp_path / "pid").read_text()))


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--", "./absent"], "cannot start './absent'"),
        (["--", "echo 1; true"], "without a shell"),
        ([], "COMMAND"),
        (["--cases", "0", "--", "true"], "--cases"),
        (["--timeout", "nan", "--", "true"], "--timeout"),
        (["--save", "no/such/folder", "--", "true"], "cannot write"),
    ],
)
def test_bad_arguments(cli, words, cause):
    assert cause in cli("stress", *words).refusal()


@pytest.mark.parametrize(
    ("command", "mode", "advice"),
    [
        ("wrong.py", 0o644, "run it as: python3 wrong.py"),
        ("./wrong.py", 0o644, "run it as: python3 ./wrong.py"),
        ("my solution.py", 0o755, "run it as: python3 'my solution.py'"),
        ("wrong.cpp", 0o644, "compile it"),
        ("wrong", 0o755, "run it as: ./wrong"),
        ("wrong", 0o644, "after chmod +x ./wrong, run it as: ./wrong"),
        ("./wrong", 0o755, "its first line names no interpreter"),
    ],
)
def test_a_file_that_cannot_start_gets_advice(cli, file, monkeypatch, command, mode, advice):
    path = file("#!/no/such/interpreter\n", command)
    path.chmod(mode)
    monkeypatch.chdir(path.parent)
    refusal = cli("stress", "--", command).refusal()
    assert advice in refusal
    assert "No such file" not in refusal
