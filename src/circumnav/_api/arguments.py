"""The types that the public functions take."""

import os
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import IO, Any, Protocol, TypeAlias


class DataFrame(Protocol):
    """A table of pandas, polars or pyarrow."""

    @property
    def shape(self) -> tuple[int, int]: ...


Path: TypeAlias = str | os.PathLike[str]
Table: TypeAlias = Path | IO[str] | IO[bytes] | DataFrame
Records: TypeAlias = Sequence[Mapping[str, Any]] | Mapping[str, Any]
Tables: TypeAlias = Table | Records | Iterable[Table | Records]
Rate: TypeAlias = float | Decimal | str
Stay: TypeAlias = int | str | tuple[int, int | None] | range
Day: TypeAlias = date | str
