"""Which of a network's airlines a request allows."""

import re
from collections.abc import Sequence
from typing import Any

from circumnav._errors import InputError, listed, note, quoted
from circumnav._messages import option
from circumnav._model.contents import Contents
from circumnav._tables.cells import comparable

# Between two airlines, but not inside the brackets of `One Air (XX/XXX)`.
_SEPARATOR = re.compile(r"(?:[,;|/+&]|\sand\s)(?![^(]*\))")
_LONGEST_LIST = 1000


def allowed_airlines(contents: Contents[Any], wanted: Sequence[str]) -> set[str]:
    """The network's cells that name only wanted airlines, in any letter case."""
    if contents.airlines is None:
        unused = contents.background.naming_unused()
        raise InputError("cannot choose airlines: these flights name none" + unused)
    chosen = set(map(comparable, wanted))
    flying: set[str] = set()
    allowed = set()
    for cell in filter(None, contents.airlines.values):
        each = [_spellings(airline) for airline in _airlines_in(cell)]
        flying.update(*each, [comparable(cell)])
        if comparable(cell) in chosen or (each and all(names & chosen for names in each)):
            allowed.add(cell)
    if missing := [quoted(name) for name in wanted if comparable(name) not in flying]:
        note(f"no flight is by {', '.join(missing)}")
    sources = contents.background.sources
    if silent := [one.name for one in sources if "airline" not in one.columns and len(sources) > 1]:
        note(
            f"{listed(silent, 3)}: no column names airlines, so "
            + option("airlines")
            + " drops every row"
        )
    return allowed


def _airlines_in(cell: str) -> list[str]:
    if re.fullmatch(r"[A-Z0-9]{2}([ -][A-Z0-9]{2})+", cell):
        return re.split("[ -]", cell)
    pieces = _SEPARATOR.split(cell) if len(cell) <= _LONGEST_LIST else [cell]
    return [name for piece in pieces if (name := piece.strip(" []'\""))]


def _spellings(airline: str) -> set[str]:
    """`One Air (XX/XXX)` also answers to its name and to each code."""
    name, _, codes = airline.removesuffix(")").partition("(")
    return set(map(comparable, (airline, name, *codes.split("/")))) - {""}
