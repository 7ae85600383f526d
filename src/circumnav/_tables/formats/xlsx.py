"""Read an .xlsx workbook, strict or not.

openpyxl would give a formula or its result but not both, pad each row with its empty cells, and
miss merged and hidden ones unless it loaded everything. So only its knowledge of formats is used.
"""

import posixpath
from collections.abc import Iterator
from dataclasses import dataclass, field
from zipfile import ZipFile

from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.utils.escape import unescape

from circumnav._tables.cells import UNCALCULATED
from circumnav._tables.formats.grid import Grid, Merge
from circumnav._tables.formats.markup import Event, events
from circumnav._tables.formats.number_formats import formatted_cell
from circumnav._tables.values.currency import LOCAL_SIGN

_TRUE = ("1", "true")
# Dates whose format depends on an East Asian locale.
_LOCAL_DATES = dict.fromkeys((*range(27, 37), *range(50, 59)), "yyyy-mm-dd")
# Amounts in the currency of whoever opens the workbook.
_LOCAL_MONEY = {
    number: code.replace("$", LOCAL_SIGN) for number, code in BUILTIN_FORMATS.items() if "$" in code
}


@dataclass
class _Book:
    strings: list[str] = field(default_factory=list)
    formats: list[str] = field(default_factory=list)  # For each style.
    from_1904: bool = False
    # Programs that cannot calculate store 0 for a formula, and ask for this.
    awaits_calculation: bool = False


def xlsx_sheets(archive: ZipFile, name: str) -> list[Grid]:
    """The visible ones."""
    main = next(part for _, kind, part in _relations(archive, "") if kind == "officeDocument")
    book, parts = _Book(), {}
    for key, kind, part in _relations(archive, main):
        if kind == "worksheet":
            parts[key] = part
        elif kind == "sharedStrings" and part in archive.namelist():
            stream = events(archive, part)
            book.strings = [_string(stream, "/si") for event in stream if event.tag == "si"]
        elif kind == "styles" and part in archive.namelist():
            book.formats = _formats(events(archive, part))

    visible = []
    for tag, attributes, _ in events(archive, main):
        book.from_1904 |= attributes.get("date1904") in _TRUE
        book.awaits_calculation |= attributes.get("fullCalcOnLoad") in _TRUE
        is_visible = tag == "sheet" and attributes.get("state", "visible") == "visible"
        if is_visible and attributes["id"] in parts:
            visible.append((attributes["name"], parts[attributes["id"]]))
    return [_sheet(events(archive, part), book, Grid(name, title)) for title, part in visible]


def _relations(archive: ZipFile, part: str) -> Iterator[tuple[str, str, str]]:
    """The id, the kind and the path of each part that this one refers to."""
    names = {name.lower().replace("\\", "/").lstrip("/"): name for name in archive.namelist()}

    def stored(path: str) -> str:
        """The letter case of a part's name makes no difference, and nor do backslashes."""
        path = posixpath.normpath(path).lstrip("/")
        return names.get(path.lower(), path)

    folder, file = posixpath.split(part.replace("\\", "/"))
    for tag, attributes, _ in events(archive, stored(f"{folder}/_rels/{file}.rels")):
        if tag == "Relationship":
            path = stored(posixpath.join(folder, attributes["Target"].replace("\\", "/")))
            yield attributes["Id"], posixpath.basename(attributes["Type"]), path


def _formats(stream: Iterator[Event]) -> list[str]:
    codes, styles, in_cell_styles = BUILTIN_FORMATS | _LOCAL_DATES | _LOCAL_MONEY, [], False
    for tag, attributes, _ in stream:
        if tag == "numFmt":
            codes[int(attributes["numFmtId"])] = attributes["formatCode"]
        elif tag == "/cellXfs":
            break
        elif tag == "xf" and in_cell_styles:
            styles.append(codes.get(int(attributes.get("numFmtId") or 0), "General"))
        in_cell_styles |= tag == "cellXfs"
    return styles


def _string(stream: Iterator[Event], end: str) -> str:
    """Join its runs of text, but not its guides to pronunciation."""
    runs, is_guide = [], False
    for tag, _, text in stream:
        if tag == end:
            break
        is_guide = tag == "rPh" or (is_guide and tag != "/rPh")
        if tag == "/t" and not is_guide:
            runs.append(text)
    return unescape("".join(runs))


def _sheet(stream: Iterator[Event], book: _Book, grid: Grid) -> Grid:
    line, index = 0, -1
    for tag, attributes, _ in stream:
        if tag == "c":
            letters = attributes.get("r", "").rstrip("0123456789")
            index = column_index_from_string(letters) - 1 if letters else index + 1
            grid.check(line, index)
            grid.add(line, index, _cell(stream, attributes, book))
        elif tag == "row":
            line, index = int(float(attributes.get("r") or line + 1)), -1
            grid.check(line, 0)
            if attributes.get("hidden") in _TRUE:
                grid.hidden_lines.add(line)
        elif tag == "mergeCell":
            left, top, right, bottom = range_boundaries(attributes["ref"])
            if left and top and right and bottom:
                grid.merges.append(Merge(range(top, bottom + 1), range(left - 1, right)))
    return grid


def _cell(stream: Iterator[Event], attributes: dict[str, str], book: _Book) -> str:
    kind, value, is_formula = attributes.get("t") or "n", "", False
    for tag, _, text in stream:
        if tag == "/c":
            break
        if tag == "/v":
            value = text
        elif tag == "is":
            value = _string(stream, "/is")
        is_formula |= tag == "f"

    is_placeholder = value == "0" and book.awaits_calculation
    if is_formula and kind == "n" and (not value or is_placeholder):
        return UNCALCULATED
    if kind == "d":
        return value.removesuffix("Z")  # A workbook has no time zones.
    if not value or kind not in ("n", "s", "b"):
        return unescape(value) if kind == "str" else value
    if kind == "s":
        return book.strings[int(value)]
    if kind == "b":
        return "true" if value in _TRUE else "false"
    style = int(attributes.get("s") or 0)
    code = book.formats[style] if style < len(book.formats) else "General"
    return formatted_cell(float(value), code, book.from_1904)
