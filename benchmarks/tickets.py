"""Plans on a ticket, beside the same plans with only its airlines and a cap of 16 flights."""

import json
import random
import warnings
from statistics import median
from typing import NamedTuple

from timing import CIRCUMNAV, Command, Stopwatch, print_table

from circumnav import check_itinerary
from circumnav._model.trip import TICKET_NAMES, TicketName

LISTS, STOPS, SEED = 20, 8, 0
HOMES = ("LHR", "JFK", "SYD", "LAX", "FRA", "SIN", "YYZ", "NRT", "JNB", "GRU")
PLACES = (
    "AKL AMM ATH BKK BOG BOM CAI CDG CMB CPT CUN DEL DPS DXB EZE FCO GIG HKG HNL ICN"
    " IST KTM LIM LIS MAD MEL MEX MIA NAN NBO PEK PER PRG SCL SFO SGN YVR"
)
# The slowest that we found among lists of awkward places. Only several rules together forbid it.
HARDEST = "LHR", "HNL,ICN,PEK,DOH,NRT,DEL,SIN,MAD"


class Figures(NamedTuple):
    outcome: str
    plain_seconds: float
    ratio: float
    megabytes: float


def beside_airlines(stopwatch: Stopwatch, files: Command) -> None:
    rows = []
    for ticket in TICKET_NAMES:
        rng, lists = random.Random(SEED), []
        for _ in range(LISTS):
            via = ",".join(rng.sample(PLACES.split(), STOPS))
            lists.append(_measured(stopwatch, ticket, rng.choice(HOMES), via, files))
        for outcome in ("a trip", "no trip"):
            if alike := [figures for figures in lists if figures.outcome == outcome]:
                rows.append(_row(ticket, alike))
    hardest = _measured(stopwatch, "oneworld", *HARDEST, files)
    rows.append(_row("oneworld, the hardest list", [hardest]))
    header = ["ticket", "result", "lists", "with no rules", "median", "worst", "peak memory"]
    print_table(f"{STOPS} stops on a ticket, as multiples of the plan with no rules", header, rows)


def _measured(
    stopwatch: Stopwatch, ticket: TicketName, home: str, via: str, files: Command
) -> Figures:
    plan: Command = [CIRCUMNAV, "plan", home, "--via", via, *files]
    commands: dict[str, Command] = {
        "plain": [*plan, "--airlines", ticket, "--max-flights", "16"],
        "ticket": [*plan, "--ticket", ticket],
    }
    plain, ours = stopwatch.race(commands).values()
    outcome = _checked_outcome(ticket, plain.output, ours.output)
    return Figures(outcome, plain.seconds, ours.seconds / plain.seconds, ours.megabytes)


def _row(name: str, lists: list[Figures]) -> list[str]:
    outcomes, seconds, ratios, megabytes = zip(*lists, strict=True)
    times = f"{median(seconds):.2f} s", f"{median(ratios):.1f}x", f"{max(ratios):.1f}x"
    return [name, outcomes[0], str(len(lists)), *times, f"{max(megabytes):.0f} MB"]


def _checked_outcome(ticket: TicketName, plain_output: str, output: str) -> str:
    plain, trip = json.loads(plain_output), json.loads(output)
    if trip["cost"] is None:
        return "no trip"
    with warnings.catch_warnings(action="ignore"):  # Some codes are also names.
        verdict = check_itinerary(trip["route"], ticket=ticket).ticket
    if not (verdict and verdict.valid):
        raise SystemExit(f"check refuses {trip['route']} on {ticket}")
    if trip["laps"] and trip["cost"] < plain["cost"]:
        raise SystemExit(f"{trip['route']} on {ticket} beats the best trip with no rules")
    return "a trip"
