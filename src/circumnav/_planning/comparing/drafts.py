"""A row of a comparison, while it is still in the network's own numbers."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from circumnav._model.walk import Walk
from circumnav._planning.planner import Planner
from circumnav._search.variants import Answer


class Draft(NamedTuple):
    label: str
    planner: Planner[Any]  # For the row's own stops.
    answer: Answer[Walk] | None
    options: Mapping[str, Any]  # What the row changes, as `cheapest_trip` takes it.

    def as_planned(self) -> "Draft":
        """Of equal trips, take the one that the row's own request gives. That costs a search."""
        planner = self.planner
        if self.answer is None or planner.located.contents.schedule is not None:
            return self  # The dated engine breaks ties alike, whatever else it is asked.
        if planner.walk is None or planner.lateness(planner.walk):
            return self
        return self._replace(answer=self.answer._replace(walk=planner.walk))
