"""Each comparison beside one plan with the same options, on Kiwi.com's million dated fares."""

import json
from pathlib import Path

from kiwi import HOME, LEAST_STAY, MOST_LAYOVER, MOST_STAY, STOPS
from timing import CIRCUMNAV, Command, Stopwatch, print_table

# The position of the row that has the plan's own trip. For `day` it is the cheapest row.
KINDS = {"day": None, "order": 0, "stop": 0, "count": -1}
# Each limit rules out the cheapest trip.
REQUESTS = ((8, ""), (12, ""), (8, "--max-flights 10"), (8, "--max-days 25"), (12, "--max-days 45"))


def beside_plan(stopwatch: Stopwatch, fares: Path) -> None:
    stays = ["--stay", f"{LEAST_STAY}-{MOST_STAY}", "--max-layover", str(MOST_LAYOVER)]
    rows = []
    for count, limit in REQUESTS:
        via = ["--via", ",".join(STOPS[:count])]
        request: Command = [HOME, "--flights", fares, "--json", *via, *stays, *limit.split()]
        commands: dict[str, Command] = {"plan": [CIRCUMNAV, "plan", *request]}
        commands |= {by: [CIRCUMNAV, "compare", *request, "--by", by] for by in KINDS}
        race = stopwatch.race(commands)
        plan = race["plan"]
        for by in KINDS:
            if _cost_with_all_stops(race[by].output, by) != json.loads(plan.output)["cost"]:
                raise SystemExit(f"compare --by {by} and plan differ, with {count} stops {limit}")
        ratios = (f"{race[by].seconds / plan.seconds:.1f}x" for by in KINDS)
        peak = f"{max(result.megabytes for result in race.values()):.0f} MB"
        limits = f"`{limit}`" if limit else "none"
        rows.append([str(count), limits, f"{plan.seconds:.2f} s", *ratios, peak])
    header = ["stops", "limit", "one plan", *KINDS, "peak memory"]
    print_table("Comparisons, as multiples of one plan", header, rows)


def _cost_with_all_stops(output: str, by: str) -> int:
    costs: list[int] = [row["trip"]["cost"] for row in json.loads(output)["rows"] if row["trip"]]
    position = KINDS[by]
    return min(costs) if position is None else costs[position]
