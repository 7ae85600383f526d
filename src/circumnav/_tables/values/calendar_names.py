"""The names of months and weekdays. Babel loads a language only when a date needs it."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from circumnav._tables.cells import unaccented

LANGUAGES = (
    "de", "fr", "es", "it", "pt", "nl", "pl", "cs", "sk", "sv", "da", "nb", "fi", "hu", "ro", "el",
    "tr", "ru", "uk",
)  # fmt: skip
MONTHS = (
    "january", "february", "march", "april", "may", "june", "july", "august", "september",
    "october", "november", "december",
)  # fmt: skip
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_FILLERS = ("of", "on", "the", "de", "del", "den", "le", "el", "am", "feira", "r", "г", "року", "р")


class Named(NamedTuple):
    """Both count from 1, and Monday is 1. 0 is not named."""

    month: int
    weekday: int


class _Names(NamedTuple):
    months: dict[str, int]
    weekdays: dict[str, int]


def named_in(words: Sequence[str]) -> Named | None:
    """What these words of a date name, in the first language that has them all."""
    plain = [word for word in map(unaccented, words) if word not in _FILLERS]
    if len(plain) > 2:
        return None
    if english := _named(plain, names_in("en")):
        return english
    readings = filter(None, (_named(plain, names_in(language)) for language in LANGUAGES))
    first = next(readings, None)
    # `so` is Sunday in German and Saturday in Slovak.
    if first and first.weekday and any(other.weekday != first.weekday for other in readings):
        return first._replace(weekday=0)
    return first


def is_weekday(word: str) -> bool:
    """Whether a word names a weekday in English. Other languages would need Babel loaded."""
    return word.lower() in names_in("en").weekdays


def _named(words: Sequence[str], names: _Names) -> Named | None:
    months, weekdays = names
    if len(words) == 2:
        # A weekday comes first, which tells apart the two of `mar 2 mar`.
        for weekday, month in (words, words[::-1]):
            if weekday in weekdays and month in months:
                return Named(months[month], weekdays[weekday])
        return None
    if not words or words[0] in months:
        return Named(months[words[0]] if words else 0, 0)
    return Named(0, weekdays[words[0]]) if words[0] in weekdays else None


@cache
def names_in(language: str) -> _Names:
    if language == "en":
        return _Names(_beginnings(MONTHS, 2), _beginnings(_WEEKDAYS, 2))
    from babel import Locale

    locale = Locale(language)
    wide = [locale.months["stand-alone"]["wide"][number] for number in range(1, 13)]
    names = _Names(_beginnings([*map(unaccented, wide)], 3), {})
    for context in ("format", "stand-alone"):
        for width in ("wide", "abbreviated"):
            for number, name in locale.months[context][width].items():
                names.months[_first_word(name)] = number
            for number, name in locale.days[context][width].items():
                # Without their accents two may look alike, and then neither is known.
                is_alike = names.weekdays.setdefault(_first_word(name), number + 1) != number + 1
                if is_alike:
                    names.weekdays[_first_word(name)] = 0
    return names


def _first_word(name: str) -> str:
    return unaccented(name).replace("-", " ").split()[0].rstrip(".")


def _beginnings(names: Sequence[str], shortest: int) -> dict[str, int]:
    """The prefixes that begin only one of the names, each with that name's number."""
    return {
        name[:length]: number
        for number, name in enumerate(names, 1)
        for length in range(shortest, len(name) + 1)
        if sum(other.startswith(name[:length]) for other in names) == 1
    }
