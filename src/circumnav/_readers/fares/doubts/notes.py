"""Notes on what a table holds that was not used, and might change the answer."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from circumnav._errors import counted, listed, quoted
from circumnav._messages import option
from circumnav._readers.fares.doubts import of_fares, of_paths, of_times
from circumnav._readers.fares.doubts.fitting import SAMPLES, reads_well
from circumnav._readers.fares.doubts.unused import Context, Unused
from circumnav._tables.headers import column_option

MAX_COLUMNS_JUDGED = 250
_PATH_ASSUMED = "the trip's path is assumed: such a row counts as one flight, the shorter way"


class _Doubt(NamedTuple):
    applies: Callable[[Unused], bool]
    risk: str
    advice: Callable[[Unused], str]


def _filtering(unused: Unused) -> str:
    return _keeping(unused.header)


def _keeping(header: str, value: str = "VALUE") -> str:
    return "keep the right rows with " + option("where", f"{header}={value}")


def _latest(unused: Unused) -> str:
    return _keeping(unused.header, of_times.latest_search(unused) or "VALUE")


def _choosing(*roles: str) -> Callable[[Unused], str]:
    """A role is offered only if the column would read well in it."""

    def advice(unused: Unused) -> str:
        fitting = [role for role in roles if reads_well(unused, role)]
        if not fitting:
            return f"to have it used, write its cells as in {SAMPLES[roles[0]]}"
        flags = [column_option(role, unused.header) for role in fitting]
        return "use it with " + listed(flags, last="or")

    return advice


def _one_way(unused: Unused) -> str:
    return _filtering(unused) + ", or choose one-way fares with " + column_option("fare")


def _nonstop(unused: Unused) -> str:
    return "name the airports with " + column_option("via") + ", or " + _filtering(unused)


def _dates(unused: Unused) -> str:
    return _choosing("date")(unused) + ", or use " + option("ignore_dates", True)


def _whole_dates(unused: Unused) -> str:
    choosing = "choose a column of whole dates with " + column_option("date")
    return choosing + ", or use " + option("ignore_dates", True)


def _totals(unused: Unused) -> str:
    return "add a column of totals, and choose it with " + column_option("fare")


def _parts(unused: Unused) -> str:
    if any(reads_well(unused, role) for role in ("am-pm", "days-later")):
        using = _choosing("am-pm", "arrival-am-pm", "days-later")(unused)
        return using + ", or write it after each time"
    return "write it after each time"


# A column gets the first that applies.
_DOUBTS = (
    _Doubt(of_fares.is_of_returns, "these may be fares for a return", _one_way),
    _Doubt(of_fares.mixes_cabins, "the trip may mix cabins", _filtering),
    _Doubt(of_fares.has_unsold, "some fares may not be on sale", _filtering),
    _Doubt(of_fares.mixes_parties, "fares may be for different numbers of people", _filtering),
    _Doubt(of_times.mixes_searches, "fares may be stale", _latest),
    _Doubt(of_paths.counts_connections, _PATH_ASSUMED, _nonstop),
    _Doubt(of_times.holds_missing_dates, "the trip may go back in time", _dates),
    _Doubt(of_times.holds_parts_of_dates, "the trip may go back in time", _whole_dates),
    _Doubt(of_times.holds_other_dates, "the dates may be wrong", _choosing("date", "arrival")),
    _Doubt(of_fares.holds_missing_fares, "the trip is planned with no fares", _choosing("fare")),
    _Doubt(of_times.holds_times, "connections may be misjudged", _choosing("time", "arrival-time")),
    _Doubt(of_times.holds_durations, "arrivals may be wrong", _choosing("duration")),
    _Doubt(of_times.holds_parts_of_times, "the times may be wrong", _parts),
    _Doubt(of_paths.holds_headings, "every flight takes the shorter way", _choosing("direction")),
    _Doubt(of_fares.holds_taxes, "the fares may lack their taxes", _totals),
    _Doubt(of_fares.holds_other_fares, "the fares may be the wrong ones", _choosing("fare")),
    _Doubt(of_fares.holds_other_currencies, "the currency may be wrong", _choosing("currency")),
    _Doubt(of_paths.names_other_airports, "the path may be wrong", _choosing("via", "from", "to")),
    _Doubt(of_paths.has_unread_connections, _PATH_ASSUMED, _nonstop),
)


def doubts_about(context: Context, indices: Sequence[int]) -> Iterator[str]:
    """One note for each kind of doubt, about the unused columns at these indices."""
    table = context.table
    raised: dict[_Doubt, list[tuple[str, Unused]]] = defaultdict(list)
    for index in (index for index in indices if index in context.body.columns):
        unused = Unused(context, index)
        doubt = next((one for one in _DOUBTS if unused.values and one.applies(unused)), None)
        if doubt:
            name = quoted(unused.header) if unused.header else f"column {index + 1}"
            raised[doubt].append((name, unused))
    for doubt, columns in raised.items():
        (name, first), *others = columns
        values = listed([quoted(cell) for cell in first.shown], 3)
        also = f" (nor is {listed([name for name, _ in others], 50, 'or')})" if others else ""
        advice = doubt.advice(first) if first.header else "give it a header"
        yield f"{name} is not used{also}, but holds {values}, so {doubt.risk}; " + advice

    if unseen := [
        table.header[i] for i in indices if i not in context.body.columns and table.header[i]
    ]:
        names = listed([*map(quoted, unseen)])
        yield f"looked at only {MAX_COLUMNS_JUDGED} unused columns, and not at {names}"
    yield from filter(None, [of_times.contradiction(context)])
    yield from _about_connections(context)


def _about_connections(context: Context) -> Iterator[str]:
    table, rows = context.table, context.rows
    unnamed = rows.connections.rows_where(lambda c: c.stated > len(c.airports) or not c.is_read)
    if unnamed:
        role = next(role for role in ("via", "route", "airline") if role in context.roles)
        header = table.header[context.roles[role]].strip()
        first = table.brief(rows.lines[unnamed[0]])
        yield (
            f"{quoted(header)} does not name every connection in {counted(len(unnamed), 'row')},"
            f" from {first}, so {_PATH_ASSUMED}; " + _keeping(header)
        )
    if any(rows.headings.values) and any(one.airports for one in rows.connections.values):
        header = table.header[context.roles["direction"]].strip()
        yield f"a row with connections follows them, whatever {quoted(header)} says"
