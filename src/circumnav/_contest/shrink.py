"""Make a failing case smaller, keeping it valid and failing."""

from collections.abc import Callable, Iterator

from circumnav._contest.case import TURN, Case, FlightLine


def shrink(case: Case, fails: Callable[[Case], bool]) -> None:
    """Call `fails` on ever smaller cases. It keeps the results, and may raise to stop early."""
    while smaller := next(filter(fails, _smaller(case)), None):
        case = smaller
    for simplify in (_spread_evenly, _unit_costs):
        if (simpler := simplify(case)) != case and fails(simpler):
            case = simpler


def _smaller(case: Case) -> Iterator[Case]:
    """Big cuts first. Dropping flights cannot shorten a path, so merging cities is tried too."""
    flights = case.flights
    compact = _with_flights(case, flights)
    if len(compact.longitudes) < len(case.longitudes):
        yield compact
    size = len(flights) // 2
    while size:
        for start in range(0, len(flights), size):
            yield _with_flights(case, flights[:start] + flights[start + size :])
        size //= 2
    for a, b, _, _ in flights:
        for kept, gone in ((a, b), (b, a)):
            merged = [
                (kept if u == gone else u, kept if v == gone else v, cost, heading)
                for u, v, cost, heading in flights
                if {u, v} != {a, b}
            ]
            if merged:
                yield _with_flights(case, merged, home=kept if gone == 1 else 1)


def _with_flights(case: Case, flights: list[FlightLine], home: int = 1) -> Case:
    """Keep only the cities that these flights use, and home."""
    cities = [home, *sorted({city for flight in flights for city in flight[:2]} - {home})]
    ids = {city: number for number, city in enumerate(cities, 1)}
    return Case(
        [case.longitudes[city - 1] for city in cities],
        [(ids[a], ids[b], cost, heading) for a, b, cost, heading in flights],
    )


def _spread_evenly(case: Case) -> Case:
    """Round longitudes in the same order, which keeps every lap."""
    ranks = {w: rank for rank, w in enumerate(sorted(w % TURN for w in case.longitudes))}
    step = TURN // len(ranks)
    return Case([ranks[w % TURN] * step for w in case.longitudes], case.flights)


def _unit_costs(case: Case) -> Case:
    return Case(case.longitudes, [(a, b, 1, heading) for a, b, _, heading in case.flights])
