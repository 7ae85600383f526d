"""The option `where`: keep the rows whose cell is, or is not, one of some values."""

import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any, NamedTuple

from circumnav._errors import mismatch, quoted
from circumnav._messages import option
from circumnav._tables.cells import cell_of, comparable

_NUMBER = re.compile(r"[+-]?(0|[1-9][0-9]{0,17})(\.[0-9]{1,18}|,[0-9]{1,2})?")
_AT_MIDNIGHT = re.compile(r"(?<=^\d{4}-\d\d-\d\d)[t ]00:00(:00)?$")


class Filter(NamedTuple):
    header: str
    values: frozenset[str | Decimal]
    negated: bool

    def keeps(self, cell: str) -> bool:
        return (_key(cell) in self.values) != self.negated

    def as_option(self) -> str:
        values = ",".join(sorted(map(str, self.values)))
        return option("where", f"{self.header}{'!=' if self.negated else '='}{values}")


def filters_of(where: Any) -> list[Filter]:
    """From `HEADER=A,B` or `HEADER!=A`, a list of those, or a mapping from headers to values."""
    if isinstance(where, Mapping):
        return [_filter(str(header), values) for header, values in where.items()]
    texts = list(where) if isinstance(where, Iterable) and not isinstance(where, str) else [where]
    filters = []
    for text in texts:
        header, equals, values = text.partition("=") if isinstance(text, str) else ("", "", "")
        if not (equals and header.strip(" !")):
            raise mismatch(option("where"), quoted(text), "HEADER=A,B or HEADER!=A")
        # The whole too, for a value that has a comma in it.
        whole = [] if _NUMBER.fullmatch(values) else [values]
        filters.append(_filter(header, [*values.split(","), *whole]))
    return filters


def _filter(header: str, values: Any) -> Filter:
    if isinstance(values, str) or not isinstance(values, Iterable):
        values = [values]
    keys = frozenset(_key(cell_of(value)) for value in values)
    return Filter(header.removesuffix("!").strip(), keys, header.endswith("!"))


def _key(cell: str) -> str | Decimal:
    """So that 0 is 0.00, and a date is a workbook's date."""
    text = _AT_MIDNIGHT.sub("", comparable(cell))
    return Decimal(text.replace(",", ".")) if _NUMBER.fullmatch(text) else text
