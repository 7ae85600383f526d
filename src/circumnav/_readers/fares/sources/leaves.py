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
    """A date or a time that is written as several numbers. Otherwise ""."""
    if isinstance(pieces, (list, tuple)):
        is_numbers = 0 < len(pieces) < 8 and type(pieces[0]) is int
        if is_numbers and len(pieces) < 3 and path.lower().endswith("time"):
            return _clock(*pieces)
        return _moment(*pieces[:5]) if is_numbers and len(pieces) > 2 else ""
    if "year" in pieces:
        return _moment(*map(pieces.get, _PARTS_OF_A_MOMENT))
    return ""


def _as_amount(money: Record) -> Record:
    """Whole `units`, and `nanos` that are billionths of one."""
    units, nanos = str(money.get("units", "")), str(money["nanos"])
    if not (units.isdecimal() and nanos.isdecimal()):
        return money
    others = {key: value for key, value in money.items() if key not in ("units", "nanos")}
    return {"amount": float(f"{units}.{nanos:0>9}"), **others}


def _moment(year: Any, month: Any, day: Any, hour: Any = None, minute: Any = None) -> str:
    if not (type(year) is type(month) is type(day) is int and 2000 <= year < 2200):
        return ""
    return f"{year}-{month:02}-{day:02} {_clock(hour, minute)}".strip()


def _clock(hour: Any, minute: Any = None) -> str:
    """Some services leave out minutes that are 0."""
    is_clock = type(hour) is int and 0 <= hour < 24 and type(minute or 0) is int
    return f"{hour:02}:{minute or 0:02}" if is_clock else ""
