"""Every pair of options, on every source of flights, from Python, the command and the page."""

import json
from itertools import chain, combinations

import pytest
from test_answers import ask, sent, words

from circumnav import InputError, compare, plan
from circumnav._cli.messages import as_flag
from circumnav._errors import message_of
from circumnav._faults import correction_in, faults_in
from circumnav._messages import Option, spelled
from circumnav._request.options import OPTIONS
from circumnav._web.fields import ONLY_WITH_FILES
from circumnav._web.views.wording import message_view

LEGS = [
    ("LHR,NRT", 1, 500), ("NRT,SYD", 5, 300), ("SYD,LAX", 9, 400), ("LAX,LHR", 13, 350),
    ("LHR,LAX", 1, 450), ("LAX,SYD", 5, 700), ("SYD,NRT", 11, 350), ("NRT,LHR", 15, 550),
    ("NRT,LAX", 5, 300), ("LHR,DOH", 1, 100), ("DOH,NRT", 3, 100),
]  # fmt: skip
TABLES = {
    "undated": "from,to,fare (EUR),airline\n" + "".join(f"{e},{f},BA\n" for e, _, f in LEGS),
    "dated": "from,to,date,fare (EUR),airline\n"
    + "".join(f"{ends},2027-03-{day:02},{fare},BA\n" for ends, day, fare in LEGS),
}
AIRPORTS = "code,lat,lon\nSYD,-33.9,151.2\n"
# Each is an option's name, its value in Python, and its text.
CHOICES = [
    *(("by", by, by) for by in ("day", "month", "order", "stop", "count")),
    ("top", 2, "2"), ("keep", ["NRT"], "NRT"), ("depart", "2027-03-01..", "2027-03-01.."),
    ("stay", 3, "3"), ("ticket", "oneworld", "oneworld"), ("in_order", True, ""),
    ("direction", "west", "west"), ("max_flights", 4, "4"), ("avoid", ["Doha"], "Doha"),
    ("airlines", ["BA"], "BA"), ("minimize", "flights", "flights"),
    ("return_by", "2027-03-20", "2027-03-20"), ("max_days", 14, "14"), ("max_layover", 2, "2"),
    ("connection", 1.5, "1.5"), ("currency", "EUR", "EUR"), ("rates", {"USD": 0.9}, "USD=0.9"),
    ("per_km", 0.05, "0.05"), ("columns", {"from": "from"}, "from=from"),
    ("where", "to!=DOH", "to!=DOH"), ("show", ["to"], "to"), ("skip_unknown", True, ""),
    ("skip_bad", True, ""), ("two_way", True, ""), ("date_order", "dmy", "dmy"),
    ("length", 14, "2 weeks"), ("within", 1, "1"), ("routes", True, ""), ("overland", 800, "800"),
    ("ignore_dates", True, ""), ("airports", "airports.csv", "airports.csv"),
    ("seasons", True, ""), ("season_price", 250, "250"),
    ("fill", {"from": "LHR"}, "from=LHR"),
]  # fmt: skip


def test_every_option_is_tried():
    sources = {"flights", "worksheet", "fares"}
    assert {name for name, _, _ in CHOICES} == set(OPTIONS) - sources - {"via"}


def in_python(source, pair):
    """The routes, or the reason, or the refusal."""
    options = {name: value for name, value, _ in pair} | {"via": ["NRT", "SYD", "LAX"]}
    options |= {"lines": {}, "worksheet": {"fares": {("LHR", "NRT"): "500 EUR"}}}.get(
        source, {"flights": "t.csv"}
    )
    try:
        answer = compare("LHR", **options) if "by" in options else plan("LHR", **options)
    except InputError as error:
        return 2, message_of(error)
    if answer.reason:
        return 1, answer.reason
    trips = [trip for _, trip in answer] if "by" in options else [answer.trip]
    return 0, [trip and trip.to_dict()["route"] for trip in trips]


def check_command(cli, source, pair, status, expected):
    flags = [f"{as_flag(Option(name))}={text}".removesuffix("=") for name, _, text in pair]
    flags += {"lines": [], "worksheet": ["--worksheet=w.csv"]}.get(source, ["--flights=t.csv"])
    command = "compare" if pair[0][0] == "by" else "plan"
    run = cli(command, "LHR", "--via=NRT,SYD,LAX", "--json", *flags)
    assert run.status == status
    if status == 2:
        faults = "\n  Also, ".join(spelled(fault, as_flag) for fault in faults_in(expected))
        assert run.refusal() == f"circumnav: {faults}\n"
        assert bool(run.command) == bool(correction_in(expected))
    elif status == 1:
        assert json.loads(run.out)["reason"] == spelled(expected, as_flag)
    else:
        trips = [row["trip"] for row in run.trip["rows"]] if command == "compare" else [run.trip]
        assert [trip and trip["route"] for trip in trips] == expected


def check_page(source, pair, status, expected):
    fields = {name: text.removesuffix("..") or "on" for name, _, text in pair}
    question = {
        "files": [sent(TABLES[source])] if source in TABLES else [],
        "fares": [["LHR", "NRT", "500 EUR"]] if source == "worksheet" else [],
        "columns": [["from", "from"]] if fields.pop("columns", None) else [],
        "airports": sent(AIRPORTS) if fields.pop("airports", None) else None,
    }
    reply = ask({"home": "LHR", "via": "NRT,SYD,LAX", **fields}, **question)
    if status == 2:
        shown = words(reply["error"]["message"])
        # The page reads, plans and then compares, so of two faults it may meet the other first.
        alone = (in_python(source, [one]) for one in pair)
        faults = chain([expected], (message for status, message in alone if status == 2))
        assert any(shown.startswith(words(message_view(faults_in(one)[0]))) for one in faults)
    elif "by" in fields:
        rows = reply["comparison"]["rows"]
        assert [row["hasTrip"] for row in rows] == [bool(one) for one in expected if not status]
    elif status == 1:
        assert words(reply["reason"]) == words(message_view(expected))
    else:
        assert [reply["trip"]["route"]] == expected


def page_can_ask(source, names):
    """It hides some fields, and its boxes for fares are a worksheet wherever they show.

    Where they do not, it sets their options aside with a note, which `test_answers.py` tests.
    """
    if "show" in names or (source not in TABLES and names & ONLY_WITH_FILES):
        return False
    if source == "worksheet":
        return names.isdisjoint(("ticket", "minimize"))
    return names.isdisjoint(["per_km"] if source in TABLES else ["per_km", "currency", "rates"])


@pytest.mark.slow
@pytest.mark.parametrize("source", ["lines", "worksheet", *TABLES])
def test_they_agree_on_every_pair(cli, tmp_path, monkeypatch, source):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("circumnav._web.views.trip.page_map", lambda *_: "")  # It takes longest.
    (tmp_path / "t.csv").write_text(TABLES.get(source, ""))
    (tmp_path / "airports.csv").write_text(AIRPORTS)
    statuses = set()
    for pair in combinations(CHOICES, 2):
        names = {name for name, _, _ in pair}
        if len(names) == 1 or (names & {"top", "keep"} and "by" not in names):
            continue
        (tmp_path / "w.csv").write_text("from,to,fare\nLHR,NRT,500 EUR\n")
        status, expected = in_python(source, pair)
        statuses.add(status)
        try:
            check_command(cli, source, pair, status, expected)
            is_hidden = names & {"top", "keep"} and status == 2
            if page_can_ask(source, names) and not is_hidden:
                check_page(source, pair, status, expected)
        except (AssertionError, KeyError) as error:
            error.add_note(f"{pair} gave Python {expected!r}")
            raise
    assert statuses >= {0, 2}
