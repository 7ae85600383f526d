"""Contest columns as a timetable, for when the route is wanted as well as its cost."""

from circumnav._model.geo import Place
from circumnav._model.network import integer
from circumnav._model.timetable import Timetable
from circumnav._readers.contest import Contest

_ARCSECONDS_PER_DEGREE = 3600


def contest_timetable(contest: Contest) -> Timetable[int]:
    city_count = contest.graph.city_count
    return Timetable(
        graph=contest.graph,
        one_way=False,
        cities=range(1, city_count + 1),
        locate=lambda city: integer(city, "city", 1, city_count) - 1,
        place=lambda city: Place(contest.longitudes[city] / _ARCSECONDS_PER_DEGREE),
        headings=contest.headings,
    )
