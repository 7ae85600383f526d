"""Signals, short writes, narrow terminals and mistyped commands."""

import os
import re
import resource
import subprocess
import sys

import pytest
from oracles import INPUTS, SAMPLE

from circumnav import InputError, read_contest
from circumnav._cli import COMMANDS
from circumnav._readers.contest import text as contest

COMMAND = [sys.executable, "-m", "circumnav"]
UNBUFFERED = os.environ | {"PYTHONUNBUFFERED": "1"}
PRINTERS = ["generate ring --cities 3000", "standalone", "plan --help", "check LHR-SIN-LAX-LHR"]


def small_disk():
    resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))


@pytest.mark.parametrize("words", PRINTERS)
def test_a_short_write_is_an_error(tmp_path, words):
    with (tmp_path / "out").open("w") as out:
        pipes = {"stdout": out, "stderr": subprocess.PIPE}
        done = subprocess.run(
            [*COMMAND, *words.split()], **pipes, env=UNBUFFERED, preexec_fn=small_disk
        )
    assert (done.returncode, done.stderr.count(b"\n")) == (2, 1)


def test_a_pipe_closed_midway_is_an_error():
    command = [*COMMAND, "generate", "ring", "--cities", "30000"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=UNBUFFERED) as process:
        process.stdout.read(10)
        process.stdout.close()
    assert process.returncode == 141


def test_a_failed_suite_leaves_nothing(tmp_path):
    command = [*COMMAND, "generate", "--suite", tmp_path / "new" / "suite"]
    assert subprocess.run(command, capture_output=True, preexec_fn=small_disk).returncode == 2
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("words", [["standalone"], ["generate", "ring"]])
def test_output_to_a_file(cli, tmp_path, words):
    assert cli(*words, "--output", tmp_path / "out") == (0, "", "")
    assert (tmp_path / "out").read_bytes() == cli(*words).out.encode()


def test_a_file_cut_short_while_it_is_read(file, monkeypatch):
    path = file(" " * 2**21 + SAMPLE.read_text())
    allocate = contest.zeroed

    def cut_short(size, huge_pages):
        os.truncate(path, 2**21 + 20)
        return allocate(size, huge_pages)

    monkeypatch.setattr(contest, "zeroed", cut_short)
    with pytest.raises(InputError, match="the end of the file"):
        read_contest(path)


def test_without_a_compiler_a_terminal_is_told_once(cli, file, request):
    path = file(cli("generate", "ring", "--cities", 10_000).out)
    screen, terminal = os.openpty()
    with (
        os.fdopen(screen, "rb", buffering=0) as shown,
        os.fdopen(terminal, "wb", buffering=0) as err,
    ):
        for problem in (path, SAMPLE):
            subprocess.run([*COMMAND, problem], stdout=subprocess.DEVNULL, stderr=err, check=True)
        err.write(b"over")
        text = b""
        while b"over" not in text:
            text += shown.read(4096)
    assert text.count(b"compiler") == request.config.getoption("--interpreted")
    assert cli(path).err == ""


@pytest.mark.parametrize(
    "words",
    [
        ["--help"],
        *([command, "--help"] for command in COMMANDS),
        ["plan", "London", "--via", "Buenos Aires,Johannesburg,Christchurch,Kuala Lumpur"],
        ["plan", "LHR", "--flights", "clock-times.csv"],
        ["plan", "LHR", "--via", "CDG"],
        ["check", "-".join(["LHR", "SIN", "LAX"] * 9)],
    ],
    ids=" ".join,
)
def test_sixty_columns_break_no_word(cli, monkeypatch, words):
    def all_words(text):
        return set(re.findall(r"\w+", text))

    monkeypatch.chdir(INPUTS)
    for module in ("messages", "travel", "compare"):  # As on a terminal.
        monkeypatch.setattr(
            f"circumnav._cli.{module}.width_of", lambda _: int(os.environ["COLUMNS"])
        )
    monkeypatch.setenv("COLUMNS", "500")
    wide = cli(*words).out
    monkeypatch.setenv("COLUMNS", "60")
    narrow = cli(*words).out
    assert [line for line in narrow.splitlines() if len(line) > 60 and "https:" not in line] == []
    assert all_words(narrow.lower()) <= all_words(wide.lower())
    assert set(re.findall(r"--[\w-]+", narrow)) - {*re.findall("-{3,}", narrow)} <= set(
        re.findall(r"--[\w-]+", wide)
    )


@pytest.mark.parametrize(
    ("words", "advice"),
    [
        (["plna", "WAW", "--via", "SYD"], "circumnav plan?"),
        (["WAW-NRT-LAX-WAW"], "circumnav check WAW-NRT-LAX-WAW"),
        (["plan", "LHR", "--via", "SYD", "LAX"], "commas"),
        (["plan", "LHR", "--via", "Tokyo Cape Town"], "Tokyo,Cape Town"),
    ],
)
def test_advice(cli, words, advice):
    assert advice in cli(*words).refusal()


def test_help_as_a_command(cli):
    assert cli("help") == cli("--help")
    assert cli("help", "plan") == cli("plan", "--help")
    assert "  from,to,date,fare\n" in cli("help", "plan").out
