"""A message names an option as its reader would give it."""

import io
import pickle
import re

import pytest
from oracles import ROOT

from circumnav import InputError, InputWarning, cheapest_trip, direct_flights, read_flights
from circumnav._errors import message_of
from circumnav._messages import spelled

DATED = "from,to,date,fare\nLHR,SIN,2027-03-01,5\nSIN,LAX,2027-03-10,4\nLAX,LHR,2027-03-15,3\n"
UNDATED = "from,to,fare\nLHR,SIN,5\nSIN,LAX,4\nLAX,LHR,3\n"


def test_only_the_command_line_names_a_flag():
    package = ROOT / "src" / "circumnav"
    below = [path for path in package.rglob("*.py") if "_cli" not in path.parts]
    assert below
    assert [path.name for path in below if re.search(r"--[a-z]{2}", path.read_text())] == []


@pytest.mark.parametrize(
    ("table", "words", "reading", "searching", "flag", "argument"),
    [
        (UNDATED + "LHR,QQQ,1", "", {}, {}, "--skip-unknown", "skip_unknown=True"),
        (UNDATED, "--connection 9", {}, {"connection": 9}, "--connection can", "`connection` can"),
        (UNDATED, "--max-flights 0", {}, {"max_flights": 0}, "--max-flights:", "max_flights:"),
        (DATED, "--two-way", {"two_way": True}, {}, "--two-way cannot", "two_way=True cannot"),
        (DATED, "--stay x", {}, {"stay": "x"}, "--stay: found", "`stay`: found"),
        (UNDATED, "--where to=A", {"where": "to=A"}, {}, "--where to=a", "where='to=a'"),
        (
            "from,to,date\nLHR,SIN,01/03/2027", "", {}, {},
            "--date-order mdy (or plan without dates: --ignore-dates)",
            "date_order='mdy' (or plan without dates: ignore_dates=True)",
        ),
        ("from,x\nLHR,1", "", {}, {}, "--column to=HEADER", "columns={'to': 'HEADER'}"),
    ],
)  # fmt: skip
def test_errors(cli, file, table, words, reading, searching, flag, argument):
    path = file(table)
    assert flag in cli("plan", "LHR", "--flights", path, *words.split()).refusal()
    with pytest.raises(InputError) as caught:
        cheapest_trip(read_flights(path, **reading), "LHR", **searching)
    assert argument in str(caught.value)
    assert " --" not in str(caught.value)


def test_notes(cli, file):
    path = file(UNDATED.replace("fare", "the fare").replace("5", "0"))
    assert '--where "the fare!=0"' in cli("plan", "LHR", "--flights", path).err
    with pytest.warns(InputWarning, match="where='the fare!=0'"):
        cheapest_trip(read_flights(path), "LHR")


def test_a_printed_trip_advises_a_function():
    text = str(cheapest_trip(direct_flights(["DOH", "SYD", "LIM"]), "DOH"))
    assert "with read_flights." in text


def test_an_error_keeps_its_options_in_another_process():
    with pytest.raises(InputError) as caught:
        cheapest_trip(read_flights(io.StringIO(DATED)), "LHR", max_days=-1)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert spelled(message_of(copy), lambda option: option.name.upper()).startswith("MAX_DAYS: ")


def test_a_users_text_is_never_respelled(cli, file):
    refusal = cli("plan", "LHR", "--flights", file(UNDATED), "--where", "max_days=1").refusal()
    assert "'max_days'" in refusal
