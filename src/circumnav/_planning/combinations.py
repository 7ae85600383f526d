"""What cannot be combined. Nothing else refuses an option because of another, or of its flights.

A *fact* is an option that was given, such as "ticket" or "by=day", or a trait of the flights, such
as "dated". Some traits are known only once the tables are read, so a request is judged twice.
"""

from collections.abc import Set
from typing import Any, NamedTuple

from circumnav._errors import InputError, listed
from circumnav._messages import cure, option
from circumnav._model.contents import Contents
from circumnav._model.network import Network
from circumnav._model.pins import has_dates
from circumnav._model.results import BY, By
from circumnav._request.options import READING, Request


class _Rule(NamedTuple):
    """These options cannot be used if there is a fact `having`, and none of those `lacking`."""

    options: tuple[str, ...]
    why: str
    having: tuple[str, ...] = ("anything",)
    lacking: tuple[str, ...] = ()
    suspects_columns: bool = False  # Then the message names those that were not used.


_NOT = " cannot be used "
_SEASONS = ("seasons", "season_price")
_NO_DATES = ", since these flights have no dates; "

# The first that applies is reported.
# fmt: off
_RULES = (
    _Rule(("routes",), having=("flights",),
          why=_NOT + "with " + option("flights") + ", whose rows say how they connect"
          + cure(routes=None)),
    _Rule((*READING, "worksheet", "fares"), having=("network",),
          why=_NOT + "with a Network, which is already read; pass its tables in its place"),
    _Rule(("fares",), having=("worksheet",),
          why=_NOT + "with " + option("worksheet") + ", which holds the fares itself"),
    _Rule(("fill",), lacking=("flights",), why=_NOT + "without " + option("flights", "FILE")),
    _Rule(("columns", "where", "skip_unknown", "skip_bad", "date_order", "currency", "rates",
           "minimize=fare"), lacking=("flights", "worksheet", "fares"),
          why=_NOT + "without " + option("flights", "FILE")),
    _Rule(("rates",), lacking=("currency",),
          why=" needs " + option("currency") + ", to say what the rates are in"),
    _Rule(("per_km",), lacking=("worksheet", "fares"),
          why=_NOT + "without " + option("worksheet", "FILE")),
    _Rule(("airlines",), having=("routes",),
          why=_NOT + "with " + option("routes", True) + ", which knows no airlines; plan on a table"
          " of flights that names them"),
    _Rule(("airlines",), having=("lines", "estimates"),
          why=_NOT + "with straight lines or estimates, which have no airline; plan on a table of"
          " flights that names airlines"),
    _Rule(("airlines",), having=("no airlines",), suspects_columns=True,
          why=_NOT + "here, since these flights name none"),
    _Rule(("ticket",), having=("estimates",),
          why=_NOT + "with a worksheet, since fares for single legs do not price a ticket"),
    _Rule(("ticket",), having=("dated",),
          why=_NOT + "with dated fares, which are not a ticket's prices; to use them as a table of"
          " routes, add " + option("ignore_dates", True) + cure(ignore_dates=True)),
    _Rule(_SEASONS, having=("ticket",),
          why=_NOT + "with " + option("ticket") + ", whose search cannot price a night; pin a stop"
          " to its good months, as in Nepal@Oct..Nov"),
    _Rule(_SEASONS, having=("dated",),
          why=_NOT + "with dated fares, whose search cannot price a night; pin a stop to its good"
          " months, as in Nepal@Oct..Nov, or add " + option("ignore_dates", True)
          + cure(ignore_dates=True)),
    _Rule(_SEASONS, having=("minimize=flights", "fewest flights"),
          why=_NOT + "with " + option("minimize", "flights") + ", since a night's price is in km or"
          " in money; limit the flights with " + option("max_flights")),
    _Rule(_SEASONS, having=("placeless",),
          why=_NOT + "on flights with no places, whose weather is not known"),
    _Rule(("by=day",), having=("lines", "estimates"),
          why=" needs a table of dated fares; without one, every day is alike"),
    _Rule(("max_layover", "connection"), having=("lines", "estimates"),
          why=_NOT + "without a table of dated flights"),
    _Rule(("max_layover", "connection", "by=day"), having=("undated",), suspects_columns=True,
          why=" cannot be used" + _NO_DATES + "a table needs a date column, read without "
          + option("ignore_dates", True)),
    _Rule(("depart", "return_by"), having=("lines", "estimates", "undated"),
          lacking=("first day", "pinned date", "by=month"), suspects_columns=True,
          why=_NOT + "without a first date of leaving" + _NO_DATES + "give it as in "
          + option("depart", "2027-03-01")),
    _Rule(_SEASONS, having=("lines", "estimates", "undated"),
          lacking=("first day", "pinned date", "by=month"),
          why=_NOT + "without a date of leaving, as in " + option("depart", "2027-03") + "; to find"
          " the best month, compare the trips with " + option("by", "month") + cure(by="month")),
    _Rule(("by=stop", "by=count"), having=_SEASONS, lacking=("first day",),
          why=" needs " + option("depart") + " to follow the seasons, since a row may leave out"
          " the stop that is pinned"),
    _Rule(("depart", "stay", "own stay", "pinned date", "length", "max_days", "by=month"),
          having=("timeless",),
          why=_NOT + "on flights with no dates and no places, whose arrivals cannot be estimated"),
    _Rule(("overland",), having=("placeless",),
          why=_NOT + "on flights with no places, whose distances are not known"),
    _Rule(("top",), lacking=("by=order",),
          why=" is only for " + option("by", "order") + cure(top=None)),
    _Rule(("keep",), lacking=("by=stop", "by=count"),
          why=" is only for " + option("by", "stop") + " and " + option("by", "count")
          + cure(keep=None)),
    _Rule(("by=order", "by=stop", "by=count"), lacking=("via",),
          why=" needs stops; list them in " + option("via")),
    _Rule(("within",), having=("by=order", "by=count"),
          why=_NOT + "to compare orders or counts, whose rows are chosen by their exact costs"
          + cure(within=None)),
    _Rule(("by=order",), having=("in_order",),
          why=_NOT + "with " + option("in_order", True) + ", which fixes the order"
          + cure(in_order=None)),
)
# fmt: on


def refuse_combinations(request: Request, contents: Contents[Any] | None = None) -> None:
    """With no contents, refuse what is already known not to combine."""
    if refusal := _refusal(_facts(request, contents)):
        rule, names = refusal
        unused = contents.background.naming_unused() if contents and rule.suspects_columns else ""
        raise InputError(listed([*map(_named, names)]) + rule.why + unused)


def comparisons_allowed(request: Request, contents: Contents[Any]) -> tuple[By, ...]:
    facts = _facts(request, contents)
    return tuple(by for by in BY if not _refusal(facts | {f"by={by}"}))


def _refusal(facts: Set[str]) -> tuple[_Rule, list[str]] | None:
    for rule in _RULES:
        names = [name for name in rule.options if name in facts]
        if names and not facts.isdisjoint(rule.having) and facts.isdisjoint(rule.lacking):
            return rule, names
    return None


def _facts(request: Request, contents: Contents[Any] | None) -> set[str]:
    traits = {
        "own stay": any(stop.stay for stop in request.via),
        "pinned date": any(has_dates(stop.pins) for stop in request.via),
        "first day": request.depart is not None and request.depart.least > 1,
        "network": isinstance(request.flights, Network),
        "lines": request.given.isdisjoint(("flights", "worksheet", "fares")),
        "estimates": not request.given.isdisjoint(("worksheet", "fares")),
    }
    if contents is not None:
        traits |= {
            "lines": contents.background.is_all_supposed,
            "estimates": contents.background.estimates is not None,
            "dated": contents.schedule is not None,
            "undated": contents.schedule is None,
            "timeless": contents.schedule is None and contents.places is None,
            "placeless": contents.places is None,
            "fewest flights": contents.objective.flights_first,
            "no airlines": contents.airlines is None,
        }
    chosen = f"by={request.by}", f"minimize={request.minimize}"
    return {"anything", *request.given, *chosen, *(name for name in traits if traits[name])}


def _named(fact: str) -> str:
    name, _, value = fact.partition("=")
    in_stops = {"own stay": "a stay in ", "pinned date": "a pinned date in "}
    return in_stops[fact] + option("via") if fact in in_stops else option(name, value or None)
