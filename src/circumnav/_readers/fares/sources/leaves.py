"""The plain values in a nested record."""

from collections.abc import Mapping
from typing import Any

from circumnav._tables.formats.documents import MAX_DEPTH, too_deep
from circumnav._tables.formats.records import PLAIN

Record = Mapping[Any, Any]
Leaves = dict[str, list[Any]]  # By names such as `price.total`.

_PARTS_OF_A_MOMENT = ("year", "month", "day", "hour", "minute")


def is_nested(value: Any) -> bool:
    """Asking whether a value is a `Mapping` is slow, so that comes last."""
    return type(value) not in PLAIN and isinstance(value, (dict, list, tuple, Mapping))


def leaves_of(record: Record, name: str, through_lists: bool = True) -> Leaves:
    """`name` is the file's."""
    leaves: Leaves = {}
    for key, value in record.items():
        if not _add(leaves, str(key), value, through_lists, MAX_DEPTH - 1):
            raise too_deep(name)
    return leaves


def _add(leaves: Leaves, path: str, value: Any, through_lists: bool, depth_left: int) -> bool:
    """False if the value is nested too deeply."""
    if not is_nested(value):
        value = value.strip() if type(value) is str else value
        if value is not None and value != "":
            leaves.setdefault(path, []).append(value)
    elif not depth_left:
        return False
    elif whole := _put_together(path, value):
        leaves.setdefault(path, []).append(whole)
    elif isinstance(value, (list, tuple)):
        for item in value if through_lists else ():
            if not _add(leaves, path, item, through_lists, depth_left - 1):
                return False
    else:
        for key, inner in (_as_amount(value) if "nanos" in value else value).items():
            if not _add(leaves, f"{path}.{key}", inner, through_lists, depth_left - 1):
                return False
    return True


def _put_together(path: str, pieces: Any) -> str:
    """A date or a time that is written as several numbers. Empty for anything else."""
    if isinstance(pieces, (list, tuple)):
        if not (0 < len(pieces) < 8 and type(pieces[0]) in PLAIN):
            return ""
        numbers = [_whole(piece) for piece in pieces[:5]]
        if len(numbers) > 2:
            return _moment(*numbers)
        return _clock(*numbers) if path.lower().endswith("time") else ""
    if "year" in pieces:
        return _moment(*[_whole(pieces.get(key)) for key in _PARTS_OF_A_MOMENT])
    return ""


def _whole(number: Any) -> int | None:
    digits = str(number).strip().removesuffix(".0")
    return int(digits) if digits.isdecimal() and len(digits) < 16 else None


def _as_amount(money: Record) -> Record:
    """Whole `units`, and `nanos` that are billionths of one."""
    units, nanos = _whole(money.get("units")), _whole(money["nanos"])
    if units is None or nanos is None:
        return money
    others = {key: value for key, value in money.items() if key not in ("units", "nanos")}
    return {"amount": units + nanos / 1e9, **others}


def _moment(year: int | None, month: int | None, day: int | None, *clock: int | None) -> str:
    if not (year and month and day and 2000 <= year < 2200):
        return ""
    return f"{year}-{month:02}-{day:02} {_clock(*clock)}".strip()


def _clock(hour: int | None = None, minute: int | None = None) -> str:
    """Some services leave out minutes that are 0."""
    return "" if hour is None or hour > 23 else f"{hour:02}:{minute or 0:02}"
