"""Add an estimated flight for every direct leg among some places whose fare is not known yet."""

from array import array
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import replace
from decimal import Context, Decimal
from fractions import Fraction
from functools import partial
from itertools import pairwise, product
from math import ceil
from statistics import quantiles
from typing import Any

from circumnav._columns.column import as_array, column_of, constant, joined, pairs_of
from circumnav._columns.loops import filled, least_of_each
from circumnav._errors import InputError, mismatch
from circumnav._globe.segments import ends_of_fares
from circumnav._globe.sphere import km_apart
from circumnav._messages import option
from circumnav._model.amounts import Amounts
from circumnav._model.contents import Connection, Contents, KnownFares
from circumnav._model.graph import MAX_COST
from circumnav._model.trip import Estimates, Measure
from circumnav._places.airport_index import AirportIndex
from circumnav._readers.builder import build_contents
from circumnav._readers.routes.straight_lines import (
    Route,
    lines_between,
    pairs_between,
    reserved_airports,
)

Codes = tuple[str, str]
_RATE = Context(prec=4)  # The rate is shown, so it has few digits.


def with_estimates(
    known: KnownFares,
    per_km: Decimal | None,
    measure: Measure,
    currency: str | None,
    are_likely: bool,
    places: Sequence[Any],
    avoid: Sequence[Any],
) -> Contents[str]:
    """The known fares, and then the estimates. `currency` is theirs if no fare is known.

    If the legs `are_likely`, they have their connections. Otherwise they are straight lines.
    """
    assert isinstance(known.contents.locator, AirportIndex)
    rows, index = known.contents, known.contents.locator.copy()
    remake = partial(with_estimates, known, per_km, measure, currency, are_likely)
    airports = reserved_airports(places, avoid, index, _own_airports(known))
    if are_likely:
        from circumnav._readers.routes.likely_routes import LikelyRoutes

        likely = LikelyRoutes(index, avoid)
        routes = likely.between(pairs_between(airports))
        rows = replace(rows, connections=likely.connections_of(rows))
    else:
        routes = lines_between(airports, index)
    cheapest = _cheapest_fares(rows, are_likely)
    absent = _each_way(known.absent, rows.one_way)
    settled = absent | _each_way(_priced(cheapest, index), rows.one_way)
    # With nothing known, these are the plain lines or routes, which go both ways.
    one_way = rows.one_way and bool(settled)
    if one_way:
        routes += [route.reversed() for route in routes]
    legs = list(dict.fromkeys(_unpriced(routes, settled, absent, index)))

    fares = rows.fares or Amounts(array("q"), 0, currency)
    rates = _rates_per_km(cheapest, fares.decimals, index) if per_km is None else []
    if per_km is None and cheapest:
        per_km = _lower_quartile(rates)
    background = rows.background._replace(
        kind="flights" if cheapest else "likely routes" if are_likely else "straight lines",
        estimates=Estimates(per_km, len(rates), len(legs) if one_way else 2 * len(legs)),
        has_likely_connections=are_likely,
    )
    rows = replace(rows, one_way=one_way, background=background)
    if per_km is None:
        measure = "distance" if measure == "fare" else measure
        return replace(_with_legs(rows, index, legs, None, measure), remake=remake)
    units = array("q", (_estimate(leg, index, per_km, fares.decimals) for leg in legs))
    fares = fares._replace(units=as_array(fares.units) + units)
    return replace(_with_legs(rows, index, legs, fares, measure), remake=remake)


def _unpriced(
    routes: Iterable[Route], settled: Set[Codes], absent: Set[Codes], index: AirportIndex
) -> Iterator[Route]:
    """A route the long way round takes several fares. Once one is known, each is a leg."""
    for route in routes:
        pieces = _pieces(route, index) if settled else []
        codes = [(piece[0].code, piece[-1].code) for piece in pieces]
        if settled.isdisjoint(codes):
            yield route
        elif absent.isdisjoint(codes):
            for piece, ends in zip(pieces, codes, strict=True):
                if ends not in settled:
                    start, end = (index.number_of(code) for code in ends)
                    yield Route(start, end, tuple(piece[1:-1]))


def _path(route: Route, index: AirportIndex) -> Sequence[Connection]:
    start, end = index.airports[route.start], index.airports[route.end]
    return Connection(start.code, start.place), *route.via, Connection(end.code, end.place)


def _pieces(route: Route, index: AirportIndex) -> list[Sequence[Connection]]:
    """The airports of each of its fares."""
    path = _path(route, index)
    ends = ends_of_fares([one.place for one in path]) if route.via else (0, 1)
    return [path[first : last + 1] for first, last in pairwise(ends)]


def _with_legs(
    rows: Contents[str],
    index: AirportIndex,
    legs: Sequence[Route],
    fares: Amounts | None,
    measure: Measure,
) -> Contents[str]:
    """The rows' flights, and then these legs. `fares` covers both."""
    graph, connections = rows.graph, rows.connections
    if connections or any(leg.via for leg in legs):
        of_rows = connections or constant((), graph.flight_count)
        connections = joined([of_rows, column_of(leg.via for leg in legs)])
    contents = build_contents(
        index,
        as_array(graph.origins) + array("i", (leg.start for leg in legs)),
        as_array(graph.destinations) + array("i", (leg.end for leg in legs)),
        measure=measure,
        no_shorter_way=lambda _, found: InputError(found),
        one_way=rows.one_way,
        background=rows.background,
        directions=array("i", rows.headings or ()) + filled(0, len(legs)),
        connections=connections,
        fares=fares,
        airlines=rows.airlines,
        positions=rows.positions,
        lines=rows.lines,
        files=rows.files,
    )
    return replace(
        contents, first_estimate=graph.flight_count, quotes=rows.quotes, cells=rows.cells
    )


def _cheapest_fares(rows: Contents[str], are_likely: bool) -> dict[Route, int]:
    """The least fare, in units, of each pair of airports that a row joins.

    Straight lines are compared with straight lines, so only likely routes keep their connections.
    """
    if rows.fares is None:
        return {}
    ends = pairs_of(rows.graph.origins, rows.graph.destinations)
    best = least_of_each(ends.codes, len(ends.values), rows.fares.units)
    via = rows.connections if are_likely else None
    return {Route(*ends[row], via[row] if via else ()): rows.fares.units[row] for row in best}


def _priced(routes: Iterable[Route], index: AirportIndex) -> set[Codes]:
    """A row of a whole city prices each of its airports."""
    ends = ((index.airports[route.start], index.airports[route.end]) for route in routes)
    return {pair for start, end in ends for pair in product(start.codes, end.codes)}


def _each_way(pairs: set[Codes], one_way: bool) -> set[Codes]:
    """With their reverses, if a row also holds backwards."""
    return pairs if one_way else pairs | {(end, start) for start, end in pairs}


def _own_airports(known: KnownFares) -> set[str]:
    """The airports that the worksheet has a fare to or from."""
    graph, count = known.contents.graph, known.own_rows
    return {known.contents.cities[n] for n in (*graph.origins[:count], *graph.destinations[:count])}


def _km(path: Sequence[Connection]) -> float:
    return sum(km_apart(start.place, end.place) for start, end in pairwise(path))


def _rates_per_km(fares: Mapping[Route, int], decimals: int, index: AirportIndex) -> list[float]:
    """The fare of a kilometre on each leg. A free leg says nothing of what flying costs."""
    priced = ((units / 10**decimals, _km(_path(leg, index))) for leg, units in fares.items())
    return [fare / km for fare, km in priced if fare and km]


def _lower_quartile(rates: Sequence[float]) -> Decimal:
    # Of fewer than three, `quantiles` would go below the least.
    rate = quantiles(rates, n=4)[0] if len(rates) >= 3 else min(rates, default=0)
    return _RATE.create_decimal(repr(rate)).normalize(_RATE)


def _estimate(leg: Route, index: AirportIndex, per_km: Decimal, decimals: int) -> int:
    """A fare in units. It is rounded up, so that two straight lines never beat the direct one."""
    lengths = map(_km, _pieces(leg, index))
    units: int = sum(ceil(Fraction(km) * Fraction(per_km) * 10**decimals) for km in lengths)
    if units > MAX_COST:
        raise mismatch(
            option("per_km"), f"{per_km}", "a rate that keeps every fare within the limit"
        )
    return units
