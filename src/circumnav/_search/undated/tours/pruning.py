"""Use a table that knows no days to rule out moves, so that one that knows them is small."""

from array import array
from math import inf

from circumnav._search.undated.tours.table import Table

NEEDS = 4  # As in a column of the table.
UNREACHABLE = inf


def useful_moves(table: Table, limit: float) -> bytearray:
    """Flags each `layer * moves.size + row` on some relaxed route that costs at most `limit`.

    The table is filled, and has the cost after a move. This works out the cost before it.
    """
    links, moves, cells = table.links, table.moves, table.cells
    useful = bytearray(table.layers * moves.size)
    before = array("d", [UNREACHABLE]) * (NEEDS * links.spots)  # By spot and need.
    before[NEEDS * table.start * links.memories + cells.need_at(0)] = 0
    for layer in range(table.layers - 1, 0, -1):
        after = array("d", [UNREACHABLE]) * (NEEDS * links.spots)
        for state in range(len(before)):
            if before[state] == UNREACHABLE:
                continue
            spot, need = state // NEEDS, state % NEEDS
            for number in (links.shared_list(spot), links.own_list(spot)):
                for link in range(links.first[number], links.first[number + 1]):
                    row, head = links.rows[link], links.heads[link]
                    cost = before[state] + table.costs[row]
                    later = cells.need_after(need, moves.laps[row])
                    if cost + table.least(layer - 1, head, later, 0, 0) <= limit:
                        useful[layer * moves.size + row] = 1
                        after[NEEDS * head + later] = min(cost, after[NEEDS * head + later])
        before = after
    return useful
