"""The rules for dated trips, followed one flight at a time. No code is shared with the product."""

from datetime import UTC, date, datetime, time, timedelta
from functools import cache
from importlib.resources import files
from itertools import pairwise
from math import acos, cos, inf, radians, sin
from typing import NamedTuple
from zoneinfo import ZoneInfo

# Both sides of the date line. Los Angeles changes its clocks on 14 March 2027.
AIRPORTS = {
    "LHR": (51.47, -0.46, "Europe/London"),
    "LGW": (51.15, -0.19, "Europe/London"),
    "BKK": (13.68, 100.75, "Asia/Bangkok"),
    "SIN": (1.35, 103.99, "Asia/Singapore"),
    "AKL": (-37.01, 174.79, "Pacific/Auckland"),
    "HNL": (21.32, -157.92, "Pacific/Honolulu"),
    "LAX": (33.94, -118.41, "America/Los_Angeles"),
}
PLACES_TABLE = "code,lat,lon\n" + "".join(f"{c},{a[0]},{a[1]}\n" for c, a in AIRPORTS.items())
FIRST_DAY = date(2027, 3, 9)


class Ride(NamedTuple):
    origin: str
    destination: str
    depart: date  # A datetime with its zone, if it has a clock time.
    arrive: date
    fare: int
    airline: str
    line: int
    via: tuple[str, ...] = ()

    @property
    def path(self):
        return self.origin, *self.via, self.destination


@cache
def zone(code):
    with (files("tzdata.zoneinfo") / AIRPORTS[code][2]).open("rb") as file:
        return ZoneInfo.from_file(file)


def day(moment):
    return moment.date() if isinstance(moment, datetime) else moment


@cache
def degrees(start, end):
    """East is positive, by the shorter way."""
    return (AIRPORTS[end][1] - AIRPORTS[start][1] + 180) % 360 - 180


@cache
def km(start, end):
    a, b = radians(AIRPORTS[start][0]), radians(AIRPORTS[end][0])
    cosine = sin(a) * sin(b) + cos(a) * cos(b) * cos(radians(degrees(start, end)))
    return 6371.0088 * acos(min(1, cosine)) if start != end else 0


def along(measure, path):
    return sum(measure(start, end) for start, end in pairwise(path))


def landing(origin, destination, depart, via=()):
    """In local time, at 800 km/h."""
    if not isinstance(depart, datetime):
        depart = datetime.combine(depart, time(12), zone(origin))
    flown = timedelta(hours=along(km, (origin, *via, destination)) / 800)
    return (depart.astimezone(UTC) + flown).astimezone(zone(destination))


def can_follow(before, after, connection):
    if isinstance(before.arrive, datetime) and isinstance(after.depart, datetime):
        gap = after.depart.astimezone(UTC) - before.arrive.astimezone(UTC)
        return gap >= timedelta(hours=connection)
    return day(after.depart) > day(before.arrive)


def best_dated_trip(rides, home, stops, rules):
    """The least (cost, tie). Home and each stop are a set of (arrive, leave) pairs, with a stay."""
    measure = rules.get("minimize") or "fare"
    sign = {None: 0, "east": 1, "west": -1}[rules.get("direction")]

    def within(name, value):
        return rules.get(name) is None or value <= rules[name]

    def price(start, end, ride=None):
        length = round(along(km, ride.path if ride else (start, end)) * 1000)
        fare, flights = (ride.fare, 1) if ride else (0, 0)
        return {"fare": (fare, flights), "distance": (length, flights), "flights": (flights, fare)}[
            measure
        ]

    def plus(a, b):
        return b and (a[0] + b[0], a[1] + b[1])

    @cache
    def ways_to_stay(path, made, least=0, most=0):
        """Each way to make more stops with no flight: its path, the stops made, and its nights."""
        ways = []
        for number, (passages, (shortest, longest)) in enumerate(stops):
            if number == len(made) if rules.get("in_order") else number not in made:
                nights = least + shortest, most + (inf if longest is None else longest)
                for arrive, leave in passages:
                    if arrive == path[-1]:
                        way = (*path, leave), made | {number}, *nights
                        ways += [way, *ways_to_stay(*way)]
        return ways

    @cache
    def followers(ride, origin):
        """The rides that leave late enough, each with the nights until then."""
        return [
            (other, nights)
            for other in rides
            if other.origin == origin
            and (nights := (day(other.depart) - day(ride.arrive)).days) >= 0
            and can_follow(ride, other, rules.get("connection", 2))
        ]

    @cache
    def after(ride, start, first_day, made, flown, flights):
        """The best that can follow this landing."""
        results = []
        if len(made) == len(stops) and (ride.destination, start) in home:
            laps = round((flown + degrees(ride.destination, start)) / 360)
            in_time = within("return_by", day(ride.arrive))
            if (
                laps
                and laps * sign >= 0
                and in_time
                and within("max_days", (day(ride.arrive) - first_day).days)
            ):
                results.append(price(ride.destination, start))
        longest_layover = inf if rules.get("max_layover") is None else rules["max_layover"]
        here = (ride.destination,)
        ways = [(here, made, 0, longest_layover), *ways_to_stay(here, made)]
        for path, now_made, least, most in ways if within("max_flights", flights + 1) else ():
            results += (
                fly(following, start, first_day, now_made, flown, flights, path)
                for following, nights in followers(ride, path[-1])
                if least <= nights <= most
            )
        return min(filter(None, results), default=None)

    def fly(ride, start, first_day, made, flown, flights, ground):
        flown = round(flown + along(degrees, ground) + along(degrees, ride.path), 2)
        counted = flights + 1 if rules.get("max_flights") else 0
        rest = after(
            ride,
            start,
            first_day if rules.get("max_days") is not None else FIRST_DAY,
            made,
            flown,
            counted,
        )
        total = plus(price(ride.origin, ride.destination, ride), rest)
        for ends in pairwise(ground):
            total = plus(price(*ends), total)
        return total

    first, last = rules.get("depart") or (date.min, date.max)
    results = (
        fly(ride, ride.origin, day(ride.depart), frozenset(), 0, 0, ())
        for ride in rides
        if any(ride.origin == leave for _, leave in home) and first <= day(ride.depart) <= last
    )
    return min(filter(None, results), default=None)
