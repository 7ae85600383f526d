"""Which column plays which role, which rows count, and what is said of both."""

import gzip
import json

import pytest

LEGS = ["LHR,SIN", "SIN,LAX", "LAX,LHR"]


def table(header, *cells):
    """The three legs, each with the same further cells unless three are given."""
    rows = zip(LEGS, cells * 3 if len(cells) == 1 else cells, strict=True)
    return f"from,to,{header}\n" + "".join(f"{ends},{rest}\n" for ends, rest in rows)


@pytest.fixture
def plan(cli, file):
    return lambda text, *words: cli("plan", "LHR", "--flights", file(text, "t.csv"), *words)


@pytest.mark.parametrize(
    ("header", "cells", "fare"),
    [
        ("Price,Total price", "1,2", "Total price"),
        ("Base fare,Taxes,Total", "1,1,2", "Total"),
        ("total_amount,base_amount", "2,1", "total_amount"),
        ("Fare,Fare incl. taxes", "1,2", "Fare incl. taxes"),
        ("Price,Total baggage fees", "2,1", "Price"),
        ("Seat price,Ticket price,Change fee", "1,2,1", "Ticket price"),
        ("Price with bag,Bag cost", "2,1", "Price with bag"),
        ("Fare,Price", "Economy Light,2", "Price"),
        ("Price,Total", "2,13h 5m", "Price"),
        ("Cost per km,Cost (USD)", "1,2", "Cost (USD)"),
        ("Luggage cost,€", "1,2", "€"),
        ("TZS", "2", "TZS"),
        ("Ticket price,Total tax,Total pax", "2,1,1", "Ticket price"),
        ("Price,Total (zł)", "1,2", "Total (zł)"),
        ("Cost (miles)", "2", "Cost (miles)"),
    ],
)
def test_the_fare_is_the_whole_and_never_a_part(plan, header, cells, fare):
    run = plan(table(header, cells), "--json")
    trip = json.loads(run.out)
    assert (trip["cost"], trip["source"]["columns"]["fare"], run.err) == (6, fare, "")


@pytest.mark.parametrize(
    "header",
    [
        "Origin Airport Code,Destination Airport Code",
        "dep_iata,arr_iata",
        "flyFrom,flyTo",
        "Departure Station,Arrival Station",
        "origin_city,destination_city",
        "iata_from,iata_to",
        "Airport1,Airport2",
    ],
)
def test_headers_of_real_exports(plan, header):
    assert (
        json.loads(plan(table("fare", "2").replace("from,to", header), "--json").out)["cost"] == 6
    )


@pytest.mark.parametrize(
    "form",
    [
        "{}-{}",
        "{} - {}",
        "{} → {}",
        "{}->{}",
        "{} to {}",
        "{}/{}",
        "{}{}",
        "Here ({}) - There ({})",
    ],
)
def test_a_route_column(plan, form):
    rows = "".join(f"{form.format(*ends.split(','))},2\n" for ends in LEGS)
    assert (
        json.loads(plan(f"Route\n\nRoute,Price\n{rows}".removeprefix("Route\n"), "--json").out)[
            "cost"
        ]
        == 6
    )


@pytest.mark.parametrize(
    "cell", ["London (LHR)", "LHR - Heathrow", "Heathrow [LHR]", "LHR/EGLL", "London"]
)
def test_an_airport_among_other_words(plan, cell):
    assert plan(table("fare", "2").replace("LHR", cell)).status == 0


def test_a_title_that_says_route_is_not_the_header(plan):
    assert plan("Route\n" + table("fare", "2")).status == 0


def test_the_reading_is_shown(plan):
    text = table("Fare,Notes", "1,a", "2,b", "3,c") + "\nLHR,NRT,Sold out,\n"
    trip = json.loads(plan(text, "--json").out)
    columns = {"from": "from", "to": "to", "fare": "Fare"}
    assert trip["source"] == {"columns": columns, "unused": ["Notes"], "rows": 4, "skipped": 1}
    assert [leg["line"] for leg in trip["legs"]] == [2, 3, 4]
    run = plan(text)
    assert "4 rows read, 1 skipped" in run.out
    assert "the fare is 'Fare'; not used: 'Notes'" in run.out
    assert "skipped 1 of 4 rows: 1 with no price" in run.err


@pytest.mark.parametrize(
    "row",
    [
        "LHR,NRT,n/a,",
        "LHR,NRT,-,",
        "QQX,NRT,No flights,",
        "TOTAL,,6,",
        ",Grand total,6,",
        ",,6,",
        "Summe,,6,",
        "SIN,WSSS,0,",
    ],
)
def test_rows_that_are_no_flights_are_counted(plan, row):
    trip = json.loads(plan(table("fare,notes", "2,") + row, "--json").out)
    assert (trip["cost"], trip["source"]["skipped"]) == (6, 1)


def test_only_a_labelled_total_may_stand_between_flights(plan):
    text = table("fare,notes", "2,", "2,\n,,4,{}", "2,")
    assert plan(text.format("Subtotal")).status == 0
    assert (
        "line 4: found an empty cell"
        in plan(text.format("same, with XX".replace(",", ""))).refusal()
    )


@pytest.mark.parametrize("cell", ["5OO", "l00", "free", "no charge", "#VALUE!"])
def test_a_mistyped_amount_is_an_error(plan, cell):
    assert f"line 3: found '{cell}'" in plan(table("fare", "1", cell, "1")).refusal()


@pytest.mark.parametrize(
    ("words", "cost"),
    [
        (["--where", "CABIN=first , Business"], 9),
        (["--where", "cabin!=economy,bad"], 9),
        (["--where", "cabin!=bad", "--where", "fare!=1"], 9),
        (["--where", "cabin!=bad"], 7),
    ],
)
def test_where_keeps_rows_before_any_is_checked(plan, words, cost):
    text = table("fare,cabin", "3,Business") + "LHR,SIN,1.00,Economy\nQQX,SIN,oops,bad\n"
    run = plan(text, *words, "--json")
    assert (json.loads(run.out)["cost"], run.err) == (cost, "")


@pytest.mark.parametrize(
    ("text", "words", "causes"),
    [
        (
            table("Price (EUR),Price (USD)", "1,1"),
            [],
            ["'Price (EUR)' and 'Price (USD)'", "--column fare="],
        ),
        (
            "qqz,to,fare\nx,SIN,1\n",
            [],
            ["no 'from' column", "'qqz', 'to' and 'fare'", "--column from=", "--fill from="],
        ),
        (
            table("fare", "1"),
            ["--column", "fare=Total"],
            ["'from', 'to' and 'fare'", "named 'Total'"],
        ),
        (table("fare", "1"), ["--column", "price=fare"], ["the role 'price'"]),
        (table("fare", "1"), ["--where", "cabin=Y"], ["named 'cabin'"]),
        (table("fare", "1"), ["--where", "fare"], ["HEADER=A,B"]),
        (table("fare", "1"), ["--where", "fare=2"], ["only '1'"]),
        (table("fare", ""), [], ["no flight is left"]),
        ("route,fare\nLHR,1\n", [], ["line 2", "a route such as LHR-SIN"]),
        (table("fare", "1") + "," * 20_000, [], ["line 5", "16,384 columns"]),
        (table("fare,notes", "1," + "x" * 2**20 + "x"), [], ["line 2", "1 MiB"]),
        (gzip.compress(table("fare", "1").encode(), mtime=0)[:-9], [], ["damaged gzip"]),
    ],
    ids=lambda value: str(value)[:25],
)
def test_refusals(plan, text, words, causes):
    message = plan(text, *words).refusal()
    assert [cause for cause in causes if cause not in message] == []


def test_any_headers_can_be_chosen(plan):
    text = table("Preis", "2").replace("from,to", "Von,Nach")
    words = ["--column", "from=von", "--column", "to=Nach", "--column", "fare=PREIS", "--json"]
    assert json.loads(plan(gzip.compress(text.encode()), *words).out)["cost"] == 6


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (table("qqz", "2"), ["qqz", "--column fare="]),
        (table("Bag cost", "2"), ["Bag cost", "--column fare="]),
        (table("fare,Taxes", "2,1"), ["Taxes", "--column"]),
        (table("fare,Booking class", "2,Y", "2,J", "2,Y"), ["Booking class", "--where"]),
        (table("fare,seatsRemaining", "2,3", "2,0", "2,9"), ["seatsRemaining", "--where"]),
        (
            table("fare,searchDate", "2,2027-01-01", "2,2027-01-02", "2,2027-01-01"),
            ["searchDate", "--where"],
        ),
        (table("fare,Trip type", "2,Round trip"), ["Trip type", "--where"]),
        (table("fare,qqz,qqy", "2,2027-03-01,2027-03-02"), ["qqz", "--column date="]),
        (
            table(
                "fare,cabin,status,seats,flight no", "2,Y,open,3,1", "2,y,open,9,2", "2,Y,open,1,3"
            ),
            [],
        ),
        (table("flight number,stops,distance km", "12,0,5000"), []),
    ],
    ids=lambda value: str(value)[8:40],
)
def test_one_note_for_what_might_change_the_answer(plan, text, says):
    run = plan(text)
    assert (run.status, run.err.count("\n")) == (0, bool(says))
    assert all(word in run.err for word in says)


@pytest.mark.parametrize(
    "position",
    [
        "51°30′0″N;0°30′W",
        """51 30 00 N;0 30 0 W""",
        "N51°30.0';W000°30.0'",
        "51:30:00;-0:30:00",
        "513000N;0003000W",
        "51º30'N;0º30'W",
    ],
)
def test_degrees_minutes_and_seconds(cli, file, position):
    def check(text):
        return cli("check", "ZZ1-SIN", "--json", "--airports", file(text))

    expected = check("code;lat;lon\nZZ1;51.5;-0.5\n")
    assert check(f"code;lat;lon\nZZ1;{position}\n") == expected
    assert check(f"code;coordinates\nZZ1;{position.replace(';', ', ')}\n") == expected


@pytest.mark.parametrize(
    ("position", "question"),
    [
        ("33.94,118.41", "sign of its longitude"),
        ("-33.94,-118.41", "sign of its latitude"),
        ("0,0", "sign or a swap"),
    ],
)
def test_a_position_far_from_the_built_in_one_is_used_with_a_note(cli, file, position, question):
    run = cli("check", "LHR-LAX", "--airports", file(f"code,lat,lon\nLAX,{position}\nSYD,1,1\n"))
    assert question in run.err
    assert "SYD" not in run.err
