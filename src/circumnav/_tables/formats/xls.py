"""Read an .xls workbook, the format of Excel up to 2003."""

import io
from typing import Any

import xlrd

from circumnav._tables.formats.grid import Grid, Merge
from circumnav._tables.formats.number_formats import formatted_cell


def xls_sheets(data: bytes, name: str) -> list[Grid]:
    """The visible ones."""
    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    return [
        _sheet(sheet, Grid(name, sheet.name)) for sheet in book.sheets() if not sheet.visibility
    ]


def _sheet(sheet: Any, grid: Grid) -> Grid:
    for row in range(sheet.nrows):
        for index, cell in enumerate(sheet.row(row)):
            grid.add(row + 1, index, _cell(cell, sheet.book))
    grid.hidden_lines = {row + 1 for row, about in sheet.rowinfo_map.items() if about.hidden}
    for top, bottom, left, right in sheet.merged_cells:
        grid.merges.append(Merge(range(top + 1, bottom + 1), range(left, right)))
    return grid


def _cell(cell: Any, book: Any) -> str:
    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        fallback = "yyyy-mm-dd" if cell.ctype == xlrd.XL_CELL_DATE else "General"
        return formatted_cell(cell.value, (style and style.format_str) or fallback, book.datemode)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "true" if cell.value else "false"
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code[cell.value])
    return str(cell.value)
