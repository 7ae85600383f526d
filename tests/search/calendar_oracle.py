"""Every order, way, day of leaving and stay, by docs/calendar.md. It shares no product code."""

from datetime import date, timedelta
from functools import cache
from itertools import pairwise, permutations, product
from typing import NamedTuple

from dated_oracle import along, can_follow, degrees, landing
from dated_oracle import day as date_of

MOST_FLIGHTS_BETWEEN_STOPS = 4
MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]


class Wish(NamedTuple):
    code: str
    least: int
    most: int
    night: date | None = None
    within: tuple[date, date] | None = None
    month: int | None = None
    end: str | None = None  # "first" or "last"
    name: str | None = None  # If it is not typed by its code.

    def __str__(self):
        within = self.within and "{}..{}".format(*self.within)
        pins = self.night, within, self.month and MONTHS[self.month - 1], self.end
        stay = f"{self.name or self.code}:{self.least}-{self.most}"
        return stay + "".join(f"@{pin}" for pin in pins if pin)

    def allows(self, arrival, count):
        nights = [arrival + timedelta(number) for number in range(count)]
        dates = nights or [arrival]
        return (
            self.least <= count <= self.most
            and (not self.night or self.night in nights)
            and (not self.within or all(self.within[0] <= day <= self.within[1] for day in dates))
            and (not self.month or all(day.month == self.month for day in dates))
        )


def keeps_the_ends(order):
    ends = [wish.end for wish in order]
    return "first" not in ends[1:] and "last" not in ends[:-1]


@cache
def arrival(path, day):
    """Each change of planes takes a night."""
    for start, end in pairwise(path):
        day = landing(start, end, day).date() + timedelta(1)
    return day - timedelta(1)


def schedules(ways, order, rules):
    """Each (day of leaving, nights at each stop) that keeps the pins and the limits."""

    def onward(first, day, nights):
        lands = arrival(ways[len(nights)], day)
        if len(nights) < len(order):
            wish = order[len(nights)]
            for count in range(wish.least, wish.most + 1):
                if wish.allows(lands, count):
                    yield from onward(first, lands + timedelta(count), (*nights, count))
            return
        days = (lands - first).days
        is_in_time = days <= rules.get("max_days", days) and lands <= rules.get("return_by", lands)
        if is_in_time and days == rules.get("length", days):
            yield first, nights

    first, last = rules["depart"]
    for number in range((last - first).days + 1):
        yield from onward(first + timedelta(number), first + timedelta(number), ())


def best_schedule(ways, order, rules):
    """Its nights in all, its day of leaving, and how unevenly it spreads the spare nights."""
    return min(
        (
            (sum(nights), first, unevenness(order, nights))
            for first, nights in schedules(ways, order, rules)
        ),
        default=None,
    )


def unevenness(order, nights):
    return sum((count - wish.least) ** 2 for wish, count in zip(order, nights, strict=True))


class Planner:
    """`costs` has each flight by its two ends, and `days` those on which a way may be taken."""

    def __init__(self, costs, days, is_on_lines=False):
        self.costs, self.days, self.is_on_lines = costs, days, is_on_lines
        self.ways = cache(self._ways)

    def totals(self, path):
        return sum(self.costs[ends] for ends in pairwise(path)), len(path) - 1

    def beats(self, one, other):
        if self.totals(one) >= self.totals(other) or len(one) > len(other):
            return False
        pairs = ((arrival(one, day), arrival(other, day)) for day in self.days)
        return all(a == b or (a < b and len(one) < len(other)) for a, b in pairs)

    def _ways(self, start, end):
        """Each path, with the degrees of it and of those that beat it."""
        paths, ends_here = [(start,)], []
        for _ in range(MOST_FLIGHTS_BETWEEN_STOPS):
            paths = [(*path, b) for path in paths for a, b in self.costs if a == path[-1]]
            ends_here += (path for path in paths if path[-1] == end)
        ways = []
        for path in ends_here:
            own = round(along(degrees, path), 3)
            better = {round(along(degrees, one), 3) for one in ends_here if self.beats(one, path)}
            if own not in better:
                ways.append((path, own, better))
        return ways

    def trips(self, home, order, sign):
        """The totals and the ways of each trip in this order that adds no needless landing."""

        def goes_around(turns):
            laps = round(sum(turns) / 360)
            return laps and laps * sign >= 0

        codes = [home, *(wish.code for wish in order), home]
        choices = [self.ways(*ends) for ends in pairwise(codes)]
        for at, end in ((0, "first"), (-1, "last")):
            if self.is_on_lines and order[at].end == end:
                choices[at] = [way for way in choices[at] if len(way[0]) == 2]
        for ways in product(*choices):
            as_it_is, *shortcuts = product(*([own, *better] for _, own, better in ways))
            if goes_around(as_it_is) and not any(map(goes_around, shortcuts)):
                paths = [path for path, _, _ in ways]
                yield tuple(map(sum, zip(*map(self.totals, paths), strict=True))), paths

    def best(self, home, wishes, rules):
        """The least cost, and then the fewest flights."""
        sign = {None: 0, "east": 1, "west": -1}[rules.get("direction")]
        orders = [wishes] if rules.get("in_order") else permutations(wishes)
        candidates = sorted(
            (
                (totals, paths, order)
                for order in filter(keeps_the_ends, orders)
                for totals, paths in self.trips(home, order, sign)
                if totals[1] <= rules.get("max_flights", totals[1])
            ),
            key=lambda candidate: candidate[0],
        )
        fitting = (totals for totals, *trip in candidates if any(schedules(*trip, rules)))
        return next(fitting, None)


def best_on_dated_flights(rides, home, wishes, rules):
    """The least fare, and then the fewest flights. Stops at one airport may share a landing."""

    def visits(code, day, nights, made):
        """The stops made once these nights here are spent on one or more of them."""
        for wish in wishes:
            left = [other for other in wishes if other not in made and other != wish]
            is_too_soon = any(other.end == "first" for other in left) or (
                wish.end == "last" and left
            )
            if wish.code == code and wish not in made and not is_too_soon:
                for count in range(nights + 1):
                    if wish.allows(day, count):
                        yield from [made | {wish}] if count == nights else ()
                        yield from visits(
                            code, day + timedelta(count), nights - count, made | {wish}
                        )

    @cache
    def after(ride, first, made, turned):
        lands, turned = date_of(ride.arrive), round(turned + along(degrees, ride.path), 2)
        days, rests = (lands - first).days, []
        is_in_time = days <= rules.get("max_days", days) and days == rules.get("length", days)
        if ride.destination == home and len(made) == len(wishes) and abs(turned) > 1 and is_in_time:
            rests.append((0, 0))
        for other in rides:
            nights = (date_of(other.depart) - lands).days
            if other.origin == ride.destination and nights >= 0 and can_follow(ride, other, 2):
                for now_made in {made, *visits(ride.destination, lands, nights, made)}:
                    rests.append(after(other, first, now_made, turned))
        rest = min(filter(None, rests), default=None)
        return rest and (rest[0] + ride.fare, rest[1] + 1)

    starts = (ride for ride in rides if ride.origin == home)
    trips = (after(ride, date_of(ride.depart), frozenset(), 0) for ride in starts)
    return min(filter(None, trips), default=None)
