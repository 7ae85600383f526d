"""What likely routes and overland cost in time, and how many of their take-offs are real."""

import csv
import gzip
import json
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import pairwise
from pathlib import Path
from random import Random
from typing import Any

from long_lists import LISTS, MOST_STOPS_PROVED, command
from timing import Stopwatch, print_table

from circumnav import plan

OPTIONS: dict[str, dict[str, Any]] = {
    "plain": {},
    "--routes": {"routes": True},
    "--overland 800": {"overland": 800},
    "--routes --overland 800": {"routes": True, "overland": 800},
}
# Model-labelled: where such trips often start, and what they often have on their lists.
HOMES = "London,Paris,Berlin,Edinburgh,Brussels,Montreal,Boston,Seattle,Oslo,Milan,Sydney,Vienna"
WISHES = (
    "Thailand,Vietnam,Cambodia,Laos,Myanmar,Malaysia,Singapore,Bali,Philippines,Hong Kong,China,"
    "Japan,South Korea,Taiwan,Mongolia,India,Nepal,Sri Lanka,Maldives,Dubai,Oman,Jordan,Turkey,"
    "Egypt,Morocco,Ethiopia,Kenya,Zanzibar,Namibia,Botswana,South Africa,Madagascar,Réunion,"
    "Australia,Uluru,Tasmania,New Zealand,Fiji,Cook Islands,New Caledonia,Tahiti,Hawaii,USA,Canada,"
    "Mexico,Guatemala,Costa Rica,Panama,Cuba,Colombia,Ecuador,Galapagos,Peru,Machu Picchu,Bolivia,"
    "Chile,Easter Island,Argentina,Patagonia,Iguazu Falls,Brazil,Iceland,Portugal,Italy,Greece"
)
RANDOM_LISTS, SEED = 200, 2027
SHORT_KM = 550

Wish = Mapping[str, Any]


def beside_the_plain_plan(stopwatch: Stopwatch) -> None:
    rows = []
    for wish in _real_lists():
        near = ["--within", "1"] if len(wish["stops"]) > MOST_STOPS_PROVED else []
        commands = {
            name: command("plan", wish["home"], wish["stops"], near + (name.split() if own else []))
            for name, own in OPTIONS.items()
        }
        plain, *others = stopwatch.race(commands).values()
        ratios = (f"{one.seconds / plain.seconds:.2f}x" for one in others)
        title = f"{len(wish['stops'])} from {wish['home']}"
        rows.append([title, f"{plain.seconds:.2f} s", *ratios])
    print_table("Trips that can be made: time", ["stops", *OPTIONS], rows)


def beside_real_nonstops(path: Path) -> None:
    with gzip.open(path, "rt") as file:
        nonstops = {(start, end) for start, end in csv.reader(file)}
    random, wishes = Random(SEED), WISHES.split(",")
    made_up = [
        {
            "home": random.choice(HOMES.split(",")),
            "stops": random.sample(wishes, random.randint(4, 15)),
        }
        for _ in range(RANDOM_LISTS)
    ]
    rows = [
        [title, name, *_figures(lists, options, nonstops)]
        for title, lists in (("real", _real_lists()), (f"{RANDOM_LISTS} random", made_up))
        for name, options in OPTIONS.items()
    ]
    header = ["lists", "plan", "trips", "take-offs", "real nonstops", f"legs under {SHORT_KM} km"]
    print_table("Trips that can be made: their flights", header, rows)


def _figures(
    lists: Iterable[Wish], options: Mapping[str, Any], nonstops: Collection[tuple[str, str]]
) -> list[str]:
    def trip_for(wish: Wish) -> Any:
        within = 1 if len(wish["stops"]) > MOST_STOPS_PROVED else None
        return plan(wish["home"], via=wish["stops"], within=within, **options).trip

    trips = list(filter(None, map(trip_for, lists)))
    legs = [leg for trip in trips for leg in trip.legs if not leg.surface]
    take_offs = [ends for leg in legs for ends in pairwise((leg.origin, *leg.via, leg.destination))]
    share = sum(ends in nonstops for ends in take_offs) / len(take_offs)
    short = sum(leg.km < SHORT_KM for leg in legs)
    return [str(len(trips)), f"{len(take_offs):,}", f"{share:.1%}", str(short)]


def _real_lists() -> Sequence[Wish]:
    return list(json.loads(LISTS.read_text(encoding="utf-8")))
