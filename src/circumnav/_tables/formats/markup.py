"""Walk the XML inside a workbook as a stream, with no regard to namespaces."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple
from xml.parsers import expat
from zipfile import ZipFile

_BLOCK = 1 << 16


class Event(NamedTuple):
    tag: str  # An end is marked as in `/row`.
    attributes: dict[str, str]
    text: str  # Since the last event.


def events(archive: ZipFile, part: str) -> Iterator[Event]:
    waiting: list[Event] = []
    pieces: list[str] = []

    def add(tag: str, attributes: dict[str, str]) -> None:
        waiting.append(Event(tag, attributes, "".join(pieces)))
        pieces.clear()

    def refuse(*_: object) -> None:
        raise ValueError("no spreadsheet declares entities")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = lambda tag, attributes: add(
        _local(tag), {_local(name): value for name, value in attributes.items()}
    )
    parser.EndElementHandler = lambda tag: add("/" + _local(tag), {})
    parser.CharacterDataHandler = pieces.append
    parser.EntityDeclHandler = refuse
    with archive.open(part) as file:
        while True:
            block = file.read(_BLOCK)
            parser.Parse(block, not block)
            yield from waiting
            waiting.clear()
            if not block:
                return


@lru_cache(maxsize=1024)
def _local(name: str) -> str:
    return name.rpartition(":")[2]
