"""The hot loop of reading a CSV: rows into cells, and each distinct cell into a number."""

from array import array

from circumnav._columns.loops import filled
from circumnav._progress import report
from circumnav._tables import cells

QUOTE, NEWLINE, SPACE, TAB = ord('"'), ord("\n"), ord(" "), ord("\t")
MAX_COLUMNS, MAX_CELL_BYTES = cells.MAX_COLUMNS, cells.MAX_CELL_BYTES
EMPTY = -1
MIXER = 1_327_217_885
ROWS_PER_REPORT = 1 << 16


class SplitError(Exception):
    """Its argument names the fault, which is in the splitter's current row."""


class Distinct:
    """One column. Its distinct cells are copied to a pool, which stays in the processor's cache."""

    def __init__(self, text: bytes, index: int, capacity: int) -> None:
        self.text, self.index = text, index
        self.all_codes = filled(0, capacity)
        self.codes = self.all_codes
        self.count = 0
        self.slots = filled(EMPTY, 64)
        self.pool = self.whole_pool = bytearray(1024)
        self.starts = filled(0, 64)  # In the pool. Each cell ends where the next starts.
        self.hashes = filled(0, 64)

    def code(self, start: int, end: int) -> int:
        hashed = self._hash(start, end)
        slot = hashed & (len(self.slots) - 1)
        while (code := self.slots[slot]) != EMPTY:
            if self.hashes[code] == hashed and self._is(code, start, end):
                return code
            slot = (slot + 1) & (len(self.slots) - 1)
        self.slots[slot], self.hashes[self.count] = self.count, hashed
        self._keep(start, end)
        if 2 * self.count == len(self.slots):
            self._grow()
        return self.count - 1

    def cells(self) -> list[str]:
        pool = bytes(self.whole_pool[: self.starts[self.count]])
        return [cell_at(pool, self.starts[n], self.starts[n + 1]) for n in range(self.count)]

    def _hash(self, start: int, end: int) -> int:
        mixed = 0
        for at in range(start, end):
            mixed = (257 * mixed + self.text[at]) & 0x7FFFFFFF
        mixed *= MIXER
        return (mixed ^ (mixed >> 31) ^ (mixed >> 16)) & 0x7FFFFFFF

    def _is(self, code: int, start: int, end: int) -> bool:
        shift = self.starts[code] - start
        if self.starts[code + 1] - end != shift:
            return False
        while start < end and self.text[start] == self.pool[start + shift]:
            start += 1
        return start == end

    def _keep(self, start: int, end: int) -> None:
        shift = self.starts[self.count] - start
        if end + shift > len(self.pool):
            self.whole_pool = self.whole_pool + bytearray(end + shift)
            self.pool = self.whole_pool
        for at in range(start, end):
            self.pool[at + shift] = self.text[at]
        self.count += 1
        self.starts[self.count] = end + shift

    def _grow(self) -> None:
        size = 4 * len(self.slots)
        starts, hashes = filled(0, size // 2 + 1), filled(0, size // 2)
        self.slots = filled(EMPTY, size)
        for code in range(self.count):
            starts[code + 1], hashes[code] = self.starts[code + 1], self.hashes[code]
            slot = hashes[code] & (size - 1)
            while self.slots[slot] != EMPTY:
                slot = (slot + 1) & (size - 1)
            self.slots[slot] = code
        self.starts, self.hashes = starts, hashes


class Splitter:
    """Reads UTF-8 text with plain newlines. After `next_row`, `line` is where that row began.

    Unless it is `strict`, text may follow a closing quote, as it does in a title. Between tabs,
    quotes that do not enclose a whole cell are plain text, since few programs escape them there.
    """

    def __init__(self, text: bytes, delimiter: str, strict: bool) -> None:
        self.source = text
        self.text = text
        self.delimiter, self.strict = ord(delimiter), strict
        self.wide_lines: dict[int, int] = {}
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
        `width` only by empty cells, and if no digits follow the column of `amounts`. Any other
        wide row is put in `wide_lines`, with its count of cells.
        """
        rows = 0
        while self.next_row():
            if rows == len(lines):
                raise SplitError("rows")
            if 0 < width < self.count and self._has_spilled(width, amounts):
                self.wide_lines[self.line] = self.count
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

    def _after_quotes(self, start: int) -> int:
        size, at, newlines, is_closed = len(self.text), start, 0, True
        # A doubled quote closes the cell and opens it again.
        while at < size and self.text[at] == QUOTE:
            at += 1
            while at < size and self.text[at] != QUOTE:
                newlines += self.text[at] == NEWLINE
                at += 1
            is_closed = at < size
            at += is_closed
        while at < size and self.text[at] == SPACE:
            at += 1
        is_over = at == size or self.text[at] == self.delimiter or self.text[at] == NEWLINE
        if self.delimiter == TAB and not (is_closed and is_over):
            return start
        if not is_closed or (self.strict and not is_over):
            raise SplitError("quote")
        self.next_line += newlines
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
