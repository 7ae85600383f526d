"""`check --ticket`, `plan --ticket` and the alliances' names in `--airlines`."""

import json
import re
import shlex
from pathlib import Path

import pytest

from circumnav import Flight, InputError, Network, cheapest_trip

ROOT = Path(__file__).parents[2]
OPENFLIGHTS = ROOT.parent / "shared" / "openflights"
ROUND = "LHR,SIN,BA,1\nSIN,LAX,CX,1\nLAX,LHR,AA,1\n"
HEADER = "from,to,airline,fare\n"


def reason_of(run):
    assert run.status == 1, run.err or run.out
    return json.loads(run.out)["reason"]


def test_check_gives_the_verdict_first_and_then_each_broken_rule(cli):
    run = cli("check", "LHR-DEL-BKK-SIN-HKG-PEK-xNRT-LAX-LHR", "--ticket", "oneworld")
    assert run.status == 1
    assert run.out.startswith("No: this route breaks rule 4(h) of the oneworld Explorer ticket.")
    assert "4(h): 5 flights within Asia, and 4 are allowed. See legs 2 (DEL-BKK)," in run.out
    assert "Route:   LHR-DEL-BKK-SIN-HKG-PEK-xNRT-LAX-LHR\n" in run.out
    assert "8 of 16 segments, 6 stopovers" in run.out
    assert "Asia 5 of 4" in run.out
    assert "3 continents" in run.out
    assert "27 February 2026" in run.out
    assert run.out.count("last word") == 1


def test_an_open_jaw_is_valid_only_on_a_ticket(cli):
    route = "JNB-HKG-JFK-MIA-DFW-LAX-LHR-CPT"
    assert cli("check", route).status == 1
    ticket = cli("check", route, "--ticket", "OneWorld", "--json").trip["ticket"]
    assert (ticket["name"], ticket["valid"], ticket["broken"]) == ("oneworld", True, [])
    assert (ticket["segments"], ticket["stopovers"], ticket["tier"]) == (7, 6, 4)
    assert ticket["flights_within"]["North America"] == 3
    assert [one["clause"] for one in ticket["unchecked"]] == ["4(j)", "7"]


def test_a_valid_route_with_no_laps_says_why(cli):
    run = cli("check", "SIN-EWR-LHR-SIN", "--ticket", "star")
    assert run.status == 0
    assert "a ticket goes by each flight's ends" in run.out


def test_straight_lines_warn_of_connections_and_go_east(cli):
    run = cli("plan", "London", "--via", "Lima,Tokyo,Sydney", "--ticket", "oneworld")
    assert "Route:   LHR-NRT-SYD-LIM-LHR\n" in run.out
    assert "Connections will use more" in run.out


def test_a_connection_is_a_segment_and_a_transfer(plan_on):
    table = "from,to,via,airline\nLHR,SYD,DOH,QR\nSYD,LAX,,QF\nLAX,JFK,,AA\nJFK,LHR,,AA\n"
    trip = plan_on(table, "--via", "SYD,JFK", "--ticket", "oneworld").trip
    assert trip["route"] == trip["ticket"]["route"] == "LHR-xDOH-SYD-xLAX-JFK-LHR"
    assert (trip["flights"], trip["ticket"]["segments"], trip["ticket"]["stopovers"]) == (4, 5, 2)


def test_sixteen_segments_are_allowed_and_no_more(plan_on):
    def plan(connections):
        table = f"from,to,via\nLHR,SIN,\nSIN,LAX,\nLAX,LHR,{' '.join(connections)}\n"
        return plan_on(table, "--via", "SIN,LAX", "--ticket", "star")

    airports = ["SFO", "YVR", "SEA", "YYC", "MEX", "YWG", "PTY", "YYZ", "CUN", "SJO", "NAS", "BDA"]
    assert plan([*airports, "KEF"]).trip["ticket"]["segments"] == 16
    assert "has 17 segments, and 16 are allowed" in reason_of(plan([*airports, "KEF", "DUB"]))


def test_the_gap_between_two_airports_of_home_is_no_segment(cli, file):
    table = file("from,to\nLHR,SIN\nSIN,LAX\nLAX,LGW\n", "t.csv")
    words = "--via", "SIN,LAX", "--ticket", "star", "--flights", table, "--json"
    trip = cli("plan", "London", *words).trip
    assert (trip["closed"], trip["route"]) == (True, "LHR-SIN-LAX-LGW")
    assert trip["ticket"]["segments"] == 3


def test_a_row_of_a_whole_city_adds_no_segment(plan_on):
    table = "from,to\nLHR,TYO\nHND,SYD\nSYD,NYC\nJFK,LON\n"
    trip = plan_on(table, "--via", "Sydney,JFK", "--ticket", "oneworld").trip
    assert (trip["ticket"]["segments"], trip["ticket"]["stopovers"]) == (4, 2)


@pytest.mark.parametrize(
    ("outsider", "member"),
    [("EK", "BA"), ("Emirates", "british airways"), ("BA/EK", "QR, QF"), ("EK 12", "BA 11")],
)
@pytest.mark.parametrize("words", [("--ticket", "oneworld"), ("--airlines", "Oneworld")])
def test_only_members_fly(plan_on, outsider, member, words):
    rows = f'LHR,SIN,"{outsider}",0\nLHR,SIN,"{member}",5\nLHR,SIN,,0\n'
    run = plan_on(HEADER + ROUND.replace("BA,1", "BA,9") + rows, "--via", "SIN,LAX", *words)
    assert run.trip["cost"] == 7
    assert "no flight is by" not in run.err


def test_a_name_that_is_left_out_gets_a_note(plan_on):
    table = HEADER + ROUND + "LHR,SIN,Qantas Ltd,0\nLHR,SIN,EK,0\nLHR,SIN,,0\n"
    run = plan_on(table, "--via", "SIN,LAX", "--ticket", "oneworld")
    assert "left out the flights of 'Qantas Ltd', as not by members" in run.err
    assert "left out 1 row with no airline" in run.err
    assert "not the ticket's price" in run.err


def test_an_airline_of_the_table_wins_over_an_alliance_of_its_name(plan_on):
    table = HEADER + re.sub("BA|CX|AA", "LH", ROUND) + re.sub("(BA|CX|AA),1", "Star,2", ROUND)
    assert plan_on(table, "--airlines", "star").trip["cost"] == 6
    assert plan_on(table, "--airlines", "Star Alliance").trip["cost"] == 3
    words = "--via", "SIN,LAX", "--ticket", "star"
    assert plan_on(table, *words).trip["cost"] == 3


def test_airlines_narrow_a_ticket_and_never_widen_it(plan_on):
    table = HEADER + ROUND + "LHR,SIN,EK,0\nLHR,SIN,QF,2\n"
    words = "--via", "SIN,LAX", "--ticket", "oneworld", "--airlines", "EK,QF,CX,AA"
    assert plan_on(table, *words).trip["cost"] == 4


def test_a_dearer_airline_is_taken_where_cuba_bars_the_cheaper(plan_on):
    table = HEADER + ROUND + "SIN,LAX,AA,0\nLAX,HAV,IB,1\nHAV,LHR,IB,1\n"
    trip = plan_on(table, "--via", "SIN,HAV", "--ticket", "oneworld").trip
    assert [leg["airline"] for leg in trip["legs"]] == ["BA", "CX", "IB", "IB"]


def test_it_plans_by_the_stricter_reading(plan_on):
    rows = "LHR,PER,1\nPER,SYD,1\nSYD,DRW,1\nSYD,ADL,5\nADL,DRW,5\nDRW,LAX,1\nLAX,LHR,1\n"
    trip = plan_on("from,to,fare\n" + rows, "--via", "PER,DRW", "--ticket", "oneworld").trip
    assert (trip["route"], trip["ticket"]["doubts"]) == ("LHR-PER-xSYD-xADL-DRW-xLAX-LHR", [])


@pytest.mark.parametrize(
    ("words", "says"),
    [
        ("LHR --via SYD,NRT", r"rule 4\(a\).* add a stop in the Americas"),
        ("LHR --via NRT,JFK,MAD,FCO,ATH", "rule 8 .* 3 stopovers in .* if you leave out"),
        ("LHR --via SYD,JFK,NRT --in-order", r"rule 4\(a\).* if you drop --in-order"),
        ("LHR --via NRT,JFK --in-order --direction west", "if you go eastward"),
        ("LHR --via DEL,KTM,BKK,SIN,HKG,NRT,LAX", r"rule 4\(h\).* overland between DEL and KTM"),
        ("LHR --via NRT,SYD,JFK --max-flights 3", "more flights than --max-flights .* has 4"),
        (f"LHR --in-order --via {'NRT,JFK,' * 8}", "16 stops need 17 segments"),
        ("LHR//MAD --via NRT,JFK", r"rule 4\(c\).* start and end in one country"),
        ("JFK --via LHR,SYD --depart 2027-03-01 --stay 1", "rule 6 .* 10 are needed; .* --stay"),
        ("LHR --via NRT,SYD,JFK --depart 2027-03-01 --stay 200", "rule 7 .* over a year"),
    ],
)
def test_with_no_trip_it_names_the_clause_and_what_would_help(cli, words, says):
    assert re.search(says, reason_of(cli("plan", *words.split(), "--ticket=oneworld", "--json")))


def test_the_overland_advice_works_as_it_is_written(cli):
    words = "LHR", "--via", "DEL//KTM,BKK,SIN,HKG,NRT,LAX", "--ticket", "oneworld", "--json"
    assert cli("plan", *words).trip["ticket"]["flights_within"]["Asia"] == 4


def test_the_stops_are_the_only_stopovers(plan_on):
    reason = reason_of(plan_on(HEADER + ROUND, "--via", "SIN", "--ticket", "oneworld"))
    assert re.search("rule 8 .* 1 stopover, .* add a stop", reason)


def test_a_stop_that_no_member_serves(plan_on):
    table = HEADER + ROUND + "SIN,DPS,GA,1\nDPS,SIN,GA,1\n"
    reason = reason_of(plan_on(table, "--via", "DPS,LAX", "--ticket", "oneworld"))
    assert re.search(r"rule 4\(j\).* DPS cannot be reached", reason)


def test_dates_that_are_laid_along_straight_lines_are_checked(cli):
    words = "--via", "LHR,SYD", "--depart", "2027-03-01", "--stay", "6", "--ticket", "oneworld"
    ticket = cli("plan", "JFK", *words, "--json").trip["ticket"]
    assert [one["clause"] for one in ticket["unchecked"]] == ["4(j)"]


def test_refusals(cli, plan_on, tmp_path):
    dated = "from,to,date,fare\nLHR,SIN,2027-03-01,5\nSIN,LAX,2027-03-05,5\nLAX,LHR,2027-03-09,5\n"
    words = "--via", "SIN,LAX", "--ticket", "star"
    assert "--ignore-dates" in plan_on(dated, *words).refusal()
    assert plan_on(dated, *words, "--ignore-dates").trip["ticket"]["valid"]
    assert "worksheet" in cli("plan", "LHR", *words, "--worksheet", "w.csv").refusal()
    assert not (tmp_path / "w.csv").exists()
    assert "0 nights" in cli("plan", "LHR", *words, "--depart=2027-03-01", "--stay=0").refusal()


def test_a_network_of_ones_own_needs_the_codes_of_airports():
    def lap(*codes):
        ends = zip(codes, (*codes[1:], codes[0]), strict=True)
        return Network(Flight(a, b, 1, laps=int(a == codes[0]), airline="BA") for a, b in ends)

    trip = cheapest_trip(lap("LHR", "SIN", "LAX"), "LHR", via=["SIN", "LAX"], ticket="oneworld")
    assert (trip.cost, trip.ticket.route) == (3, "LHR-SIN-LAX-LHR")
    with pytest.raises(InputError, match="expected an airport"):
        cheapest_trip(lap("A", "B", "C"), "A", via=["B", "C"], ticket="oneworld")


@pytest.mark.slow
@pytest.mark.skipif(not OPENFLIGHTS.exists(), reason="there is no ../shared/openflights")
@pytest.mark.parametrize("ticket", ["oneworld", "star"])
def test_on_openflights_check_accepts_the_plan(cli, ticket):
    files = "--flights", OPENFLIGHTS / "routes.dat", "--airports", OPENFLIGHTS / "airports.dat"
    plan = "plan", "JFK", "--via", "LIM,CAI,DEL,BKK,SYD,NRT,HNL,MAD", *files, "--json"
    trip = cli(*plan, "--ticket", ticket).trip
    assert trip["ticket"]["stopovers"] == 8
    assert cli("check", trip["route"], "--ticket", ticket).status == 0
    assert trip["cost"] >= cli(*plan, "--airlines", ticket, "--max-flights", 16).trip["cost"]


@pytest.mark.parametrize("page", ["README.md", "docs/tickets.md"])
def test_the_manual_shows_what_is_printed(cli, page):
    pattern = r"```sh\n(circumnav [^\n]*--ticket[^\n]*)\n```\n\n```text\n(.*?)```"
    examples = re.findall(pattern, (ROOT / page).read_text(), re.DOTALL)
    assert examples
    for command, shown in examples:
        printed = " ".join(cli(*shlex.split(command)[1:]).out.split())
        for line in shown.splitlines():
            assert " ".join(line.split()) in printed


def test_a_two_way_row_keeps_the_order_of_its_connections(plan_on):
    rows = "LHR,SYD,SIN DOH,1\nSYD,LHR,SIN DOH,5\nSYD,LAX,,1\nLAX,LHR,,1\n"
    words = "--via", "SYD,LAX", "--ticket", "oneworld", "--two-way", "--direction", "east"
    assert plan_on("from,to,via,fare\n" + rows, *words).trip["route"] == "LHR-xDOH-xSIN-SYD-LAX-LHR"


@pytest.mark.parametrize(
    ("alliance", "airline", "others", "day", "is_member"),
    [
        ("star", "OZ", "UA", "2026-12-16", True),
        ("star", "Asiana Airlines", "UA", "2026-12-17", False),
        ("oneworld", "HA", "BA", "2026-04-21", False),
        ("oneworld", "Hawaiian Airlines", "BA", "2026-04-22", True),
    ],
)
def test_a_membership_has_dates(plan_on, alliance, airline, others, day, is_member):
    rows = f"LHR,SIN,{airline},{day}\nSIN,LAX,{others},2027-03-05\nLAX,LHR,{others},2027-03-09\n"
    run = plan_on("from,to,airline,date\n" + rows, "--airlines", alliance)
    assert (run.status, "left out flights by" in run.err) == (int(not is_member), not is_member)


@pytest.mark.parametrize(
    ("route", "ticket", "is_valid", "doubt"),
    [
        ("FRA LH SIN OZ ICN UA SFO LH FRA", "star", False, "still lists it"),
        ("LHR BA HKG CX NRT HA HNL AA LAX BA LHR", "oneworld", True, "does not list it yet"),
        ("FRA LH SIN SQ NRT UA SFO LH MUC EN FRA", "star", True, "a member's flight number"),
    ],
)
def test_a_text_that_lags_or_a_partner_is_a_doubt(cli, route, ticket, is_valid, doubt):
    verdict = json.loads(cli("check", route, "--ticket", ticket, "--json").out)["ticket"]
    assert verdict["valid"] == is_valid
    assert any(doubt in one["text"] for one in verdict["doubts"])
