"""Advice is followed here as a traveller would follow it, with the other options as they were."""

import re
from random import Random

import pytest

from circumnav import plan
from circumnav._planning.reasons.additions import _HUBS

ONE_SIDE = ["Tokyo", "Sydney", "Bali", "Thailand", "Delhi", "Cape Town", "Auckland", "Rome"]
ASIA = ["DEL", "KTM", "BKK", "SIN", "HKG", "NRT", "MNL"]


def followed(reason, via, options):
    """The request that a reason promises a trip for, if it promises one."""
    if added := re.search(r"; add .*, such as (.+)", reason):
        return [*via, *added[1].split(" and ")], options
    if not (change := re.search(r"there is a valid trip if you (.+)", reason)):
        return None
    if way := re.match(r"go (east|west)ward", change[1]):
        return via, options | {"direction": way[1]}
    if ends := re.match(r"go overland between (\w+) and (\w+), as in (.+)", change[1]):
        return [ends[3] if stop == ends[1] else stop for stop in via if stop != ends[2]], options
    if change[1].startswith("leave out"):
        return [stop for stop in via if stop not in change[1]], options
    assert change[1] == "drop in_order=True"
    return via, options | {"in_order": False}


def promises_kept(random, choose_via, options):
    kept = 0
    for _ in range(12):
        via, asked = choose_via(), dict(options)
        limits = {
            "max_flights": len(via) + random.randint(-1, 2) or 1,
            "direction": random.choice(["east", "west"]),
            "in_order": True,
            "max_days": 5 * len(via) + random.randint(-4, 9),
            "avoid": ["Honolulu", "Los Angeles"][: 1 + ("LAX" not in via)],
        }
        asked |= {name: value for name, value in limits.items() if random.random() < 0.35}
        asked |= {"depart": "2027-03-01", "stay": 5}
        reason = plan("London", via=via, **asked).reason
        if reason and (promised := followed(reason, via, asked)):
            assert plan("London", via=promised[0], **promised[1]).trip, (via, asked, reason)
            kept += 1
    return kept


@pytest.mark.parametrize("ticket", [None, "oneworld", "star"])
def test_a_stop_that_is_offered_gives_a_trip(ticket):
    random = Random(ticket)
    assert promises_kept(
        random, lambda: random.sample(ONE_SIDE, random.randint(1, 3)), {"ticket": ticket}
    )


def test_a_remedy_for_a_ticket_gives_a_trip():
    random = Random(1)
    assert promises_kept(
        random, lambda: random.sample([*random.sample(ASIA, 6), "LAX"], 7), {"ticket": "oneworld"}
    )


def test_the_other_way_round_is_advised_only_within_the_cap():
    legs = ["LHR JFK", "JFK LAX", "LAX NRT", "NRT DOH", "DOH LHR"]
    rows = [dict(zip(("from", "to"), leg.split(), strict=True)) for leg in legs]
    request = {"flights": rows, "via": ["LAX", "NRT"], "direction": "east"}
    assert "if you go westward" in plan("LHR", ticket="star", max_flights=5, **request).reason
    assert "westward" not in plan("LHR", ticket="star", max_flights=4, **request).reason
    assert plan("LHR", max_flights=5, **request).reason.endswith("only westward")
    assert "more flights than max_flights" in plan("LHR", max_flights=4, **request).reason


@pytest.mark.parametrize("via", [["Tokyo"], ["Tokyo", "Sydney"], ["Thailand", "Bali", "Australia"]])
def test_the_stop_that_is_offered_gives_the_shortest_trip(via):
    longer, _ = followed(plan("London", via=via).reason, via, {})
    trips = (plan("London", via=[*via, hub]).trip for hub in _HUBS)
    assert plan("London", via=longer).trip.km == min(trip.km for trip in trips if trip)


def test_no_stop_is_offered_if_none_would_help():
    reason = plan("London", via=["Tokyo", "Sydney"], max_flights=3).reason
    assert "one side of the globe" in reason
    assert "such as" not in reason


def test_ignoring_dates_is_advised_only_if_it_shows_a_trip():
    legs = ["LHR SIN 2027-03-09", "SIN LAX 2027-03-05", "LAX LHR 2027-03-01"]
    rows = [dict(zip(("from", "to", "date"), leg.split(), strict=True)) for leg in legs]
    assert plan("LHR", flights=rows).reason.endswith("ignore_dates=True shows one")
    assert "ignore_dates" not in plan("LHR", flights=rows, max_flights=2).reason
    assert "ignore_dates" not in plan("LHR", flights=rows, max_layover=2).reason
