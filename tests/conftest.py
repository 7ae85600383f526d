import io
import json
import os
import re
import shlex
import sys
from contextlib import redirect_stderr, redirect_stdout
from datetime import date
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_addoption(parser):
    text = "test the source in src/ as plain Python, not the installed package"
    parser.addoption("--interpreted", action="store_true", help=text)


def pytest_configure(config):
    if config.getoption("--interpreted"):
        source = str(Path(__file__).parents[1] / "src")
        sys.path.insert(0, source)
        os.environ["PYTHONPATH"] = source


@pytest.fixture(autouse=True)
def today(monkeypatch):
    """The tests' dates stay in the future."""
    monkeypatch.setattr("circumnav._globe.clocks.today", date(2026, 12, 24).toordinal)


class Run(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def trip(self):
        """What `--json` printed, after checking that there is a trip."""
        assert self.status == 0, self.err or self.out
        return json.loads(self.out)

    def refusal(self):
        """The message's faults, after checking that it is the only thing printed."""
        assert (self.status, self.out) == (2, "")
        faults = re.fullmatch(
            r"(circumnav: .*\n(?:  Also, .*\n)*)(It can be read .*\ncircumnav \w+ .*\n)?", self.err
        )
        assert faults, self.err
        return faults[1]

    @property
    def command(self):
        """The words of the corrected command that ends a refusal, or None."""
        last = self.err.rstrip("\n").rpartition("\n")[2]
        return shlex.split(last)[1:] if last.startswith("circumnav ") else None


@pytest.fixture(scope="session")
def cli():
    from circumnav._cli import main

    def run(*arguments):
        with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
            status = main([str(argument) for argument in arguments])
        done = Run(status, out.getvalue(), err.getvalue())
        # Whichever test meets a corrected command also runs it, unless that would write a file.
        if done.command and {"--worksheet", "--output", "--map", "-"}.isdisjoint(done.command):
            assert run(*done.command).status != 2, done.err
        return done

    return run


@pytest.fixture
def file(tmp_path):
    def write(content, name="input.txt"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture
def plan_on(cli, tmp_path, monkeypatch):
    """Plan from LHR on one text, or on several by their names. A value that is no text is JSON."""
    monkeypatch.chdir(tmp_path)

    def plan(files, *words):
        given = {}
        for name, content in ({"t.csv": files} if isinstance(files, str) else files).items():
            path = tmp_path / name
            path.parent.mkdir(exist_ok=True)
            path.write_text(content if isinstance(content, str) else json.dumps(content), "utf-8")
            given[name.partition("/")[0]] = None  # A file in a folder is given by its folder.
        return cli("plan", "LHR", *(f"--flights={name}" for name in given), "--json", *words)

    return plan
