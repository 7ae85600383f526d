"""Files and itineraries as people bring them. tests/inputs/README.md gives the format."""

import json
import shlex

import pytest
from oracles import INPUTS

FOLDERS = ("sources", "wishes", "stops", "calendar", "overland", "readings")
CASES = [
    {**case, "folder": (INPUTS / name).parent}
    for name in ("tables", "dates", "places", *(f"{folder}/cases" for folder in FOLDERS))
    for case in json.loads((INPUTS / f"{name}.json").read_text())
]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["run"])
def test_case(cli, monkeypatch, case):
    monkeypatch.chdir(case["folder"])
    run = cli(*shlex.split(case["run"]), "--json")
    assert run.status == case["exit"], run.err
    if run.status == 2:
        run.refusal()
    for path, expected in case.get("json", {}).items():
        value = json.loads(run.out)
        for key in path.split("."):
            value = value[int(key) if isinstance(value, list) else key]
        assert (
            expected[0] <= value <= expected[1] if isinstance(expected, list) else value == expected
        )
    assert all(word.lower() in run.err.lower() for word in case.get("says", ())), run.err
    assert case.get("says") != [] or not run.err
