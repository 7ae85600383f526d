"""The flights for a request: straight lines, likely routes, tables, or fares with estimates."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import fields
from typing import TYPE_CHECKING, Any

from circumnav._errors import InputError, counted, note
from circumnav._files import is_among
from circumnav._messages import option
from circumnav._model.contents import Contents
from circumnav._model.network import Network
from circumnav._model.trip import Trip
from circumnav._planning.combinations import refuse_combinations
from circumnav._request.options import Request
from circumnav._writers.summary import search_link

if TYPE_CHECKING:
    from circumnav._readers.fares.instructions import Instructions
    from circumnav._readers.fares.worksheet import WorksheetFile


def flights_for(
    request: Request, places: Sequence[Any]
) -> tuple[Contents[Any], "WorksheetFile | None"]:
    """Any flights that we suppose join these places. Each reader loads only if it is needed."""
    refuse_combinations(request)
    if isinstance(request.flights, Network):
        return request.flights._contents, None
    if request.worksheet is not None or request.fares is not None:
        return _with_estimates(request, places)
    if request.flights is not None:
        return tables_of(request), None
    measure = request.minimize or "distance"
    if request.routes:
        from circumnav._readers.routes.likely_routes import likely_routes

        return likely_routes(request.airports, measure, places, request.avoid), None
    from circumnav._readers.routes.straight_lines import straight_lines

    return straight_lines(request.airports, measure, places, request.avoid), None


def tables_of(request: Request) -> Contents[str]:
    from circumnav._readers.fares.table import read_flight_tables

    return read_flight_tables(request.flights, request.airports, _instructions(request))


def add_to_worksheet(sheet: "WorksheetFile | None", found: Iterable[Trip[str] | None]) -> None:
    if sheet is None:
        return
    trips, links = [trip for trip in found if trip], dict[tuple[str, str], str]()
    for leg in (leg for trip in trips for leg in trip.to_price):
        links.setdefault((leg.origin, leg.destination), search_link(leg))
    added = sheet.add((*ends, link) for ends, link in links.items())
    advice = "type in each fare, or none if there is no such flight, and plan again"
    if added:
        note(f"wrote {counted(added, 'leg')} to {sheet.path}; {advice}")
    elif links:
        whose = "these trips" if trips[1:] else "this trip"
        note(f"{sheet.path} still lacks {counted(len(links), 'fare')} of {whose}; {advice}")


def _with_estimates(
    request: Request, places: Sequence[Any]
) -> tuple[Contents[str], "WorksheetFile | None"]:
    from circumnav._readers.fares.worksheet import WorksheetFile, read_fares_given
    from circumnav._readers.routes.estimates import with_estimates

    path, tables, how = request.worksheet, request.flights, _instructions(request)
    if path is None:
        sheet, known = None, read_fares_given(request.fares or {}, tables, request.airports, how)
    else:
        given = tables if isinstance(tables, list | tuple) else [tables]
        paths = (os.fsdecode(table) for table in given if isinstance(table, str | os.PathLike))
        if any(is_among(path, table) for table in paths):
            raise InputError(f"{path} is the worksheet, so leave it out of " + option("flights"))
        sheet = WorksheetFile(path, tables, request.airports, how)
        known = sheet.known
    pricing = request.per_km, request.minimize or "fare", request.currency
    return with_estimates(known, *pricing, request.routes, places, request.avoid), sheet


def _instructions(request: Request) -> "Instructions":
    from circumnav._readers.fares.instructions import Instructions

    return Instructions(**{one.name: getattr(request, one.name) for one in fields(Instructions)})
