"""The table of options. It gives the keywords of Python, the flags, and the page's fields."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, fields
from decimal import Decimal
from typing import Any, Literal, NamedTuple

from circumnav._errors import listed
from circumnav._globe.clocks import SECONDS_AN_HOUR, Span
from circumnav._messages import option
from circumnav._model.checks import heading_of
from circumnav._model.network import Network
from circumnav._model.results import BY, By
from circumnav._model.trip import MEASURES, Measure, TicketName
from circumnav._places.airport_index import AirportIndex
from circumnav._places.directory import Directory
from circumnav._places.wish_list import places_in
from circumnav._request import times, typed, values
from circumnav._request.stops import ListedStop, listed_stop

Group = Literal["comparing", "main", "route", "dates", "money", "reading"]


class Declared(NamedTuple):
    group: Group
    label: str  # Of its field on the page.
    metavar: str  # What follows its flag. It is empty for a switch.
    help: str  # Of its flag. It is empty if there is no flag.
    check: values.Check
    from_text: Callable[[Sequence[str], str], Any]
    default: Any


def _option(
    group: Group,
    label: str,
    metavar: str,
    help: str,
    check: values.Check = values.switch,
    from_text: Callable[[Sequence[str], str], Any] = typed.last,
    default: Any = None,
) -> Any:
    default = default if metavar else False
    declared = Declared(group, label, metavar, help, check, from_text, default)
    return field(default_factory=lambda: default, metadata={"declared": declared})


# fmt: off
@dataclass(frozen=True, eq=False, repr=False)
class Request:
    """Each field after `home` is an option, with its value as the check leaves it."""

    home: Any

    by: By | None = _option(
        "comparing", "Compare", "WHAT", "day, month, order, stop or count", values.one_of(BY))
    top: int | None = _option(
        "comparing", "Orders to show", "N", "how many orders to show; default: 5",
        values.between(1, 100), typed.whole_number)
    keep: tuple[ListedStop, ...] = _option(
        "comparing", "Never leave out", "A,B", "stops that are never left out",
        values.several, typed.places, default=())

    via: tuple[ListedStop, ...] = _option(
        "main", "Stops", "A,B", "the stops: countries, cities, sights or codes, visited in the best"
        " order; SYD:5-7 has its own stay, SYD@2027-12-31, SYD@Nov..Mar and SYD@last pin it, and"
        " BKK//SIN is overland",
        values.several, typed.places, default=())
    flights: Any = _option(
        "main", "Fares", "FILE", "your fares: a CSV, a workbook, JSON or a folder of them; it"
        " repeats; - is standard input; default: straight lines", values.as_it_is, typed.each)
    worksheet: str | None = _option(
        "main", "", "FILE", "with no fares yet: list the legs to price in this CSV; type in their"
        " fares, and run the same command again", values.path)
    fares: Mapping[tuple[str, str], Any] | None = _option("main", "", "FARES", "", values.fares)
    depart: Span | None = _option(
        "main", "Days of leaving", "DATE[..DATE]", "when to leave: 2027-03-01, 2027-03 or March",
        times.days)
    stay: Span | Mapping[Any, Span] | None = _option(
        "main", "Nights at each stop", "NIGHTS", "nights at each stop: 3, 3-5, 3+ or '2 weeks';"
        " default: 1+", values.stays)
    length: int | None = _option(
        "main", "Length of the trip", "DAYS", "take exactly this long: 300 or '10 months'",
        times.length, typed.whole_number)
    routes: bool = _option(
        "main", "Likely connections", "", "plan on likely flights and their connections, in place"
        " of straight lines")
    overland: int | None = _option(
        "main", "Overland up to, in km", "KM", "go by land between stops that are at most this far"
        " apart, such as 800, and across a country in which you stay long enough",
        values.kilometres, typed.whole_number)
    seasons: bool = _option(
        "main", "Follow the seasons", "", "choose the order and the days for good weather, by"
        " adding a price for each night out of season")
    ticket: TicketName | None = _option(
        "main", "Ticket", "oneworld|star", "keep the rules of that ticket", values.ticket)

    in_order: bool = _option(
        "route", "Keep this order", "", "visit the stops as listed, however many")
    direction: int = _option(  # A heading, or 0 for either way.
        "route", "Direction", "east|west", "which way to go around", heading_of, default=0)
    max_flights: int | None = _option(
        "route", "Most flights", "N", "take at most N flights",
        values.between(1, 10**18), typed.whole_number)
    avoid: tuple[Any, ...] = _option(
        "route", "Avoid", "A,B", "places never to land at",
        values.several, typed.places, default=())
    airlines: tuple[str, ...] | None = _option(
        "route", "Airlines", "A,B", "fly only with these; oneworld and star mean the members",
        values.names, typed.names)
    minimize: Measure | None = _option(
        "route", "Best by", "WHAT", "fare, distance or flights; default: fare if there are fares,"
        " else distance", values.one_of(MEASURES))
    within: Decimal | None = _option(
        "route", "Near enough, in %", "PERCENT", "for a long list, accept a trip that is proved"
        " to be this near the best", values.percent)

    return_by: int | None = _option(
        "dates", "Back by", "DATE", "the last day on which to land at home", times.day)
    max_days: int | None = _option(
        "dates", "Most days", "N", "from the first departure to the last arrival",
        times.length, typed.whole_number)
    season_price: Decimal | None = _option(
        "dates", "Price of a bad night", "N", "follow the seasons at this price for a"
        " night, in km or in the fares' currency; default: the cost of the best trip without"
        " seasons, divided by its nights", values.night_price)
    max_layover: int | None = _option(
        "dates", "Longest layover", "NIGHTS", "where you only change; default: any",
        times.count, typed.whole_number)
    connection: int = _option(  # In seconds.
        "dates", "Hours to change", "HOURS", "the least time to change; default: 2",
        values.seconds, typed.hours, default=2 * SECONDS_AN_HOUR)

    currency: str | None = _option(
        "money", "Currency", "CODE", "convert every fare to this currency, such as GBP",
        values.currency)
    rates: Mapping[str, Decimal] = _option(
        "money", "Exchange rates", "CODE=RATE", "what one of another currency costs in it;"
        " default: the European Central Bank's", values.as_it_is, typed.rates, default={})
    per_km: Decimal | None = _option(
        "money", "Estimate per km", "RATE", "estimate a worksheet's unpriced legs at this fare per"
        " km; default: the known fares' lower quartile", values.fare_per_km)

    columns: Mapping[str, Sequence[str]] = _option(
        "reading", "Columns", "ROLE=HEADER", "choose a column: from, to, via, route, fare,"
        " currency, airline, direction, date, time, arrival, arrival-time or duration",
        values.columns, typed.columns, default={})
    fill: Mapping[str, str] = _option(
        "reading", "Fill in", "ROLE=VALUE", "the from, to or date of a table that has no such"
        " column, as in from=LHR", values.fill, typed.fill, default={})
    where: tuple[Any, ...] = _option(
        "reading", "Keep only rows", "HEADER=A,B", "keep these rows; != drops them",
        values.filters, typed.each, default=())
    show: tuple[str, ...] = _option(
        "reading", "", "HEADER", "add this column to the trip",
        values.several, typed.each, default=())
    skip_unknown: bool = _option(
        "reading", "Skip unknown airports", "", "drop the rows with an unknown airport")
    skip_bad: bool = _option(
        "reading", "Skip bad rows", "", "drop the rows with a cell that cannot be right")
    two_way: bool = _option(
        "reading", "Rows fly both ways", "", "each row can also be flown backwards")
    date_order: Literal["dmy", "mdy"] | None = _option(
        "reading", "Date order", "dmy|mdy", "how to read 01/03/2027", values.one_of(("dmy", "mdy")))
    ignore_dates: bool = _option("reading", "Ignore dates", "", "let any flight follow any other")
    airports: Directory = _option(
        "reading", "Own airports", "FILE", "positions that replace or add to the built-in ones",
        values.airports, default=Directory())

    given: frozenset[str] = frozenset()  # The options that ask for something.

    @property
    def places(self) -> list[Any]:
        """Home and the stops."""
        return [self.home, *(stop.place for stop in self.via)]

    @property
    def follows_seasons(self) -> bool:
        return self.seasons or self.season_price is not None
# fmt: on


OPTIONS: dict[str, Declared] = {
    one.name: one.metadata["declared"] for one in fields(Request) if one.metadata
}
PLANNING = tuple(name for name in OPTIONS if OPTIONS[name].group != "comparing")
# These say how tables become a network. So `read_flights` takes them, and a network has had them.
READING = (
    "airports", "minimize", "currency", "rates", "columns", "fill", "where", "skip_unknown",
    "skip_bad", "two_way", "date_order", "ignore_dates",
)  # fmt: skip


def arguments_from(texts: Mapping[str, Sequence[str]]) -> dict[str, Any]:
    """The keywords for what was typed. A switch is on if it has any text."""
    return {name: OPTIONS[name].from_text(one, option(name)) for name, one in texts.items() if one}


def check_names(options: Collection[str], known: Collection[str]) -> None:
    if unknown := [name for name in options if name not in known]:
        raise TypeError(f"{unknown[0]!r} is not an option; they are {listed([*known], len(known))}")


def request_of(home: Any, options: Mapping[str, Any]) -> Request:
    """Check each option by itself. None is an option that was not given."""
    checked = {
        name: declared.check(options[name], option(name))
        for name, declared in OPTIONS.items()
        if options.get(name) is not None
    }
    if "rates" in checked:
        from circumnav._tables.values.exchange import checked_rates

        checked["rates"] = checked_rates(checked["rates"], checked.get("currency"))
    checked |= _lists_of_places(checked)
    given = (name for name, value in checked.items() if _asks_for_something(name, value))
    return Request(home, **checked, given=frozenset(given))


def _asks_for_something(name: str, value: Any) -> bool:
    """Neither a switch that is off nor an empty list does."""
    default = OPTIONS[name].default
    return default is None or bool(default) or bool(value)


def _lists_of_places(checked: Mapping[str, Any]) -> dict[str, tuple[Any, ...]]:
    """Only the airports can tell where a typed list parts, and whether a colon starts a stay."""
    flights, directory = checked.get("flights"), checked.get("airports", Directory())
    locator = flights._contents.locator if isinstance(flights, Network) else AirportIndex(directory)

    def places(name: str) -> list[Any]:
        parted = []
        for item in checked.get(name, ()):
            if isinstance(item, typed.TypedList) and isinstance(locator, AirportIndex):
                parted += places_in(item, locator.directory)
            else:
                parted.append(item)
        return parted

    stops = {
        name: tuple(listed_stop(place, locator.has_name) for place in places(name))
        for name in ("via", "keep")
    }
    return {**stops, "avoid": tuple(places("avoid"))}
