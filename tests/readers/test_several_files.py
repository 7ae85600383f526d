"""Several tables at once, and fares in several currencies."""

import io
import pickle
from decimal import Decimal

import pytest
from currency_converter import CurrencyConverter

from circumnav import InputError, InputWarning, cheapest_trip, read_flights

FILES = {
    "a.csv": "Von;Nach;Preis (EUR);Abflugdatum\nLHR;SIN;400,50;1. März 2027\n",
    "b.tsv": "route\tcheapest\tcabin\tdate\n"
    "SIN-LAX\t€500\tY\t2027-03-05\nSIN-LAX\t€5\tJ\t2027-03-05",
    "c.json": [
        {"from": "LAX", "to": "LHR", "price": 350, "currency": "EUR", "date": "10 Mar 2027"}
    ],
}
SETTLED = ("--column", "fare=cheapest", "--where", "cabin=Y")


def ring(*fares, header="fare"):
    rows = zip(["LHR,SIN", "SIN,LAX", "LAX,LHR"], fares, strict=True)
    return f"from,to,{header}\n" + "".join(f"{ends},{fare}\n" for ends, fare in rows)


def test_each_file_has_its_own_columns(plan_on):
    run = plan_on(FILES, *SETTLED)
    trip = run.trip
    assert (trip["cost"], trip["currency"], trip["days"]) == (1250.5, "EUR", 10)
    assert [(leg["file"], leg["line"], leg["flight"]) for leg in trip["legs"]] == [
        ("a.csv", 2, 1),
        ("b.tsv", 2, 2),
        ("c.json", 1, 4),
    ]
    assert [one["columns"]["fare"] for one in trip["source"]["files"]] == [
        "Preis (EUR)",
        "cheapest",
        "price",
    ]
    assert (trip["source"]["rows"], trip["source"]["skipped"]) == (4, 1)
    assert "a.csv and c.json: no column is named 'cabin'" in run.err


@pytest.mark.parametrize(
    ("changed", "words", "cause"),
    [
        ({"b.tsv": "from\tto\tx\nSIN\tLAX\t4"}, (), "b.tsv: found no fares"),
        ({}, (*SETTLED, "--where", "nope=1"), "a column named 'nope'"),
        ({"c.json": [{"from": "LAX", "to": "LHR", "price": "x"}]}, SETTLED, "c.json, record 1"),
        ({"d.csv": "from,to,fare\nLHR,SIN,$1"}, SETTLED, "d.csv, line 2: found mixed currencies"),
        ({"d.csv": "name,age\nSam,1"}, SETTLED, "d.csv, line 1: found no 'from'"),
    ],
)
def test_a_message_names_its_file(plan_on, changed, words, cause):
    assert cause in plan_on(FILES | changed, *words).refusal()


def test_a_role_may_have_a_header_for_each_file(plan_on):
    files = {"a.csv": ring(1, 9, 9, header="x"), "b.csv": ring(9, 1, 1, header="y")}
    assert plan_on(files, "--column", "fare=x", "--column", "fare=y").trip["cost"] == 3


def test_an_undated_file_among_dated_ones_goes_every_day(plan_on):
    files = {
        "a.csv": "from,to,date,fare\nLHR,SIN,2027-03-01,1\nLAX,LHR,2027-03-09,1\n",
        "b.csv": "from,to,departs,arrives,fare\nSIN,LAX,10:00,09:00,1\n",
    }
    run = plan_on(files)
    assert run.trip["legs"][1]["depart"].endswith("T10:00")
    assert "b.csv, line 2: a row with no date" in run.err


@pytest.mark.parametrize(
    "name", ["{}-{}.csv", "{}_to_{}.csv", "flights_{}_{}_v2.csv", "{}{}.csv", "{} to {}.txt"]
)
@pytest.mark.parametrize("case", [str, str.lower])
def test_ends_from_the_names_in_a_folder(plan_on, name, case):
    legs = [("LHR", "SIN"), ("SIN", "LAX"), ("LAX", "LHR")]
    case = str if name == "{}{}.csv" else case
    files = {f"in/{case(name.format(*ends))}": "Prices\nsource;price\nKayak;2\n" for ends in legs}
    others = {"in/.DS_Store": "x", "in/notes.txt": "Ask Sam", "in/map.svg": "", "in/none.csv": ""}
    run = plan_on(files | others)
    assert run.trip["cost"] == 6
    for words in ("is from LAX to LHR", "left out 'map.svg'", "notes.txt holds no flights"):
        assert words in run.err


def test_a_date_from_the_name_and_never_over_the_rows(plan_on):
    files = {
        "LHR-SIN-2027-03-01.csv": "price\n1\n",
        "JFK-CDG-2027-01-01.csv": "from,to,date,fare\nSIN,LAX,2027-03-05,1\nLAX,LHR,2027-03-09,1\n",
    }
    assert [leg["depart"][-2:] for leg in plan_on(files).trip["legs"]] == ["01", "05", "09"]


def test_a_list_in_python(tmp_path):
    (tmp_path / "a.csv").write_text("from,to,date,via,fare\nLHR,SIN,2027-03-01,DOH,$480\n")
    records = [{"from": "LAX", "to": "LHR", "date": "9 Mar", "fare": "£300"}]
    tables = [
        tmp_path,
        io.StringIO("from,to,date,fare\nSIN,LAX,2027-03-05,£1\nSIN,LAX,x,£0"),
        records,
    ]
    with pytest.warns(InputWarning, match="line 3"):
        network = read_flights(
            tables, currency="gbp", rates={"USD": 0.7}, skip_bad=True, depart="2027-01-01"
        )
    trip = cheapest_trip(pickle.loads(pickle.dumps(network)), "LHR")
    first = trip.legs[0]
    assert (trip.cost, first.via, first.quoted) == (Decimal(637), ("DOH",), "480 USD")
    assert [leg.file for leg in trip.legs] == [str(tmp_path / "a.csv"), None, None]
    with pytest.raises(InputError, match="currency='CODE'"):
        read_flights(tables[::2], depart="2027-01-01")


def test_each_fare_is_rounded_before_the_search(plan_on):
    trip = plan_on(ring("$0.01", "$0.01", "$0.01"), "--currency", "GBP", "--rate", "USD=0.5").trip
    assert trip["cost"] == 0.03
    trip = plan_on(ring("$1.50", "$1", "100 JPY"), "--currency", "JPY", "--rate", "$=151").trip
    assert [(leg["fare"], leg["quoted"]) for leg in trip["legs"]] == [
        (227, "1.50 USD"),
        (151, "1 USD"),
        (100, "100 JPY"),
    ]


def test_missing_rates_are_the_central_banks(plan_on):
    bank = CurrencyConverter()
    run = plan_on(ring("USD 480", "SGD 800", "€90"), "--currency", "GBP", "--rate", "SGD=0,5")
    expected = [
        round(bank.convert(480, "USD", "GBP"), 2),
        400,
        round(bank.convert(90, "EUR", "GBP"), 2),
    ]
    assert [leg["fare"] for leg in run.trip["legs"]] == expected
    assert str(bank.bounds["USD"].last_date) in run.err


def test_each_currency_has_its_own_decimal_mark(plan_on):
    text = ring('"1.200,50 €"', "$400.50", '"45,000 JPY"')
    rates = ("--rate", "USD=1", "--rate", "JPY=0.01")
    assert plan_on(text, "--currency", "EUR", *rates).trip["cost"] == 2051


@pytest.mark.parametrize(
    ("fares", "words", "says"),
    [
        (("$1", "1", "1"), ["--currency", "GBP", "--rate", "USD=1"], "line 3: found no currency"),
        (("$1", "$1", "$1"), ["--currency", "AUD", "--rate", "USD=2"], "took $ to mean USD"),
        (("£1", "£1", "£1"), ["--currency", "GBP", "--rate", "UDS=2"], "no fare is in 'UDS'"),
        (("1.23456789", "1", "1"), [], "rounded '1.23456789' to 2 decimals"),
    ],
)
def test_notes_on_money(plan_on, fares, words, says):
    run = plan_on(ring(*fares), *words)
    assert run.status == 0
    assert says in run.err


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ([], "--currency"),
        (["--currency", "GBP"], "--rate AED=RATE --rate RUB=RATE"),
        (["--currency", "pounds"], "a currency such as GBP"),
        (["--rate", "USD=1"], "--rate needs --currency"),
        (["--currency", "GBP", "--rate", "USD"], "CODE=RATE"),
        (["--currency", "GBP", "--rate", "GBP=2"], "GBP itself"),
        (["--currency", "GBP", "--rate", "USD=1", "--rate", "usd=2"], "two rates"),
        *(
            (["--currency", "GBP", f"--rate=USD={x}"], "above 0")
            for x in ("0", "-1", "nan", "1,200")
        ),
    ],
)
def test_refusals(plan_on, words, cause):
    assert cause in plan_on(ring("AED 1", "RUB 1", "$1"), *words).refusal()


@pytest.mark.parametrize(
    "row",
    [
        "LHR,SIN,2027-03-01,,5OO",
        "LHR,SIN,2027-02-31,,1",
        "LHR,SIN,2027-03-01,2027-02-27,1",
        "LHR,,2027-03-01,,1",
        "LHR,SIN,2027-03-01,,1,200",
    ],
)
def test_skip_bad(plan_on, row):
    text = ring("2027-03-01,,7", "2027-03-05,,7", "2027-03-09,,7", header="date,arrival,fare")
    text += f"{row}\nLHR,SIN,2027-03-01,,9\nSIN,LAX,2027-03-05,,-1\n"
    assert "--skip-bad" in plan_on(text).refusal()
    run = plan_on(text, "--skip-bad")
    assert (run.trip["cost"], run.trip["source"]["skipped"]) == (21, 2)
    assert "2 with a bad cell (line 5 and line 7)" in run.err


def test_a_currency_column_never_overrules_the_fares_header(plan_on):
    text = ring("1,GBP", "1,SGD", "1,EUR", header="price_eur,currency")
    assert "--column currency=" in plan_on(text, "--currency", "EUR").refusal()
    assert plan_on(text, "--column", "currency=").trip["currency"] == "EUR"
    assert "'curr'" in plan_on(text.replace("currency", "curr")).err


def test_choosing_airlines_says_which_files_name_none(plan_on):
    files = {"a.csv": ring("2,BA", "2,BA", "2,BA", header="fare,airline"), "b.csv": ring(1, 1, 1)}
    run = plan_on(files, "--airlines", "BA")
    assert run.trip["cost"] == 6
    assert "b.csv: no column names airlines" in run.err


def test_a_file_with_no_rows_is_still_named_as_a_source(cli, file):
    empty = file("from,to,fare\n", "empty.csv")
    ring = file("from,to,fare\nLHR,SIN,1\nSIN,LAX,1\nLAX,LHR,1\n", "ring.csv")
    run = cli("plan", "LHR", "--flights", empty, "--flights", ring)
    assert f"{empty} and {ring}: 3 rows read" in run.out
