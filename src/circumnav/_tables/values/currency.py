"""Recognise currencies, so as never to add two different ones. Babel loads only when needed."""

import re
import unicodedata
from functools import cache, lru_cache

# Signs as they are written at home. Babel adds those written abroad, such as CN¥.
_SIGNS = {
    "€": "EUR", "EURO": "EUR", "EUROS": "EUR", "£": "GBP", "₹": "INR", "₩": "KRW", "원": "KRW",
    "₽": "RUB", "₺": "TRY", "₪": "ILS", "฿": "THB", "₫": "VND", "₴": "UAH", "₱": "PHP",
    "₦": "NGN", "₸": "KZT", "₾": "GEL", "円": "JPY", "JP¥": "JPY", "RMB": "CNY", "ZŁ": "PLN",
    "ZL": "PLN", "KČ": "CZK", "FT": "HUF", "FR": "CHF", "LEI": "RON", "РУБ": "RUB", "ГРН": "UAH",
    "ЛВ": "BGN", "RM": "MYR", "RP": "IDR", "US$": "USD", "A$": "AUD", "AU$": "AUD", "C$": "CAD",
    "CA$": "CAD", "NZ$": "NZD", "S$": "SGD", "HK$": "HKD", "R$": "BRL", "RD$": "DOP",
    "S/": "PEN", "$U": "UYU",
}  # fmt: skip
# Signs that several currencies use. The first is meant, unless the table states another.
_SHARED_SIGNS = {
    "$": ("USD", "AUD", "CAD", "NZD", "SGD", "HKD", "TWD", "FJD", "MXN", "ARS", "CLP", "COP"),
    "¥": ("JPY", "CNY"),
    "元": ("CNY", "TWD"),
    "KR": ("KR", "SEK", "NOK", "DKK", "ISK"),
    "RS": ("INR", "PKR", "LKR", "NPR"),
    "R": ("ZAR",),
}
# A workbook's built-in formats show the currency of whoever opens it.
LOCAL_SIGN = "¤"
# In a header, these codes are words unless they stand out in capitals.
_WORDS = ("ALL", "BOB", "CUP", "GEL", "MOP", "SOS", "TOP")
_OLDEST_YEAR = 2015  # Currencies withdrawn before it, such as SIT and BAD, are only words.
_MARK = re.compile(r"[A-Z]{1,3}[$¥]|[^\W\d_]+|[^\w\s]")


def is_currency(mark: str) -> bool:
    return (
        is_sign(mark)
        or re.fullmatch(r"[A-Z]{3}|[A-Z]{1,3}\$", mark) is not None
        or (len(mark) == 1 and unicodedata.category(mark) == "Sc")
        or _key(mark) in _codes()
        or _key(mark) in _foreign_signs()
    )


@lru_cache(maxsize=1 << 10)
def is_known(mark: str) -> bool:
    """Stricter than `is_currency`: three capitals must be a code that is in use."""
    return is_sign(mark) or (len(mark) == 3 and _key(mark) in _codes())


def is_sign(mark: str) -> bool:
    return _key(mark) in _SIGNS or _key(mark) in _SHARED_SIGNS


@lru_cache(maxsize=1 << 10)
def currency_in(text: str) -> str:
    """The currency that a header or a number format names, or ""."""
    marks = _MARK.findall(re.sub(r"(?<=[a-z]{3})(?=[A-Z])", " ", text))
    named = [mark for mark in marks if _key(mark) in _SIGNS or _is_code(mark, text)]
    named += (m for m in marks if is_sign(m) or unicodedata.category(m[-1]) == "Sc")
    return named[0] if named else ""


def in_locale(mark: str, locale: str) -> str:
    """A workbook tells its dollars apart by a Windows locale, as in `[$$-C09]` or `[$$-en-AU]`."""
    from locale import windows_locale

    if re.fullmatch("[0-9A-Fa-f]+", locale):
        locale = windows_locale.get(int(locale, 16) & 0xFFFF, "")
    territory = re.search(r"[-_]([A-Z]{2})\b", locale)
    if _key(mark) not in _SHARED_SIGNS or territory is None:
        return mark
    from babel.numbers import get_territory_currencies

    local = get_territory_currencies(territory[1])
    return local[0] if local and _may_mean(_key(mark), local[0]) else mark


def identity(mark: str, stated: str = "") -> str:
    """One name for all the ways to write a currency. `stated` settles a shared sign."""
    key = _key(mark)
    if codes := _SHARED_SIGNS.get(key):
        return stated if stated and _may_mean(key, stated) else codes[0]
    if key in _SIGNS or re.fullmatch("[A-Z]{3}", key):
        return _SIGNS.get(key, key)
    return _foreign_signs().get(key) or _dollar_beginning(key) or key


def shown(mark: str) -> str:
    return mark if _key(mark) in _SHARED_SIGNS else identity(mark)


def decimals_of(code: str) -> int | None:
    from babel.core import get_global

    fractions = get_global("currency_fractions")
    return fractions.get(code, fractions["DEFAULT"])[0] if code in _codes() else None


def could_be(mark: str, code: str) -> bool:
    """Whether it is a shared sign, of which that currency is one meaning."""
    return _key(mark) in _SHARED_SIGNS and _may_mean(_key(mark), code)


def _dollar_beginning(sign: str) -> str | None:
    """The one dollar or peso that a sign such as COL$, AR$ or CLP$ names by its country."""
    if not re.fullmatch(r"[A-Z]{2,3}\$", sign):
        return None
    from babel import Locale

    letters, names = sign[:-1], Locale("en").currencies
    codes = [code for code in _dollars() if code.startswith(letters)]
    codes = codes or [code for code in _dollars() if names[code].upper().startswith(letters)]
    return codes[0] if len(codes) == 1 else None


def _may_mean(sign: str, code: str) -> bool:
    return code in _SHARED_SIGNS[sign] or (sign == "$" and code in _dollars())


def _is_code(mark: str, text: str) -> bool:
    if len(mark) != 3 or mark.upper() not in _codes():
        return False
    return mark.upper() not in _WORDS or (
        mark.isupper() and (f"({mark})" in text or not text.isupper())
    )


@cache
def _codes() -> frozenset[str]:
    from babel.core import get_global

    return frozenset(
        code
        for currencies in get_global("territory_currencies").values()
        for code, _, end, _ in currencies
        if end is None or end[0] >= _OLDEST_YEAR
    )


@cache
def _foreign_signs() -> dict[str, str]:
    from babel import Locale

    return {_key(sign): code for code, sign in Locale("en").currency_symbols.items()}


@cache
def _dollars() -> frozenset[str]:
    from babel import Locale

    names = Locale("en").currencies
    return frozenset(code for code in _codes() if names.get(code, "").endswith(("Dollar", "Peso")))


def _key(mark: str) -> str:
    return unicodedata.normalize("NFKC", mark).upper().rstrip(".")
