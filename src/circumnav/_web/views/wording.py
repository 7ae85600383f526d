"""Messages, money, distances and dates, in the page's words."""

from collections.abc import Mapping, Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from circumnav._errors import counted, listed, printable
from circumnav._faults import correction_in, faults_in
from circumnav._messages import Correction, OfferedStop, Option, StartOfAdvice, parts_of
from circumnav._model.trip import Trip
from circumnav._request.typed import texts_for
from circumnav._web.fields import LABELS, ONLY_WITH_FILES, ROLE_LABELS
from circumnav._writers.summary import money_text

Part = dict[str, Any]  # Its text, and the field that it names, or what it offers.

# What the page's menus say for the values that a message may advise.
_MENU_ITEMS = {
    ("date_order", "dmy"): "day first",
    ("date_order", "mdy"): "month first",
    ("minimize", "distance"): "distance",
    ("minimize", "flights"): "number of flights",
    ("by", "day"): "by day",
    ("by", "month"): "by month",
    ("by", "order"): "other orders",
    ("by", "stop"): "what each stop adds",
    ("by", "count"): "by number of stops",
}
_PLACEHOLDERS = ("DATE", "CODE", "FILE", "HEADER")


def message_view(message: str, has_files: bool = True) -> list[Part]:
    """Each fault is a sentence. A correction comes last."""
    parts: list[Part] = []
    for fault in faults_in(message):
        parts += [{"text": " "}] * bool(parts) + _sentence(fault, has_files)
    correction = correction_in(message)
    is_on_show = correction and (has_files or ONLY_WITH_FILES.isdisjoint(correction.arguments))
    return [*parts, _button(correction)] if correction and is_on_show else parts


def _sentence(message: str, has_files: bool) -> list[Part]:
    parts = [_part(part) for part in _useful_parts(message, has_files) if part]
    first = parts[0]["text"]
    if first.split(" ")[0].removesuffix(":").isalpha():  # A file's name stays as it is.
        parts[0]["text"] = first[0].upper() + first[1:]
    return parts if parts[-1]["text"].endswith((".", "?")) else [*parts, {"text": "."}]


def _useful_parts(message: str, has_files: bool) -> Sequence[str | Option]:
    """Leave out advice that names a field which the page does not show."""
    parts = parts_of(message)
    start = next((at for at, part in enumerate(parts) if isinstance(part, StartOfAdvice)), None)
    advised = {part.name for part in parts[start:] if isinstance(part, Option)}
    return parts if has_files or advised.isdisjoint(ONLY_WITH_FILES) else parts[:start]


def _part(part: str | Option) -> Part:
    if isinstance(part, Option):
        return {"text": printable(_spelled(part)), "field": part.name}
    if isinstance(part, OfferedStop):
        return {"text": str(part), "stop": str(part)}
    return {"text": printable(part)}


def _button(correction: Correction) -> Part:
    texts = {name: texts_for(value) for name, value in correction.arguments.items()}
    columns = texts.pop("columns", None)
    fields = {
        "route" if name == "itinerary" else name: "; ".join(one) for name, one in texts.items()
    }
    if "depart" in fields:
        fields["depart"] = fields["depart"].partition("..")[0]
    return {
        "text": printable(f"Use {listed([*map(_change, correction.changes)])}"),
        "correction": {
            "fields": fields,
            "columns": None if columns is None else [one.split("=", 1) for one in columns],
        },
    }


def _change(change: str | Option) -> str:
    if not isinstance(change, Option):
        return change
    return ("" if change.value else "no ") + _spelled(change)


def _spelled(option: Option) -> str:
    label, value = LABELS.get(option.name, option.name), option.value
    if option.name == "depart" and value:
        label = "Leave on or after"  # The advice is always to give a first day.
    if isinstance(value, Mapping) and option.name == "columns":
        ((role, header),) = value.items()
        label, value = f"{ROLE_LABELS.get(role, role)} column", header or "none"
    elif isinstance(value, Mapping):
        value = ", ".join(f"{key}={one}" for key, one in value.items())
    if value is None or value is True or value in _PLACEHOLDERS:
        return label
    return f"{label}: {_MENU_ITEMS.get((option.name, str(value)), value)}"


def money(amount: int | Decimal, currency: str | None, is_estimate: bool = False) -> str:
    return ("~" if is_estimate else "") + money_text(f"{Decimal(amount):,f}", currency)


def kilometres(km: float | Decimal) -> str:
    return f"{km:,.0f} km"


def in_its_measure(amount: int | Decimal, trip: Trip[str]) -> str:
    """An amount of what the trip minimises."""
    if trip.measure == "fare":
        return money(amount, trip.currency)
    return kilometres(amount) if trip.measure == "distance" else counted(int(amount), "flight")


def day_text(day: date, with_year: bool = False) -> str:
    return f"{day:%a} {day.day} {day:%b}" + (f" {day.year}" if with_year else "")


def moment_text(moment: date) -> str:
    return day_text(moment) + (f", {moment:%H:%M}" if isinstance(moment, datetime) else "")
