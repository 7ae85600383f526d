"""The airports at the two ends of a table's rows."""

import re
from array import array
from collections.abc import Mapping

from circumnav._columns.column import Column
from circumnav._columns.loops import equal_rows
from circumnav._errors import InputError, mismatch, note, quoted
from circumnav._messages import option
from circumnav._model.trip import Reading
from circumnav._places.built_in import Airport
from circumnav._places.directory import Directory
from circumnav._places.meanings import Ambiguity, Interpreter, Meaning
from circumnav._places.roster import Roster
from circumnav._places.unknown import Unknown, spreadsheet_damage, unknown_places
from circumnav._tables.table import Body, Table

_TOTAL = re.compile(
    r"(?i)\b((sub|grand ?)?total\w*|sum|summe|suma|somme|gesamt\w*|razem|celkem"
    r"|итого|average)\b|合計"
)
# Ways to write a route, from the surest.
_ROUTES = (
    r"(.+?)\s*(?:-+>|=>|[>\u2192\u2708\u279c\u2794]|\s(?:[-/\u2013\u2014]|(?i:to))\s)\s*(.+)",
    r"([^-\u2013\u2014]+)[-\u2013\u2014]([^-\u2013\u2014]+)",
    r"(\w{3,4})[/_:, ]+(\w{3,4})",
    r"([A-Z]{3})([A-Z]{3})",
)
_MOST_COLUMNS_SEARCHED = 30


class Endpoints:
    """Interprets each distinct cell once, and finds the rows that are not flights."""

    def __init__(self, table: Table, roles: Mapping[str, int], directory: Directory) -> None:
        self._table, self._roles = table, roles
        self._interpreter = Interpreter(directory)
        self._meanings: dict[str, Meaning | Ambiguity | None] = {}

    def totals(self, body: Body) -> list[int]:
        """Rows with no place at either end, that say `Total` or stand below all the flights."""
        origins, destinations = self._sides(body)
        placeless = sorted(
            {*origins.rows_where(self._is_no_place)} & {*destinations.rows_where(self._is_no_place)}
        )
        totals, unlabelled = [], []
        for count, row in enumerate(placeless):
            ends = origins[row].strip(), destinations[row].strip()
            is_below_all = len(body) - row == len(placeless) - count
            is_label = not any(re.fullmatch("[A-Z]{3,4}", end) for end in ends) and not all(ends)
            if _TOTAL.search(" ".join(ends)) or (is_below_all and is_label and count < row):
                totals.append(row)
            elif not any(ends):
                unlabelled.append(row)
        return totals + self._labelled_elsewhere(body, unlabelled)

    def unknown(self, body: Body, refuse: bool) -> set[int]:
        sides = self._sides(body)
        self._settle_names(sides)
        rows = {row for side in sides for row in side.rows_where(self._is_no_place)}
        first_lines: dict[str, int] = {}
        for row in sorted(rows) if refuse else ():
            for cell in (side[row] for side in sides if self._is_no_place(side[row])):
                first_lines.setdefault(cell, body.lines[row])
        if first_lines:
            raise self._refusal(first_lines)
        return rows

    def going_nowhere(self, body: Body) -> "array[int]":
        origins, destinations = self.numbered(body, Roster(self._interpreter.directory))
        return equal_rows(origins, destinations)

    def numbered(self, body: Body, roster: Roster) -> tuple["array[int]", "array[int]"]:
        """Airports are numbered as the table first names them."""
        origins, destinations = sides = self._sides(body)
        firsts = sorted(
            (row, order, cell)
            for order, side in enumerate(sides)
            for row, cell in zip(side.first_rows(), side.values, strict=True)
        )
        numbers = {cell: roster.number(self._place(cell)) for _, _, cell in firsts}
        return (
            origins.spread(map(numbers.__getitem__, origins.values)),
            destinations.spread(map(numbers.__getitem__, destinations.values)),
        )

    def readings(self) -> tuple[Reading, ...]:
        """Of the names of cities. A metropolitan code needs none."""
        meanings = (meaning for meaning in self._meanings.values() if isinstance(meaning, Meaning))
        return tuple(m.reading for m in meanings if m.reading and _is_name(m))

    def _sides(self, body: Body) -> tuple[Column[str], Column[str]]:
        if "route" not in self._roles:
            return body.columns[self._roles["from"]], body.columns[self._roles["to"]]
        routes = body.columns[self._roles["route"]].map(_ends)
        return routes.map(lambda ends: ends[0]), routes.map(lambda ends: ends[1])

    def _meaning(self, cell: str) -> Meaning | Ambiguity | None:
        if cell not in self._meanings:
            self._meanings[cell] = self._interpreter.in_cell(cell) if cell.strip() else None
        return self._meanings[cell]

    def _is_no_place(self, cell: str) -> bool:
        return not isinstance(self._meaning(cell), Meaning)

    def _place(self, cell: str) -> Airport:
        meaning = self._meaning(cell)
        assert isinstance(meaning, Meaning)
        return meaning.as_one_place()

    def _settle_names(self, sides: tuple[Column[str], Column[str]]) -> None:
        """Among names of cities, `Lima` is one too."""
        meanings = {cell: self._meaning(cell) for side in sides for cell in side.values}
        has_names = any(isinstance(one, Meaning) and _is_name(one) for one in meanings.values())
        for cell, meaning in meanings.items():
            word = cell.strip()
            is_code = isinstance(meaning, Meaning) and meaning.reading is None
            if is_code and (has_names or word.istitle()) and self._interpreter.large_namesake(word):
                if has_names:
                    self._meanings[cell] = self._interpreter.city_by_name(word)
                else:
                    name = self._place(cell).place.name
                    note(
                        f"{self._table.name}: read {quoted(word)} as the code of {name}, not a city"
                    )

    def _labelled_elsewhere(self, body: Body, rows: list[int]) -> list[int]:
        if not rows:
            return []
        whole = self._table.body(range(min(len(self._table.header), _MOST_COLUMNS_SEARCHED)))
        lines = {
            whole.lines[row] for c in whole.columns.values() for row in c.rows_where(_TOTAL.search)
        }
        return [row for row in rows if body.lines[row] in lines]

    def _refusal(self, first_lines: Mapping[str, int]) -> InputError:
        table = self._table
        cell, line = next(iter(first_lines.items()))
        if not cell.strip():
            return mismatch(table.where(line), "an empty cell", "an airport code")
        if damage := spreadsheet_damage(cell):
            return InputError(f"{table.where(line)}: {damage}")
        unknowns = []
        for cell, first_line in first_lines.items():
            meaning = self._meaning(cell)
            if cell.strip() and not isinstance(meaning, Meaning):
                unknowns.append(Unknown(cell, meaning, table.brief(first_line)))
        if "route" in self._roles and first_lines.get("") == line:
            return mismatch(table.where(line), quoted(unknowns[0].text), "a route such as LHR-SIN")
        fault = f"{table.where(line)}: {unknown_places(unknowns, self._interpreter)}"
        adding = "add places with " + option("airports")
        dropping = "drop their rows with " + option("skip_unknown", True)
        return InputError(fault + " (" + adding + ", or " + dropping + ")")


def _is_name(meaning: Meaning) -> bool:
    city, reading = meaning.city, meaning.reading
    return city is not None and reading is not None and reading.typed.upper() != city.code


def _ends(route: str) -> tuple[str, str]:
    for pattern in _ROUTES:
        if match := re.fullmatch(pattern, route[:400].strip()):
            return match[1], match[2]
    return route, ""
