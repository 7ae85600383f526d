"""Join stops that are reached by the same airport, as Cusco and Machu Picchu are.

Nobody flies away and back between the two, so they are one stop, with the nights of both.
"""

from collections.abc import Sequence
from dataclasses import replace

from circumnav._errors import listed, note
from circumnav._model.spans import Span
from circumnav._search.problem import LocatedStop


def joined_at_gateways(
    stops: Sequence[LocatedStop], in_order: bool, has_stays: bool
) -> list[LocatedStop]:
    """The stops, with those that share an airport as one. In a fixed order, only neighbours."""
    if not any(stop.has_gateways for stop in stops):
        return list(stops)
    groups: list[list[LocatedStop]] = []
    for stop in stops:
        earlier = groups[-1:] if in_order else groups
        group = next((group for group in earlier if share_a_gateway(stop, _joined(group))), None)
        if group is None:
            groups.append([stop])
        elif all(stop.name != other.name for other in group):
            group.append(stop)
        elif in_order or stop not in group:  # Otherwise it only repeats a stop of the group.
            groups.append([stop])
    joined = [_joined(group) for group in groups]
    for group, stop in zip(groups, joined, strict=True):
        if has_stays and group[1:]:
            note(f"{stop.name} share an airport, so they are one stop of {stop.stay.as_nights()}")
    return joined


def share_a_gateway(stop: LocatedStop, other: LocatedStop) -> bool:
    ours, theirs = set(stop.passages), set(other.passages)
    is_shared = bool(ours and theirs) and (ours <= theirs or theirs <= ours)
    return is_shared and (stop.has_gateways or other.has_gateways)


def _joined(group: Sequence[LocatedStop]) -> LocatedStop:
    longest = [stop.stay.most for stop in group]
    most = None if None in longest else sum(filter(None, longest))
    return replace(
        min(group, key=lambda stop: len(stop.passages)),
        name=listed([stop.name for stop in group]),
        stay=Span(sum(stop.stay.least for stop in group), most),
        places=tuple(place for stop in group for place in stop.places),
        has_gateways=any(stop.has_gateways for stop in group),
    )
