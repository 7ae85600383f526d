"""The contest path: read an input and print its cost."""

from circumnav._errors import mismatch
from circumnav._readers.contest.text import Contest, read_contest_file
from circumnav._search.two_way import search as two_way

# From about here, the wait without a compiler is plain to see.
_MANY_FLIGHTS = 20_000


def print_cost(path: str | None, home: int) -> int:
    search = two_way.TwoWaySearch(load(path, home).graph, home - 1)
    print(search.best if search.found() else -1)
    return 0


def load(path: str | None, home: int) -> Contest:
    contest = read_contest_file(path)
    if not 1 <= home <= contest.graph.city_count:
        raise mismatch("--home", str(home), f"a city from 1 to {contest.graph.city_count}")
    if contest.graph.flight_count >= _MANY_FLIGHTS and two_way.__file__.endswith(".py"):
        from circumnav._cli.progress import mention_if_interpreted

        mention_if_interpreted()
    return contest
