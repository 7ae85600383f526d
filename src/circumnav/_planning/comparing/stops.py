"""A row for each stop that is left out, or for each number of stops that are made."""

from collections.abc import Collection, Sequence
from itertools import combinations
from typing import Any

from circumnav._errors import mismatch
from circumnav._messages import option
from circumnav._planning.comparing.drafts import Draft
from circumnav._planning.comparing.sharing import subset_of
from circumnav._planning.comparing.subsets import Subsets
from circumnav._planning.locating import MAX_UNORDERED_DATED_STOPS, MAX_UNORDERED_STOPS
from circumnav._planning.planner import Planner

MAX_STOPS_COMPARED = 100


def by_stop(planner: Planner[Any], kept: Collection[int]) -> list[Draft]:
    via = planner.located.request.via
    optional = _optional(planner, kept, "stop", MAX_STOPS_COMPARED)
    everything = subset_of(range(len(via)))
    rows = [[everything], *([everything - (1 << position)] for position in optional)]
    return _drafts(planner, ["all", *(str(via[position]) for position in optional)], rows)


def by_count(planner: Planner[Any], kept: Collection[int]) -> list[Draft]:
    is_dated = planner.located.contents.schedule is not None
    most = MAX_UNORDERED_DATED_STOPS if is_dated else MAX_UNORDERED_STOPS
    optional = [1 << position for position in _optional(planner, kept, "count", most)]
    # The most stops come first, since their bounds also serve the cheaper rows.
    counts = range(len(optional), -1, -1)
    always = subset_of(kept)
    rows = [[always + sum(some) for some in combinations(optional, count)] for count in counts]
    return _drafts(planner, [str(len(kept) + count) for count in counts], rows)[::-1]


def _optional(planner: Planner[Any], kept: Collection[int], by: str, most: int) -> list[int]:
    """The positions of the stops that may be left out."""
    optional = [at for at in range(len(planner.located.via)) if at not in kept]
    if len(optional) > most:
        expected = f"at most {most} that may be left out; name others in " + option("keep")
        raise mismatch(option("by", by), f"{len(optional):,} stops", expected)
    return optional


def _drafts(
    planner: Planner[Any], labels: Sequence[str], rows: Sequence[Sequence[int]]
) -> list[Draft]:
    subsets, drafts = Subsets(planner), []
    for label, row, chosen in zip(labels, rows, subsets.best_of_each(rows), strict=True):
        own = subsets.planner_of(chosen.subset if chosen else row[0])
        answer = chosen.answer if chosen else None
        drafts.append(Draft(label, own, answer, {"via": own.located.request.via}))
    return drafts
