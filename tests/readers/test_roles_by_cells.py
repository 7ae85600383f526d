"""A column's cells give it its role, whatever its header."""

import pytest

LEGS = [
    ("LHR", "SIN", "2027-03-01", 5),
    ("SIN", "LAX", "2027-03-05", 4),
    ("LAX", "LHR", "2027-03-09", 3),
]
REST = "from,to,date,fare\nSIN,LAX,2027-03-05,4\nLAX,LHR,2027-03-09,3\n"


def table(header, row):
    return "\n".join([header, *(row.format(*leg) for leg in LEGS)]).strip() + "\n"


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Board Point,Off Point,Travel Day,Quoted", "{0},{1},{2},£{3}"),
        ("出発,到着,日付,料金", "{0},{1},{2},{3}"),
        ("A,B,C,D", "{0},{1},{2},{3}"),
        ("Hop,date,fare", "{0}→{1},{2},{3}"),
        ("", "{0},{1},{2},{3}"),
    ],
)
def test_ends_under_any_headers(plan_on, header, row):
    run = plan_on(table(header, row))
    trip = run.trip
    assert (trip["route"], trip["cost"], trip["legs"][0]["depart"]) == (
        "LHR-SIN-LAX-LHR",
        12,
        "2027-03-01",
    )
    assert "by their cells" in run.err


def test_one_known_header_places_the_other_column(plan_on):
    assert plan_on(table("Goal,Origin,fare", "{1},{0},{3}")).trip["route"] == "LHR-SIN-LAX-LHR"


@pytest.mark.parametrize("step", [1, -1])
def test_further_flights_in_either_order(plan_on, step):
    header = ["From", "To", "Second From", "Second To", "Fare"]
    paths = ["LHR DOH DOH SIN 5", "SIN NRT NRT LAX 4", "LAX JFK JFK LHR 3"]
    rows = [header, *map(str.split, paths)]
    trip = plan_on("\n".join(",".join(row[::step]) for row in rows)).trip
    assert (trip["route"], trip["legs"][0]["via"]) == ("LHR-SIN-LAX-LHR", ["DOH"])


def test_a_spreadsheets_day_numbers_get_a_note(plan_on):
    assert "'depart' is not used" in plan_on(table("from,to,depart,fare", "{0},{1},4644{3},1")).err


def test_columns_that_agree_are_one(plan_on):
    run = plan_on(table("from,origin,to,fare,price", "{0},{0},{1},{3},{3}.00"))
    assert (run.trip["cost"], run.err) == (12, "")


@pytest.mark.parametrize("name", ["LHR-SIN.csv", "lhr_to_sin.csv", "LHRSIN March.csv"])
def test_a_search_has_its_ends_in_its_name(plan_on, name):
    assert plan_on({name: "date,fare\n2027-03-01,5\n", "rest.csv": REST}).trip["cost"] == 12


def test_a_name_may_hold_a_closed_airport(plan_on):
    files = {"LHR-TXL.csv": "fare,airline\n1,BA\n", "t.csv": table("from,to,fare", "{0},{1},{3}")}
    assert "LHR-TXL.csv is from LHR to TXL" in plan_on(files).err


def test_fill_gives_what_a_search_lacks(plan_on):
    files = {"one.csv": "fare,airline\n5,BA\n", "rest.csv": REST}
    refusal = plan_on(files).refusal()
    assert "LHR-SIN.csv" in refusal
    assert "--fill from=AIRPORT" in refusal
    trip = plan_on(files, "--fill", "from=LHR", "--fill", "to=Singapore,date=2027-03-02").trip
    assert (trip["cost"], trip["legs"][0]["depart"]) == (12, "2027-03-02")


def test_a_fill_that_no_table_needs_gets_a_note(plan_on):
    run = plan_on(table("from,to,fare", "{0},{1},{3}"), "--fill", "from=JFK")
    assert run.trip["cost"] == 12
    assert "--fill from=JFK is not used" in run.err


@pytest.mark.parametrize(
    ("header", "currency", "cost"),
    [("price_cents", "USD", 12), ("Fare (pence)", "GBP", 12), ("price_minor", "JPY", 1200)],
)
def test_a_header_may_count_cents(plan_on, header, currency, cost):
    run = plan_on(table(f"from,to,{header},currency", "{0},{1},{3}00," + currency))
    assert run.trip["cost"] == cost
    assert repr(header) in run.err


@pytest.mark.parametrize(
    ("header", "one", "other", "is_doubted"),
    [
        ("cabin", "economy", "Business", True),
        ("cabin", "Y", "Economy", False),
        ("adults", 1, 2, True),
    ],
)
def test_files_that_differ_from_each_other(plan_on, header, one, other, is_doubted):
    head = f"from,to,fare,{header}\n"
    files = {
        "a.csv": f"{head}LHR,SIN,5,{one}\n",
        "b.csv": f"{head}SIN,LAX,4,{other}\nLAX,LHR,3,{other}\n",
    }
    assert ("the files are for different" in plan_on(files).err) == is_doubted
