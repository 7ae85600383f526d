"""The innermost loop of a ticket's bounds."""

from circumnav._columns import Ints

UNREACHABLE = 1 << 62


def lower(
    table: Ints,
    later: Ints,
    first_layer: int,
    layers: int,
    tails: Ints,
    heads: Ints,
    extras: Ints,
    amounts: Ints,
) -> int:
    """Lower each cell to what a move adds, plus the cell of `later` that it leads to.

    A table has a layer of cities for each number of spare segments. The two may be one table, if
    every move uses a spare segment. Returns the first layer that any move could finish from.
    """
    width, later_width = len(table) // layers, len(later) // layers
    first_finishing = layers
    for spare in range(first_layer, layers):
        least = UNREACHABLE
        for move in range(len(tails)):
            if extras[move] <= spare:
                total = amounts[move] + later[(spare - extras[move]) * later_width + heads[move]]
                cell = spare * width + tails[move]
                table[cell] = min(table[cell], total)
                least = min(least, total)
        if least < UNREACHABLE:
            first_finishing = min(first_finishing, spare)
    return first_finishing
