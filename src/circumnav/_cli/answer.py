"""The contest path: read an input and print its cost."""

import os

from circumnav._errors import InputError, mismatch
from circumnav._readers.contest import Contest, parse_contest
from circumnav._search.two_way import TwoWaySearch
from circumnav._tables.source import read_bytes, source_name


def print_cost(path: str | None, home: int) -> int:
    search = TwoWaySearch(load(path, home).graph, home - 1)
    print(search.best if search.found() else -1)
    return 0


def load(path: str | None, home: int) -> Contest:
    try:
        data = read_bytes(path)
    except InputError as error:
        if path and path.isalpha() and not os.path.exists(path):
            raise InputError(f"{error}; nor is it a command (see circumnav --help)") from None
        raise
    contest = parse_contest(data, source_name(path))
    if not 1 <= home <= contest.graph.city_count:
        raise mismatch("--home", str(home), f"a city from 1 to {contest.graph.city_count}")
    return contest
