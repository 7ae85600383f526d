import os
import shutil
import subprocess
import sys

import pytest
from oracles import ROOT, SAMPLE

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def sdist(tmp_path_factory):
    source = tmp_path_factory.mktemp("install") / "source"
    shutil.copytree(
        ROOT,
        source,
        ignore=shutil.ignore_patterns(".*", "build", "dist", "*.egg-info", "node_modules", "site"),
    )
    subprocess.run([sys.executable, "-m", "build", "--sdist", source], check=True)
    return next((source / "dist").iterdir())


@pytest.mark.parametrize(
    ("engine", "settings"), [("compiled", {"CFLAGS": "-O0"}), ("interpreted", {"CC": "false"})]
)
def test_sdist_installs_with_or_without_a_compiler(sdist, tmp_path, engine, settings):
    pip = [sys.executable, "-m", "pip", "install", "--no-deps", "--no-cache-dir"]
    subprocess.run([*pip, "--target", tmp_path, sdist], env=os.environ | settings, check=True)

    def circumnav(*words):
        command = [sys.executable, "-S", "-m", "circumnav", *words]
        return subprocess.check_output(command, cwd=tmp_path, text=True)

    assert circumnav("--version").endswith(f"({engine})\n")
    assert circumnav(SAMPLE, "--map", "trip.svg") == "23\n"
    assert "def cheapest_trip" in circumnav("standalone")
    for data in ("py.typed", "_maps/land.txt", "_places/gazetteer.txt", "_web/page/index.html"):
        assert (tmp_path / "circumnav" / data).exists()
