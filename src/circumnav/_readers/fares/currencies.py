"""Bring the fares of all the tables to one currency."""

from collections.abc import Callable

from circumnav._columns.column import Column
from circumnav._errors import counted, note
from circumnav._messages import option
from circumnav._model.amounts import Amounts
from circumnav._readers.fares.instructions import Instructions
from circumnav._tables.values import currency
from circumnav._tables.values.exchange import converted
from circumnav._tables.values.prices import Price, amounts_of, mixed_currencies

Where = Callable[[int], str]  # Names a row in a message.


def in_one_currency(prices: Column[Price], how: Instructions, where: Where) -> Amounts:
    target = how.currency
    name = target or _only_currency(prices, where)
    if name and (bare := prices.rows_where(lambda price: not price.code)):
        fares = counted(len(bare), "fare")
        note(f"{where(bare[0])}: found no currency, and took {name} ({fares} in all)")
    if target is None:
        return amounts_of(prices, name, where)
    meanings = dict.fromkeys((price.shown, price.code) for price in prices.values)
    for sign, code in meanings:
        if code != target and currency.could_be(sign, target):
            advice = f"if it means {target}, give " + option("rates", {code: "1"})
            note(f"took {sign} to mean {code}; " + advice)
    return amounts_of(converted(prices, target, how.rates), target, where)


def _only_currency(prices: Column[Price], where: Where) -> str | None:
    """How to show it."""
    firsts: dict[str, int] = {}
    for row, price in zip(prices.first_rows(), prices.values, strict=True):
        if price.code:
            firsts.setdefault(price.code, row)
    if len(firsts) > 1:
        earlier, later = list(firsts.values())[:2]
        first, second = ((prices[row].shown, where(row)) for row in (earlier, later))
        raise mixed_currencies(second, first, others=list(firsts)[2:])
    names = (price.shown for price in prices.values if price.code)
    return min(names, key=lambda name: name not in firsts, default=None)
