"""Read an .ods workbook. Its runs of empty rows and cells are counted, never walked."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from zipfile import ZipFile

from circumnav._globe.clocks import clock_text
from circumnav._tables.cells import UNCALCULATED, number_cell
from circumnav._tables.formats.grid import Grid, Merge
from circumnav._tables.formats.markup import Event, events
from circumnav._tables.values.currency import currency_in
from circumnav._tables.values.money import MAX_DECIMALS, rounded

_CELLS = ("table-cell", "covered-table-cell")
_DURATION = re.compile(r"P(?:(\d+)D)?T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
_PARAGRAPHS = ("p", "h")


def ods_sheets(archive: ZipFile, name: str) -> list[Grid]:
    """The visible ones."""
    stream = events(archive, "content.xml")
    grids, hidden_styles, style = [], set(), ""
    for tag, attributes, _ in stream:
        if tag == "style":
            style = attributes.get("name", "")
        elif tag == "table-properties" and attributes.get("display") == "false":
            hidden_styles.add(style)
        elif tag == "table" and attributes.get("style-name") not in hidden_styles:
            grids.append(_sheet(stream, Grid(name, attributes.get("name", ""))))
    return grids


def _sheet(stream: Iterator[Event], grid: Grid) -> Grid:
    line, cell_count = 1, 0
    for tag, attributes, _ in stream:
        if tag == "/table":
            break
        if tag == "table-row":
            lines = range(line, line + int(attributes.get("number-rows-repeated", 1)))
            if cells := _row(stream, grid, line):
                cell_count += len(cells) * len(lines)
                grid.check(lines[-1], 0, cell_count)
                for repeated in lines:
                    for index, cell in cells:
                        grid.add(repeated, index, cell)
                if attributes.get("visibility", "visible") != "visible":
                    grid.hidden_lines.update(lines)
            line = lines.stop
    return grid


def _row(stream: Iterator[Event], grid: Grid, line: int) -> list[tuple[int, str]]:
    cells: list[tuple[int, str]] = []
    index = 0
    for tag, attributes, _ in stream:
        if tag == "/table-row":
            break
        if tag in _CELLS:
            grid.check(1, index)
            indices = range(index, index + int(attributes.get("number-columns-repeated", 1)))
            if cell := _cell(attributes, _shown(stream)):
                grid.check(line, indices[-1])
                cells += ((repeated, cell) for repeated in indices)
                down, across = (
                    int(attributes.get(f"number-{side}-spanned", 1)) for side in ("rows", "columns")
                )
                if down * across > 1:
                    grid.merges.append(
                        Merge(range(line, line + down), range(index, index + across))
                    )
            index = indices.stop
    return cells


def _shown(stream: Iterator[Event]) -> str:
    """The cell's own paragraphs, without a comment or a drawing that is anchored to it."""
    pieces: list[str] = []
    depth, is_own = 0, False
    for tag, _, text in stream:
        if depth and is_own:
            pieces += text, " " if tag in ("/p", "s", "tab", "line-break") else ""
        if depth == 0:
            is_own = tag in _PARAGRAPHS
        depth += -1 if tag.startswith("/") else 1
        if depth < 0:
            break
    return "".join(pieces).strip()


def _cell(attributes: dict[str, str], shown: str) -> str:
    has_result = (
        shown or attributes.get("value-type") == "string" or attributes.get("value", "0") != "0"
    )
    if "formula" in attributes and not has_result:
        return UNCALCULATED
    if "value" in attributes and attributes.get("value-type") != "error":
        value = float(attributes["value"])
        currency = attributes.get("currency") or currency_in(shown)
        return number_cell(value, currency, _decimals_shown(value, shown))
    if duration := _DURATION.fullmatch(attributes.get("time-value", "")):
        days, hours, minutes, seconds = map(float, duration.groups("0"))
        # A computed time may fall just short of its minute.
        total = round(((24 * days + hours) * 60 + minutes) * 60 + seconds) // 60
        return clock_text(total)
    if "." in (moment := attributes.get("date-value", "")):
        return (datetime.fromisoformat(moment) + timedelta(seconds=0.5)).isoformat(
            timespec="seconds"
        )
    return moment or attributes.get("boolean-value") or attributes.get("string-value") or shown


def _decimals_shown(value: float, shown: str) -> int:
    """Which rounding gives the digits shown, whatever marks the locale puts between them."""
    digits = re.sub(r"\D", "", shown)
    for decimals in range(MAX_DECIMALS):
        if re.sub(r"\D", "", rounded(number_cell(value), decimals)) == digits:
            return decimals
    return MAX_DECIMALS
