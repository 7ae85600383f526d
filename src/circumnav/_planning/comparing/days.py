"""A row for each day of leaving."""

from datetime import date
from typing import Any

from circumnav._errors import InputError, mismatch
from circumnav._messages import option
from circumnav._model.walk import DatedWalk
from circumnav._planning.comparing.drafts import Draft
from circumnav._planning.planner import Planner
from circumnav._search.variants import Variant

MAX_DAYS_COMPARED = 1000


def by_day(planner: Planner[Any]) -> list[Draft]:
    contents, by = planner.located.contents, option("by", "day")
    if contents.background.flies_any_day:
        raise InputError(by + " needs a table of dated fares; without one, every day is alike")
    if contents.schedule is None:
        advice = "a table needs a date column, read without " + option("ignore_dates", True)
        fault = by + " cannot be used, since these flights have no dates; "
        raise InputError(fault + advice + contents.background.naming_unused())
    days = planner.days_of_leaving()
    if len(days) > MAX_DAYS_COMPARED:
        expected = f"at most {MAX_DAYS_COMPARED:,}; choose some with " + option("depart")
        raise mismatch(by, f"{len(days):,} days of leaving", expected)

    found = planner.best_of_each(planner.problem, [Variant(day=day) for day in days])
    lacks_years = any(source.lacks_years for source in contents.background.sources)
    drafts = []
    for day, answers in zip(days, found, strict=True):
        answer = answers[0] if answers else None
        options = {"depart": _written(day)}
        if answer and lacks_years and isinstance(answer.walk, DatedWalk):
            # Read again from this day on, the table's earlier rows would fall in the next year.
            options["return_by"] = _written(answer.walk.last_day)
        drafts.append(Draft(_written(day), planner, answer, options))
    return drafts


def _written(day: int) -> str:
    return date.fromordinal(day).isoformat()
