"""Read contest text into columns. Clean input loads nothing beyond the scanner."""

from circumnav._columns.memory import Arena, zeroed
from circumnav._files import read_into, source_name
from circumnav._model.graph import MAX_CITIES, MAX_FLIGHTS, Graph
from circumnav._readers.contest.scanner import ScanError, Scanner


class Contest:
    """A parsed input: its graph, longitudes in arcseconds, and each flight's k."""

    def __init__(self, city_count: int, flight_count: int) -> None:
        arena = Arena(4 * city_count + 21 * flight_count)
        costs = arena.int64s(flight_count)
        origins, destinations = arena.int32s(flight_count), arena.int32s(flight_count)
        self.graph = Graph(city_count, origins, destinations, costs, arena.int32s(flight_count))
        self.longitudes = arena.int32s(city_count)
        self.headings = arena.int8s(flight_count)


def read_contest_file(path: str | None) -> Contest:
    """None is standard input."""
    return parse_contest(
        read_into(path, lambda size: zeroed(size, huge_pages=True)), source_name(path)
    )


def parse_contest(data: bytes | memoryview, name: str) -> Contest:
    try:
        return _scan(data)
    except ScanError:
        pass  # Either bad input, or good input that is not plain ASCII.

    from circumnav._readers.contest.faults import describe, plain_text

    text = plain_text(bytes(data), name)
    try:
        return _scan(text)
    except ScanError as fault:
        raise describe(text, name, *fault.args) from None


def _scan(text: bytes | memoryview) -> Contest:
    scanner = Scanner(text)
    city_count = scanner.number("city count", 1, MAX_CITIES)
    flight_count = scanner.number("flight count", 0, MAX_FLIGHTS)
    # Each number needs a digit and a separator, so a false header costs no memory.
    if 2 * (city_count + 4 * flight_count) > len(text):
        raise ScanError(len(text), "the rest", 0, 0)  # Past any token.

    contest = Contest(city_count, flight_count)
    graph, longitudes, headings = contest.graph, contest.longitudes, contest.headings
    scanner.read_longitudes(longitudes)
    columns = graph.origins, graph.destinations, graph.costs, headings, graph.windings
    scanner.read_flights(longitudes, *columns)
    scanner.read_end()
    return contest
