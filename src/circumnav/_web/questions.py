"""A question from the page, checked. `page/types.d.ts` describes its JSON.

The page sends each file once, and then names it by a key of its own. A file is only ever bytes
from a question. Its name is a label, and never a path that we open.
"""

import io
import json
from base64 import b64decode
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar

from circumnav._errors import InputError, mismatch, printable, quoted
from circumnav._web.fields import LABELS, FieldError

MAX_FILE_BYTES = 100_000_000  # Of all the files of one question. The page has the same figure.

_kept: dict[str, bytes] = {}  # By key, the most recently used last.
MAX_CHARACTERS, MAX_ITEMS = 10_000, 2000  # Of a field, and of a list of files or of fares.
_NARROWEST_MAP, _WIDEST_MAP = 240, 2400

T = TypeVar("T")


class Upload(NamedTuple):
    name: str
    key: str

    def opened(self) -> io.BytesIO:
        file = io.BytesIO(_kept[self.key])
        file.name = self.name
        return file


def _keep(key: str, base64: str) -> None:
    try:
        _kept.setdefault(key, b64decode(base64, validate=True))
    except ValueError:
        raise mismatch("the question", "a damaged file", "base64") from None


def lacking(uploads: Sequence[Upload]) -> list[str]:
    """The keys of those that must be sent, or sent again. Older files make room for them."""
    wanted = dict.fromkeys(upload.key for upload in uploads)
    for key in wanted:
        if key in _kept:
            _kept[key] = _kept.pop(key)
    while sum(map(len, _kept.values())) > 2 * MAX_FILE_BYTES:
        oldest = next(iter(_kept))
        del _kept[oldest]
        if oldest in wanted:
            raise mismatch("the question", "too many bytes of files", f"{MAX_FILE_BYTES:,}")
    return [key for key in wanted if key not in _kept]


class TypedFare(NamedTuple):
    origin: str
    destination: str
    text: str


@dataclass(frozen=True)
class Form:
    """All that a trip depends on. It is hashable, so that a result can be kept."""

    texts: tuple[tuple[str, str], ...]  # The fields that hold something, by name.
    files: tuple[Upload, ...]
    airports: Upload | None
    columns: tuple[tuple[str, str], ...]  # A role and its header.
    fares: tuple[TypedFare, ...]

    def __getitem__(self, field: str) -> str:
        return dict(self.texts).get(field, "")

    @property
    def uploads(self) -> list[Upload]:
        return [*self.files, *filter(None, [self.airports])]


class Comparing(NamedTuple):
    by: str
    top: str
    keep: str


@dataclass(frozen=True)
class Question:
    ask: str
    form: Form
    comparing: Comparing | None
    row: int | None  # Of the comparison, if one is chosen.
    width: int  # Of the map, in pixels.
    download: str  # The kind of file to answer with, if any.
    typed: str  # The start of a place, to complete.
    has_files: bool  # Places are read as they are typed, without waiting for the files.


def read_question(text: str) -> Question:
    """Any files that came with it are kept."""
    try:
        asked = _of_type(json.loads(text), dict)
    except (ValueError, RecursionError):
        raise mismatch("the question", "something else", "a JSON object") from None
    given = _of_type(asked.get("fields", {}), dict)
    texts = {name: typed for name, value in given.items() if (typed := _text(value, name))}
    comparing = Comparing(*(texts.pop(name, "") for name in Comparing._fields))
    fares = [TypedFare(*fare) for fare in _rows(asked, "fares", 3)]
    form = Form(
        texts=tuple(sorted(texts.items())),
        files=tuple(map(_upload, _items(asked, "files"))),
        airports=_upload(asked["airports"]) if asked.get("airports") else None,
        columns=tuple((role, header) for role, header in _rows(asked, "columns", 2)),
        fares=tuple({fare[:2]: fare for fare in fares if fare.text}.values()),
    )
    width = _of_type(asked.get("width", _WIDEST_MAP // 2), int)
    return Question(
        ask=_text(asked.get("ask", "")),
        form=form,
        comparing=comparing if comparing.by else None,
        row=None if asked.get("row") is None else _of_type(asked["row"], int),
        width=min(max(width, _NARROWEST_MAP), _WIDEST_MAP),
        download=_text(asked.get("download", "")),
        typed=_text(asked.get("typed", "")),
        has_files=bool(form.files or asked.get("hasFiles")),
    )


def _upload(value: Any) -> Upload:
    file = _of_type(value, dict)
    upload = Upload(_text(file.get("name")) or "the file", _text(file.get("key")))
    if "data" in file:
        _keep(upload.key, _of_type(file["data"], str))
    return upload


def _rows(asked: Mapping[str, Any], name: str, length: int) -> list[list[str]]:
    rows = [_of_type(row, list) for row in _items(asked, name)]
    if any(len(row) != length for row in rows):
        raise mismatch("the question", f"odd {name}", f"lists of {length} texts")
    return [[printable(_text(cell)) for cell in row] for row in rows]


def _items(asked: Mapping[str, Any], name: str) -> list[Any]:
    items = _of_type(asked.get(name, []), list)
    if len(items) > MAX_ITEMS:
        raise InputError(f"found {len(items):,} {name}, expected at most {MAX_ITEMS:,}")
    return items


def _text(value: Any, field: str = "") -> str:
    text = _of_type(value, str)
    if len(text) > MAX_CHARACTERS:
        fault = f"found {len(text):,} characters, expected at most {MAX_CHARACTERS:,}"
        raise FieldError(field if field in LABELS else "", fault)
    # Half of a surrogate pair is no character, and could not be written to a file.
    return text.encode(errors="replace").decode().strip()


def _of_type(value: Any, kind: type[T]) -> T:
    if not isinstance(value, kind):
        raise mismatch("the question", quoted(value), f"a value of type {kind.__name__}")
    return value
