"""The function that the page talks to, with no browser."""

import json
import re
from base64 import b64decode, b64encode
from uuid import uuid4

import pytest
from oracles import ROOT
from web_helpers import LAP

from circumnav import compare_trips, read_flights
from circumnav._request.options import OPTIONS
from circumnav._web import questions, results
from circumnav._web.answering import answer
from circumnav._web.fields import LABELS
from circumnav._web.page_files import page_files

DATED = ROOT / "examples" / "dated-fares.csv"
WISHES = {"home": "London", "via": "Tokyo, Sydney, Lima"}


def sent(content, name="t.csv"):
    data = content if isinstance(content, bytes) else content.encode()
    return {"name": name, "key": str(uuid4()), "data": b64encode(data).decode()}


def ask(fields, ask="plan", **rest):
    return json.loads(answer(json.dumps({"ask": ask, "fields": fields, **rest})))


def words(message):
    return "".join(part["text"] for part in message)


def error_of(reply):
    return reply["error"]["field"], words(reply["error"]["message"])


@pytest.mark.parametrize(
    ("fields", "flags"),
    [
        ({}, ""),
        ({"direction": "west"}, "--direction west"),
        ({"in_order": "on", "via": "Tokyo, Sydney"}, "--in-order --via Tokyo,Sydney"),
        ({"via": "NRT:3, SYD:5-7"}, "--via NRT:3,SYD:5-7"),
        ({"via": "SYD", "stay": "7+", "max_days": "22"}, "--via SYD --stay 7+ --max-days 22"),
        ({"depart": "2027-03-02", "depart_until": "2027-03-03"}, "--depart 2027-03-02..2027-03-03"),
        ({"depart": "2027-03-05"}, "--depart 2027-03-05.."),
        ({"return_by": "2027-03-21"}, "--return-by 2027-03-21"),
        ({"avoid": "Singapore"}, "--avoid Singapore"),
        ({"max_flights": "3", "via": "NRT"}, "--max-flights 3 --via NRT"),
        ({"max_layover": "4", "connection": "1,5"}, "--max-layover 4 --connection 1.5"),
        ({"minimize": "distance"}, "--minimize distance"),
        ({"ignore_dates": "on", "two_way": "on"}, "--ignore-dates --two-way"),
        ({"where": "to!=SIN; to!=AKL"}, "--where to!=SIN --where to!=AKL"),
        ({"currency": "GBP", "rates": "EUR=0,8"}, "--currency GBP --rate EUR=0.8"),
        ({"ticket": "star", "ignore_dates": "on", "via": "SYD, NRT"}, "--ticket star"
         " --ignore-dates --via SYD,NRT"),
    ],
)  # fmt: skip
def test_a_field_does_what_its_flag_does(cli, tmp_path, fields, flags):
    sheet = tmp_path / "trip.csv"
    run = cli("plan", "LHR", "--flights", DATED, *flags.split(), "--output", sheet)
    reply = ask({"home": "LHR", **fields}, files=[sent(DATED.read_bytes())], download="csv")
    assert run.status == 0, run
    assert b64decode(reply["download"]["data"]) == sheet.read_bytes()


def test_every_option_has_a_field_with_its_label():
    page = page_files()["index.html"].decode()
    assert set(OPTIONS) - set(LABELS) == {"worksheet", "fares", "show"}
    for name, label in LABELS.items():
        assert re.search(rf'data-field="{name}"[^>]*>\s*(<[^>]*>\s*)*{label}<', page), name


def test_the_pages_sample_is_the_example():
    assert page_files()["made-up-fares.csv"] == DATED.read_bytes()


def test_typed_fares_are_the_worksheet(cli, file):
    fares = [["LHR", "NRT", "900 GBP"], ["NRT", "SYD", "none"], ["LHR", "LIM", "100 GBP"]]
    sheet = file("from,to,fare\n" + "".join(",".join(row) + "\n" for row in fares), "w.csv")
    trip = cli("plan", "London", "--via", WISHES["via"], "--worksheet", sheet, "--json").trip
    shown = ask(WISHES, fares=fares)["trip"]
    assert shown["route"] == trip["route"]
    assert shown["totals"][0][0] == f"~{trip['fare']:,} GBP"


def test_typed_fares_that_do_not_count_are_said_not_to():
    reply = ask(WISHES | {"ticket": "star"}, fares=[["LHR", "NRT", "1"]])
    assert "count only when" in words(reply["notes"][0])
    assert not any(leg["lookUp"] for leg in reply["trip"]["legs"])


@pytest.mark.parametrize(
    ("second", "message"),
    [
        ("abc", "NRT to SYD: found 'abc', expected a fare of 0 or more, such as 1200.10."),
        ("3 EUR", "NRT to SYD: found mixed currencies: 'EUR' after the 'USD' of LHR to NRT,"
         " expected one currency; convert them with Currency.Use Currency: USD"),
    ],
)  # fmt: skip
def test_a_bad_typed_fare_is_named_by_its_leg(second, message):
    reply = ask(WISHES, fares=[["LHR", "NRT", "4 USD"], ["NRT", "SYD", second]])
    assert error_of(reply) == ("fare:NRT:SYD", message)


@pytest.mark.parametrize(
    ("fields", "field", "text"),
    [
        ({"home": ""}, "home", "Type the city"),
        ({"home": "Xqzzy"}, "home", "We do not know “Xqzzy”"),
        ({"home": "LHR//CDG//FRA"}, "home", "expected one place"),
        ({"via": "Portland"}, "via", "Choose which place"),
        ({"via": "Tokyo:5-3"}, "via", "the fewer nights first"),
        ({"via": "x" * 10_001}, "via", "at most 10,000"),
        ({"avoid": "Xqzzy"}, "avoid", "We do not know"),
        ({"max_days": "x"}, "max_days", "Found 'x', expected an integer"),
        ({"return_by": "2027-04-01"}, "return_by", "give it as in Leave on or after: 2027-03-01."),
        ({"airlines": "BA"}, "airlines", "straight lines or estimates, which have no airline"),
        ({"rates": "USD=1, USD=2", "currency": "GBP"}, "rates", "one rate for each currency"),
        ({"per_km": "x"}, "per_km", "the fare of a kilometre"),
        ({"by": "order", "top": "0"}, "top", "from 1 to 100"),
        ({"by": "stop", "keep": "Paris"}, "keep", "one of the stops"),
    ],
)
def test_an_error_goes_to_its_field_in_the_pages_words(fields, field, text):
    at, message = error_of(ask(WISHES | fields))
    assert at == field
    assert text in message
    assert not re.search(r"--|`|[a-z]_[a-z]", message)


def test_their_options_wait_with_them():
    reply = ask(WISHES | {"ticket": "star", "currency": "GBP", "per_km": "0.05"})
    assert words(reply["notes"][0]).startswith("Typed fares, Estimate per km and Currency are kept")
    reply = ask({"home": "LHR", "per_km": "0.05", "currency": "GBP"}, files=[sent(LAP)])
    assert words(reply["notes"][0]).startswith("Typed fares and Estimate per km are kept")
    assert reply["trip"]["totals"][0][0] == "12 GBP"


def test_an_ambiguous_typed_fare_is_named_by_its_leg():
    field, message = error_of(ask(WISHES, fares=[["LHR", "NRT", "4"], ["NRT", "SYD", "1,200"]]))
    assert (field, message[:38]) == ("fare:NRT:SYD", "NRT to SYD: the fare '1,200' is ambigu")


def test_a_comparison_that_fails_leaves_the_trip():
    assert ask(WISHES | {"by": "order", "top": "0"})["trip"]["route"] == "LHR-NRT-SYD-LIM-LHR"


@pytest.mark.parametrize("by", ["day", "order", "stop", "count"])
def test_each_row_shows_its_own_trip(by):
    fields, files = {"home": "LHR", "via": "NRT, SYD", "by": by}, [sent(DATED.read_bytes())]
    expected = compare_trips(read_flights(DATED), "LHR", via=["NRT", "SYD"], by=by)
    rows = ask(fields, files=files)["comparison"]["rows"]
    assert [row["total"] for row in rows] == [
        f"{trip.cost:,} EUR" if trip else "no trip" for _, trip in expected
    ]
    for position, (_, trip) in enumerate(expected):
        reply = ask(fields, files=files, row=position)
        assert ("row" in reply) == (trip is not None)
        assert trip is None or reply["trip"]["route"] == "-".join(trip.route)


@pytest.mark.parametrize("typed", ["Portland", "Sydny", "Santiago", "San Jose:3", "Lima//Portland"])
def test_every_choice_settles_its_name(typed):
    (unclear,) = [
        place
        for place in ask({"via": f"Tokyo,{typed} , Fiji"}, "places")["places"]["via"]
        if place["choices"] is not None
    ]
    assert unclear["choices"]
    for text, _, value in unclear["choices"]:
        meant = "Sydney" if text == "SYD" else text
        assert value == f"Tokyo,{typed} , Fiji".replace(unclear["name"], meant)
        places = ask({"via": value}, "places")["places"]["via"]
        assert [place["choices"] for place in places] == [None] * (3 + typed.count("//"))


@pytest.mark.parametrize(
    ("typed", "first"),
    [("tok", "Tokyo"), ("sao p", "São Paulo"), ("new z", "New Zealand"), ("machu", "Machu Picchu"),
     ("portl", "Portland (Oregon, United States)"), ("Tokyo", None), ("t", None), ("|", None)],
)  # fmt: skip
def test_completions(typed, first):
    texts = [text for text, _ in ask({}, "complete", typed=typed)["completions"]]
    assert (texts[0] if texts else None) == first
    places = ask({"via": ",".join(texts)}, "places")["places"]["via"]
    assert [place["choices"] for place in places] == [None] * len(texts)


@pytest.mark.parametrize(
    ("fields", "stops"),
    [({"via": "Tokyo, Sydney"}, ["Honolulu"]),
     ({"via": "Paris", "ticket": "oneworld"}, ["New York", "Tokyo"])],
)  # fmt: skip
def test_the_stops_that_a_reason_offers_make_a_trip(fields, stops):
    offered = [part["stop"] for part in ask(WISHES | fields)["reason"] if "stop" in part]
    assert offered == stops
    assert ask(WISHES | fields | {"via": ", ".join([fields["via"], *stops])})["trip"]


def test_a_file_is_sent_once_and_read_once(monkeypatch):
    reads = []
    monkeypatch.setattr(
        results, "read_flights", lambda *a, **k: reads.append(1) or read_flights(*a, **k)
    )
    file = sent(DATED.read_bytes())
    named = {"name": file["name"], "key": file["key"]}
    assert ask({"home": "LHR"}, files=[named]) == {"needs": [file["key"]]}
    assert ask({}, "read", files=[file])["tables"][0]["summary"] == "26 rows read, 0 skipped."
    for fields in ({}, {"via": "SYD"}, {"depart": "2027-03-02"}, {"by": "day"}):
        assert ask({"home": "LHR", **fields}, files=[named])["trip"]
    assert len(reads) == 1
    ask({"home": "LHR", "ignore_dates": "on"}, files=[named])
    assert len(reads) == 2


def test_dates_with_no_year_follow_the_day_of_leaving():
    files = [sent("from,to,date,fare\nLHR,SIN,1 Mar,5\nSIN,LAX,9 Mar,4\nLAX,LHR,15 Mar,3\n")]
    for year in ("2027", "2029"):
        trip = ask({"home": "LHR", "depart": f"{year}-01-01"}, files=files)["trip"]
        assert trip["totals"][2][1].endswith(f"Mar {year}")


def test_old_files_make_room(monkeypatch):
    monkeypatch.setattr(questions, "MAX_FILE_BYTES", len(LAP))
    first, *others = (sent(LAP) for _ in range(3))
    for file in (first, *others):
        assert ask({"home": "LHR"}, files=[file])["trip"]
    del first["data"]
    assert ask({"home": "LHR"}, files=[first]) == {"needs": [first["key"]]}


def test_a_files_notes_come_with_every_answer():
    files = [sent(LAP + "LHR,LHR,1\n")]
    for via in ("", "SIN", ""):
        (note,) = ask({"home": "LHR", "via": via}, files=files)["notes"]
        assert "skipped 1 of 4 rows" in words(note)


@pytest.mark.parametrize(
    "content",
    ["x,y,z,w\nLHR,SIN,5,DOH\nSIN,LAX,4,NRT\nLAX,LHR,3,JFK\n",
     json.dumps([dict(zip("xyzw", f"{r},DOH".split(","), strict=True)) for r in LAP.split()[1:]])],
)  # fmt: skip
def test_columns_can_be_chosen_when_the_reading_fails(content):
    files = [sent(content)]
    reply = ask({"home": "LHR"}, files=files)
    assert reply["error"]["field"] == "flights"
    assert reply["tables"][0]["headers"] == ["x", "y", "z", "w"]
    columns = [["from", "x"], ["to", "y"], ["fare", "z"]]
    assert ask({"home": "LHR"}, files=files, columns=columns)["trip"]["totals"][0][0] == "12"


def test_own_airports():
    airports = sent("code,latitude,longitude\nHUT,0,-100\n", "a.csv")
    reply = ask({"home": "LHR", "via": "SIN, HUT"}, airports=airports)
    assert reply["trip"]["route"] == "LHR-SIN-HUT-LHR"
    assert error_of(ask(WISHES, airports=sent("x\n1\n")))[0] == "airports"


def test_only_web_addresses_are_links():
    links = ["https://example.com/a", "javascript:alert(1)", "file:///etc/hosts"]
    rows = [f"{row},{link}" for row, link in zip(LAP.split(), ["link", *links], strict=True)]
    legs = ask({"home": "LHR"}, files=[sent("\n".join(rows))])["trip"]["legs"]
    assert [leg["links"] for leg in legs] == [[["link", links[0]]], [], []]


def test_no_question_can_name_a_file(file):
    path = str(file(LAP, "secret.csv"))
    assert "empty file" in error_of(ask({"home": "LHR"}, files=[sent("", path)]))[1]
    assert ask({"home": "LHR"}, files=[{"name": path, "key": path}]) == {"needs": [path]}
    for question in ({"files": [path]}, {"airports": path}, {"files": path}):
        assert "expected a value of type" in error_of(ask({"home": "LHR"}, **question))[1]
    assert ask({"home": "LHR", "flights": path, "airports": path})["reason"]


@pytest.mark.parametrize(
    "text",
    ["", "[]", "[" * 100_000, '{"ask": "x"}', '{"ask": "plan", "fields": {"home": 1}}',
     '{"ask": "plan", "fares": [["a"]]}', '{"ask": "plan", "width": "x"}',
     '{"ask": "read", "files": [{"name": "a", "key": "b", "data": "%"}]}',
     '{"ask": "check", "fields": {"route": "LHR-SIN"}, "download": "ics"}',
     '{"ask": "check", "fields": {"route": "\\ud800"}}',
     json.dumps({"ask": "plan", "fares": [["a", "b", "c"]] * 2001})],
    ids=lambda text: text[:60],
)  # fmt: skip
def test_a_bad_question_gets_a_message(text):
    assert words(json.loads(answer(text))["error"]["message"])


def test_running_out_of_memory_is_a_message(monkeypatch):
    def exhausted(*_, **__):
        raise MemoryError

    monkeypatch.setattr(results, "plan", exhausted)
    assert "not enough memory" in error_of(ask({"home": "Oslo"}))[1]


def test_pins_in_the_stops_field():
    fields = {"home": "London", "via": "Tokyo, Sydney (2 weeks)@2027-12-31, Lima@last"}
    assert ask(fields | {"length": "6 weeks"})["trip"]["totals"][-1][0] == "42 days"
    chips = ask(fields, ask="places")["places"]["via"]
    assert chips[1]["about"].endswith("14 nights · 2027-12-31")


def test_a_trip_in_the_past_has_a_note():
    notes = ask(WISHES | {"depart": "2020-01-01"})["notes"]
    assert "2020-01-01, which is in the past" in words(notes[-1])
