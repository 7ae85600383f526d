"""What a reply says of the search itself: that it failed, found nothing or was only a test."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from circumnav._errors import quoted
from circumnav._readers.fares.sources.fields import key_says
from circumnav._readers.fares.sources.segments import OF_THE_QUERY

_DEEPEST = 4
_LONGEST_QUOTE = 200
_OF_OFFERS = r"(offers|flights|data|results|itineraries|fares|dates|tickets|items|quotes)$"
_EXPLAINING = ("detail|description|reason", "message|msg", "error|errors", "title|state")
_A_TEST_ADDRESS = re.compile(r"https?://(test|sandbox)[.-]")


def has_no_offers(document: Any) -> bool:
    """Of one in which no price was found. It may still be a table of routes."""
    if not (document and isinstance(document, Mapping)):
        return not document
    fields = list(top_fields(document))
    has_lists = any(isinstance(value, list) and value for _, value in fields)
    return any(
        (key_says("^errors?$", key) and value)
        or (key_says(_OF_OFFERS, key) and value in ([], {}, None))
        or (not has_lists and key_says(f"{OF_THE_QUERY}|^(message|detail|success)$", key))
        for key, value in fields
    )


def excuse_in(document: Any) -> str:
    """What the service says, as the end of a message."""
    fields = [(key, value) for key, value in top_fields(document) if isinstance(value, str)]
    texts = (text for words in _EXPLAINING for key, text in fields if key_says(words, key))
    text = next(filter(str.strip, texts), "")
    return f"; the service says {quoted(text, _LONGEST_QUOTE)}" if text else ""


def is_a_test(document: Any) -> bool:
    return any(
        (value is False and key_says("^(is )?live( ?mode)?$", key))
        or (value is True and key_says("^(is )?(test|sandbox|demo)( mode)?$", key))
        or (value in ("test", "sandbox") and key_says("env|environment|mode", key))
        or (isinstance(value, str) and _A_TEST_ADDRESS.match(value))
        for key, value in top_fields(document)
    )


def top_fields(value: Any, key: Any = "", depth: int = 0) -> Iterator[tuple[Any, Any]]:
    """Those near the top. A list's first item stands for them all."""
    if depth:
        yield key, value
    if depth <= _DEEPEST and isinstance(value, Mapping):
        for inner_key, inner in value.items():
            yield from top_fields(inner, inner_key, depth + 1)
    elif depth <= _DEEPEST and isinstance(value, list | tuple) and value:
        yield from top_fields(value[0], key, depth + 1)
