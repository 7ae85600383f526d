"""`plan` and `compare`: one call from a request to its answer."""

import pickle
import warnings
from concurrent.futures import ThreadPoolExecutor
from datetime import date

import pytest
from oracles import FARES, ROOT

from circumnav import Flight, InputError, Network, Stop, compare, plan, read_flights
from circumnav._places.interpreter import Interpreter
from circumnav._request.arguments import Options
from circumnav._request.options import PLANNING

DATED = ROOT / "examples" / "dated-fares.csv"
VIA = ["Tokyo", "Sydney", "Lima"]


def test_the_typed_keywords_are_the_options():
    assert tuple(Options.__annotations__) == PLANNING
    for call in (lambda: plan("LHR", by="day"), lambda: compare("LHR", by="stop", vias=VIA)):
        with pytest.raises(TypeError, match="is not an option"):
            call()


def test_a_stop_is_text_or_a_value(cli):
    via = ["Japan:10", Stop("Sydney", stay=(5, 7)), Stop("Peru")]
    result = plan("London", via=via, depart=date(2027, 3, 1))
    run = cli(
        "plan", "London", "--via", "Japan:10,Sydney:5-7,Peru", "--depart=2027-03-01", "--json"
    )
    assert result.to_dict() == result.trip.to_dict() == run.trip
    assert [leg.nights for leg in result.trip.legs] == [10, 5, 1, None]
    assert [place.name for place in result.places] == ["London", "Japan", "Sydney", "Peru"]
    assert (result.reason, result.notes, str(result)) == (None, (), str(result.trip))
    assert pickle.loads(pickle.dumps(result)) == result
    rows = compare("London", via=via, depart="2027-03-01", by="stop", keep=[Stop("Peru")])
    assert [row.label for row in rows] == ["all", "Japan:10", "Sydney:5-7"]


@pytest.mark.parametrize(
    ("stop", "cause"),
    [(Stop("Sydney", stay=(7, 5)), "the fewer nights first"), (Stop("Sydney:3", 4), "two stays")],
)
def test_a_bad_stop(stop, cause):
    with pytest.raises(InputError, match=cause):
        plan("London", via=[stop], depart="2027-03-01")


def test_what_is_avoided_also_chooses_the_airports():
    assert plan("London", via=VIA, avoid=["LHR"]).trip.route[0] == "LGW"


def test_with_no_trip_there_is_a_reason():
    result = plan("London", via=["Paris"])
    assert result.trip is None
    assert str(result) == f"No trip: {result.reason}."
    assert result.to_dict() == {"cost": None, "laps": 0, "legs": [], "reason": result.reason}
    assert [place.airports for place in result.places] == [("LHR",), ("CDG",)]
    rows = compare("London", via=["Paris"], by="stop")
    assert (rows.best, rows.reason, rows.places) == (None, result.reason, result.places)


def test_flights_are_tables_or_a_network():
    by_path = plan("WAW", flights=FARES, via=["SYD"])
    assert plan("WAW", flights=read_flights(FARES), via=["SYD"]) == by_path
    with pytest.raises(InputError, match="two_way cannot be used with a Network"):
        plan("WAW", flights=read_flights(FARES), two_way=True)
    ring = Network([Flight(1, 2, 3, laps=1), Flight(2, 1, 4, laps=0)], one_way=True)
    assert plan(1, flights=ring, via=[Stop(2)]).trip.cost == 7
    with pytest.raises(InputError, match="no dates and no places"):
        plan(1, flights=ring, depart="2027-03-01")


def test_fares_are_a_worksheet_with_no_file(tmp_path):
    sheet = tmp_path / "fares.csv"
    sheet.write_text("from,to,fare\nLHR,NRT,480\nNRT,SYD,none\n")
    given = plan("London", via=VIA, fares={("LHR", "NRT"): 480, ("NRT", "SYD"): None})
    filed = plan("London", via=VIA, worksheet=sheet)
    assert given.trip == filed.trip
    assert len(sheet.read_text().splitlines()) == 3 + len(filed.trip.to_price)
    with pytest.raises(InputError, match=r"^LHR to NRT: found 'x'"):
        plan("London", via=VIA, fares={("LHR", "NRT"): "x"})
    with pytest.raises(InputError, match="holds the fares itself"):
        plan("London", via=VIA, fares={}, worksheet=sheet)


def test_a_first_day_lays_dates_on_an_undated_table():
    options = {"flights": DATED, "ignore_dates": True, "via": ["Sydney:4"], "depart": "2030-06-01"}
    result = plan("LHR", **options)
    assert result.trip.cost == plan("LHR", flights=DATED, ignore_dates=True, via=["SYD"]).trip.cost
    assert result.trip.legs[0].depart == date(2030, 6, 1)
    assert [leg.nights for leg in result.trip.legs if leg.destination == "SYD"] == [4]
    assert "taken to go on any day" in result.notes[0]


def test_a_column_is_shown():
    rows = [
        {"from": a, "to": b, "site": "Cheap Air"}
        for a, b in (("LHR", "SIN"), ("SIN", "LAX"), ("LAX", "LHR"))
    ]
    assert str(plan("LHR", flights=rows, show=["site"])).count("Cheap Air") == 3


def test_notes_are_each_calls_own_and_no_warnings():
    def notes(airline):
        return plan("WAW", flights=FARES, airlines=[airline]).notes

    airlines = [f"Q{number}" for number in range(8)]
    with warnings.catch_warnings(action="error"), ThreadPoolExecutor(4) as pool:
        found = list(pool.map(notes, airlines))
    assert found == [(f"no flight is by '{airline}'",) for airline in airlines]


def test_each_name_is_resolved_once(monkeypatch):
    asked, typed = [], Interpreter.typed
    monkeypatch.setattr(Interpreter, "typed", lambda *both: asked.append(both[1]) or typed(*both))
    assert plan("London", via=VIA, avoid=["Dubai"]).trip
    assert sorted(asked) == sorted(["London", *VIA, "Dubai"])
