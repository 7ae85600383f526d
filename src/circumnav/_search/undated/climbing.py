"""Choose a price for a limit, knowing only the lower bound that each price gives."""

from collections.abc import Callable

_MOST_STEPS = 6


def best_price(bound_at: Callable[[int], int], first: int) -> int:
    """Double the price while that raises the bound. If it does not at once, halve it instead."""
    best, highest_bound = first, bound_at(first)
    for is_rising in (True, False):
        for _ in range(_MOST_STEPS):
            price = best * 2 if is_rising else best // 2
            bound = bound_at(price) if price else highest_bound
            if bound <= highest_bound:
                break
            best, highest_bound = price, bound
        if best != first:
            break
    return best
