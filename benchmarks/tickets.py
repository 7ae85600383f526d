"""Plans on a ticket, beside the same plans with only its airlines and a cap of 16 flights."""

import json
import random
import warnings
from statistics import median

from timing import CIRCUMNAV, Command, Stopwatch, print_table

from circumnav import check_itinerary
from circumnav._model.verdict import TICKET_NAMES, TicketName

LISTS, STOPS, SEED = 20, 8, 0
HOMES = ("LHR", "JFK", "SYD", "LAX", "FRA", "SIN", "YYZ", "NRT", "JNB", "GRU")
PLACES = (
    "AKL AMM ATH BKK BOG BOM CAI CDG CMB CPT CUN DEL DPS DXB EZE FCO GIG HKG HNL ICN"
    " IST KTM LIM LIS MAD MEL MEX MIA NAN NBO PEK PER PRG SCL SFO SGN YVR"
)


def beside_airlines(stopwatch: Stopwatch, files: Command) -> None:
    rows = []
    for ticket in TICKET_NAMES:
        rng = random.Random(SEED)
        figures: dict[str, list[tuple[float, float, float]]] = {"a trip": [], "no trip": []}
        for _ in range(LISTS):
            via = ",".join(rng.sample(PLACES.split(), STOPS))
            plan: Command = [CIRCUMNAV, "plan", rng.choice(HOMES), "--via", via, *files]
            commands: dict[str, Command] = {
                "plain": [*plan, "--airlines", ticket, "--max-flights", "16"],
                "ticket": [*plan, "--ticket", ticket],
            }
            plain, ours = stopwatch.race(commands).values()
            outcome = _checked_outcome(ticket, plain.output, ours.output)
            figures[outcome].append((plain.seconds, ours.seconds / plain.seconds, ours.megabytes))
        for outcome, lists in figures.items():
            if lists:
                seconds, ratios, megabytes = zip(*lists, strict=True)
                times = f"{median(seconds):.2f} s", f"{median(ratios):.1f}x", f"{max(ratios):.1f}x"
                rows.append([ticket, outcome, str(len(lists)), *times, f"{max(megabytes):.0f} MB"])
    header = ["ticket", "result", "lists", "with no rules", "median", "worst", "peak memory"]
    print_table(f"{STOPS} stops on a ticket, as multiples of the plan with no rules", header, rows)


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
