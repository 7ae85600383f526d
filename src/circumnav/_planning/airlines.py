"""The flights that a request bars: by airlines that it does not name, or by no ticket's member."""

from array import array
from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any

from circumnav._columns.column import Column, column_of, constant
from circumnav._errors import counted, listed, note, quoted
from circumnav._globe.clocks import DAY
from circumnav._messages import option
from circumnav._model.contents import Contents
from circumnav._tables.cells import comparable
from circumnav._tickets.airlines import Alliance, airlines_in, day_flown, spellings_of

_LONGEST_CODE = 3


def by_other_airlines(contents: Contents[Any], wanted: Sequence[str]) -> "array[int]":
    """The flights whose cells name an airline that is not wanted, in any letter case.

    The name of an alliance means its members on the day, unless an airline here has that name.
    """
    from circumnav._tickets.judge import TICKETS

    assert contents.airlines is not None
    known = [ticket.alliance for ticket in TICKETS.values()]
    cells = {cell: airlines_in(cell) for cell in contents.airlines.values if cell}
    spellings = {
        airline: _spellings(airline, contents, known) for one in cells.values() for airline in one
    }
    flying = set(map(comparable, cells)).union(*spellings.values())
    names = set(map(comparable, wanted))
    chosen = {airline for airline, its_names in spellings.items() if its_names & names}
    absent = [name for name in wanted if comparable(name) not in flying]
    # For each alliance that is wanted, the code of each airline here that it knows.
    alliances = {
        alliance: _codes_in(alliance, spellings.keys() - chosen, contents)
        for alliance in known
        if any(map(alliance.is_called, absent))
    }
    present = [one for one in alliances if _codes_in(one, spellings, contents)]
    if missing := [name for name in absent if not any(one.is_called(name) for one in present)]:
        note(f"no flight is by {', '.join(map(quoted, missing))}")
    sources = contents.background.sources
    if silent := [one.name for one in sources if "airline" not in one.columns and len(sources) > 1]:
        fault = f"{listed(silent, 3)}: no column names airlines, so "
        note(fault + option("airlines") + " drops every row")

    def is_allowed(airline: str, day: date) -> bool:
        is_member = (one.has_member(codes.get(airline), day) for one, codes in alliances.items())
        return airline in chosen or any(is_member)

    def is_barred(cell: str | None, day: date) -> bool:
        if cell and comparable(cell) in names:
            return False
        return not (cell and cells[cell] and all(is_allowed(one, day) for one in cells[cell]))

    flights = contents.airlines.beside(_days(contents, matter=bool(alliances)))
    for alliance, codes in alliances.items():
        flown = ((one, day) for cell, day in flights.values if cell for one in cells[cell])
        _note_left_out(alliance, {codes.get(one) for one, day in flown if not is_allowed(one, day)})
    return flights.rows_where(lambda flight: is_barred(*flight))


def by_outsiders(contents: Contents[Any], alliance: Alliance) -> "array[int] | None":
    """The flights that a ticket bought today cannot have. None if the network names no airlines."""
    if contents.airlines is None:
        if not contents.background.is_all_supposed:
            unused = contents.background.naming_unused()
            note("these flights name no airlines, so all are taken to be members'" + unused)
        return None
    cells = {cell: alliance.airlines_of(cell) for cell in contents.airlines.values if cell}
    flying = {airline for airlines in cells.values() for airline in airlines}
    outsiders = {airline for airline in flying if not alliance.has_member(airline, day_flown())}
    # A code is sure, but a name may be a member's in a spelling that we lack.
    if names := sorted(name for name in outsiders if len(name) > _LONGEST_CODE):
        note(f"left out the flights of {listed([*map(quoted, names)], 5)}, as not by members")
    _note_left_out(alliance, outsiders)
    if unnamed := len(contents.airlines.rows_where(lambda cell: not cell)):
        note(f"left out {counted(unnamed, 'row')} with no airline, since only members count")
    return contents.airlines.rows_where(
        lambda cell: not (cell and cells[cell] and outsiders.isdisjoint(cells[cell]))
    )


def _spellings(airline: str, contents: Contents[Any], known: Sequence[Alliance]) -> set[str]:
    """An airline also answers to the code of its flight numbers, and to its alliance's names."""
    spellings = spellings_of(airline) | spellings_of(contents.airline_codes.get(airline, ""))
    for alliance in known:
        if code := alliance.code_of(airline):
            spellings |= alliance.spellings_of(code)
    return spellings


def _codes_in(
    alliance: Alliance, airlines: Iterable[str], contents: Contents[Any]
) -> dict[str, str]:
    codes = {
        airline: alliance.code_of(contents.airline_codes.get(airline, airline))
        for airline in airlines
    }
    return {airline: code for airline, code in codes.items() if code}


def _days(contents: Contents[Any], matter: bool) -> Column[date]:
    """The day on which each flight leaves. One with no date is taken to leave today."""
    assert contents.airlines is not None
    if contents.schedule is None or not matter:
        return constant(day_flown(), len(contents.airlines))
    days = column_of(time // DAY for time in contents.schedule.departures.local_times)
    return days.map(lambda day: date.fromordinal(day) if day > 0 else day_flown())


def _note_left_out(alliance: Alliance, outsiders: set[str | None] | set[str]) -> None:
    """Of the airlines that a traveller might have taken for members."""
    for code in sorted(alliance.members.keys() & outsiders):
        note(f"left out flights by {code}: {alliance.change_of(code)}")
    if partners := sorted(alliance.partners.keys() & outsiders):
        note(
            f"left out the flights of {listed(partners)}: a regional partner counts only under a"
            " member's flight number"
        )
