"""Read a column of amounts, deciding its decimal mark and its currency once for all the rows."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from circumnav._columns.column import Column
from circumnav._errors import InputError, mismatch, note, quoted
from circumnav._model.amounts import Amounts
from circumnav._model.graph import MAX_COST
from circumnav._tables.table import Body, Table
from circumnav._tables.values import currency
from circumnav._tables.values.money import Amount, read_amount, trimmed


class _Seen(NamedTuple):
    """A distinct cell, where it first stands."""

    line: int
    text: str
    amount: Amount


def read_prices(table: Table, body: Body, index: int, currency_index: int | None) -> Amounts:
    column = body.columns[index]
    seen = []
    for line, cell in _first_seen(body, column):
        amount = read_amount(cell)
        if isinstance(amount, str):
            raise mismatch(table.where(line), amount, "a fare of 0 or more, such as 1200.10")
        seen.append(_Seen(line, str(cell), amount))

    stated = [(table.header_row.line, currency.currency_in(table.header[index]))]
    if currency_index is not None:
        stated += _first_seen(body, body.columns[currency_index])
    code, name = _one_currency(table, stated, [(cell.line, cell.amount.currency) for cell in seen])

    mark = _decimal_mark(table, seen, column, code)
    numbers = [
        trimmed(amount.digits, 3) if amount.in_doubt and amount.mark == mark else amount[:2]
        for _, _, amount in seen
    ]
    decimals = max((own for _, own in numbers), default=0)
    decimals += decimals == 1  # Money shows cents, or no fraction at all.
    units = [digits * 10 ** (decimals - own) for digits, own in numbers]
    if max(units, default=0) > MAX_COST:
        largest = seen[units.index(max(units))]
        limit = f"at most {MAX_COST // 10**decimals:,} where fares have {decimals} decimals"
        raise mismatch(table.where(largest.line), f"the fare {quoted(largest.text)}", limit)
    return Amounts(column.spread_wide(units), decimals, name)


def _first_seen(body: Body, column: Column[str]) -> list[tuple[int, str]]:
    lines = map(body.lines.__getitem__, column.first_rows())
    return list(zip(lines, column.values, strict=True))


def _one_currency(
    table: Table, stated: Sequence[tuple[int, str]], written: Sequence[tuple[int, str]]
) -> tuple[str, str | None]:
    """Its code, and how to show it. Both lists hold marks with their lines."""
    first_lines: dict[str, int] = {}
    for line, mark in sorted(entry for entry in (*stated, *written) if entry[1].strip()):
        first_lines.setdefault(mark.strip(), line)
    if not first_lines:
        return "", None
    meant = next((currency.identity(mark.strip()) for _, mark in stated if mark.strip()), "")
    first = next(iter(first_lines))
    code = currency.identity(first, meant)
    for mark, line in first_lines.items():
        if currency.identity(mark, meant) != code:
            earlier = f"{quoted(first)} of {table.brief(first_lines[first])}"
            found = f"mixed currencies: {quoted(mark)} after the {earlier}"
            raise mismatch(table.where(line), found, "one currency throughout")
    return code, min(map(currency.shown, first_lines), key=lambda name: name != code)


def _decimal_mark(table: Table, seen: Sequence[_Seen], column: Column[str], code: str) -> str:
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
    rows = Counter(column.spread(cell.amount.in_doubt for cell in seen))
    if decimals == 3 and separators == {"."} and rows[True] > rows[False]:
        note(f"{where}: read {text} as decimals, since {code} has three")
        return "."
    raise InputError(
        f"{where}: the fare {text} is ambiguous: its separator could mark thousands or decimals;"
        " write one fare with two decimals, such as 1,200.00"
    )
