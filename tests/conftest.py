import io
import os
import sys
from contextlib import redirect_stderr, redirect_stdout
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


class Run(NamedTuple):
    status: int
    out: str
    err: str

    def refusal(self):
        """The message, after checking that it is the only thing printed."""
        assert (self.status, self.out) == (2, "")
        assert self.err.startswith("circumnav: ")
        assert self.err.count("\n") == 1
        return self.err


@pytest.fixture(scope="session")
def cli():
    from circumnav._cli import main

    def run(*arguments):
        with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
            status = main([str(argument) for argument in arguments])
        return Run(status, out.getvalue(), err.getvalue())

    return run


@pytest.fixture
def file(tmp_path):
    def write(content, name="input.txt"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write
