"""Which of a network's airlines a request allows: those that it names, and a ticket's members."""

from collections.abc import Collection, Sequence
from typing import Any

from circumnav._errors import counted, listed, note, quoted
from circumnav._messages import option
from circumnav._model.contents import Contents
from circumnav._tables.cells import comparable
from circumnav._tickets.airlines import Alliance, airlines_in, spellings_of

_LONGEST_CODE = 3


def allowed_airlines(contents: Contents[Any], wanted: Sequence[str]) -> set[str]:
    """The network's cells that name only wanted airlines, in any letter case.

    The name of an alliance means its members, unless an airline here has that name.
    """
    assert contents.airlines is not None
    cells = {cell: airlines_in(cell) for cell in contents.airlines.values if cell}
    spellings = {one: spellings_of(one) for airlines in cells.values() for one in airlines}
    flying = set(map(comparable, cells)).union(*spellings.values())
    names = set(map(comparable, wanted))
    chosen = {airline for airline, its_names in spellings.items() if its_names & names}
    missing = []
    for name in wanted:
        if comparable(name) not in flying:
            members = _members_of(name, spellings)
            chosen |= members
            if not members:
                missing.append(quoted(name))
    if missing:
        note(f"no flight is by {', '.join(missing)}")
    sources = contents.background.sources
    if silent := [one.name for one in sources if "airline" not in one.columns and len(sources) > 1]:
        fault = f"{listed(silent, 3)}: no column names airlines, so "
        note(fault + option("airlines") + " drops every row")
    return {
        cell
        for cell, airlines in cells.items()
        if comparable(cell) in names or (airlines and chosen.issuperset(airlines))
    }


def member_airlines(contents: Contents[Any], alliance: Alliance) -> set[str] | None:
    """The network's cells that name only members. None if it names no airlines."""
    if contents.airlines is None:
        if not contents.background.is_all_supposed:
            unused = contents.background.naming_unused()
            note("these flights name no airlines, so all are taken to be members'" + unused)
        return None
    cells = {cell: alliance.airlines_of(cell) for cell in contents.airlines.values if cell}
    outsiders = {one for airlines in cells.values() for one in airlines} - {*alliance.members}
    # A code is sure, but a name may be a member's in a spelling that we lack.
    if names := sorted(name for name in outsiders if len(name) > _LONGEST_CODE):
        note(f"left out the flights of {listed([*map(quoted, names)], 5)}, as not by members")
    if unnamed := len(contents.airlines.rows_where(lambda cell: not cell)):
        note(f"left out {counted(unnamed, 'row')} with no airline, since only members count")
    return {cell for cell, airlines in cells.items() if airlines and outsiders.isdisjoint(airlines)}


def _members_of(name: str, airlines: Collection[str]) -> set[str]:
    """Those of these airlines that are in the alliance of this name, if there is one."""
    from circumnav._tickets.judge import TICKETS

    for ticket in TICKETS.values():
        if ticket.alliance.is_called(name):
            return set(filter(ticket.alliance.code_of, airlines))
    return set()
