"""A comparison as an HTML table, for a notebook."""

from collections.abc import Iterable
from html import escape
from typing import Any

from circumnav._model.comparison import Comparison
from circumnav._writers.comparing.cells import TEXT_TITLES, columns_of
from circumnav._writers.comparing.text import comparison_text


def comparison_html(comparison: Comparison[Any]) -> str:
    if comparison.best is None:
        return f"<p>{comparison_text(comparison)}</p>"
    columns = columns_of(comparison)
    sides = ["left" if title in TEXT_TITLES else "right" for title in columns]

    def row(tag: str, cells: Iterable[str]) -> str:
        parts = (
            f'<{tag} style="text-align: {side}">{escape(cell)}</{tag}>'
            for cell, side in zip(cells, sides, strict=True)
        )
        return f"<tr>{''.join(parts)}</tr>"

    body = "\n".join(row("td", cells) for cells in zip(*columns.values(), strict=True))
    # These classes keep a notebook from reading the text between two $ signs as mathematics.
    table = '<table class="tex2jax_ignore mathjax_ignore">'
    return f"{table}\n<thead>{row('th', columns)}</thead>\n<tbody>\n{body}\n</tbody>\n</table>"
