"""Read a column of amounts, deciding the decimal mark once for all the rows of a currency."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

from circumnav._columns.column import Column, constant
from circumnav._errors import InputError, counted, listed, mismatch, note, quoted
from circumnav._messages import cure, option
from circumnav._model.amounts import Amounts, decimal_of
from circumnav._model.graph import MAX_COST
from circumnav._tables.headers import column_option
from circumnav._tables.table import Body, Table
from circumnav._tables.values import currency
from circumnav._tables.values.money import (
    SUBUNITS,
    Amount,
    is_no_price,
    read_amount,
    rounded_to,
    subunit_in,
    trimmed,
)

USUAL_DECIMALS = 2


class Price(NamedTuple):
    digits: int
    decimals: int
    code: str  # Of its currency, or "" if it has none.
    shown: str  # The code, or a sign that several currencies share.

    def __str__(self) -> str:
        decimals = _as_money(self.decimals)
        amount = decimal_of(self.digits * 10 ** (decimals - self.decimals), decimals)
        return f"{amount} {self.code}".strip()


class _Seen(NamedTuple):
    """A distinct cell, where it first stands."""

    line: int
    text: str
    amount: Amount
    code: str
    shown: str
    rows: int


def read_prices(
    table: Table, body: Body, index: int, currency_index: int | None, converts: bool
) -> Column[Price]:
    """Each row's price. Unless it `converts`, a fare with no currency has that of the others."""
    cells = body.columns[index]
    amounts = _amounts(table, body, cells)
    in_header = currency.currency_in(table.header[index])
    stated = _stated(body, currency_index, in_header)
    if converts and (bad := stated.rows_where(lambda mark: not re.fullmatch(r"\D{0,30}", mark))):
        raise table.bad_rows(body, bad, quoted(stated[bad[0]]), "a currency such as USD")
    marks = amounts.map(lambda amount: amount.currency).merged().beside(stated)
    if currency_index is not None and (bad := marks.rows_where(_are_at_odds)):
        found = f"mixed currencies: {quoted(cells[bad[0]])} beside {quoted(stated[bad[0]])}"
        raise table.bad_rows(body, bad, found, "one currency in a row")
    if in_header and currency_index is not None:
        _refuse_other_than_header(table, body, stated, in_header, table.header[currency_index])
    currencies = marks.map(lambda pair: _currency(*pair))
    named = [(code, shown) for code, shown in currencies.values if code]
    if len(dict(named)) == 1 and not converts:
        currencies = currencies.map(lambda pair: pair if pair[0] else named[0])

    priced = amounts.beside(currencies)
    counts = Counter(priced.codes if any(amount.in_doubt for amount in amounts.values) else ())
    seen = [
        _Seen(body.lines[row], str(cells[row]), amount, *names, counts[priced.codes[row]])
        for row, (amount, names) in zip(priced.first_rows(), priced.values, strict=True)
    ]
    if in_header and not converts:
        _check_all_in(table, seen, in_header)
    by_code = defaultdict(list)
    for cell in seen:
        by_code[cell.code].append(cell)
    decimal_marks = {code: _decimal_mark(table, alike, code) for code, alike in by_code.items()}
    _note_rounding(table, [cell for cell in seen if cell.amount.is_long])
    prices = [_price(cell, decimal_marks[cell.code]) for cell in seen]
    return Column(_in_whole_units(table, table.header[index], prices), priced.codes)


def amounts_of(prices: Column[Price], name: str | None, where: Callable[[int], str]) -> Amounts:
    """Put prices of one currency in whole units. `where` names a row in a message."""
    decimals = _as_money(max((price.decimals for price in prices.values), default=0))
    units = [price.digits * 10 ** (decimals - price.decimals) for price in prices.values]
    if max(units, default=0) > MAX_COST:
        row = prices.first_rows()[units.index(max(units))]
        limit = f"at most {MAX_COST // 10**decimals:,} where fares have {decimals} decimals"
        raise mismatch(where(row), f"the fare {quoted(str(prices[row]))}", limit)
    return Amounts(prices.spread_wide(units), decimals, name)


def mixed_currencies(
    later: tuple[str, str], earlier: tuple[str, str], usual: str, others: Sequence[str] = ()
) -> InputError:
    """The error for two currencies, each given as its mark and where it stands."""
    (mark, where), (earlier_mark, earlier_where) = later, earlier
    earlier_where = earlier_where.removeprefix(where.rpartition(", ")[0] + ", ")
    found = f"mixed currencies: {quoted(mark)} after the {quoted(earlier_mark)} of {earlier_where}"
    found += f", and also {listed([*map(quoted, others)])}" if others else ""
    advice = "convert them with " + option("currency", "CODE") + cure(currency=usual)
    return mismatch(where, found, "one currency; " + advice)


def _as_money(decimals: int) -> int:
    """Money shows cents, or no fraction at all."""
    return USUAL_DECIMALS if decimals == 1 else decimals


def _stated(body: Body, currency_index: int | None, in_header: str) -> Column[str]:
    """The currency of each row, apart from what its fare's own cell says."""
    if currency_index is None:
        return constant(in_header, len(body))
    marks = body.columns[currency_index].map(lambda cell: "" if is_no_price(cell) else cell.strip())
    by_code = {currency.identity(mark): mark for mark in marks.values if mark}
    usual = next(iter(by_code.values())) if len(by_code) == 1 else in_header
    return marks.map(lambda mark: mark or usual).merged()


def _amounts(table: Table, body: Body, cells: Column[str]) -> Column[Amount]:
    read = cells.map(read_amount)
    if bad := read.rows_where(lambda amount: isinstance(amount, str)):
        raise table.bad_rows(body, bad, str(read[bad[0]]), "a fare of 0 or more, such as 1200.10")
    return Column([amount for amount in read.values if isinstance(amount, Amount)], read.codes)


def _are_at_odds(marks: tuple[str, str]) -> bool:
    in_cell, stated = marks
    code, _ = _currency(in_cell, stated)
    return bool(stated) and currency.identity(stated, code) != code


def _currency(in_cell: str, stated: str) -> tuple[str, str]:
    """The code, and how to show it. A cell's own mark goes before what is stated."""
    if in_cell == currency.LOCAL_SIGN:
        in_cell = stated or "$"
    meant = currency.identity(stated) if stated else ""
    code = currency.identity(in_cell, meant) if in_cell else meant
    mark = stated if code == meant else in_cell
    return code, currency.shown(mark) if mark else ""


def _refuse_other_than_header(
    table: Table, body: Body, stated: Column[str], in_header: str, header: str
) -> None:
    """A column of currencies may belong to another column of amounts."""
    if rows := stated.rows_where(lambda mark: _are_at_odds((in_header, mark))):
        found = f"mixed currencies: {quoted(stated[rows[0]])} in {quoted(header)}"
        leaving_out = column_option("currency", "") + " leaves that column out"
        expected = f"the {quoted(in_header)} of the fares' header; " + leaving_out
        expected += cure(columns={"currency": ""})
        raise mismatch(table.where(body.lines[rows[0]]), found, expected)


def _check_all_in(table: Table, seen: Sequence[_Seen], in_header: str) -> None:
    for cell in seen:
        if currency.identity(in_header, cell.code) != cell.code:
            marks = (cell.shown, table.where(cell.line)), (in_header, "the header")
            raise mixed_currencies(*marks, currency.identity(in_header))


def _price(cell: _Seen, mark: str) -> Price:
    digits, decimals = cell.amount[:2]
    if cell.amount.in_doubt and cell.amount.mark == mark:
        digits, decimals = trimmed(digits, 3)
    if cell.amount.is_long:
        digits, decimals = rounded_to(decimal_of(digits, decimals), decimals_in(cell.code))
    return Price(digits, decimals, cell.code, cell.shown)


def _in_whole_units(table: Table, header: str, prices: list[Price]) -> list[Price]:
    """Cents have no fractions, so a column that has some is in whole units after all."""
    subunit = subunit_in(header)
    if not subunit or any(price.decimals for price in prices):
        return prices
    whole = [
        Price(*trimmed(one.digits, SUBUNITS[subunit] or decimals_in(one.code)), one.code, one.shown)
        for one in prices
    ]
    note(f"{table.name}: read {prices[0].digits} as {whole[0]}, since it is under {quoted(header)}")
    return whole


def decimals_in(code: str) -> int:
    decimals = currency.decimals_of(code) if code else None
    return USUAL_DECIMALS if decimals is None else decimals


def _note_rounding(table: Table, long: Sequence[_Seen]) -> None:
    if long:
        first = long[0]
        others = ", and others like it," if long[1:] else ""
        decimals = counted(decimals_in(first.code), "decimal")
        note(f"{table.where(first.line)}: rounded {quoted(first.text)}{others} to {decimals}")


def _decimal_mark(table: Table, seen: Sequence[_Seen], code: str) -> str:
    proofs: dict[str, _Seen] = {}
    for cell in seen:
        if cell.amount.mark and not cell.amount.in_doubt:
            proofs.setdefault(cell.amount.mark, cell)
    if len(proofs) == 2:
        earlier, later = proofs.values()
        found = f"{quoted(later.text)}, but {quoted(earlier.text)} in {table.brief(earlier.line)}"
        raise mismatch(table.where(later.line), found, "one decimal mark for the whole column")
    doubts = [cell for cell in seen if cell.amount.in_doubt]
    if proofs or not doubts:
        return next(iter(proofs), "")

    where, text = table.where(doubts[0].line), quoted(doubts[0].text)
    separators = {cell.amount.mark for cell in doubts}
    decimals = currency.decimals_of(code) if len(separators) == 1 else None
    if decimals is not None and decimals < 3:
        note(f"{where}: read {text} as thousands, since its currency has no third decimal")
        return ""
    is_usual = 2 * sum(cell.rows for cell in doubts) > sum(cell.rows for cell in seen)
    if decimals == 3 and separators == {"."} and is_usual:
        note(f"{where}: read {text} as decimals, since {code} has three")
        return "."
    raise InputError(
        where + f": the fare {text} is ambiguous: its separator could mark thousands or"
        " decimals; write one fare with two decimals, such as 1,200.00"
    )
