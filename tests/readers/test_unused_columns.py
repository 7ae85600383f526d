"""Nothing is lost in silence, and nothing harmless gets a note."""

import json
from random import Random

import pytest
from oracles import INPUTS

LEGS = ["LHR,SIN,400,2027-03-01", "SIN,LAX,500,2027-03-05", "LAX,LHR,350,2027-03-10"]
HOURS = {("LHR", "SIN"): (13, 8), ("SIN", "LAX"): (15, -16), ("LAX", "LHR"): (11, 8)}
HARMLESS = {
    "flight": ["BA11", "SQ 38", "BA282"],
    "flight_number": ["1100", "2038", "282"],
    "link": [f"https://example.com/LHR/DOH?d=2027-03-0{day}T09:00" for day in (1, 2, 3)],
    "aircraft": ["A380", "Boeing 777", "Airbus A350-900"],
    "baggage": ["23 kg", "1 bag", "2x23kg"],
    "origin city": ["London", "Singapore", "Los Angeles"],
    "country": ["GBR", "SGP", "USA"],
    "CO2": ["450", "560", "400"],
    "terminal": ["5", "3", "B"],
    "site": ["Kayak", "Skyscanner", "Google"],
    "notes": ["book early", "nice seat", ""],
    "booking ref": ["ABC123", "XYZ9QK", "MAR12X"],
    "searched": ["2026-12-01T09:00", "2026-12-01T09:01", "2026-12-01T09:02"],
    "weekday": ["Mon", "Fri", "Wed"],
    "stops": ["0", "Nonstop", ""],
    "adults": ["2", "2", "2"],
    "": ["0", "1", "2"],
}


def with_column(header, cells):
    rows = "".join(f"{leg},{cell}\n" for leg, cell in zip(LEGS, cells, strict=True))
    return f"from,to,fare,date,{header}\n{rows}"


def random_table(random):
    """Many flights on a few days, so that every column decides something."""
    names = random.sample(
        ["time", "arrival", "via", "total", "currency", "airline", "direction"], 5
    )
    clock = random.choice(["{0:02}:{1:02}", "{0:02}{1:02}", "{0}h{1:02}"])
    arrival = random.choice(["arrival time", "duration", "duration (min)", "arrival date"])
    rows = []
    for _ in range(60):
        (origin, destination), (flown, ahead) = random.choice(list(HOURS.items()))
        day, hour, fare = random.randint(1, 6), random.randrange(24), random.randint(100, 900)
        flown += random.choice([12, 15, 21])
        days_later, lands = divmod(hour + flown + ahead, 24)
        cells = {
            "time": clock.format(hour, 5),
            "arrival": {
                "arrival time": f"{lands:02}:05",
                "duration": f"{flown}h 0m",
                "duration (min)": 60 * flown,
                "arrival date": f"2027-03-{10 + day + days_later}",
            }[arrival],
            "via": random.choice(["", "", "DOH", "2h in HNL"]),
            "total": fare + random.randrange(100),
            "currency": random.choice(["USD", "EUR"]),
            "airline": random.choice(["BA", "BA", "QR"]),
            "direction": random.choice(["", "", "east", "west"]),
        }
        rows.append([origin, destination, f"2027-03-{10 + day}", fare, *map(cells.get, names)])
    renamed = {"time": "dep_time", "arrival": arrival}
    header = ["from", "to", "date", "price", *(renamed.get(name, name) for name in names)]
    words = ["--currency", "EUR", "--rate", "USD=0.5"] if "currency" in names else []
    words += ["--airlines", "BA"] if "airline" in names else []
    words += random.choice([[], ["--max-days", "9"]])
    return "".join(",".join(map(str, row)) + "\n" for row in (header, *rows)), words


def outcome(run):
    trip = json.loads(run.out) if run.out else {"legs": []}
    keys = ("line", "cost", "depart", "arrive", "via", "direction")
    return run.status, [[leg[key] for key in keys] for leg in trip["legs"]]


def assert_no_header_is_lost(plan_on, text, words):
    before = plan_on(text, *words)
    first_line, rest = text.split("\n", 1)
    headers = first_line.split(",")
    for index, header in enumerate(headers):
        renamed = ",".join([*headers[:index], "qqz", *headers[index + 1 :]])
        after = plan_on(f"{renamed}\n{rest}", *words)
        assert outcome(after) == outcome(before) or "qqz" in after.err, (header, after.err)


@pytest.mark.parametrize("seed", range(25))
def test_renaming_a_header_of_a_random_table(plan_on, seed):
    text, words = random_table(Random(seed))
    assert plan_on(text, *words).status in (0, 1)
    assert_no_header_is_lost(plan_on, text, words)


def test_renaming_a_header_of_each_sample(plan_on):
    texts = (path.read_text("latin-1") for path in sorted(INPUTS.rglob("*.csv")))
    tables = [text for text in texts if plan_on(text).status == 0]
    assert len(tables) > 30
    for text in tables:
        assert_no_header_is_lost(plan_on, text, [])


@pytest.mark.parametrize("header", HARMLESS)
def test_a_harmless_column_gets_no_note(plan_on, header):
    assert not plan_on(with_column(header, HARMLESS[header])).err


@pytest.mark.parametrize("header", ["flight", "link", "aircraft", "site", "notes", "origin city"])
def test_nor_does_it_under_another_header(plan_on, header):
    assert not plan_on(with_column("qqz", HARMLESS[header])).err


@pytest.mark.parametrize(
    ("header", "cells", "flag"),
    [
        ("qqz", ["21:00", "20:00", "18:00"], "--column time=qqz"),
        ("qqz", ["2100", "0930", "1800"], "--column time=qqz"),
        ("qqz", ["13h 5m", "15h", "10h"], "--column duration=qqz"),
        ("qqz", ["2027-03-02", "2027-03-05", "2027-03-11"], "--column arrival=qqz"),
        ("qqz", ["Doha", "", ""], "--column via=qqz"),
        ("notes", ["via DOH", "nice seat", "cheap"], "--column via=notes"),
        ("qqz", ["450", "560", "400"], "--column fare=qqz"),
        ("qqz", ["economy", "Business", "economy"], "--where qqz="),
        ("qqz", ["", "Sold out", ""], "--where qqz="),
        ("qqz", ["One way", "Round trip", "One way"], "--where qqz="),
        ("isNonStop", ["True", "False", "True"], "--where isNonStop="),
        ("qqz", ["west", "", ""], "--column direction=qqz"),
        ("time", ["morning", "evening", "noon"], "write its cells as in 21:30"),
        ("duration", ["long", "long", "short"], "write its cells as in 13h 5m"),
    ],
)
def test_a_note_names_the_flag_that_settles_it(plan_on, header, cells, flag):
    message = plan_on(with_column(header, cells)).err
    assert message.count("\n") == 1
    assert f"'{header}'" in message
    assert flag in message


def test_a_rare_cell_far_down_is_seen(plan_on):
    text = with_column("qqz", ["", "", ""]) + f"{LEGS[0]},\n" * 3000 + f"{LEGS[0]},LAX\n"
    assert "'qqz'" in plan_on(text).err


def test_ignoring_dates_settles_them_all(plan_on):
    assert not plan_on(with_column("qqz", ["21:00", "20:00", "18:00"]), "--ignore-dates").err


@pytest.mark.parametrize("header", ["data", "tag", "de", "a", "valor"])
def test_a_foreign_word_is_no_header_over_other_cells(plan_on, header):
    rows = "".join(f"{leg.rpartition(',')[0]},x\n" for leg in LEGS)
    assert plan_on(f"airport 1,airport 2,amount,{header}\n{rows}").trip["cost"] == 1250
