"""The innermost loop of a ticket's bounds."""

from circumnav._columns import Ints

UNREACHABLE = 1 << 62


def lower(
    table: Ints, later: Ints, layers: int, tails: Ints, heads: Ints, extras: Ints, amounts: Ints
) -> int:
    """Lower each cell to what a move adds, plus the cell of `later` that it leads to.

    A table has a layer of cities for each number of spare segments. The two may be one table, if
    every move uses a spare segment.
    """
    width, later_width = len(table) // layers, len(later) // layers
    for spare in range(layers):
        for move in range(len(tails)):
            if extras[move] <= spare:
                total = amounts[move] + later[(spare - extras[move]) * later_width + heads[move]]
                if total < table[spare * width + tails[move]]:
                    table[spare * width + tails[move]] = total
    return 0
