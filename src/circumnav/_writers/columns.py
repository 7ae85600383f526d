"""Lay out a plain table. It may have a million rows, so no table library draws it."""

import re
import textwrap
import unicodedata
from collections.abc import Collection, Iterator, Mapping, Sequence

GAP = "  "


def table_lines(
    columns: Mapping[str, Sequence[str]],
    numeric: Collection[str],
    width: int | None = None,
    movable: Sequence[str] = (),
) -> Iterator[str]:
    """Where it is too wide, the `movable` columns go, in that order, to a line below each row."""
    widths = {title: max(map(_width, (title, *cells))) for title, cells in columns.items()}
    moved = []
    for title in movable:
        if width and title in widths and _total(widths) > width:
            del widths[title]
            moved.append(title)
    moved = [title for title in columns if title in moved]

    def line(cells: Sequence[str]) -> str:
        aligned = (
            " " * (size - _width(cell)) + cell if title in numeric else padded(cell, size)
            for cell, (title, size) in zip(cells, widths.items(), strict=True)
        )
        return GAP.join(aligned).rstrip()

    yield line(list(widths))
    yield "-" * _total(widths)
    for row, cells in enumerate(zip(*(columns[title] for title in widths), strict=True)):
        yield line(cells)
        if rest := [
            _captioned(title, columns[title][row]) for title in moved if columns[title][row]
        ]:
            yield from wrapped(", ".join(rest), width, " " * 5, " " * 5)


def padded(text: str, width: int) -> str:
    return text + " " * (width - _width(text))


def wrapped(text: str, width: int | None, first: str = "", later: str = "") -> list[str]:
    """Lines that break no word."""
    if width is None:
        return [first + text]
    lines = textwrap.wrap(
        text,
        width,
        initial_indent=first,
        subsequent_indent=later,
        break_long_words=False,
        break_on_hyphens=False,
    )
    return lines or [""]


def wrapped_route(route: str, width: int, first: str, later: str) -> list[str]:
    """Lines that break a route only after a leg. Both indents are as long."""
    pieces = re.findall(rf".{{1,{max(width - len(first) - 2, 8)}}}(?:-|//|$)|.+", route)
    return [first + pieces[0], *(later + piece for piece in pieces[1:])]


def _captioned(title: str, cell: str) -> str:
    return {"Cities": cell, "Heading": cell, "km": f"{cell} km"}.get(
        title, f"{title.lower()} {cell}"
    )


def _total(widths: Mapping[str, int]) -> int:
    return sum(widths.values()) + len(GAP) * (len(widths) - 1)


def _width(text: str) -> int:
    """In a terminal's cells."""
    if text.isascii():
        return len(text)
    spacing = (letter for letter in text if not unicodedata.combining(letter))
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in spacing)
