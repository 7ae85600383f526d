"""Each usable flight on each day that it goes, between two nodes of a timeline."""

from array import array
from typing import Any

from circumnav._columns import Ints
from circumnav._columns.column import Column, pairs_of
from circumnav._columns.loops import flagged_rows, gather, gather_wide, halved
from circumnav._globe.clocks import Moment
from circumnav._globe.schedule import ANY_DAY, Schedule
from circumnav._messages import option
from circumnav._model.contents import Contents
from circumnav._model.walk import flight_of
from circumnav._progress import report
from circumnav._search.limits import too_large
from circumnav._search.usable import Usable
from circumnav._search.wish import Wish

# A flight with no date goes on every day from this long before the others to this long after,
# and for as much longer as the stays take.
ANY_DAY_MARGIN = 30
_MAX_DAILY_DEPARTURES = 2_000_000

Nodes = dict[tuple[int, Moment], int]  # By city and time.


class DatedFlights:
    """A flight goes from node `tails[i]` to node `heads[i]`. A node has a city and a moment."""

    def __init__(self, contents: Contents[Any], usable: Usable, wish: Wish) -> None:
        assert contents.schedule is not None
        schedule, graph = contents.schedule, usable.graph
        self.departures: Nodes = {}
        self.arrivals: Nodes = {}
        self.cities: list[int] = []
        self.moments: list[Moment] = []

        flights = halved(usable.ids)
        codes = gather(schedule.departures.codes, flights)
        is_daily = bytes(moment.day == ANY_DAY for moment in schedule.departures.values)
        rows = flagged_rows(codes, bytes(not flag for flag in is_daily))
        dated = gather(flights, rows)
        origins, destinations = gather(graph.origins, rows), gather(graph.destinations, rows)
        self.tails = self._nodes(self.departures, origins, schedule.departures, dated)
        self.heads = self._nodes(self.arrivals, destinations, schedule.arrivals, dated)
        if schedule.daily:
            rows += self._add_daily(schedule, usable, flagged_rows(codes, is_daily), wish)

        self.costs = gather_wide(graph.costs, rows)
        self.windings, self.ids = gather(graph.windings, rows), gather(usable.ids, rows)

    def _nodes(
        self, nodes: Nodes, cities: Ints, moments: Column[Moment], flights: Ints
    ) -> "array[int]":
        pairs = pairs_of(cities, gather(moments.codes, flights))
        return pairs.spread(self._node(nodes, city, moments.values[n]) for city, n in pairs.values)

    def _node(self, nodes: Nodes, city: int, moment: Moment) -> int:
        node = nodes.setdefault((city, moment), len(self.moments))
        if node == len(self.moments):
            self.cities.append(city)
            self.moments.append(moment)
        return node

    def _add_daily(
        self, schedule: Schedule, usable: Usable, rows: Ints, wish: Wish
    ) -> "array[int]":
        """Return the usable row of each flight added."""
        days = _days(schedule, wish)
        if len(rows) * len(days) > _MAX_DAILY_DEPARTURES:
            limit = f"flights with no date may make at most {_MAX_DAILY_DEPARTURES:,} departures"
            raise too_large(limit, option("depart") + " with " + option("return_by"))
        added = array("i")
        for done, row in enumerate(rows):
            report("Repeating the flights with no date", done, len(rows))
            timing = schedule.daily[flight_of(usable.ids[row])]
            for departure, arrival in filter(None, map(timing.on, days)):
                self.tails.append(self._node(self.departures, usable.graph.origins[row], departure))
                self.heads.append(
                    self._node(self.arrivals, usable.graph.destinations[row], arrival)
                )
                added.append(row)
        return added


def _days(schedule: Schedule, wish: Wish) -> range:
    named = [moment.day for moment in schedule.departures.values if moment.day != ANY_DAY]
    earliest, latest = wish.depart or (0, None)
    named += (day for day in (earliest, latest, wish.return_by) if day and day > 1)
    margin = min(ANY_DAY_MARGIN + wish.least_nights, 36_500)
    # A flight over the date line may leave on a date outside those of its trip.
    first = max(min(named) - margin, earliest - 2)
    last = max(named) + margin
    if wish.return_by is not None:
        last = min(last, wish.return_by + 2)
    return range(first, last + 1)
