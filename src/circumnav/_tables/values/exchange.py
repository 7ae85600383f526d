"""Convert prices, at the user's rates or else at the European Central Bank's."""

import csv
from collections.abc import Collection, Mapping
from decimal import Context, Decimal, InvalidOperation
from typing import Any

from circumnav._columns.column import Column
from circumnav._errors import InputError, listed, mismatch, note, quoted
from circumnav._messages import option
from circumnav._model.amounts import EXACT, decimal_of
from circumnav._tables.values import currency
from circumnav._tables.values.money import rounded_to
from circumnav._tables.values.prices import Price, decimals_in

_CROSS_RATES = Context(prec=28)
_LEAST_RATE, _MOST_RATE = Decimal("1e-9"), Decimal("1e9")


def checked_currency(mark: Any, where: str) -> str:
    """The code of the currency that a user named."""
    if not (isinstance(mark, str) and currency.is_known(mark.strip())):
        raise mismatch(where, quoted(mark), "a currency such as GBP")
    return currency.identity(mark.strip())


def checked_rates(rates: Any, target: str | None) -> dict[str, Decimal]:
    where = option("rates")
    if not isinstance(rates, Mapping):
        raise mismatch(where, quoted(rates), "a mapping from currencies to rates")
    checked: dict[str, Decimal] = {}
    for mark, written in rates.items():
        if not (isinstance(mark, str) and mark.strip()):
            raise mismatch(where, quoted(mark), "a currency such as USD")
        code, rate = currency.identity(mark.strip()), _rate(written, where)
        if checked.setdefault(code, rate) != rate:
            raise mismatch(where, f"two rates for {code}", "one")
        if code == target and rate != 1:
            raise mismatch(
                where, f"a rate for {code} itself", f"what another currency costs in {code}"
            )
    return checked


def converted(prices: Column[Price], target: str, given: Mapping[str, Decimal]) -> Column[Price]:
    """Convert and round each price. One with no currency is taken to be in the target."""
    codes = dict.fromkeys(price.code for price in prices.values)
    rates = {"": Decimal(1), target: Decimal(1), **given}
    if missing := [code for code in codes if code not in rates]:
        rates |= _bank_rates(missing, target)
    if needless := [quoted(code) for code in given if code not in codes and code != target]:
        note(f"no fare is in {listed(needless, last='or')}, so its rate is not used")
    decimals = decimals_in(target)

    def convert(price: Price) -> Price:
        value = EXACT.multiply(decimal_of(price.digits, price.decimals), rates[price.code])
        return Price(*rounded_to(value, decimals), target, target)

    return prices.map(convert)


def _rate(written: Any, where: str) -> Decimal:
    text = str(written).strip()
    # A comma is a decimal mark, unless it could mark thousands.
    whole, comma, fraction = text.partition(",")
    if comma and (whole == "0" or len(fraction) != 3):
        text = f"{whole}.{fraction}"
    try:
        rate = Decimal(text)
        if rate.is_finite() and _LEAST_RATE <= rate <= _MOST_RATE:
            return rate
    except InvalidOperation:
        pass
    raise mismatch(where, quoted(written), "a rate above 0, such as 0.79")


def _bank_rates(codes: Collection[str], target: str) -> dict[str, Decimal]:
    day, per_euro = _latest_rates()
    if lacking := [code for code in codes if not {code, target} <= per_euro.keys()]:
        advice = option("rates", dict.fromkeys(lacking, "RATE"))
        raise InputError(
            f"the central bank has no rate from {listed(lacking, len(lacking), 'or')} to {target};"
            f" say what one of each costs in {target} with " + advice
        )
    rates = {code: _CROSS_RATES.divide(per_euro[target], per_euro[code]) for code in codes}
    shown = listed([f"1 {code} = {rate:.6g} {target}" for code, rate in rates.items()])
    note(
        f"used the European Central Bank's rates of {day}: {shown}; give your own with "
        + option("rates")
    )
    return rates


def _latest_rates() -> tuple[str, dict[str, Decimal]]:
    """The latest day, and what a euro cost then. The package's converter would parse all years."""
    from zipfile import ZipFile

    from currency_converter import CURRENCY_FILE

    with ZipFile(CURRENCY_FILE) as archive:
        header, *days = archive.read(archive.namelist()[0]).decode().splitlines()
    (_, *codes), (day, *rates) = csv.reader([header, max(days)])
    known = zip(codes, rates, strict=False)
    return day, {"EUR": Decimal(1)} | {c: Decimal(rate) for c, rate in known if rate[:1].isdigit()}
