"""The worksheet, from its first run to a priced trip."""

import csv
import io
import os
import re
import shlex
from decimal import Decimal
from pathlib import Path
from statistics import quantiles

import openpyxl
import pytest
from oracles import ROOT

from circumnav import InputError, cheapest_trip, estimated_flights
from circumnav._readers.fares import worksheet

SHEET = Path("fares.csv")
PRICED = "from,to,fare,link\nLHR,NRT,500,\nNRT,SYD,400,\nSYD,LIM,2000,\nLIM,LHR,600,\n"


@pytest.fixture
def plan(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(content=None, words="", via="Tokyo,Sydney,Peru", path=SHEET):
        if content is not None:
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return cli("plan", "London", "--via", via, "--worksheet", path, *shlex.split(words))

    return run


def legs_of(rows):
    return [f"{row['from']}-{row['to']}" for row in rows]


def saved_rows():
    return list(csv.DictReader(io.StringIO(SHEET.read_text())))


def test_the_first_run_writes_the_shortest_trip_once(plan):
    trip = plan(words="--json --depart 2027-03-01 --stay 5").trip
    first = SHEET.read_bytes()
    assert first.startswith(b"from,to,fare,link\n")
    assert legs_of(saved_rows()) == legs_of(trip["to_price"]) == legs_of(trip["legs"])
    assert (trip["route"], trip["fare"]) == ("LHR-NRT-SYD-LIM-LHR", None)
    for row, leg in zip(saved_rows(), trip["legs"], strict=True):
        assert re.search(f"One%20way.*{leg['from']}.*{leg['to']}.*{leg['depart']}$", row["link"])
    assert "still lacks 4 fares" in plan().err
    assert SHEET.read_bytes() == first


def test_it_ends_with_a_priced_trip_and_says_what_is_not_exact(plan):
    for _ in range(20):
        run = plan(words="--json", via="Japan,Sydney,Peru")
        if not run.trip["to_price"]:
            break
        before = re.sub(
            r"(?m)^(...),(...),,", lambda m: f"{m[1]},{m[2]},{ord(m[1][0]) * 7},", SHEET.read_text()
        )
        SHEET.write_text(before)
    assert (run.trip["to_price"], run.err) == ([], "")
    assert SHEET.read_text() == before
    assert len(set(legs_of(saved_rows()))) == len(saved_rows())
    assert not any(leg["fare_estimated"] for leg in run.trip["legs"])
    text = plan(via="Japan,Sydney,Peru").out
    assert re.search(r"could still be cheaper(.|\n)*--per-km 0\.0", text)


def test_estimates_are_at_the_lower_quartile_and_are_marked(plan):
    known = plan(PRICED, "--json --per-km 9").trip["legs"]
    rate = quantiles([leg["fare"] / leg["km"] for leg in known], n=4)[0]
    trip = plan(PRICED, "--json").trip
    assert trip["estimates"]["per_km"] == pytest.approx(rate, rel=1e-3)
    assert trip["to_price"]
    for leg in filter(lambda leg: leg["fare_estimated"], trip["legs"]):
        assert leg["fare"] == pytest.approx(rate * leg["km"], abs=1.2)
        assert (leg["line"], leg["row"]) == (None, None)
    assert re.search(r"~\d+\n(.|\n)*estimated fare(.|\n)*~ marks an estimate", plan().out)


@pytest.mark.parametrize("word", ["none", " None ", "no flight"])
def test_no_such_flight(plan, word):
    run = plan(f"from,to,fare\nNRT,SYD,{word}\nSydney,Tokyo,{word}\n", "--json")
    assert not {"NRT-SYD", "SYD-NRT"} & {*legs_of(run.trip["legs"])}


@pytest.mark.parametrize(
    ("leg", "route"), [("NRT,SYD", "LHR-LIM-SYD-NRT-LHR"), ("SYD,NRT", "LHR-NRT-SYD-LIM-LHR")]
)
def test_no_such_flight_one_way_before_any_fare_is_known(plan, leg, route):
    assert plan(f"from,to,fare\n{leg},none\n", "--json").trip["route"] == route


def test_a_row_of_whole_cities_prices_all_their_airports(plan):
    trip = plan("from,to,fare\nLondon,Tokyo,100\n", "--json --per-km 0.05").trip
    assert legs_of(trip["to_price"]) == ["NRT-SYD", "SYD-LIM", "LIM-LHR"]
    assert [place["typed"] for place in trip["places"]] == ["London", "Tokyo", "Sydney", "Peru"]


def test_an_unclear_word_is_noted(plan):
    assert "write none if" in plan("from,to,fare\nLHR,NRT,n/a\n").err
    assert legs_of(saved_rows()).count("LHR-NRT") == 1


def test_no_trip_leaves_the_file_alone(plan):
    content = "from,to,fare\n" + "".join(f"{code},LIM,none\n" for code in ("LHR", "NRT", "SYD"))
    run = plan(content)
    assert (run.status, SHEET.read_text()) == (1, content)
    assert "Peru cannot be reached" in run.out


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_rows_are_added_in_the_form_of_the_file(plan, encoding, delimiter, line_end):
    rows = [["My trip"], ["Note", "To", "From", "Link", "Price"], ["é", "NRT", "LHR", "", "480 €"]]
    content = line_end.join(map(delimiter.join, rows)).encode(encoding)
    trip = plan(content, "--json").trip
    assert SHEET.read_bytes().startswith(content)
    *added, last = SHEET.read_bytes().decode(encoding).split(line_end)[3:]
    assert last == ""
    assert added == [
        delimiter.join(["", leg["to"], leg["from"], leg["link"], ""]) for leg in trip["to_price"]
    ]
    assert plan(words="--json").trip["to_price"] == trip["to_price"] != []


def test_rows_columns_and_currencies_of_the_travellers_own(plan):
    rows = "LGW,DOH,100 USD,a\nDOH,OKA,50 GBP,b\nLHR,NRT,900 GBP,c\nTotal,,1050 GBP,\n"
    words = "--json --currency GBP --rate USD=0.5 --per-km 0.05 --direction east"
    trip = plan("from,to,fare,site\n" + rows, words, via="Japan,Sydney,Peru").trip
    assert trip["route"] == "LGW-DOH-OKA-SYD-LIM-LHR//LGW"
    assert (trip["legs"][0]["fare"], trip["legs"][0]["row"]["site"]) == (50, "a")
    assert legs_of(trip["to_price"]) == ["OKA-SYD", "SYD-LIM", "LIM-LHR"]
    assert "mixed currencies" in plan().refusal()


def test_other_tables_supply_fares(plan):
    Path("more.csv").write_text("from,to,date,fare\nLHR,NRT,2027-03-01,90\nLHR,NRT,2027-03-02,80\n")
    assert "--ignore-dates" in plan(words="--flights more.csv").refusal()
    assert not SHEET.exists()
    trip = plan(words="--flights more.csv --ignore-dates --per-km 0.05 --json").trip
    assert (trip["legs"][0]["fare"], trip["legs"][0]["file"]) == (80, "more.csv")
    assert legs_of(saved_rows()) == ["NRT-SYD", "SYD-LIM", "LIM-LHR"]


def workbook():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["from", "to", "fare"])
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    ("content", "words", "cause"),
    [
        ("name,age\nAda,36\n", "", "expected a worksheet"),
        ("Dear diary\n", "", "expected a worksheet"),
        ("from,to\nLHR,NRT\n", "", "expected a worksheet"),
        ('[{"from": "LHR", "to": "NRT", "fare": 5}]', "", "saved as CSV"),
        (workbook(), "", "saved as CSV"),
        (PRICED.replace("400", "4oo"), "", "line 3"),
        (PRICED, "--output fares.csv", "this command reads it"),
        (PRICED, "--flights fares.csv", "is the worksheet"),
        (PRICED, "--per-km cheap", "such as 0.05"),
        (PRICED, "--per-km nan", "such as 0.05"),
        (PRICED, "--per-km 1e11", "within the limit"),
        (PRICED, "--airlines BA", "no airline"),
        (PRICED, "--output trip.ics", "--depart"),
        (PRICED, "--show site", "'site'"),
    ],
    ids=lambda value: str(value)[:20] if isinstance(value, str) else "workbook",
)
def test_refusals_change_nothing(plan, content, words, cause):
    assert cause in plan(content, words).refusal()
    assert SHEET.read_bytes() == (content if isinstance(content, bytes) else content.encode())
    assert os.listdir() == ["fares.csv"]


@pytest.mark.parametrize("path", ["absent/fares.csv", "fares.xlsx", "-", "."])
def test_a_path_that_will_not_do(plan, path):
    assert plan(path=path).refusal()
    assert os.listdir() == []


def test_a_read_only_file_is_left_as_it_is(plan):
    SHEET.write_text(PRICED)
    SHEET.chmod(0o444)
    assert "cannot write fares.csv" in plan().refusal()
    assert SHEET.read_text() == PRICED


def test_a_file_saved_during_the_search_is_not_overwritten(plan, monkeypatch):
    real = worksheet.appended

    def while_the_traveller_saves(*arguments):
        SHEET.write_text(PRICED + "LIM,SYD,1,\n")
        return real(*arguments)

    monkeypatch.setattr(worksheet, "appended", while_the_traveller_saves)
    assert "changed during the search" in plan(PRICED).refusal()
    assert SHEET.read_text().endswith("LIM,SYD,1,\n")


def test_fares_from_python():
    fares = {("DOH", "SYD"): 1.234, ("SYD", "LIM"): Decimal("2.5"), ("LIM", "DOH"): "3"}
    network = estimated_flights(["DOH", "SYD", "LIM"], fares, per_km=1)
    trip = cheapest_trip(network, "DOH")
    assert (trip.cost, trip.to_price, trip.legs[0].file) == (Decimal("6.734"), (), None)
    for bad in ([], {"DOH": 1}, {("DOH", "QQQ"): 1}, {("DOH", "SYD"): -1}):
        with pytest.raises(InputError):
            estimated_flights(["DOH", "SYD"], bad)


def test_the_walk_through(cli, tmp_path, monkeypatch):
    """Run each command of the page, save each CSV that it shows, and find each output."""
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs/travellers.md").read_text()
    blocks = re.findall(r"```(\w+)\n(.*?)```", page, re.S)
    assert len(blocks) > 8
    printed = ""
    for language, text in blocks:
        if language == "sh":
            run = cli(*shlex.split(text.replace("\\\n", ""))[1:])
            assert run.status == 0, run.err
            printed = run.out + run.err
        elif language == "csv":
            typed = list(csv.DictReader(io.StringIO(text)))
            assert legs_of(typed) == legs_of(saved_rows())[-len(typed) :]
            kept = SHEET.read_text().splitlines()[: -len(typed)]
            SHEET.write_text("\n".join([*kept, *text.splitlines()[1:], ""]))
        else:
            assert all(line in printed for line in text.splitlines()), printed
    assert set(os.listdir()) == {"fares.csv", "trip.csv", "trip.ics", "trip.svg"}
