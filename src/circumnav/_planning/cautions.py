"""Notes on a result that is exact, but may not mean what the traveller thinks."""

from collections.abc import Sequence
from typing import Any

from circumnav._errors import counted, listed, note
from circumnav._globe import clocks
from circumnav._messages import as_advice, option
from circumnav._model.contents import Contents
from circumnav._model.pins import has_dates
from circumnav._model.trip import Trip, follows_seasons
from circumnav._model.walk import Landing
from circumnav._search.problem import Problem

_MANY_SPARE_NIGHTS, _MANY_NIGHTS_FOR_THE_WEATHER = 60, 14


def note_cautions(trips: Sequence[Trip[Any]], problem: Problem, contents: Contents[Any]) -> None:
    """There is at least one trip."""
    _note_free_fares(trips)
    _note_connections(trips, is_capped=problem.max_flights is not None)
    if contents.schedule is not None or trips[0].days is None:
        return
    if not contents.background.is_supposed:  # Straight lines and estimates say this of themselves.
        note("these flights have no dates, so each is taken to go on any day; check that it does")
    leaving = [leg.depart for trip in trips for leg in trip.legs if leg.depart]
    if leaving and min(leaving).toordinal() < clocks.today():
        note(f"{'a' if trips[1:] else 'the'} trip leaves on {min(leaving)}, which is in the past")


def _note_free_fares(trips: Sequence[Trip[Any]]) -> None:
    free = [leg for trip in trips for leg in trip.legs if leg.fare == 0]
    for source in trips[0]._background.sources:
        if lines := sorted({leg.line for leg in free if leg.line and leg.file == source.path}):
            where = listed([source.legs.get(line, f"{source.row_name} {line}") for line in lines])
            priced = option("where", source.columns.get("fare", "fare") + "!=0")
            advice = as_advice("; if that means no price, drop such rows with " + priced)
            which = "a trip" if trips[1:] else "the trip"
            note(f"{source.name}: {which} has a fare of 0, in {where}" + advice)


def note_stays(trip: Trip[Any], landings: Sequence[Landing], problem: Problem) -> None:
    may_wait = (has_dates(problem.pins) or follows_seasons(trip)) and problem.length is None
    why = "to follow the seasons" if follows_seasons(trip) else "to keep the pins"
    many = _MANY_NIGHTS_FOR_THE_WEATHER if follows_seasons(trip) else _MANY_SPARE_NIGHTS
    flown = (leg for leg in trip.legs if not leg.surface)
    for leg, stops in zip(flown, landings, strict=False):
        names, nights = listed([stop.name for stop in stops]), counted(leg.nights or 0, "night")
        if stops[1:] and leg._sojourn is None:
            note(f"{names} share an airport, so they are one stop of {nights}")
        spare = (leg.nights or 0) - sum(stop.stay.least for stop in stops)
        if may_wait and spare > many and any(s.stay.most is None for s in stops):
            advice = "; to limit that, use " + option("max_days") + " or a range of nights"
            note(f"{why}, the trip spends {nights} in {names}" + as_advice(advice))


def _note_connections(trips: Sequence[Trip[Any]], is_capped: bool) -> None:
    """Where flights are counted, say so of the first trip that takes off more often than that."""
    if is_capped:
        counter = option("max_flights")
    elif trips[0].measure == "flights":
        counter = option("minimize", "flights")
    else:
        return
    row = "leg" if trips[0]._background.has_likely_connections else "row"
    for trip in trips:
        if connections := sum(len(leg.via) for leg in trip.legs):
            which = "one trip" if trips[1:] else "this trip"
            note(
                counter + f" counts a {row} as one flight, even with connections:"
                f" {which} takes off {trip.flights + connections} times"
            )
            return
