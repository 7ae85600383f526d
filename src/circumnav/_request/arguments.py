"""The types that the public functions take."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from datetime import date
from decimal import Decimal
from typing import IO, Any, Generic, Literal, Protocol, TypeAlias, TypedDict

from circumnav._globe.place import Direction
from circumnav._model.network import Network
from circumnav._model.trip import City, Measure, TicketName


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
Days: TypeAlias = Day | tuple[Day | None, Day | None]


@dataclass(frozen=True)
class Stop(Generic[City]):
    """A place to visit, with the nights to stay there: 3, "3-5", "3+" or (3, 5).

    `Stop("Sydney", stay=(5, 7), during="Nov..Mar", last=True)` means what the text
    "Sydney:5-7@Nov..Mar@last" does.

    Args:
        on: A date whose night is spent there.
        during: Every night there falls within these dates, or these months of any year.
        first, last: Whether it is the first stop, or the last.
    """

    place: City
    stay: Stay | None = None
    _: KW_ONLY
    on: Day | None = None
    during: Days | None = None
    first: bool = False
    last: bool = False


class Options(TypedDict, total=False):
    """The keywords of `plan` and `compare`, for a type checker. `Request` declares them."""

    via: Iterable[Any]
    flights: Tables | Network[Any] | None
    worksheet: Path | None
    fares: Mapping[tuple[str, str], Rate | None] | None
    depart: Days | None
    stay: Stay | Mapping[Any, Stay] | None
    length: int | str | None
    routes: bool
    overland: int | None
    seasons: bool
    ticket: TicketName | None
    in_order: bool
    direction: Direction | None
    max_flights: int | None
    avoid: Iterable[Any]
    airlines: Iterable[str] | None
    minimize: Measure | None
    within: Rate | None
    return_by: Day | None
    max_days: int | str | None
    season_price: Rate | None
    max_layover: int | None
    connection: float | None
    currency: str | None
    rates: Mapping[str, Rate] | None
    per_km: Rate | None
    columns: Mapping[str, str | list[str]] | None
    fill: Mapping[str, Day] | None
    where: Mapping[str, Any] | Iterable[str] | str | None
    show: Iterable[str]
    skip_unknown: bool
    skip_bad: bool
    two_way: bool
    date_order: Literal["dmy", "mdy"] | None
    ignore_dates: bool
    airports: Table | None
