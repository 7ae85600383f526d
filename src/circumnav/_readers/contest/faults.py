"""The slow path for contest text: tidy what was pasted, and explain what is wrong."""

import re
from itertools import islice

from circumnav._errors import InputError, mismatch, network_size, quoted
from circumnav._tables.formats.decoding import decode

_SPACES = re.compile("[\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]")
_MINUSES = re.compile("[\u2010-\u2013\u2212\ufe63\uff0d]")
_TOKEN = re.compile(rb"\S+")
_EXPECTED = {
    "city count": "the number of cities, from {lowest} to {highest}",
    "flight count": "the number of flights, from {lowest} to {highest}",
    "longitude": "a longitude from {lowest} to {highest} arcseconds",
    "city": "a city from {lowest} to {highest}",
    "cost": "a cost from {lowest} to {highest}",
    "heading": "k = 1 (east) or -1 (west)",
}


def plain_text(data: bytes, name: str) -> bytes:
    """The same input with ASCII spaces, minus signs and newlines."""
    text, _ = decode(data, name)
    if not text.isascii():
        text = _MINUSES.sub("-", _SPACES.sub(" ", text))
    return text.encode()


def describe(
    text: bytes, name: str, before: int, field: str, lowest: int, highest: int
) -> InputError:
    """Word the scanner's refusal of the token that has so many `before` it."""
    token = next(islice(_TOKEN.finditer(text), before, None), None)
    if token is None:
        return _ended_early(text, name, field)
    where = _line(text, name, token.start())
    word = token[0][:200].decode(errors="replace")
    if field == "end":
        return mismatch(
            where, f"{quoted(word)} after the last flight", f"only the {_promise(text)}"
        )
    if field == "other city":
        return mismatch(where, f"a flight from city {lowest} to itself", "two different cities")
    if not re.fullmatch(r"[+-]?[0-9]+", word):
        found = f"{quoted(word)}, which is not an integer"
    elif int(word) > highest and field != "heading":
        found = f"{quoted(int(word))}, which is too large"
    elif int(word) < 0 and field != "heading":
        found = f"{quoted(int(word))}, which is negative"
    elif int(word) in range(lowest, highest + 1) and (int(word) or field != "heading"):
        found = f"{quoted(word)}, which has too many leading zeros"
    else:
        found = quoted(int(word))
    return mismatch(where, found, _EXPECTED[field].format(lowest=lowest, highest=highest))


def _ended_early(text: bytes, name: str, field: str) -> InputError:
    where = _line(text, name, len(text.rstrip()))
    if field == "city count":
        return mismatch(where, "an empty file", "the numbers of cities and flights")
    expected = "the number of flights" if field == "flight count" else f"the {_promise(text)}"
    return mismatch(where, "the end of the file", expected)


def _promise(text: bytes) -> str:
    cities, flights = (int(word.lstrip(b"+-0") or 0) for word in text.split(maxsplit=2)[:2])
    return f"{network_size(cities, flights)} that the header promises"


def _line(text: bytes, name: str, position: int) -> str:
    line = text.count(b"\n", 0, position) + 1
    return f"{name}, line {line}"
