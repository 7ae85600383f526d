"""Recognise currencies, only so as never to add two different ones."""

import re
import unicodedata

_SIGNS = {
    "€": "EUR", "EURO": "EUR", "EUROS": "EUR", "£": "GBP", "₹": "INR", "₩": "KRW", "₽": "RUB",
    "₺": "TRY", "₪": "ILS", "฿": "THB", "₫": "VND", "₴": "UAH", "₱": "PHP", "ZŁ": "PLN",
    "ZL": "PLN", "KČ": "CZK", "FT": "HUF", "FR": "CHF", "LEI": "RON", "РУБ": "RUB", "ГРН": "UAH",
    "RM": "MYR", "RP": "IDR", "US$": "USD", "A$": "AUD", "AU$": "AUD", "C$": "CAD", "CA$": "CAD",
    "NZ$": "NZD", "S$": "SGD", "HK$": "HKD", "R$": "BRL",
}  # fmt: skip
# Signs that several currencies use. The first is meant, unless the table states another.
_SHARED_SIGNS = {
    "$": ("USD", "AUD", "CAD", "NZD", "SGD", "HKD", "TWD", "FJD", "MXN", "ARS", "CLP", "COP"),
    "¥": ("JPY", "CNY"),
    "KR": ("KR", "SEK", "NOK", "DKK", "ISK"),
    "RS": ("INR", "PKR", "LKR", "NPR"),
    "R": ("ZAR",),
}
_THREE_DECIMALS = {"BHD", "IQD", "JOD", "KWD", "LYD", "OMR", "TND"}
_COMMON_CODES = {
    *_SIGNS.values(),
    *(code for codes in _SHARED_SIGNS.values() for code in codes),
    *_THREE_DECIMALS,
    *("AED", "EGP", "KES", "MAD", "NGN", "PEN", "QAR", "SAR"),
}


def is_currency(mark: str) -> bool:
    key = _key(mark)
    return (
        key in _SIGNS
        or key in _SHARED_SIGNS
        or key in _COMMON_CODES
        or re.fullmatch(r"[A-Z]{3}|[A-Z]{1,3}\$", mark) is not None
        or (len(mark) == 1 and unicodedata.category(mark) == "Sc")
    )


def currency_in(text: str) -> str:
    """The currency that a header or a number format names, or ""."""
    words = re.findall(r"[A-Z]{1,3}\$|[^\W\d_]+|[^\w\s]", text)
    known = [word for word in words if _key(word) in _COMMON_CODES or _key(word) in _SIGNS]
    known += (word for word in words if len(word) < 3 and is_currency(word))
    return known[0] if known else ""


def identity(mark: str, stated: str = "") -> str:
    """One name for all the ways to write a currency. `stated` settles a shared sign."""
    key = _key(mark)
    if codes := _SHARED_SIGNS.get(key):
        return stated if stated in codes else codes[0]
    return _SIGNS.get(key, key)


def shown(mark: str) -> str:
    return mark if _key(mark) in _SHARED_SIGNS else identity(mark)


def rules_out_three_decimals(code: str) -> bool:
    return code in _COMMON_CODES and code not in _THREE_DECIMALS


def _key(mark: str) -> str:
    return mark.upper().rstrip(".")
