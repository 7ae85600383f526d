"""Parse JSON: one document, or one after another as in JSON Lines."""

import json
import re
from typing import Any, NamedTuple

from circumnav._errors import InputError, mismatch, quoted

MAX_DEPTH = 64
JSON_SUFFIXES = (".json", ".jsonl", ".ndjson")

_LEAD = re.compile(rb"(\s*+(```|//|#).*+)++")
_LONGEST_LEAD = 1 << 16
_START = re.compile(rb"""(\{\s*["'}]|\[\s*[\[{\]])""")
_STRING = r'"(?:[^"\\]++|\\.)*+"?'
_BETWEEN = re.compile(r"[\s,]*")
_ONE_KIND = bytes.maketrans(b"{}", b"[]")
_NOT_MARKS = bytes(set(range(256)) - set(b'[]{}"'))


class Document(NamedTuple):
    line: int  # On which it begins.
    value: Any


def is_json(text: bytes, name: str) -> bool:
    is_named = name.lower().removesuffix(".gz").endswith(JSON_SUFFIXES)
    start = _unwrapped(text[:_LONGEST_LEAD]).lstrip()
    return bool(_START.match(start)) or (is_named and start[:1] in (b"[", b"{"))


def read_documents(data: bytes, name: str) -> list[Document]:
    data = _unwrapped(data)
    _check_depth(data, name)
    text = data.decode()
    try:
        try:
            return _documents(text, name)
        except json.JSONDecodeError:
            # A script that appends to a list often leaves a comma before its end.
            return _documents(re.sub(rf"({_STRING})|,(?=\s*+[\]}}])", r"\1", text), name)
    except json.JSONDecodeError as error:
        rest = error.doc[error.pos : error.pos + 20].partition("\n")[0]
        found = quoted(rest) if error.pos < len(error.doc) else "the end of the file"
        where = f"{name}, line {error.lineno}, column {error.colno}"
        raise mismatch(where, found, f"valid JSON ({error.msg.lower()})") from None
    except RecursionError:
        raise too_deep(name) from None
    except InputError:
        raise
    except ValueError:
        raise mismatch(name, "a number with thousands of digits", "a shorter one") from None


def too_deep(name: str) -> InputError:
    return mismatch(name, f"nesting more than {MAX_DEPTH} deep", "JSON within that limit")


def _unwrapped(data: bytes) -> bytes:
    """Without comments above it or a Markdown fence around it. Its lines keep their numbers."""
    lead = _LEAD.match(data)
    if lead is None:
        return data
    return b"\n" * lead[0].count(b"\n") + data[lead.end() :].rstrip().removesuffix(b"```")


def _documents(text: str, name: str) -> list[Document]:
    def checked(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        fields = dict(pairs)
        if len(fields) == len(pairs):
            return fields
        for key, value in pairs:
            if fields[key] != value:
                raise mismatch(name, f"two values for {quoted(key)} in one object", "one")
        return fields

    decoder = json.JSONDecoder(object_pairs_hook=checked, strict=False)
    documents, line, start, end = [], 1, 0, 0
    while (at := _after_gap(text, end)) < len(text):
        line += text.count("\n", start, at)
        start, (value, end) = at, decoder.raw_decode(text, at)
        documents.append(Document(line, value))
    return documents


def _after_gap(text: str, at: int) -> int:
    gap = _BETWEEN.match(text, at)
    return gap.end() if gap else at


def _check_depth(data: bytes, name: str) -> None:
    """Each round takes away the innermost pairs of brackets."""
    marks = data.replace(b"\\\\", b"").replace(b'\\"', b"").translate(_ONE_KIND, _NOT_MARKS)
    brackets = b"".join(marks.replace(b'""', b"").split(b'"')[::2])  # Those outside strings.
    if b"[" * (MAX_DEPTH + 1) in brackets:
        raise too_deep(name)
    for _ in range(MAX_DEPTH):
        brackets = brackets.replace(b"[]", b"")
    if b"[]" in brackets:
        raise too_deep(name)
