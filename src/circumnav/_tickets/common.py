"""The rules that both alliances have, and the parts from which they make their own."""

from collections.abc import Callable, Mapping
from datetime import date

from circumnav._errors import counted, listed
from circumnav._globe.place import DIRECTIONS
from circumnav._model.walk import Spacing
from circumnav._tickets.airlines import Alliance, day_flown
from circumnav._tickets.geography import OCEANS, Border, Point, Zone
from circumnav._tickets.rules import (
    Caveat,
    Condition,
    Count,
    Each,
    Interpretation,
    Key,
    Lack,
    Limit,
    Requirement,
    Rule,
    Tally,
    Together,
)
from circumnav._tickets.sectors import Route, Sector, Stay

_LEAST_DAYS = 10


def both_oceans(clause: str) -> Requirement:
    def lack_in(route: Route) -> Lack | None:
        crossed = {sector.crossing.border for sector in route if sector.crossing}
        missed = [_name_of(ocean) for ocean in OCEANS if ocean not in crossed]
        return Lack(f"no crossing of {listed(missed, last='or')}") if missed else None

    return Requirement(clause, lack_in)


def each_border_once(of_oceans: str, of_eurasia: str, of_direction: str) -> tuple[Rule, ...]:
    """A trip crosses no border between areas twice, and never turns back. Each has its clause."""
    return (
        Limit(of_oceans, Each(ocean_crossed), 1, "{count} crossings of {key}, and {allowed}"),
        Limit(
            of_eurasia,
            Each(_crosses_eurasia),
            1,
            "{count} crossings between Europe/Middle East/Africa and Asia/Pacific, and {allowed}",
        ),
        Limit(of_direction, _turns_back, 0, "a crossing back {key}, against its first direction"),
    )


def ocean_crossed(sector: Sector) -> Key:
    crossing = sector.crossing
    return _name_of(crossing.border) if crossing and crossing.border in OCEANS else None


def _crosses_eurasia(sector: Sector) -> bool:
    return sector.crossing is not None and sector.crossing.border is Border.EURASIAN


def _turns_back(sector: Sector, first_heading: int | None) -> Count:
    if sector.crossing is None:
        return Count(None, first_heading)
    heading = sector.crossing.heading
    if first_heading is None or heading == first_heading:
        return Count(None, heading)
    return Count(f"{DIRECTIONS[heading]}ward", first_heading)


def _name_of(ocean: Border) -> str:
    return "the Atlantic" if ocean is Border.ATLANTIC else "the Pacific"


def segment_limit(clause: str, most: int) -> Limit:
    return Limit(clause, Each(lambda _: True), most, "{count} segments, and {allowed}")


def continent_flown_within(sector: Sector, continents: Mapping[Zone, str]) -> str | None:
    start, end = continents[sector.start.zone], continents[sector.end.zone]
    return start if sector.is_flown and start == end else None


def members_only(clause: str, alliance: Alliance, or_partners: bool = True) -> Limit:
    def outsiders(sector: Sector) -> Key:
        day, partners = day_flown(sector.day), alliance.partners if or_partners else {}
        others = (one for one in sector.airlines if one not in partners)
        return listed([one for one in others if not alliance.has_member(one, day)])

    return Limit(clause, Each(outsiders), 0, "a flight by {key}, which is not a member airline")


def partners_not_counting(clause: str, alliance: Alliance) -> Interpretation:
    rule = members_only(clause, alliance, or_partners=False)
    return Interpretation("it is not sold under a member's flight number", rules=(rule,))


def not_through_origin(clause: str) -> Limit:
    def passes_origin(sector: Sector) -> Key:
        is_passing = sector.stay is not Stay.END and sector.end.city == sector.origin.city
        return is_passing and sector.origin.city

    text = "a way through its city of origin ({key}), where it may only start and end"
    return Limit(clause, Each(passes_origin), 0, text)


def ends(clause: str, may_join: Callable[[Point, Point], bool], allowed: str) -> Requirement:
    def lack_in(route: Route) -> Lack | None:
        first, last = route[0].start, route[-1].end
        if first.country == last.country or may_join(first, last):
            return None
        start, end = (f"{point.code} ({point.country_name})" for point in (first, last))
        return Lack(f"its start at {start} and its end at {end}; {allowed}", (route[0], route[-1]))

    return Requirement(clause, lack_in, "start and end in one country")


def enough_stopovers(clause: str, least: int) -> Requirement:
    def lack_in(route: Route) -> Lack | None:
        made = stopovers_of(route)
        text = f"{counted(len(made), 'stopover')}, and at least {least} are needed"
        return Lack(text, made) if len(made) < least else None

    return Requirement(clause, lack_in, "add a stop")


def stopovers_of(route: Route) -> list[Sector]:
    return [sector for sector in route if sector.stay is Stay.STOPOVER]


def each_stopover(key_of: Callable[[Point, Point], Key]) -> Each:
    """`key_of` takes the stopover's point, and the origin."""
    return Each(lambda sector: sector.stay is Stay.STOPOVER and key_of(sector.end, sector.origin))


def transfers(key_of: Callable[[Sector, bool], Key], is_abroad: Condition) -> Tally:
    """`key_of` takes a flight out of a transfer, and whether the flight in came from abroad."""

    def tally(sector: Sector, came_from_abroad: bool | None) -> Count:
        is_transfer = sector.stay is Stay.TRANSFER
        if not sector.is_flown:
            return Count(None, came_from_abroad if is_transfer else None)
        key = None if came_from_abroad is None else key_of(sector, came_from_abroad)
        return Count(key, is_abroad(sector) if is_transfer else None)

    return tally


def international_transfers(clause: str, is_abroad: Condition) -> tuple[Limit, Interpretation]:
    """The limit of four in one country, and the interpretation that mixed transfers count too."""

    def limit(of_both_flights: Callable[[tuple[bool, bool]], bool]) -> Limit:
        def country(sector: Sector, came_from_abroad: bool) -> Key:
            is_international = of_both_flights((came_from_abroad, is_abroad(sector)))
            return is_international and sector.start.country_name

        text = "{count} international transfers in one country ({key}), and {allowed}"
        return Limit(clause, transfers(country, is_abroad), 4, text)

    supposing = "a change between a domestic and an international flight is international"
    return limit(all), Interpretation(supposing, rules=(limit(any),))


def never_together(clause: str, text: str, *conditions: Condition) -> Limit:
    """A route may meet all but one of the conditions."""
    return Limit(clause, Together(conditions), len(conditions) - 1, text)


def touches(*countries: str) -> Condition:
    return lambda sector: sector.start.country in countries or sector.end.country in countries


IN_CUBA = touches("CU")


def flown_by(airlines: frozenset[str]) -> Condition:
    return lambda sector: not airlines.isdisjoint(sector.airlines)


def lacks_airlines(route: Route) -> bool:
    return any(sector.is_flown and not sector.airlines for sector in route)


def members_unchecked(clause: str) -> Caveat:
    return Caveat(clause, "for want of airlines, that members fly every leg", lacks_airlines)


def cuba_unchecked(clause: str, barred_airlines: str) -> Caveat:
    text = f"for want of airlines, that a trip to Cuba does without {barred_airlines}"
    return Caveat(clause, text, lambda route: lacks_airlines(route) and any(map(IN_CUBA, route)))


def lacks_dates(route: Route) -> bool:
    return route[0].day is None


def least_stay(clause: str, is_counted: Condition) -> Requirement:
    """The last flight of some kind leaves at least ten days after the first."""

    def lack_in(route: Route) -> Lack | None:
        dated = [(sector.day, sector) for sector in route if sector.day and is_counted(sector)]
        if not dated:
            return None
        (first_day, first), (last_day, last) = dated[0], dated[-1]
        days = (last_day - first_day).days
        flights = f"from {first.start.code} and from {last.start.code}"
        text = f"{counted(days, 'day')} between its flights {flights}, and {_LEAST_DAYS} are needed"
        return Lack(text, (first, last)) if days < _LEAST_DAYS else None

    def spacing_in(route: Route) -> Spacing | None:
        legs = [sector.leg for sector in route if sector.is_flown and is_counted(sector)]
        return Spacing(legs[0], legs[-1], _LEAST_DAYS) if legs else None

    return Requirement(clause, lack_in, spacing_in=spacing_in)


def within_a_year(clause: str, last_flight_of: Callable[[Route], Sector]) -> Requirement:
    def lack_in(route: Route) -> Lack | None:
        last = last_flight_of(route)
        start, end = route[0].day, last.day
        if start is None or end is None or _as_numbers(end) <= _as_numbers(start, years_on=1):
            return None
        return Lack(f"a flight on {end}, over a year after leaving on {start}", (last,))

    def spacing_in(route: Route) -> Spacing:
        return Spacing(route[0].leg, last_flight_of(route).leg, None)

    return Requirement(clause, lack_in, spacing_in=spacing_in)


def _as_numbers(day: date, years_on: int = 0) -> tuple[int, int, int]:
    """For comparing dates. A real date would not do, since 29 February has no next year's."""
    return day.year + years_on, day.month, day.day


def with_points(change: Callable[[Point], Point]) -> Callable[[Sector], Sector]:
    """A way to reread a sector, for an interpretation that moves some airports on the map."""
    return lambda sector: sector._replace(
        start=change(sector.start), end=change(sector.end), origin=change(sector.origin)
    )


def _at_each_end(sector: Sector) -> Sector:
    is_another = sector.stay is Stay.SAME_STOPOVER and sector.start.city != sector.end.city
    return sector._replace(stay=Stay.STOPOVER) if is_another else sector


def _in_the_united_states(point: Point) -> Point:
    return point._replace(country="US") if point.country in ("PR", "VI") else point


# Airlines have ruled both ways on this one.
STOPOVER_AT_EACH_END = Interpretation("a surface sector has a stopover at each end", _at_each_end)
PUERTO_RICO_AS_HOME_GROUND = Interpretation(
    "Puerto Rico and the Virgin Islands are in the United States",
    with_points(_in_the_united_states),
)
