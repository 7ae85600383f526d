"""The airports at the two ends of a table's rows."""

import re
from array import array
from collections.abc import Iterable, Mapping

from circumnav._columns.column import Column, constant
from circumnav._columns.loops import equal_rows
from circumnav._errors import InputError, mismatch, note, quoted
from circumnav._messages import as_advice, cure, option
from circumnav._model.trip import Reading
from circumnav._places.built_in import Airport
from circumnav._places.directory import Directory
from circumnav._places.interpreter import CITIES, Interpreter
from circumnav._places.meaning import Meaning
from circumnav._places.namesakes import Ambiguity
from circumnav._places.unknown import Unknown, spreadsheet_damage, unknown_cells
from circumnav._readers.fares.rows.connections import Connections, points_of_route, read_connections
from circumnav._readers.fares.rows.skipping import are_few, with_advice_to_skip
from circumnav._tables.table import Body, Table

_TOTAL = re.compile(
    r"(?i)\b((sub|grand ?)?total\w*|sum|summe|suma|somme|gesamt\w*|razem|celkem"
    r"|итого|average)\b|合計"
)
_MOST_COLUMNS_SEARCHED = 30


class Endpoints:
    """Interprets each distinct cell once, and finds the rows that are not flights."""

    def __init__(self, table: Table, roles: Mapping[str, int], directory: Directory) -> None:
        self._table, self._roles = table, roles
        self._interpreter = Interpreter(directory)
        self._meanings: dict[str, Meaning | Ambiguity | None] = {}
        self._connections: dict[str, Connections] = {}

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
        return totals + _labelled_as_totals(body, unlabelled)

    def unknown(self, body: Body, refuse: bool) -> set[int]:
        sides = self._sides(body)
        self._settle_names(sides)
        rows = {row for side in sides for row in side.rows_where(self._is_no_place)}
        if refuse and rows:
            cells = ((side[row], row) for row in sorted(rows) for side in sides)
            raise self.refusal(body, (one for one in cells if self._is_no_place(one[0])))
        return rows

    def going_nowhere(self, body: Body) -> "array[int]":
        numbers: dict[str, int] = {}
        origins, destinations = (
            side.spread(numbers.setdefault(airport.code, len(numbers)) for airport in side.values)
            for side in self.airports(body)
        )
        return equal_rows(origins, destinations)

    def airports(self, body: Body) -> tuple[Column[Airport], Column[Airport]]:
        """The origins and the destinations. The body's places must all be known."""
        origins, destinations = self._sides(body)
        return origins.map(self._place), destinations.map(self._place)

    def in_routes(self, body: Body) -> Column[str]:
        """The places between the ends of each row's route."""
        if "route" not in self._roles:
            return constant("", len(body))
        return body.columns[self._roles["route"]].map(
            lambda cell: " | ".join(points_of_route(cell)[1:-1])
        )

    def connections(self, cell: str) -> Connections:
        if cell not in self._connections:
            self._connections[cell] = read_connections(cell, self._sure_meaning)
        return self._connections[cell]

    def readings(self, body: Body) -> tuple[Reading, ...]:
        """What the names at the rows' ends were taken to mean. Metropolitan codes are left out."""
        cells = dict.fromkeys(cell for side in self._sides(body) for cell in side.values)
        meanings = filter(None, map(self._sure_meaning, cells))
        readings = (
            meaning.reading for meaning in meanings if _is_name(meaning) or not meaning.city
        )
        return tuple(filter(None, readings))

    def _sure_meaning(self, cell: str) -> Meaning | None:
        meaning = self._meaning(cell)
        return meaning if isinstance(meaning, Meaning) else None

    def _sides(self, body: Body) -> tuple[Column[str], Column[str]]:
        if "route" not in self._roles:
            return body.columns[self._roles["from"]], body.columns[self._roles["to"]]
        routes = body.columns[self._roles["route"]].map(points_of_route)
        return routes.map(lambda points: points[0]), routes.map(lambda points: points[-1])

    def _meaning(self, cell: str) -> Meaning | Ambiguity | None:
        if cell not in self._meanings:
            text, interpreter = cell.strip(), self._interpreter
            meaning = (
                (interpreter.in_cell(text) or interpreter.airport_in_cell(text)) if text else None
            )
            self._meanings[cell] = meaning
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
            is_code = isinstance(meaning, Meaning) and not meaning.typed
            if is_code and (has_names or word.istitle()) and self._interpreter.large_namesake(word):
                if has_names:
                    self._meanings[cell] = self._interpreter.by_name(word, CITIES)
                else:
                    name = self._place(cell).place.name
                    note(
                        f"{self._table.name}: read {quoted(word)} as the code of {name}, not a city"
                    )

    def refusal(self, body: Body, unknown: Iterable[tuple[str, int]]) -> InputError:
        """For cells that name no place, each with its row."""
        table = self._table
        first_lines: dict[str, int] = {}
        rows = set()
        for cell, row in unknown:
            first_lines.setdefault(cell, body.lines[row])
            rows.add(row)
        may_drop = are_few(rows, body)
        skipping = cure(skip_bad=True) if may_drop else ""
        cell, line = next(iter(first_lines.items()))
        if "route" in self._roles and first_lines.get("") == line:
            route = body.columns[self._roles["route"]][list(body.lines).index(line)]
            expected = with_advice_to_skip("a route such as LHR-SIN") + skipping
            return mismatch(table.where(line), quoted(route), expected)
        if not cell.strip():
            expected = with_advice_to_skip("an airport code") + skipping
            return mismatch(table.where(line), "an empty cell", expected)
        if damage := spreadsheet_damage(cell):
            return InputError(table.where(line) + f": {damage}")
        unknowns = []
        for cell, first_line in first_lines.items():
            meaning = self._meaning(cell)
            if cell.strip() and not isinstance(meaning, Meaning):
                unknowns.append(Unknown(cell, meaning, table.brief(first_line)))
        fault = table.where(line) + f": {unknown_cells(unknowns, self._interpreter)}"
        adding = "add places with " + option("airports")
        dropping = "drop their rows with " + option("skip_unknown", True)
        fault += cure(skip_unknown=True) if may_drop else ""
        return InputError(fault + as_advice(" (" + adding + ", or " + dropping + ")"))


def _labelled_as_totals(body: Body, rows: list[int]) -> list[int]:
    columns = [column for index, column in body.columns.items() if index < _MOST_COLUMNS_SEARCHED]
    return [row for row in rows if any(_TOTAL.search(column[row]) for column in columns)]


def _is_name(meaning: Meaning) -> bool:
    return meaning.city is not None and meaning.typed.upper() != meaning.city.code
