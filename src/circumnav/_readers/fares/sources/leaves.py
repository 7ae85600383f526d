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
    elif isinstance(value, (list, tuple)):
        for item in value if through_lists else ():
            if not _add(leaves, path, item, through_lists, depth_left - 1):
                return False
    elif "year" in value and _is_a_moment(value):
        leaves.setdefault(path, []).append(_as_text(value))
    else:
        for key, inner in value.items():
            if not _add(leaves, f"{path}.{key}", inner, through_lists, depth_left - 1):
                return False
    return True


def _is_a_moment(record: Record) -> bool:
    return all(isinstance(record.get(key), int) for key in _PARTS_OF_A_MOMENT[:3])


def _as_text(moment: Record) -> str:
    year, month, day, hour, minute = map(moment.get, _PARTS_OF_A_MOMENT)
    clock = f"T{hour:02}:{minute:02}" if isinstance(hour, int) and isinstance(minute, int) else ""
    return f"{year}-{month:02}-{day:02}{clock}"
