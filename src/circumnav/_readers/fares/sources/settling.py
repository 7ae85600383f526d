"""Find a file's table, and settle the roles that its headers alone do not give."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from circumnav._errors import InputError, add_to_message, listed, quoted
from circumnav._messages import as_advice, cure, option
from circumnav._places.directory import Directory
from circumnav._places.interpreter import Interpreter
from circumnav._readers.fares.columns.ends import END_ROLES, SIDES, EndFinder, Ends
from circumnav._readers.fares.columns.layout import DATE_ROLES, english_words, side_named
from circumnav._readers.fares.columns.places import PlaceColumns
from circumnav._readers.fares.columns.unheaded import unheaded_roles
from circumnav._readers.fares.instructions import Instructions
from circumnav._readers.fares.rows.connections import says_nothing
from circumnav._readers.fares.sources.file_names import facts_in_name, lone_airport_in
from circumnav._tables.abridging import kept_table
from circumnav._tables.derived import CellFrom, Derived, with_columns
from circumnav._tables.filters import Filter
from circumnav._tables.headers import Layout, column_option
from circumnav._tables.opening import Opened, fitting_table, likeliest_table
from circumnav._tables.table import Row, Table

_ORDINALS = re.compile(r"\b(first|second|third|fourth|\d(st|nd|rd|th)?|leg|segment|flight)\b|\d$")


@dataclass(frozen=True)
class FareFile:
    table: Table
    path: str | None
    layout: Layout  # With the user's choices that concern this file.
    filters: Sequence[Filter] = ()
    returns: int = 0  # Offers that were left out of the table.
    remarks: list[str] = field(default_factory=list)
    from_name: Mapping[str, str] = field(default_factory=dict)  # By role, what its name gave.
    filled: Mapping[str, str] = field(default_factory=dict)  # And what the user gave.
    is_guess: bool = False  # Whether no header names its ends.
    is_worksheet: bool = False


class NoEndsError(InputError):
    """The file has no table that says where its flights go."""


def settled(
    opened: Opened, layout: Layout, directory: Directory, how: Instructions, is_worksheet: bool
) -> FareFile:
    """A worksheet is added to, so its own headers must say what it holds."""
    table = fitting_table(opened, layout)
    if table and not table.header:
        return FareFile(table, opened.path, layout)
    interpreter = Interpreter(directory)
    try:
        table = table or _headed(likeliest_table(opened, layout), interpreter)
    except InputError as error:
        raise NoEndsError(*error.args) from None
    table = table if is_worksheet else kept_table(table)
    places = PlaceColumns(table, interpreter)
    in_name = facts_in_name(opened.path, places) if opened.path and not is_worksheet else {}
    finder = EndFinder(table, layout, places)
    ends = finder.ends(may_guess=not (in_name or is_worksheet))

    columns = dict(ends.columns)
    lacking = [] if "route" in columns else [side for side in SIDES if side not in columns]
    is_table = bool(columns or layout.roles_named(table.header))
    on_offer = {**how.fill, **in_name} if is_table and not is_worksheet else {}
    for role in [] if on_offer.keys() >= {*lacking} else [*lacking, "route"]:
        if (index := finder.by_header_alone(role)) is not None and len(columns) < 2:
            columns = {role: index} if role == "route" else columns | {role: index}
    cells = {side: on_offer[side] for side in lacking if side in on_offer and side not in columns}
    if "route" not in columns and len(columns) + len(cells) < 2:
        raise _no_ends(opened, table, layout, {*columns, *cells}, places)

    table, layout = _with_ends(table, layout, ends._replace(columns=columns), cells)
    unheaded = {}
    if not is_worksheet:
        unheaded = unheaded_roles(table, layout, ends.is_guess, takes_dates=not how.ignore_dates)
        layout = replace(layout, decided={**layout.decided, **unheaded})
    # A name's date counts only where the name was needed for an end.
    date = (in_name.get("date") if cells else None) or how.fill.get("date")
    if date and not is_worksheet and _lacks_dates(table, layout):
        cells["date"] = date
        table, layout = _with_constants(table, layout, {"date": date})
    from_name = {role: cell for role, cell in cells.items() if in_name.get(role) == cell}
    filled = {role: cell for role, cell in cells.items() if role not in from_name}
    guessed = (ends.columns if ends.is_guess else {}) | unheaded
    return FareFile(
        table,
        opened.path,
        layout,
        remarks=_remarks(table, ends, guessed),
        from_name=from_name,
        filled=filled,
        is_guess=ends.is_guess,
    )


def _headed(table: Table, interpreter: Interpreter) -> Table:
    """If its likeliest header is itself a flight, the header is above it, or there is none."""
    places = PlaceColumns(table, interpreter)

    def is_flight(row: Row) -> bool:
        cells = [cell for cell in row.cells[:100] if not cell.islower()]
        return sum(map(places.is_place, cells)) > 1 or any(map(places.is_route, cells))

    if not table.header_row.line or not is_flight(table.header_row):
        return table
    top = table.sheet.top()
    first = next(number for number, row in enumerate(top) if is_flight(row))
    above = top[first - 1] if first else Row(0, [])
    if sum(map(bool, above.cells)) > 1:
        return Table(table.name, table.sheet, above)
    numbers = [f"column {index + 1}" for index in range(max(len(row.cells) for row in top))]
    return Table(table.name, table.sheet, Row(above.line, numbers))


def _with_ends(
    table: Table, layout: Layout, ends: Ends, cells: Mapping[str, str]
) -> tuple[Table, Layout]:
    decided: dict[str, int | None] = {**dict.fromkeys(END_ROLES), **ends.columns}
    if not ends.onward:
        return _with_constants(table, replace(layout, decided=decided), cells)
    path = [ends.columns["from"], ends.columns["to"], *ends.onward[1::2]]
    added, spent = [_merged(table, path, _as_route)], {*path, *ends.onward}
    for first, *others in _of_each_flight(table, spent):
        words = english_words(table.header[first])
        if side_named(words) == "to":
            added.append(_merged(table, [first, *others], lambda cells: _filled(cells)[-1]))
        elif "airline" in layout.roles_named([table.header[first]]):
            added.append(_merged(table, [first, *others], lambda cells: ", ".join(_filled(cells))))
        elif side_named(words) == "from" or "date" in words:
            spent |= {*others}  # The row leaves when its first flight does.
    spent.update(*(one.sources for one in added))
    decided = {**dict.fromkeys(SIDES), "route": len(table.header)}
    return with_columns(table, added), replace(layout, decided=decided, spent=frozenset(spent))


def _of_each_flight(table: Table, taken: set[int]) -> list[list[int]]:
    """Groups of columns whose headers differ only as `Arrival` and `Second arrival` do."""
    families = defaultdict(list)
    for index, header in enumerate(table.header):
        if index not in taken:
            families[*_ORDINALS.sub("", english_words(header)).split()].append(index)
    return [indices for words, indices in families.items() if words and indices[1:]]


def _merged(table: Table, indices: Sequence[int], cell_from: CellFrom) -> Derived:
    return Derived(" + ".join(table.header[index].strip() for index in indices), indices, cell_from)


def _filled(cells: Sequence[str]) -> list[str]:
    return [cell for cell in cells if not says_nothing(cell)] or [""]


def _as_route(cells: Sequence[str]) -> str:
    return " > ".join([*cells[:2], *filter(None, _filled(cells[2:]))])


def _with_constants(table: Table, layout: Layout, cells: Mapping[str, str]) -> tuple[Table, Layout]:
    def always(role: str) -> Derived:
        return Derived(role, (), lambda _: cells[role])

    indices = {role: index for index, role in enumerate(cells, len(table.header))}
    wider = with_columns(table, [*map(always, cells)])
    return wider, replace(layout, decided={**layout.decided, **indices})


def _lacks_dates(table: Table, layout: Layout) -> bool:
    return "date" not in {*layout.chosen, *layout.without(DATE_ROLES[1:]).found(table)}


def _no_ends(
    opened: Opened, table: Table, layout: Layout, present: set[str], places: PlaceColumns
) -> InputError:
    error = NoEndsError(*layout.lacking(table, present).args)
    lacking = [side for side in SIDES if side not in present]
    if present or "fare" in layout.roles_named(table.header):
        giving = "give " + option("fill", dict.fromkeys(lacking, "AIRPORT"))
        naming = "name the file as in LHR-SIN.csv, or " if opened.path else ""
        add_to_message(error, as_advice("; if it holds one search, " + naming + giving))
    if present and opened.path and (code := lone_airport_in(opened.path, places)):
        add_to_message(error, cure(fill={lacking[0]: code}))
    return error


def _remarks(table: Table, ends: Ends, guessed: Mapping[str, int]) -> list[str]:
    remarks = []
    if guessed:
        taken = [
            f"{quoted(table.header[index].strip())} as {role}" for role, index in guessed.items()
        ]
        advice = "if that is wrong, choose with " + column_option("ROLE")
        remarks.append(f"by their cells, took {listed(taken)}; " + advice)
    if ends.onward:
        further = listed([quoted(table.header[index].strip()) for index in ends.onward])
        remarks.append(f"took {further} for further flights of the same fare")
    return remarks
