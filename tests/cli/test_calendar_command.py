"""Stays, pins and lengths as they are typed, and what is said of them."""

import re
import shlex
from datetime import date
from pathlib import Path

import pytest

from circumnav import Stop, compare, plan

ROOT = Path(__file__).parents[2]
OTHERS = ["Tokyo", "Lima"]


def trip_with(stop, **options):
    return plan("London", via=[stop, *OTHERS], **options).trip


def in_sydney(trip):
    return next(leg for leg in trip.legs if leg.destination == "SYD")


@pytest.mark.parametrize(
    ("stop", "nights"),
    [
        ("Sydney:6 weeks", 42),
        ("Sydney (1 month)", 30),
        ("Sydney(10 Days)", 10),
        ("Sydney: 2-3 wks", 14),
        ("Sydney:10 days to 2 weeks", 10),
        ("Sydney:1.5 months", 45),
        ("Sydney:2+ weeks", 14),
        ("Sydney (Australia) (1 year)", 365),
    ],
)
def test_stays_in_words_need_no_date(stop, nights):
    trip = trip_with(stop)
    assert (in_sydney(trip).nights, in_sydney(trip).depart) == (nights, None)
    assert trip.days == trip_with(stop, depart="2027-01-15").days


@pytest.mark.parametrize(
    ("stop", "arrives"),
    [
        ("Sydney@2027-12-31", "2027-12-31"),
        ("Sydney @ 31 Dec 2027", "2027-12-31"),
        ("Sydney (3 nights) @2027-12-31", "2027-12-29"),
        (Stop("Sydney", 3, on=date(2027, 12, 31)), "2027-12-29"),
        ("Sydney@2027-06-10..2027-08-31", "2027-06-10"),
        ("Sydney@2029-06-10..", "2029-06-10"),
        (Stop("Sydney", during=("2027-06-10", None)), "2027-06-10"),
        ("Sydney@2028-06", "2028-06-01"),
        ("Sydney@oct", "2027-10-01"),
        ("Sydney@March-May", "2027-03-01"),
        ("Sydney@août", "2027-08-01"),
        ("Sydney:120@Nov..Feb", "2027-11-01"),
        (Stop("Sydney@Nov..Mar", during="Feb..Apr", last=True), "2027-02-01"),
    ],
    ids=str,
)
def test_a_pin_says_when_to_leave(stop, arrives):
    assert str(in_sydney(trip_with(stop)).arrive) == arrives


@pytest.mark.parametrize(
    ("depart", "leaves"),
    [("September", "2027-09-01"), ("dec", "2027-12-01"), ("Feb 2028", "2028-02-01")],
)
def test_a_month_of_leaving(depart, leaves):
    assert str(trip_with("Sydney", depart=depart).legs[0].depart) == leaves


@pytest.mark.parametrize(
    ("words", "says"),
    [
        ("--via Sydney@Dec:5", "pins after the places and the stay"),
        ("--via Sydney@31-12", "'31-12', expected a date such as 2027-12-31"),
        ("--via 'Sydney@31 Dec'", "'31 Dec', expected a date such as 2027-12-31"),
        ("--via Sydney@2027-02-30", "'2027-02-30'"),
        ("--via Sydney@Nov..2028-03-01", "two months or two dates"),
        ("--via Sydney@2027-05-01..2027-04-01", "the earlier date first"),
        ("--via Sydney@first@last", "both the first stop and the last"),
        ("--via Sydney@first --in-order", "with --in-order the first stop is Tokyo"),
        ("--via Sydney@Jan,Sydney@Feb", "listed twice, with other pins"),
        ("--via 'Sydney:3 fortnights'", "'3 fortnights'"),
        ("--via 'Sydney:1.5 weeks'", "'1.5 weeks'"),
        ("--length 300-400", "--length: found '300-400'"),
        ("--within -1", "a percentage"),
        ("--stay 3 --output trip.ics", "--depart"),
    ],
)
def test_refusals(cli, words, says):
    assert says in cli("plan", "London", "--via=Tokyo,Lima", *shlex.split(words)).refusal()


@pytest.mark.parametrize(
    ("stop", "options", "says"),
    [
        ("Sydney:3@2026-12-24", {}, "Sydney@2026-12-24 cannot be kept by a trip that leaves from"),
        ("Sydney@Oct", {"length": 300}, ".* a stay of 50-200 nights, its share of `length`"),
        ("Sydney:40@Oct", {}, "Sydney@Oct cannot be kept, .* is Sydney@Oct..Nov"),
        ("Sydney", {"stay": 5, "length": 9}, "length='9' cannot be kept, .* is length='16'"),
        (
            "Sydney@2027-03-01",
            {"depart": "2027-04-01"},
            "depart='2027-04-01' and Sydney@2027-03-01",
        ),
    ],
)
def test_reasons(stop, options, says):
    assert re.match(says, plan("London", via=[stop, *OTHERS], **options).reason)


@pytest.mark.parametrize(
    ("words", "says"),
    [
        ("--via Sydney --depart 2020-01-01", "leaves on 2020-01-01, which is in the past"),
        ("--via Sydney@2026-01-26", "which is in the past"),
        ("--via Sydney@2027-12-31 --depart 2027-03-01", "to keep the pins, the trip spends 15"),
    ],
)
def test_notes(cli, words, says):
    run = cli("plan", "London", "--via=Tokyo,Lima", *shlex.split(words))
    assert run.status == 0
    assert says in run.err


@pytest.mark.parametrize("pin", ["2026-12-31", "2026-11-01..2027-03-01", "2020-01-01.."])
def test_a_pin_that_is_near_does_not_leave_in_the_past(pin):
    assert trip_with(f"Sydney@{pin}", stay=20).legs[0].depart >= date(2026, 12, 24)


def test_home_can_be_pinned_halfway_round():
    via = ["Rome@2027-12", "London:7@2027-12-25", "Tokyo@2028-01", "Lima@2028-02"]
    trip = plan("London", via=via, depart="2027-12-10").trip
    assert trip.route == ("LHR", "FCO", "LHR", "NRT", "LIM", "LHR")
    assert trip.legs[1].arrive <= date(2027, 12, 25) < trip.legs[2].depart


def test_a_stop_beside_home_takes_no_part_in_the_calendar():
    plain = plan("London", via=["Lima@first", "Sydney", "Tokyo@last"], stay="3-9", length=20).trip
    via = ["Oxford", "Lima@first", "Sydney", "Tokyo@last"]
    assert plan("London", via=via, stay="3-9", length=20).trip.legs == plain.legs


def test_stops_at_one_airport_take_their_nights_in_turn():
    via = ["Cusco:3@2027-06-10", "Machu Picchu:2@2027-06-07", "Sydney"]
    leg = next(leg for leg in plan("London", via=via).trip.legs if leg.destination == "CUZ")
    assert (str(leg.arrive), leg.nights) == ("2027-06-06", 5)


def test_of_two_equal_ways_round_it_takes_the_quicker():
    assert plan("London", via=["Lima@Apr", "Sydney", "Tokyo@Jun"]).trip.laps == -1


def test_a_ticket_lengthens_the_stays_to_its_least():
    trip = plan("JFK", via=["LHR", "SYD"], depart="2027-03-01", ticket="oneworld").trip
    assert trip.ticket.valid
    assert (trip.legs[-1].depart - trip.legs[0].depart).days == 10


def test_a_ticket_with_no_dates_keeps_a_short_length():
    assert plan("JFK", via=["LHR", "SYD"], length=8, ticket="oneworld").trip.days == 8


def test_pins_may_leave_fewer_orders_than_are_wanted():
    via = ["Tokyo@first", "Sydney", "Lima@last"]
    assert len(compare("London", via=via, by="order", direction="east")) == 1


def test_a_ticket_ends_within_a_year():
    via = ["Tokyo@2027-06-01", "Sydney", "Lima@2028-07-01"]
    assert plan("London", via=via).trip
    assert "on this ticket" in plan("London", via=via, ticket="star").reason


def test_the_page_on_the_calendar(cli):
    blocks = re.findall(r"```\w+\n(.*?)```", (ROOT / "docs/calendar.md").read_text(), re.S)
    for command, shown in zip(blocks[::2], blocks[1::2], strict=True):
        run = cli(*shlex.split(command.replace("\\\n", ""))[1:])
        assert " ".join(shown.split()) in " ".join(run.out.split())
