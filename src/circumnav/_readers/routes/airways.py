"""The lightest paths over nonstop flights, each way round the globe. Compiled."""

from array import array
from math import acos, cos, pi, sin

from circumnav._columns import Ints
from circumnav._columns.loops import filled

NONE = -1
UNREACHED = 1 << 28
CLOSED = UNREACHED
EARTH_RADIUS_KM, RADIAN = 6371, pi / 180
# A *state* is an airport, and the laps of the way there: -1, 0 or 1. They are counted at the
# meridian opposite the source, so the shorter way to any airport has none.
LAYERS = 3
FARTHEST = 400  # Degrees from the source. No path goes on from beyond, only to turn back.


class Airways:
    """Flight `i` joins `firsts[i]` and `seconds[i]`, both ways.

    It weighs its kilometres, and that again times the doubts of both its airports, plus their
    tolls. A toll is positive, and may be CLOSED.
    """

    def __init__(
        self,
        latitudes: "array[float]",
        longitudes: "array[float]",
        tolls: "array[int]",
        doubts: "array[float]",
        firsts: "array[int]",
        seconds: "array[int]",
    ) -> None:
        self.latitudes, self.longitudes, self.tolls = latitudes, longitudes, tolls
        self.doubts, self.count = doubts, len(tolls)
        self.least_weight = 2 * min(tolls)
        self._arrange(firsts, seconds)

    def _arrange(self, firsts: Ints, seconds: Ints) -> None:
        """The arcs from an airport are then `first[airport]:first[airport + 1]`."""
        self.first = filled(0, self.count + 2)
        self.heads, self.weights = filled(0, 2 * len(firsts)), filled(0, 2 * len(firsts))
        for flight in range(len(firsts)):
            self.first[firsts[flight] + 2] += 1
            self.first[seconds[flight] + 2] += 1
        for airport in range(self.count):
            self.first[airport + 2] += self.first[airport + 1]
        for flight in range(len(firsts)):
            weight = self._weight(firsts[flight], seconds[flight])
            self._add(firsts[flight], seconds[flight], weight)
            self._add(seconds[flight], firsts[flight], weight)

    def _add(self, tail: int, head: int, weight: int) -> None:
        arc = self.first[tail + 1]
        self.heads[arc], self.weights[arc] = head, weight
        self.first[tail + 1] += 1

    def _weight(self, start: int, end: int) -> int:
        here, there = RADIAN * self.latitudes[start], RADIAN * self.latitudes[end]
        across = RADIAN * (self.longitudes[end] - self.longitudes[start])
        cosine = sin(here) * sin(there) + cos(here) * cos(there) * cos(across)
        km = EARTH_RADIUS_KM * acos(min(cosine, 1.0))
        doubt = self.doubts[start] * self.doubts[end]
        return int(km * (1 + doubt)) + self.tolls[start] + self.tolls[end]

    def paths(self, source: int, targets: list[int]) -> list[list[list[int]]]:
        """For each target, the connections of the shorter way round, and then of the longer."""
        self.totals = filled(UNREACHED, LAYERS * self.count)
        self.bucket_of = filled(NONE, LAYERS * self.count)
        self.previous = filled(NONE, LAYERS * self.count)
        self.offsets = array("d", [0]) * self.count
        for airport in range(self.count):
            degrees = self.longitudes[airport] - self.longitudes[source]
            self.offsets[airport] = (degrees + 540) % 360 - 180
        goals = [self._states_of(target) for target in targets]
        self._settle(source, [state for both in goals for state in both])
        return [
            [self._connections(state) for state in both if self.totals[state] < UNREACHED]
            for both in goals
        ]

    def _states_of(self, airport: int) -> tuple[int, int]:
        laps = -1 if self.offsets[airport] > 0 else 1
        return self.count + airport, (1 + laps) * self.count + airport

    def _settle(self, source: int, goals: list[int]) -> None:
        """Dijkstra with Dial's buckets, each too narrow for its states to help each other."""
        start = self.count + source
        self.totals[start] = 0
        self.buckets: list[list[int]] = [[start]]
        is_settled = bytearray(LAYERS * self.count)
        for bucket in self.buckets:  # The list grows.
            for state in bucket:
                if not is_settled[state] and abs(self._degrees_to(state)) <= FARTHEST:
                    self._fly_on(state)
                is_settled[state] = 1
            while goals and is_settled[goals[len(goals) - 1]]:
                goals.pop()
            if not goals:
                break

    def _degrees_to(self, state: int) -> float:
        return self.offsets[state % self.count] + 360 * (state // self.count - 1)

    def _fly_on(self, state: int) -> None:
        layer, airport = state // self.count, state % self.count
        so_far, offset = self.totals[state], self.offsets[airport]
        for arc in range(self.first[airport], self.first[airport + 1]):
            head, total = self.heads[arc], so_far + self.weights[arc]
            degrees = self.offsets[head] - offset
            onward_layer = layer + (degrees < -180) - (degrees > 180)
            onward = onward_layer * self.count + head
            if 0 <= onward_layer < LAYERS and total < self.totals[onward]:
                self.totals[onward], self.previous[onward] = total, state
                self._queue(onward, total // self.least_weight)

    def _queue(self, state: int, bucket: int) -> None:
        if self.bucket_of[state] != bucket:
            self.bucket_of[state] = bucket
            while len(self.buckets) <= bucket:
                self.buckets.append([])
            self.buckets[bucket].append(state)

    def _connections(self, state: int) -> list[int]:
        airports = []
        state = self.previous[state]
        while self.previous[state] != NONE:
            airports.append(state % self.count)
            state = self.previous[state]
        airports.reverse()
        return airports
