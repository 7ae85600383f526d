"""A search saved to a file of its own may have its airports only in the name: `LHR-SIN.csv`."""

import os
import re

from circumnav._readers.fares.columns.ends import SIDES
from circumnav._readers.fares.columns.places import PlaceColumns
from circumnav._tables.values import currency
from circumnav._tables.values.moments import has_date

_DATE = re.compile(r"(?<!\d)(20\d\d)[-_.]?(\d\d)[-_.]?(\d\d)(?!\d)")


def facts_in_name(path: str, places: PlaceColumns) -> dict[str, str]:
    """By role: both ends, and then the date if it has one."""
    ends = _ends_in(_words_of(path), places)
    if not ends:
        return {}
    dates = ["-".join(parts) for parts in _DATE.findall(os.path.basename(path))]
    date = {"date": dates[0]} if len(dates) == 1 and has_date(dates[0]) else {}
    return dict(zip(SIDES, ends, strict=True)) | date


def lone_airport_in(path: str, places: PlaceColumns) -> str | None:
    """As in `from-LHR.csv`. It is too little to go by, but enough to offer."""
    codes = [word for word in _words_of(path) if word.isupper() and _is_code(word, places)]
    return codes[0] if len(codes) == 1 else None


def _words_of(path: str) -> list[str]:
    stem = os.path.basename(path).partition(".")[0]
    spaced = re.sub(r"(?<![A-Za-z])([A-Z]{3})(?:to|2)?([A-Z]{3})(?![A-Za-z])", r"\1 \2", stem)
    return [word for word in re.findall(r"[^\W_]+", spaced) if word.lower() != "to"]


def _ends_in(words: list[str], places: PlaceColumns) -> list[str]:
    """Two codes side by side, and no third.

    Many words are codes too. So capitals go first, and small or closed airports last.
    """
    known = [at for at, word in enumerate(words) if _is_code(word, places)]
    capitals = [at for at, word in enumerate(words) if word.isupper()]
    obscure = [at for at in capitals if _is_code(words[at], places, is_expected=True)]
    for codes in ([at for at in known if at in capitals], known, obscure):
        pairs = [at for at in codes if at + 1 in codes and (at in known or at + 1 in known)]
        if pairs:
            return [word.upper() for word in words[pairs[0] :][:2]] if len(pairs) == 1 else []
    return []


def _is_code(word: str, places: PlaceColumns, is_expected: bool = False) -> bool:
    if len(word) != 3:
        return False
    is_obscure = is_expected and not currency.is_known(word) and places.is_place(word, True)
    return is_obscure or places.is_place(word)
