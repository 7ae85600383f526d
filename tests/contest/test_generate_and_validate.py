import hashlib

import pytest
import wrong_solutions
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import SAMPLE

from circumnav._contest.case import answer
from circumnav._contest.shapes import SHAPES, generate
from circumnav._contest.validator import violations

VALID = "3 2\n0 5 9\n1 2 7 1\n2 3 5000 -1\n"


def test_valid_files(cli, file):
    run = cli("validate", SAMPLE, file(VALID))
    assert (run.status, run.out.count(": valid\n"), run.err) == (0, 2, "")


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("3 2\n", "1 2\n", 1, "2 <= n <= 100000"),
        ("3 2\n", "100001 2\n", 1, "n = 100001"),
        ("3 2\n", "3 0\n", 1, "1 <= m <= 200000"),
        ("3 2\n", "3 200001\n", 1, "m = 200001"),
        ("3 2\n", "\ufeff3 2\n", 1, "byte-order mark"),
        ("\n", "\r\n", 1, "carriage return"),
        ("0 5 9", "0 5 1296000", 2, "cities 1 and 3 at the same longitude"),
        ("0 5 9", "0 5 5", 2, "cities 2 and 3"),
        ("0 5 9", "0 5 1296001", 2, "w_3"),
        ("0 5 9", "0 5", 2, "2 values, expected 3 longitudes"),
        ("0 5 9", "0 5 9 ", 2, "extra space"),
        ("0 5 9", "0\t5 9", 2, "a tab"),
        ("0 5 9", "0 05 9", 2, "leading zero"),
        ("0 5 9", "-0 5 9", 2, "'-0'"),
        ("1 2 7 1", "1 2 7 +1", 3, "no plus"),
        ("1 2 7 1", "1 4 7 1", 3, "b = 4"),
        ("1 2 7 1", "0 2 7 1", 3, "a = 0"),
        ("1 2 7 1", "1 1 7 1", 3, "to itself"),
        ("1 2 7 1", "1 2 0 1", 3, "x = 0"),
        ("1 2 7 1", "1 2 7 0", 3, "k = 0"),
        ("5000", "5001", 4, "x = 5001"),
        ("-1\n", "-1", 4, "no newline"),
        ("-1\n", "-1\n\n", 5, "a blank line"),
        ("2 3 5000 -1\n", "", 4, "end of the file"),
        (VALID, "", 1, "end of the file"),
    ],
)
def test_each_violation(cli, file, old, new, line, cause):
    message = cli("validate", file(VALID.replace(old, new))).refusal()
    assert f"line {line}: " in message
    assert cause in message


def test_reports_the_first_several_and_goes_on_to_other_files(cli, file):
    run = cli("validate", file("2 50\n0 1\n" + "1 2 0 1\n" * 50), "absent", SAMPLE)
    assert (run.status, run.err.count("x = 0"), run.out.count("valid")) == (2, 10, 1)
    assert "more violations" in run.err
    assert "cannot read absent" in run.err


@settings(max_examples=600)
@given(st.sampled_from(list(SHAPES)), st.integers(2, 25), st.integers(1, 50), st.integers())
def test_every_shape_is_valid_at_every_size(shape, cities, flights, seed):
    case = generate(shape, cities, flights, seed)
    assert not list(violations(case.text.encode()))
    assert (len(case.longitudes), len(case.flights)) == (cities, flights)
    if shape in ("no-trip", "spiral", "out-of-reach"):
        assert answer(case) == -1
    elif shape not in ("random", "parallel") and flights > cities:
        assert answer(case) > 0


def test_a_seed_always_gives_the_same_input(cli):
    text = "".join(cli("generate", shape, "--seed", 7).out for shape in SHAPES)
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == "62f0685576b5e73f"
    assert cli("generate", "ring", "--seed", 7).out != cli("generate", "ring", "--seed", 8).out


@pytest.mark.parametrize(
    "words", ["", "cube", "ring --cities 1", "ring --flights 200001", "--suite x --cities 5"]
)
def test_bad_generate_arguments(cli, words):
    assert cli("generate", *words.split()).refusal()


def test_suite_overwrites_only_with_force(cli, file, tmp_path, monkeypatch):
    monkeypatch.setattr(
        "circumnav._contest.suite._TESTS", [("a", "ring", 3, 3), ("b", "ring", 3, 3)]
    )
    mine = file("mine", "02-b-ring.out")
    assert "--force" in cli("generate", "--suite", tmp_path).refusal()
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
    assert cli("generate", "--suite", tmp_path, "--force").status == 0
    assert mine.read_text() == cli(mine.with_suffix(".in")).out


@pytest.fixture(scope="module")
def suite(cli, tmp_path_factory):
    folder = tmp_path_factory.mktemp("generated") / "suite"
    cli("generate", "--suite", folder)
    return {path: int(path.with_suffix(".out").read_text()) for path in sorted(folder.glob("*.in"))}


@pytest.mark.slow
def test_suite_is_valid_and_its_answers_are_right(cli, suite):
    assert len(suite) == 30
    assert cli("validate", *suite).status == 0
    for path, expected in suite.items():
        assert wrong_solutions.correct(wrong_solutions.read(path.read_text())) == expected


@pytest.mark.slow
@pytest.mark.parametrize("solution", wrong_solutions.WRONG_ANSWERS, ids=lambda f: f.__name__)
def test_suite_catches_wrong_answers(suite, solution):
    # Among the full-size tests, try the stem and the spiral early, only to save time.
    paths = sorted(suite, key=lambda path: ("full" in path.name, "full-s" not in path.name))
    assert any(solution(wrong_solutions.read(path.read_text())) != suite[path] for path in paths)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("solution", "test", "failure"),
    [
        (wrong_solutions.recursive, "full-stem", RecursionError),
        (wrong_solutions.queue_relaxation, "full-detours", TimeoutError),
    ],
)
def test_suite_catches_what_fails_only_at_full_size(suite, solution, test, failure):
    for path, expected in suite.items():
        if "full" not in path.name:
            assert solution(wrong_solutions.read(path.read_text())) == expected
    (path,) = (path for path in suite if test in path.name)
    with pytest.raises(failure):
        solution(wrong_solutions.read(path.read_text()))
