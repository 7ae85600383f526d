"""Files of flights and airports, as people save them."""

import json
import re
import zipfile
from decimal import Decimal

import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from circumnav import cheapest_trip, read_flights

ROUTE = [("WAW", "DOH"), ("DOH", "NAN"), ("NAN", "LAX"), ("LAX", "WAW")]
CLEAN = """from,to,airline,fare
WAW,DOH,QR,1200.10
DOH,NAN,NA,400.20
NAN,LAX,FJ,510.00
LAX,WAW,LO,300.30
"""
ROWS = [line.split(",") for line in CLEAN.splitlines()]
SAVED_FORMS = {
    "bom": "\ufeff" + CLEAN,
    "utf-16 tabs": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "semicolons": CLEAN.replace(",", ";").replace(".", ","),
    "sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "title": '"Big" trip, from May to June\n\n' + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n,,,\n\n"),
    "reordered": "".join(f"{d},note,{b},{c},{a}\n" for a, b, c, d in ROWS),
    "spaces": CLEAN.replace(",", " ,\xa0"),
    "quotes and spaces": "".join(" , ".join(f'"{c}"' for c in row) + " \n" for row in ROWS),
    "lower case": CLEAN.replace("WAW", "waw").replace("NAN", "nan"),
    "icao": CLEAN.replace("WAW,DOH", "EPWA,othh"),
    "other names": CLEAN.replace("from,to,airline,fare", "Origin,Destination,Carrier,Ticket price"),
    "two-line header": CLEAN.replace("fare", '"Ticket\nprice"'),
    "repeated header": CLEAN.replace("NAN,LAX", "from,to,airline,fare\nNAN,LAX"),
    "trailing commas": CLEAN.replace("0\n", "0,,\n"),
}


@pytest.fixture
def plan(cli, file):
    def run(content, *words):
        path = content if hasattr(content, "exists") else file(content, "fares.csv")
        done = cli("plan", "WAW", "--flights", path, "--json", *words)
        # Lines, cells and headers belong to the file, not to the result.
        of_the_file = r'"line": \d+, |, "row": {.*?"}(?=})|, "source": .*(?=}\n)'
        return done._replace(out=re.sub(of_the_file, "", done.out))

    return run


def with_fares(fares, header="fare"):
    rows = (f"{a};{b};{fare}\n" for (a, b), fare in zip(ROUTE, fares.split("|"), strict=True))
    return f"from;to;{header}\n" + "".join(rows)


def workbook(path, rows, formats=()):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet("Fares")
    for row in rows:
        sheet.append(row)
    for cell, number_format in formats:
        sheet[cell].number_format = number_format
    book.save(path)
    return path


def test_money_is_exact(plan, file):
    assert '"cost": 2410.6,' in plan(CLEAN).out
    assert str(cheapest_trip(read_flights(file(CLEAN)), "WAW").cost) == "2410.60"


@pytest.mark.parametrize("form", SAVED_FORMS)
def test_saved_forms_give_the_same_result(plan, form):
    assert plan(SAVED_FORMS[form]) == plan(CLEAN)


@pytest.mark.parametrize(
    ("encoding", "airline", "sign", "currency"),
    [("cp1252", "Aerolíneas", "€", "EUR"), ("cp1250", "Łódź Air", "zł", "PLN"),
     ("cp1251", "Аэрофлот", "руб", "RUB")],
)  # fmt: skip
def test_windows_code_pages(plan, encoding, airline, sign, currency):
    text = CLEAN.replace("QR", airline).replace("0\n", f"0 {sign}\n")
    run = plan(text.encode(encoding))
    assert run.out == plan(text).out
    assert json.loads(run.out)["currency"] == currency
    assert f"windows-{encoding[2:]}" in run.err


@pytest.mark.parametrize(
    ("fares", "total", "currency"),
    [
        ("$1,200.10|$400.20|$510|USD 300.30", "2410.6", "USD"),
        ("1.200,10 €|400,20 €|510,- €|300,3€", "2410.6", "EUR"),
        ("1 200,10|1\u202f000|0|,5", "2200.6", None),
        ("CHF 1'200.10|1|2|3", "1206.1", "CHF"),
        ("1,200|400.5|0|0", "1600.5", None),
        ("1,200|400,5|0|0", "401.7", None),
        ("1.200|1.000.000|0|0", "1001200", None),
        ("1.200|0.125|0|0", "1.325", None),
        ("₹1,20,000|5|0|0", "120005", "INR"),
        ("$1,200|$5|0|0", "1205", "$"),
        ("１，２００．１０|1|0|0", "1201.1", None),
        ("1.20010E+03|1|0|0", "1201.1", None),
        ("0.30000000000000004|1|0|0", "1.3", None),
    ],
)
def test_fare_conventions(plan, fares, total, currency):
    trip = json.loads(plan(with_fares(fares)).out, parse_float=Decimal)
    assert (trip["cost"], trip["currency"]) == (Decimal(total), currency)


@pytest.mark.parametrize(
    ("fares", "line", "cause"),
    [
        ("$1|2 €|3|4", 3, "mixed currencies"),
        ("$1|$2|A$3|4", 4, "mixed currencies"),
        ("1|1,200|3|4", 3, "ambiguous"),
        ("1|1.200 KWD|3|4", 3, "ambiguous"),
        ("1.50|2|3,50|4", 4, "one decimal mark"),
        ("1|2|-3|4", 4, "negative"),
        ("1|2|$\u22123|4", 4, "negative"),
        ("1|2|(3.00)|4", 4, "negative"),
        ("1|2|3.00-|4", 4, "negative"),
        ("1|2|3|1.2m", 5, "'1.2m'"),
        ("1|2|3|100-200", 5, "'100-200'"),
        ("1|2|3|1,2,3", 5, "'1,2,3'"),
        (f"1|2|3|{'9' * 30}", 5, "above"),
        ("0.01|2000000000|3|4", 3, "at most 1,000,000,000"),
    ],
)
def test_bad_fares(plan, fares, line, cause):
    message = plan(with_fares(fares)).refusal()
    assert f"fares.csv, line {line}: " in message
    assert cause in message


def test_airlines_match_however_they_were_typed(plan):
    table = CLEAN.replace("QR", "Ae\u0301ro\xa0One")
    assert plan(table, "--airlines", "aéro one,na,fj,lo") == plan(table)


def test_currency_stated_elsewhere(plan):
    assert "mixed" in plan(with_fares("1|$2|3|4", "Price (EUR)")).refusal()
    assert "line 4" in plan(with_fares("1;USD|2;usd|3;PLN|4;USD", "fare;currency")).refusal()
    assert json.loads(plan(with_fares("$1|$2|3|4", "price_cad")).out)["currency"] == "CAD"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "an empty file"),
        ("from,to\n", "only a header"),
        ("WAW,x,100\n", "a header with from and to"),
        ("from,to,fare,price\nWAW,DOH,1,2\n", "one fare column"),
        (CLEAN.replace("DOH,NAN", "DOH,QQQ9"), "line 3: unknown airport 'QQQ9'"),
        (CLEAN.replace("DOH,NAN", "DOH,"), "line 3: found an empty cell"),
        (CLEAN.replace("DOH,NAN", "DOH,1.00E+02"), "a spreadsheet turns"),
        (CLEAN.replace("1200.10", "1,200.10"), "line 2: found 5 cells"),
        ("from,to,fare,airline\nWAW,DOH,1,200.10,\n", "put quotes"),
        ("from,to,fare,airline\nWAW,DOH,1,200.10\n", "put quotes"),
        (CLEAN.replace("NA,", '"NA,'), "line 3: found a quote that is not closed"),
        ("from,to,direction\nWAW,DOH,north\n", "east, west or an empty cell"),
        (b"\xd0\xcf\x11\xe0 old", ".xls"),
        (CLEAN.replace("QR", "Aéro Société").encode() + b"\xe9", "line 6: found a broken"),
        (b"PK\x03\x04 cut", "damaged workbook"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_bad_tables(plan, text, cause):
    assert cause in plan(text).refusal()


def but_for_files(run):
    return run._replace(out=re.sub('"file": "[^"]*"', "", run.out))


def test_workbook_is_recognised_by_content(plan, tmp_path):
    rows = [["My trip"], [], ROWS[0], *([a, b, c, float(d)] for a, b, c, d in ROWS[1:])]
    assert but_for_files(plan(workbook(tmp_path / "fares.dat", rows))) == but_for_files(plan(CLEAN))


def test_workbook_that_understates_its_size(plan, tmp_path):
    source = workbook(tmp_path / "a.xlsx", ROWS)
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(tmp_path / "b.xlsx", "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b'ref="A1:D5"', b'ref="A1:D2"'))
    assert but_for_files(plan(tmp_path / "b.xlsx")) == but_for_files(plan(CLEAN))


def test_workbook_numbers_and_formats(plan, tmp_path):
    rows = [["from", "to", "fare"], *([a, b, 1.125] for a, b in ROUTE)]
    assert json.loads(plan(workbook(tmp_path / "a.xlsx", rows)).out)["cost"] == 4.5
    formats = [("C2", '"$"#,##0.00'), ("C3", "#,##0.00\\ [$€-407]")]
    message = plan(workbook(tmp_path / "b.xlsx", rows, formats)).refusal()
    assert "sheet 'Fares', row 3: found mixed currencies" in message
    rows[1][0] = 100
    assert "a spreadsheet turns" in plan(workbook(tmp_path / "c.xlsx", rows)).refusal()


@settings(max_examples=100, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.integers(0, len(CLEAN)), st.integers(0, 8), st.text('0129,.;"$€- \n\0eE²') | st.text())
def test_any_damage_gives_a_result_or_one_message(plan, at, length, patch):
    run = plan(CLEAN[:at] + patch + CLEAN[at + length :])
    assert "cost" in json.loads(run.out) if run.status < 2 else run.refusal()


@pytest.fixture
def check(cli, file):
    return lambda route, text: cli("check", route, "--json", "--airports", file(text, "places.csv"))


def test_own_airports_take_precedence_and_add_places(check):
    places = "Code;Lat;Lon\nwaw;0;-10,5\nNUL;0° N;109.5 E\nNA;0;130,5W\n"
    trip = json.loads(check("EPWA-NUL-NA-WAW", places).out)
    assert (trip["route"], trip["laps"]) == ("WAW-NUL-NA-WAW", 1)
    assert [leg["degrees"] for leg in trip["legs"]] == [120, 120, 120]
    assert trip["km"] == pytest.approx(40030.2, abs=0.1)


def test_ourairports(check):
    places = """id,ident,type,name,latitude_deg,longitude_deg,municipality,gps_code,iata_code
1,XX-0001,closed,Old,1,1,Town,,AAA
2,XAAA,large_airport,New,0,10,Town,XAAA,AAA
3,XX-0002,heliport,Pad,0,20,,,
6,AAA,heliport,Local code,9,9,,,
4,XBBB,small_airport,One,5,5,,,BBB
5,XCCC,small_airport,Other,6,6,,,BBB
"""
    trip = json.loads(check("XAAA,XX-0002,AAA", places).out)
    assert (trip["route"], trip["degrees_east"]) == ("AAA-XX-0002-AAA", 10)
    assert "two positions for 'BBB'" in check("AAA-BBB", places).refusal()


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("A,151.2,-33.9", "line 2: found '151.2', expected a latitude from -90 to 90; are"),
        ("A,1,400", "a longitude"),
        ("A,nan,4", "a latitude"),
        ("A,,4", "a latitude"),
        ("WAW,1,2\nB,1,2\nwaw,1,3", "line 4: found two positions for 'WAW'"),
        ("1.00E+02,1,2", "a spreadsheet turns"),
        (",1,2", "no code"),
        ("A,52,1,20,9", "5 cells"),
    ],
)
def test_bad_airports(check, rows, cause):
    assert cause in check("WAW-JFK", f"code,latitude,longitude\n{rows}\n").refusal()


def test_openflights_joins_by_code_then_id_and_counts_the_rest(plan, file):
    airport = '{},"A ""B"" \\","C","D",{},\\N,0,{},0,0,"U",\\N,"airport","x"\n'
    places = [(1, '"WAW"', 0), (2, '"NAN"', 120), (3, "\\N", -120)]
    airports = file("".join(airport.format(*place) for place in places), "airports.dat")
    routes = ["WAW,3,NAN,3", "NAN,\\N,OLD,3", "OLD,3,WAW,1", "WAW,1,JFK,9", "WAW,1,WAW,1"]
    run = plan("".join(f"NA,1,{route},,0,777\r\n" for route in routes), "--airports", airports)
    assert json.loads(run.out)["route"] == "WAW-NAN-#3-WAW"
    assert run.err.count("\n") == 1
    assert "skipped 2 of 5 routes: 1 with an unknown airport, 1 to the same airport" in run.err
