"""OpenFlights' routes.dat: airline, its id, from, its id, to, its id, codeshare, stops, planes."""

import sys
import warnings
from collections import Counter
from functools import cache

from circumnav._errors import InputWarning
from circumnav._progress import Progress
from circumnav._readers.builder import ROWS_PER_REPORT, Builder
from circumnav._tables.table import Table


def is_route(cells: list[str]) -> bool:
    cells = [cell.strip() for cell in cells]
    return (
        len(cells) >= 8
        and all(cell.isdigit() or cell == "\\N" for cell in cells[1:6:2])
        and all(len(code) in (3, 4) for code in cells[2:5:2])
        and cells[6].upper() in ("", "Y")
        and cells[7].isdigit()
    )


def add_routes(table: Table, builder: Builder, progress: Progress) -> None:
    """Skip the rows that cannot be used, and count them in one warning."""
    directory = builder.directory

    @cache
    def number(code: str, openflights_id: str) -> int | None:
        airport = directory.find(code) or directory.by_openflights_id.get(openflights_id.strip())
        return None if airport is None else builder.number(airport)

    skipped: Counter[str] = Counter()
    position = 0
    for position, (row, cells) in enumerate(table.rows(), 1):
        if position % ROWS_PER_REPORT == 0:
            progress("Reading flights", row, table.row_count)
        if len(cells) < 6:
            skipped["cut short"] += 1
            continue
        origin, destination = number(cells[2], cells[3]), number(cells[4], cells[5])
        if origin is None or destination is None:
            skipped["with an unknown airport"] += 1
        elif builder.add(position, origin, destination, 0, sys.intern(cells[0].strip())):
            skipped["to the same airport" if origin == destination else "of exactly 180°"] += 1
    if skipped:
        causes = ", ".join(f"{count} {cause}" for cause, count in skipped.most_common())
        note = f"{table.path}: skipped {skipped.total()} of {position} routes: {causes}"
        warnings.warn(note, InputWarning, stacklevel=4)
