"""The hot loop of reading a CSV: rows into cells, and each distinct cell into a number."""

from array import array

from circumnav._columns.loops import filled
from circumnav._progress import report
from circumnav._tables import cells

QUOTE, NEWLINE, SPACE = ord('"'), ord("\n"), ord(" ")
MAX_COLUMNS, MAX_CELL_BYTES = cells.MAX_COLUMNS, cells.MAX_CELL_BYTES
EMPTY = -1
MIXER = 1_327_217_885
ROWS_PER_REPORT = 1 << 16


class SplitError(Exception):
    """Its argument names the fault, which is in the splitter's current row."""


class Distinct:
    """One column. A distinct cell is kept as its place in the text."""

    def __init__(self, text: bytes, index: int, capacity: int) -> None:
        self.text, self.index = text, index
        self.all_codes = filled(0, capacity)
        self.codes = self.all_codes
        self.count = 0
        self.slots = filled(EMPTY, 64)
        self.spans = filled(0, 64)  # Each cell's start and end.

    def code(self, start: int, end: int) -> int:
        slot = self._first_slot(start, end)
        while self.slots[slot] != EMPTY:
            if self._is(self.slots[slot], start, end):
                return self.slots[slot]
            slot = (slot + 1) & (len(self.slots) - 1)
        self.slots[slot] = self.count
        self.spans[2 * self.count], self.spans[2 * self.count + 1] = start, end
        self.count += 1
        if 2 * self.count == len(self.slots):
            self._grow()
        return self.count - 1

    def cells(self, text: bytes) -> list[str]:
        return [cell_at(text, self.spans[2 * n], self.spans[2 * n + 1]) for n in range(self.count)]

    def _first_slot(self, start: int, end: int) -> int:
        mixed = 0
        for at in range(start, end):
            mixed = (257 * mixed + self.text[at]) & 0x7FFFFFFF
        mixed *= MIXER
        return (mixed ^ (mixed >> 31) ^ (mixed >> 16)) & (len(self.slots) - 1)

    def _is(self, code: int, start: int, end: int) -> bool:
        shift = self.spans[2 * code] - start
        if self.spans[2 * code + 1] - end != shift:
            return False
        while start < end and self.text[start] == self.text[start + shift]:
            start += 1
        return start == end

    def _grow(self) -> None:
        spans = filled(0, 4 * len(self.slots))
        self.slots = filled(EMPTY, len(spans))
        for code in range(self.count):
            start, end = self.spans[2 * code], self.spans[2 * code + 1]
            spans[2 * code], spans[2 * code + 1] = start, end
            slot = self._first_slot(start, end)
            while self.slots[slot] != EMPTY:
                slot = (slot + 1) & (len(self.slots) - 1)
            self.slots[slot] = code
        self.spans = spans


class Splitter:
    """Reads UTF-8 text with plain newlines. After `next_row`, `line` is where that row began.

    Unless it is `strict`, text may follow a closing quote, as it does in a title.
    """

    def __init__(self, text: bytes, delimiter: str, strict: bool) -> None:
        self.source = text
        self.text = text
        self.delimiter, self.strict = ord(delimiter), strict
        self.position, self.next_line, self.line, self.count = 0, 1, 0, 0
        self.starts, self.ends = filled(0, MAX_COLUMNS), filled(0, MAX_COLUMNS)

    def next_row(self) -> bool:
        """Move to the next row that holds something."""
        while self.position < len(self.text):
            self._split_row()
            if not self._is_blank(self.starts[0], self.ends[self.count - 1]):
                return True
        return False

    def cells(self) -> list[str]:
        return [cell_at(self.source, self.starts[n], self.ends[n]) for n in range(self.count)]

    def read(self, columns: list[Distinct], lines: "array[int]", width: int, amounts: int) -> int:
        """Read the rest into `columns`, and count the rows. A `width` of 0 allows any.

        An unquoted 1,200.10 is two cells, and would pass for 1. So a row may be wider than
        `width` only by empty cells, and if no digits follow the column of `amounts`.
        """
        rows = 0
        while self.next_row():
            if rows == len(lines):
                raise SplitError("rows")
            if 0 < width < self.count and self._has_spilled(width, amounts):
                raise SplitError("width")
            for column in columns:
                if column.index < self.count:
                    code = column.code(self.starts[column.index], self.ends[column.index])
                else:
                    code = column.code(0, 0)
                column.codes[rows] = code
            lines[rows] = self.line
            rows += 1
            if rows % ROWS_PER_REPORT == 0:
                report("Reading the table", self.position, len(self.text))
        return rows

    def _split_row(self) -> None:
        size, at, count, delimiter = len(self.text), self.position, 0, self.delimiter
        self.line = self.next_line
        while True:
            while at < size and self.text[at] == SPACE:
                at += 1
            start = at
            if at < size and self.text[at] == QUOTE:
                at = self._after_quotes(at)
            while at < size and self.text[at] != delimiter and self.text[at] != NEWLINE:
                at += 1
            if count == MAX_COLUMNS or at - start > MAX_CELL_BYTES:
                raise SplitError("columns" if count == MAX_COLUMNS else "length")
            self.starts[count], self.ends[count] = start, at
            count += 1
            at += 1
            if at > size or self.text[at - 1] == NEWLINE:
                break
        self.position, self.count = at, count
        self.next_line += 1

    def _after_quotes(self, at: int) -> int:
        size = len(self.text)
        # A doubled quote closes the cell and opens it again.
        while at < size and self.text[at] == QUOTE:
            at += 1
            while at < size and self.text[at] != QUOTE:
                self.next_line += self.text[at] == NEWLINE
                at += 1
            if at == size:
                raise SplitError("quote")
            at += 1
        while at < size and self.text[at] == SPACE:
            at += 1
        is_over = at == size or self.text[at] == self.delimiter or self.text[at] == NEWLINE
        if self.strict and not is_over:
            raise SplitError("quote")
        return at

    def _is_blank(self, start: int, end: int) -> bool:
        for at in range(start, end):
            byte = self.text[at]
            if byte > SPACE and byte != QUOTE and byte != self.delimiter:
                return byte > 127 and not self._visible(start, end)
        return True

    def _visible(self, start: int, end: int) -> str:
        text = self.source[start:end].decode()
        return text.replace(chr(self.delimiter), "").replace('"', "").strip()

    def _has_spilled(self, width: int, amounts: int) -> bool:
        if not self._is_blank(self.starts[width], self.ends[self.count - 1]):
            return True
        if amounts < 0 or self.starts[amounts + 1] == self.ends[amounts + 1]:
            return False
        return cell_at(self.source, self.starts[amounts + 1], self.ends[amounts + 1])[:2].isdigit()


def cell_at(text: bytes, start: int, end: int) -> str:
    cell = text[start:end].decode()
    if not cell.startswith('"'):
        return cell
    inside, _, after = cell[1:].rpartition('"')
    return inside.replace('""', '"') + after.rstrip(" ")
