"""The network that a command searches: straight lines, tables of flights, or a worksheet."""

from argparse import Namespace
from collections.abc import Sequence
from typing import TYPE_CHECKING

from circumnav._api.reading import instructions, lines_network, tables_network
from circumnav._cli import outputs, travel
from circumnav._errors import InputError, counted, listed, note
from circumnav._messages import option
from circumnav._model.network import Network
from circumnav._model.trip import Trip
from circumnav._places.directory import Directory
from circumnav._writers.pricing import search_link

if TYPE_CHECKING:
    from circumnav._readers.fares.instructions import Instructions
    from circumnav._readers.fares.worksheet import WorksheetFile

_ONLY_FOR_TABLES = ("column", "where", "skip_unknown", "skip_bad", "date_order", "currency", "rate")


def network_of(
    options: Namespace, directory: Directory
) -> tuple[Network[str], "WorksheetFile | None"]:
    paths, places = options.flights or [], [options.home, *options.via]
    tables = [travel.opened(path) for path in paths]
    if options.worksheet is not None:
        from circumnav._api.estimating import estimated_network
        from circumnav._readers.fares.worksheet import WorksheetFile

        if any(outputs.is_among(options.worksheet, path) for path in paths):
            raise InputError(f"{options.worksheet} is the worksheet, so leave it out of --flights")
        how = _instructions(options)
        sheet = WorksheetFile(options.worksheet, tables or None, directory, how)
        return estimated_network(sheet.known, places, options.avoid, options.per_km, how), sheet
    if options.per_km is not None:
        raise InputError("--per-km cannot be used without --worksheet FILE")
    if tables:
        return tables_network(tables, directory, _instructions(options)), None
    if given := [option(name) for name in _ONLY_FOR_TABLES if getattr(options, name)]:
        raise InputError(listed(given) + " cannot be used without --flights FILE")
    return lines_network(places, options.avoid, directory, options.minimize), None


def add_to_worksheet(sheet: "WorksheetFile", trips: Sequence[Trip[str]]) -> None:
    links: dict[tuple[str, str], str] = {}
    for leg in (leg for trip in trips for leg in trip.to_price):
        links.setdefault((leg.origin, leg.destination), search_link(leg))
    added = sheet.add((*ends, link) for ends, link in links.items())
    advice = "type in each fare, or none if there is no such flight, and run this command again"
    if added:
        note(f"wrote {counted(added, 'leg')} to {sheet.path}; {advice}")
    elif links:
        whose = "these trips" if trips[1:] else "this trip"
        note(f"{sheet.path} still lacks {counted(len(links), 'fare')} of {whose}; {advice}")


def _instructions(options: Namespace) -> "Instructions":
    columns: dict[str, list[str]] = {}
    for role, header in options.column or ():
        columns.setdefault(role, []).append(header)
    rates = dict(options.rate or ())
    if len(rates) < len(set(options.rate or ())):
        raise InputError("--rate gives two rates for one currency")
    return instructions(
        minimize=options.minimize,
        two_way=options.two_way,
        columns=columns,
        where=options.where,
        skip_unknown=options.skip_unknown,
        skip_bad=options.skip_bad,
        ignore_dates=options.ignore_dates,
        date_order=options.date_order,
        depart=options.depart,
        currency=options.currency,
        rates=rates,
    )
