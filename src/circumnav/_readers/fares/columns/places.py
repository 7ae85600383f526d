"""Which of a table's columns hold places, judged by its first rows."""

import re
from functools import cache

from circumnav._globe.sphere import km_apart
from circumnav._places.built_in import Airport
from circumnav._places.interpreter import CODE, Interpreter
from circumnav._places.meaning import Meaning
from circumnav._places.namesakes import Ambiguity
from circumnav._readers.fares.rows.connections import is_well_known, points_of_route, says_nothing
from circumnav._tables.table import Table

SAME_CITY_KM = 200  # An airline's `Oslo` may be that far from it.

_MOST_CELLS_JUDGED = 12
_MAY_BE_A_PLACE = re.compile(r"(?!.*://)(?=.*[^\W\d_]{2}).{2,120}", re.DOTALL)


class PlaceColumns:
    def __init__(self, table: Table, interpreter: Interpreter) -> None:
        self._rows, self._interpreter = table.first_rows(), interpreter
        self._meaning, self.cells = cache(self._meaning_of), cache(self._cells)

    def is_place(self, cell: str, is_expected: bool = False) -> bool:
        """Unless a place is expected there, an airstrip's code is only three letters."""
        meaning = self._meaning(cell.strip())
        if isinstance(meaning, Meaning):
            return is_expected or is_well_known(meaning.as_one_place())
        return meaning is not None

    def is_route(self, cell: str) -> bool:
        first, *_, last = points_of_route(cell)
        return self.is_place(first) and self.is_place(last)

    def holds_places(self, index: int, is_expected: bool = False) -> bool:
        cells = self._distinct(index)
        known = sum(self.is_place(cell, is_expected) for cell in cells)
        return known > 0 and 2 * known + is_expected > len(cells)

    def holds_routes(self, index: int) -> bool:
        cells = self._distinct(index)
        return 2 * sum(map(self.is_route, cells)) > len(cells)

    def holds_codes(self, index: int) -> bool:
        cells = self._distinct(index)
        return 2 * sum(CODE.search(cell) is not None for cell in cells) > len(cells)

    def is_full(self, index: int) -> bool:
        """But for the odd total or gap."""
        return 4 * sum(map(bool, self.cells(index))) >= 3 * len(self._rows)

    def agree(self, one: int, other: int) -> bool:
        """Whether two columns name the same place in every row, though one may be more exact."""
        pairs = dict.fromkeys(zip(self.cells(one), self.cells(other), strict=True))
        verdicts = [self._are_one(*pair) for pair in pairs]
        return False not in verdicts and 2 * verdicts.count(None) < len(verdicts)

    def exactness(self, index: int) -> tuple[bool, int]:
        """A code is more exact than a name, and an airport than a city of several."""
        airports = filter(None, map(self._airport, self._distinct(index)))
        return self.holds_codes(index), -sum(bool(airport.members) for airport in airports)

    def _cells(self, index: int) -> list[str]:
        """One for each row. What says nothing is empty."""
        cells = [row[index].strip() if index < len(row) else "" for row in self._rows]
        blanks = set(filter(says_nothing, set(cells)))
        return ["" if cell in blanks else cell for cell in cells]

    def _distinct(self, index: int) -> list[str]:
        return [*dict.fromkeys(filter(None, self.cells(index)))][:_MOST_CELLS_JUDGED]

    def _are_one(self, cell: str, other_cell: str) -> bool | None:
        """None if a name cannot be read."""
        if cell == other_cell or not (cell and other_cell):
            return cell == other_cell
        one, other = self._airport(cell), self._airport(other_cell)
        if one is None or other is None:
            return None
        if CODE.search(cell) and CODE.search(other_cell):
            return not {*one.codes}.isdisjoint(other.codes)
        return km_apart(one.place, other.place) <= SAME_CITY_KM

    def _airport(self, cell: str) -> Airport | None:
        meaning = self._meaning(cell)
        return meaning.as_one_place() if isinstance(meaning, Meaning) else None

    def _meaning_of(self, cell: str) -> Meaning | Ambiguity | None:
        if not (_MAY_BE_A_PLACE.fullmatch(cell) or self._interpreter.directory.own):
            return None
        return self._interpreter.in_cell(cell) or self._interpreter.airport_in_cell(cell)
