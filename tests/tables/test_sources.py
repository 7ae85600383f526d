"""Workbooks, DataFrames, open files and standard input give what the CSV gives."""

import io
import json
import subprocess
import sys
import warnings
import zipfile
from datetime import date, datetime, time
from decimal import Decimal

import openpyxl
import pandas
import polars
import pyarrow.csv
import pytest
import xlwt
from oracles import INPUTS

from circumnav import InputError, cheapest_trip, read_flights

TEXT = """from,to,date,time,airline,fare
LHR,SIN,2027-03-01,21:00,SQ,500.10
LHR,NAN,2027-03-02,09:00,FJ,
SIN,LAX,2027-03-10,08:30,,400
LAX,LHR,2027-03-15,17:00,BA,350.25
"""
ROWS = [
    ["from", "to", "date", "time", "airline", "fare"],
    ["LHR", "SIN", date(2027, 3, 1), time(21), "SQ", 500.1],
    ["LHR", "NAN", date(2027, 3, 2), time(9), "FJ", None],
    ["SIN", "LAX", datetime(2027, 3, 10), time(8, 30), None, 400],
    ["LAX", "LHR", date(2027, 3, 15), time(17), "BA", 350.25],
]
RING = [["from", "to", "fare"], ["LHR", "SIN", 1], ["SIN", "LAX", 1], ["LAX", "LHR", 1]]
pytestmark = pytest.mark.filterwarnings("ignore::circumnav.InputWarning")


def xlsx(rows, formats=(), from_1904=False):
    book, file = openpyxl.Workbook(), io.BytesIO()
    if from_1904:
        book.epoch = openpyxl.utils.datetime.MAC_EPOCH
    for row in rows:
        book.active.append(row)
    for line, code in enumerate(formats, 2):
        book.active.cell(line, 3).number_format = code
    book.save(file)
    return io.BytesIO(file.getvalue())


def xls(rows, formats=()):
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Fares")
    for number, row in enumerate(rows):
        for index, value in enumerate(row):
            code = (
                "h:mm"
                if isinstance(value, time)
                else "d/m/yy"
                if isinstance(value, date)
                else "General"
            )
            code = formats[number - 1] if formats and number and index == 2 else code
            sheet.write(number, index, value, xlwt.easyxf(num_format_str=code))
    book.save(file)
    return io.BytesIO(file.getvalue())


def saved(write):
    file = io.BytesIO()
    write(file)
    return io.BytesIO(file.getvalue())


def repacked(source, part, old, new):
    file = io.BytesIO()
    with (
        zipfile.ZipFile(source) as before,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as after,
    ):
        for name in before.namelist():
            data = before.read(name)
            assert name != part or old in data
            after.writestr(name, data.replace(old, new, 1) if name == part else data)
    return io.BytesIO(file.getvalue())


def result(source, home="LHR"):
    trip = cheapest_trip(read_flights(source), home).to_dict()
    return trip | {"legs": [leg | {"file": None, "row": None} for leg in trip["legs"]]}


SOURCES = {
    "bytes": lambda: io.BytesIO(TEXT.encode("utf-16")),
    "pandas": lambda: pandas.read_csv(io.StringIO(TEXT)),
    "pandas dates": lambda: pandas.read_csv(io.StringIO(TEXT), parse_dates=["date"]),
    "pandas nullable": lambda: pandas.read_csv(io.StringIO(TEXT)).convert_dtypes(),
    "pandas narrow": lambda: pandas.read_csv(
        io.StringIO(TEXT), dtype={"fare": "float32", "to": "category"}
    ),
    "pandas index": lambda: pandas.read_csv(io.StringIO(TEXT), index_col=["from", "to"]),
    "polars": lambda: polars.read_csv(io.StringIO(TEXT)),
    "polars dates": lambda: polars.read_csv(io.StringIO(TEXT), try_parse_dates=True),
    "polars decimal": lambda: polars.read_csv(io.StringIO(TEXT)).cast(
        {"fare": polars.Decimal(9, 2)}
    ),
    "xlsx": lambda: xlsx(ROWS),
    "xlsx 1904": lambda: xlsx(ROWS, from_1904=True),
    "parquet": lambda: saved(pandas.read_csv(io.StringIO(TEXT), parse_dates=["date"]).to_parquet),
    "arrow file": lambda: saved(pandas.read_csv(io.StringIO(TEXT)).to_feather),
    "arrow table": lambda: pyarrow.csv.read_csv(io.BytesIO(TEXT.encode())),
    "xls": lambda: xls(ROWS),
    "ods": lambda: INPUTS.parent / "tables" / "dated.ods",
}


@pytest.mark.parametrize("name", SOURCES)
def test_the_same_as_the_csv(name):
    expected = result(io.StringIO(TEXT))
    assert expected["cost"] == 1250.35
    assert result(SOURCES[name]()) == expected


def test_airports_from_a_frame():
    airports = pandas.DataFrame({"code": ["HOME"], "lat": [51.0], "lon": [-0.00001]})
    network = read_flights(io.StringIO(TEXT.replace("LHR", "HOME")), airports=airports)
    assert cheapest_trip(network, "home").cost == Decimal("1250.35")


def test_standard_input():
    command = [sys.executable, "-m", "circumnav", "plan", "LHR", "--flights", "-", "--json"]
    done = subprocess.run(command, input=TEXT.encode("utf-16"), capture_output=True)
    assert json.loads(done.stdout)["cost"] == 1250.35
    assert b"standard input: skipped 1" in done.stderr


@pytest.mark.parametrize(
    "source",
    [None, 7, [], pandas.Series([1]), io.TextIOWrapper(io.BytesIO(b"\xff"), "utf-8")],
    ids=type,
)
def test_what_is_no_table(source):
    with pytest.raises(InputError):
        read_flights(source)


@pytest.mark.parametrize("workbook", [xlsx, xls])
@pytest.mark.parametrize(
    ("formats", "currency"),
    [
        (["[$¥-411]#,##0"] * 3, "JPY"),
        (["[$$-en-AU]0.00", "[$AUD] 0", "[$$-C09]0"], "AUD"),
        (["[$¥-411]0", "[$¥-804]0", "[$¥-411]0"], None),
        (['0 "zł"', "0 [$PLN]", '0 "Kč"'], None),
    ],
)
def test_currencies_in_formats(workbook, formats, currency):
    if currency:
        assert result(workbook(RING, formats))["currency"] == currency
    else:
        with pytest.raises(InputError, match="mixed currencies"):
            result(workbook(RING, formats))


def test_currencies_in_an_ods():
    cell = b'office:value-type="float" office:value="%d"'
    source = INPUTS / "plain.ods"
    for value, code in ((400, b"EUR"), (500, b"USD")):
        source = repacked(
            source, "content.xml", cell % value, cell % value + b' office:currency="%b"' % code
        )
    with pytest.raises(InputError, match="mixed currencies"):
        result(source, "WAW")


@pytest.mark.parametrize("workbook", [xlsx, xls])
@pytest.mark.parametrize(("code", "cost"), [("0", 4), ("#,##0.00", 3.67), ("General", 3.666667)])
def test_long_decimals_are_rounded_as_shown(workbook, code, cost):
    rows = [*RING[:3], ["LAX", "LHR", 5 / 3]]
    assert result(workbook(rows, [code] * 3))["cost"] == cost


def test_a_formula_needs_its_result_only_where_it_is_used():
    assert result(xlsx([*RING, ["Total", None, "=SUM(C2:C4)"]]))["cost"] == 3
    with pytest.raises(InputError, match="row 5: found a formula that was never calculated"):
        result(xlsx([*RING, ["LHR", "SIN", "=C2*2"]]))


def test_a_row_of_endless_empty_cells_is_refused():
    row = b"<row>" + b"<c/>" * 100_000 + b"</row></sheetData>"
    with pytest.raises(InputError, match="16,384 columns"):
        result(repacked(xlsx(RING), "xl/worksheets/sheet1.xml", b"</sheetData>", row))


def test_no_library_warns():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert result(INPUTS / "databar.xlsx", "WAW")["cost"] == 1500


@pytest.mark.parametrize(
    ("fares", "cost", "currency"),
    [
        (["TZS 1,200", "tzs 1", "1 TZS"], 1202, "TZS"),
        (["BHD 1.200", "BHD 2.050", "BHD 3"], 6.25, "BHD"),
        (["Rs.50", "₹1", "1"], 52, "INR"),
        (["USD.50", "$ .25", "1"], 1.75, "USD"),
        (["CN¥1", "1元", "1 RMB"], 3, "CNY"),
        (["CN¥1", "1円", "1"], None, None),
        (["MX$1", "US$1", "1"], None, None),
    ],
)
def test_every_currency(fares, cost, currency):
    rows = "".join(f"{a};{b};{fare}\n" for (a, b, _), fare in zip(RING[1:], fares, strict=True))
    if cost is None:
        with pytest.raises(InputError, match="mixed currencies"):
            result(io.StringIO(f"from;to;fare\n{rows}"))
    else:
        trip = result(io.StringIO(f"from;to;fare\n{rows}"))
        assert (trip["cost"], trip["currency"]) == (cost, currency)


def test_parquet_without_pyarrow(monkeypatch):
    source = SOURCES["parquet"]()
    with pytest.raises(InputError, match="a damaged Parquet file"):
        read_flights(io.BytesIO(source.getvalue()[:-9]))
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    with pytest.raises(InputError, match=r"is Parquet.*circumnav\[parquet\]"):
        read_flights(source)


def test_an_xlsb_is_named():
    def write(file):
        with zipfile.ZipFile(file, "w") as archive:
            archive.writestr("xl/workbook.bin", b"")

    with pytest.raises(InputError, match=r"a binary \.xlsb workbook"):
        read_flights(saved(write))
