"""The right answer to a case."""

from circumnav._contest.case import Case
from circumnav._readers.contest.text import Contest, parse_contest
from circumnav._search.two_way.search import TwoWaySearch


def parsed(case: Case) -> Contest:
    return parse_contest(case.text.encode(), "generated input")


def answer(case: Case) -> int:
    search = TwoWaySearch(parsed(case).graph, 0)
    return search.best if search.found() else -1
