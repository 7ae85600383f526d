import codecs

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import SAMPLE

from circumnav import InputError
from circumnav._readers.contest.text import parse_contest
from circumnav._search.two_way.search import TwoWaySearch

TEXT = SAMPLE.read_text()
SAVED_FORMS = {
    "crlf": TEXT.replace("\n", "\r\n"),
    "cr": TEXT.replace("\n", "\r"),
    "tabs": TEXT.replace(" ", "\t"),
    "blank lines": "\n" + TEXT.replace("\n", " \n\n"),
    "one line": " ".join(TEXT.split()),
    "ctrl-z": TEXT + "\x1a",
    "ctrl-z line": TEXT + "\x1a\r\n",
    "bom": "\ufeff" + TEXT,
    "powershell": TEXT.replace("\n", "\r\n").encode("utf-16"),
    "utf-16-be": codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
    "utf-16 unmarked": TEXT.encode("utf-16-le"),
    "utf-32": TEXT.encode("utf-32"),
    "web page": TEXT.replace(" ", "\xa0").replace("-", "\u2212"),
    "code page": TEXT.replace(" ", "\xa0").encode("cp1252"),
    "plus": TEXT.replace(" 1\n", " +1\n"),
}


@pytest.mark.parametrize("form", SAVED_FORMS)
def test_saved_forms_give_the_same_answer(cli, file, form):
    assert cli(file(SAVED_FORMS[form])) == (0, "23\n", "")


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("1 0 5", -1),
        ("2 0 0 9", -1),
        ("2 2 0 9 1 2 0 1 1 2 0 -1", 0),
        ("2 2 0 9 1 2 1000000000 1 1 2 1000000000 -1", 2 * 10**9),
        ("2 2 0 1296000 1 2 1 1 1 2 1 -1", -1),
    ],
)
def test_accepts_more_than_the_contest(cli, file, text, answer):
    assert cli(file(text)).out == f"{answer}\n"


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("", 1, "an empty file"),
        (" \n\n", 1, "an empty file"),
        ("2", 1, "expected the number of flights"),
        (
            "2 2\n10000 20000\n1 2 3 1\n1 2",
            4,
            "end of the file, expected the 2 cities and 2 flights",
        ),
        ("2 1\n0 9\n1 2 3 1\n\n7\n", 5, "'7' after the last flight"),
        ("2 1\n0 9\n1 2 3.5 1\n", 3, "'3.5', which is not an integer"),
        ("2 1\r0 9\r1 2 x 1\r", 3, "'x', which is not an integer"),
        ("2 1\n0 9\n1 2 - 1\n", 3, "not an integer"),
        ("2 1\n0 9\n1 2 \x1b[2J 1\n", 3, r"\x1b[2J"),
        ("2 1\n0 9\n1 2 1000000001 1\n", 3, "too large"),
        (f"2 1\n0 9\n1 2 {2**64 + 1} 1\n", 3, "too large"),
        (f"2 1\n0 9\n1 2 {'9' * 9000} 1\n", 3, "too large"),
        (f"2 1\n0 9\n1 2 {'0' * 30}1 1\n", 3, "too many leading zeros"),
        ("2 1\n0 9\n1 3 3 1\n", 3, "a city from 1 to 2"),
        ("2 1\n0 9\n0 2 3 1\n", 3, "a city from 1 to 2"),
        ("2 1\n0 1296001\n1 2 3 1\n", 2, "a longitude from 0 to 1296000"),
        ("2 1\n0 9\n2 2 3 1\n", 3, "from city 2 to itself"),
        ("2 1\n0 9\n1 2 -2 1\n", 3, "-2, which is negative"),
        ("2 1\n0 9\n1 2 3 0\n", 3, "found 0, expected k = 1"),
        ("2 1\n0 9\n1 2 3 2\n", 3, "found 2, expected k = 1"),
        ("10000001 1\n", 1, "from 1 to 10000000"),
        ("2 20000001\n", 1, "from 0 to 20000000"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_bad_input_names_line_and_cause(cli, file, text, line, cause):
    message = cli(file(text)).refusal()
    assert f"input.txt, line {line}: " in message
    assert cause in message


def test_large_files_are_read_the_same_way(cli, file):
    padding = " " * 2**21
    assert cli(file(padding + TEXT.rstrip())).out == "23\n"
    assert cli(file((padding + TEXT).encode("utf-16"))).out == "23\n"


def test_unreadable_paths(cli, tmp_path):
    assert "No such file" in cli(tmp_path / "absent").refusal()
    assert "cannot read" in cli(tmp_path).refusal()
    assert "nor is it a command" in cli("slove").refusal()


def test_false_header_allocates_nothing(monkeypatch):
    monkeypatch.setattr(
        "circumnav._columns.memory.zeroed", lambda size, _: pytest.fail(f"allocated {size}")
    )
    with pytest.raises(InputError, match="10,000,000 cities and 20,000,000 flights"):
        parse_contest(b"10000000 20000000\n1 2 3\n", "test")


@st.composite
def damaged_samples(draw):
    data = bytearray(TEXT.encode())
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(data)))
        patch = st.binary(max_size=3) | st.text("0123456789- \n", max_size=22).map(str.encode)
        data[at : at + draw(st.integers(0, 3))] = draw(patch)
    return bytes(data)


@settings(max_examples=1000)
@given(st.binary() | damaged_samples())
def test_any_bytes_give_an_answer_or_the_documented_error(data):
    try:
        search = TwoWaySearch(parse_contest(data, "test").graph, 0)
    except InputError as error:
        outcome = str(error).startswith("test, line ")
    else:
        outcome = not search.found() or len(search.route()) >= 2
    assert outcome
