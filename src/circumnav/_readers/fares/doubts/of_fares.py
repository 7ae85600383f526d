"""Columns that change what a fare is, or what it is for."""

import re
from collections.abc import Mapping

from circumnav._columns.column import Column
from circumnav._readers.fares.columns.layout import (
    COUNTS,
    MONEY,
    NEVER_THE_FARE,
    OF_RETURN,
    english_words,
    says,
)
from circumnav._readers.fares.columns.roles import is_of_currencies
from circumnav._readers.fares.doubts.unused import Unused
from circumnav._tables.values import currency
from circumnav._tables.values.money import Amount, is_amount, is_no_price, read_amount

OF_CABINS = "cabin|class|compartment"
OF_PEOPLE = "adults?|children|passengers?|pax|travell?ers?|persons?|people"

_MOST_CELLS_JUDGED = 200
_REFUSALS = re.compile(r"0|0\.0|no?|false|waitlist\w*|closed|expired")
_NOT_ON_SALE = r"sold[-_ ]?out!?|unavailable|not available|cancell?ed|waitlist\w*"
_CABIN = re.compile(
    r"(?i)((basic |premium[-_ ]?)?(economy?|coach)|premium|business|first)( class)?"
)
_NO_FARES = f"{COUNTS}|hours|minutes|time|class|cabin|type"
_RETURN = r"round[-_ ]?trip|return( (trip|fare|ticket|flight))?|rt|aller[- ]retour|ida y vuelta"


def is_of_returns(unused: Unused) -> bool:
    if "fare" in unused.context.chosen:  # Then the user has said which fares are one-way.
        return False
    if unused.is_about(f"{OF_RETURN}|round ?trip"):
        return not all(map(_is_refusal, unused.values))
    if unused.is_about("one ?way"):
        return unused.has("false|no|0")
    if unused.is_about("(trip|ticket|journey|fare) type"):
        return unused.has(r".*(return|round|\brt\b).*")
    return unused.has(_RETURN) and not unused.has("out.*")  # Outbound and return are two halves.


def mixes_cabins(unused: Unused) -> bool:
    is_of_cabins = unused.is_about(OF_CABINS) or unused.mostly(_CABIN.fullmatch)
    return is_of_cabins and len(unused.values) > 1 and not unused.is_about("bags?|baggage")


def has_unsold(unused: Unused) -> bool:
    if not unused.is_about(r"status|avail\w*|sold|bookable|seats"):
        return unused.has(_NOT_ON_SALE) and not unused.mostly(is_amount)
    words = [value for value in unused.values if not is_amount(value)]
    return len(words) > 1 or any(map(_is_refusal, unused.values))


def mixes_parties(unused: Unused) -> bool:
    is_of_people = unused.is_about(OF_PEOPLE)
    return is_of_people and len(unused.values) > 1 and unused.mostly(_is_small_count)


def holds_missing_fares(unused: Unused) -> bool:
    context = unused.context
    if "fare" in context.roles or "fare" in context.chosen or context.how.minimize:
        return False
    if re.fullmatch(MONEY, unused.words):
        return bool(unused.cells)
    return not (unused.is_index or unused.is_about(_NO_FARES)) and unused.mostly(is_amount)


def could_be_fares(columns: Mapping[str, Column[str]]) -> list[str]:
    """The headers of the columns that would read well as fares."""
    return [
        header
        for header, column in columns.items()
        if not says(f"{_NO_FARES}|{NEVER_THE_FARE}|column", english_words(header))
        and (cells := [one for one in column.values[:_MOST_CELLS_JUDGED] if not is_no_price(one)])
        and all(map(is_amount, cells))
    ]


def holds_taxes(unused: Unused) -> bool:
    context = unused.context
    if "fare" not in context.roles or "fare" in context.chosen:
        return False
    fare = english_words(context.table.header[context.roles["fare"]])
    is_part = re.fullmatch(rf"(base |net )?{MONEY}( \w{{3}})?", fare)
    return bool(is_part and re.match(r"tax(es)?\b", unused.words)) and unused.mostly(is_amount)


def holds_other_fares(unused: Unused) -> bool:
    """Amounts that have a currency, stay near the fare as a total does, or move in step with it."""
    prices = unused.context.rows.prices
    if prices is None or "fare" in unused.context.chosen or not unused.is_unexplained:
        return False
    ratios = []
    for row, cell in unused.cells.items():
        amount, fare = read_amount(cell), prices[row]
        if not isinstance(amount, Amount):
            return False
        if amount.currency and currency.is_known(amount.currency):
            return True
        if fare.digits:
            ratios.append(amount.digits * 10**fare.decimals / (fare.digits * 10**amount.decimals))
    is_near = bool(ratios) and all(0.5 <= ratio <= 3 for ratio in ratios)
    return is_near or (len(ratios) > 2 and max(ratios) < 1.1 * min(ratios))


def holds_other_currencies(unused: Unused) -> bool:
    context, prices = unused.context, unused.context.rows.prices
    if prices is None or context.chosen.keys() & {"fare", "currency"}:
        return False
    if "currency" in context.roles or not unused.mostly(currency.is_known):
        return False
    marks = [(cell, prices[row].code) for row, cell in unused.cells.items()]
    differs = any(currency.identity(mark, code) != code for mark, code in marks)
    return differs and is_of_currencies(unused.header, unused.shown)


def _is_refusal(value: str) -> bool:
    return is_no_price(value) or _REFUSALS.fullmatch(value) is not None


def _is_small_count(cell: str) -> bool:
    return re.fullmatch(r"\d\d?(\.0)?( [a-z]+)?", cell) is not None
