"""The types that the public functions take."""

import os
from datetime import date
from typing import IO, Protocol, TypeAlias


class DataFrame(Protocol):
    """Of pandas or polars."""

    @property
    def shape(self) -> tuple[int, int]: ...


Path: TypeAlias = str | os.PathLike[str]
Table: TypeAlias = Path | IO[str] | IO[bytes] | DataFrame
Stay: TypeAlias = int | str | tuple[int, int | None] | range
Day: TypeAlias = date | str
