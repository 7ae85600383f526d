"""From what was typed in the fields, to the arguments of the public API, which checks them."""

import re
from decimal import Decimal
from typing import Any

from circumnav._errors import mismatch, quoted
from circumnav._messages import option
from circumnav._places.directory import Directory
from circumnav._places.wish_list import places_in
from circumnav._web.questions import Form


def search_options(form: Form, directory: Directory) -> dict[str, Any]:
    """Those of `cheapest_trip`, but for the ticket."""
    return {
        "via": places_in(form["via"], directory),
        "in_order": bool(form["in_order"]),
        "direction": form["direction"] or None,
        "max_flights": whole_number(form["max_flights"]),
        "avoid": places_in(form["avoid"], directory),
        "airlines": [name.strip() for name in form["airlines"].split(",") if name.strip()] or None,
        "stay": form["stay"] or None,
        "depart": days_of_leaving(form),
        "return_by": form["return_by"] or None,
        "max_days": whole_number(form["max_days"]),
        "max_layover": whole_number(form["max_layover"]),
        "connection": _hours(form["connection"]),
    }


def table_options(form: Form) -> dict[str, Any]:
    """Those of `read_flights`, but for the airports and the days of leaving."""
    columns: dict[str, list[str]] = {}
    for role, header in form.columns:
        columns.setdefault(role, []).append(header)
    return {
        "minimize": form["minimize"] or None,
        "two_way": bool(form["two_way"]),
        "columns": columns,
        "where": [one.strip() for one in form["where"].split(";") if one.strip()],
        "skip_unknown": bool(form["skip_unknown"]),
        "skip_bad": bool(form["skip_bad"]),
        "ignore_dates": bool(form["ignore_dates"]),
        "date_order": form["date_order"] or None,
        **money_options(form),
    }


def money_options(form: Form) -> dict[str, Any]:
    return {"currency": form["currency"] or None, "rates": _rates(form["rates"]) or None}


def days_of_leaving(form: Form) -> str | None:
    first, last = form["depart"], form["depart_until"]
    return f"{first}..{last}" if first or last else None


def whole_number(text: str) -> int | str | None:
    """Other text is passed on as it is, for the API to say what it expected."""
    return int(text) if re.fullmatch(r"-?[0-9]{1,20}", text) else text or None


def _hours(text: str) -> Decimal | str | None:
    is_number = re.fullmatch(r"[0-9]{1,9}([.,][0-9]{1,2})?", text)
    return Decimal(text.replace(",", ".")) if is_number else text or None


def _rates(text: str) -> dict[str, str]:
    """From `USD=0.79, JPY=0.005`. A comma before a digit is a part of its number."""
    rates: dict[str, str] = {}
    for piece in filter(str.strip, re.split(r";|,(?![0-9])", text)):
        code, equals, rate = map(str.strip, piece.partition("="))
        if not equals or rates.setdefault(code, rate) != rate:
            expected = "one rate for each currency, as in USD=0.79, JPY=0.005"
            raise mismatch(option("rates"), quoted(piece.strip()), expected)
    return rates
