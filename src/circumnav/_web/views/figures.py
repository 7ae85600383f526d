"""Money, distances and dates, as the page shows them."""

from datetime import date, datetime
from decimal import Decimal

from circumnav._errors import counted
from circumnav._model.trip import Trip
from circumnav._writers.summary import money_text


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
