"""The names that people and programs give to the columns of a table of flights."""

import re

from circumnav._readers import OPENFLIGHTS_MISSING
from circumnav._tables.headers import Layout, Pattern, Role
from circumnav._tables.values.currency import currency_in
from circumnav._tables.values.moments import looks_like_date, looks_like_time
from circumnav._tables.values.money import is_amount, is_no_price

DATE_ROLES = ("date", "time", "arrival", "arrival-time")

MONEY = "(fare|price|cost|airfare)s?"
# Words that make a column a part of a fare, or a fact about it, unless it includes them.
_NEVER_THE_FARE = (
    "bags?|baggage|luggage|tax|taxes|vat|fees?|surcharges?|fuel|meals?|hotel|insurance|commission"
    "|change|cancellation|class|basis|type|code|currency|date"
)
_SELDOM_THE_FARE = (
    "seats?|discount|savings?|refund|brand|family|rules?|miles|points|duration|time|stops"
    "|distance|km"
)
_INCLUDES = "incl|inc|including|with|plus|excl|excluding|without|before|after|per"
_POSSIBLE, _WHOLE = (
    rf"(?!(?:(?!\b({_INCLUDES})\b).)*\b({words})\b)(?!.*\bper (km|mile)\b)"
    for words in (_NEVER_THE_FARE, f"{_NEVER_THE_FARE}|{_SELDOM_THE_FARE}")
)
# Times of something other than the flight itself.
OF_SEARCH = (
    r"search\w*|book\w*|scrap\w+|quer\w+|found|fetch\w*|creat\w+|updat\w+|retriev\w+|observ\w+"
    r"|checked|seen|purchas\w+|issued?|captur\w+|collect\w+|crawl\w+|snapshot|quoted?|as of"
)
OF_RETURN = r"return\w*|ret|inbound|back"
_OF_THE_FLIGHT = (
    rf"(?!.*\b({OF_SEARCH}|{OF_RETURN}|expir\w+|valid|actual|delay|duration|zone|gate|terminal)\b)"
)
_DEPARTS = "(departure|departs?|departing|dep|leaves?|leaving|outbound|take ?off|std|etd)"
_ARRIVES = "(arrival|arrives?|arriving|arr|lands?|landing|sta|eta)"
_DATE = "(date|day|dt|datetime|date time|on)"


def _is_place(cell: str) -> bool:
    return not (cell.strip()[:1].isdigit() and (looks_like_time(cell) or looks_like_date(cell)))


def _endpoint(sure: str, loose: str, going: str, number: int) -> Role:
    either = f"({sure}|{loose})"
    loosest = (
        f"({either}|{going}) (airport|station|location)( iata| icao| code)*",
        f"{either} city( name| code)?|city {either}|(flight|fly|flying|leaving|going) {either}",
    )
    numbered = (f"(airport|iata) {number}", f"city {number}")
    patterns = (
        f"{either}( airport)? (iata|iata code|code)",
        f"{either}( airport)? icao( code)?",
        f"{either} airport|airport {either}",
        sure,
        loose,
        loosest[0],
        f"(iata|icao)( code)? {either}",
        numbered[0],
        loosest[1],
        numbered[1],
    )
    return Role(patterns, _is_place, loose=patterns[4:])


def _fare() -> Role:
    total = _in_any_currency("total|total amount|amount total|total due")
    not_base = r"(?!.*\b(base|net|excl|excluding|before)\b)"
    patterns = (
        _in_any_currency(f"grand total( {MONEY})?"),
        _in_any_currency(f"total {MONEY}|{MONEY} total"),
        rf"{_WHOLE}(?=.*\b{MONEY}\b)"
        r".*\b(total|final|all in|(incl?|including|with|after) tax(es)?)\b.*",
        total,
        MONEY,
        _in_any_currency(MONEY),
        f"{_WHOLE}{not_base}(.* )?{MONEY}( .*)?",
        _in_any_currency("amount"),
        _is_currency,
        f"{_WHOLE}(.* )?{MONEY}( .*)?",
        f"{_POSSIBLE}(.* )?{MONEY}( .*)?",
    )
    return Role(patterns, lambda cell: is_amount(cell) or is_no_price(cell), (total, _is_currency))


def _in_any_currency(pattern: str) -> Pattern:
    """`Total EUR` is the total, and `Total tax` is not."""

    def matches(name: str) -> bool:
        start, _, last = name.rpartition(" ")
        has_currency = re.fullmatch(f"({pattern})( in)?", start) and _is_currency(last)
        return bool(has_currency or re.fullmatch(pattern, name))

    return matches


def _is_currency(name: str) -> bool:
    return len(name) <= 5 and " " not in name and bool(currency_in(name))


def _date(verb: str, *plain: str) -> Role:
    """The patterns that say `date` count even if the cells do not look like dates."""
    loose = (
        f"(local |scheduled |sched )?{verb}( time| at)?( local)?( {_DATE})?",
        *plain[1:],
        rf"{_OF_THE_FLIGHT}(?!.*\b(utc|gmt)\b).*\b{verb}\b.*",
        rf"{_OF_THE_FLIGHT}.*\b{verb}\b.*",
    )
    sure = f"(local |scheduled )?({verb} ?{_DATE}|{_DATE}( of)? {verb})( local)?"
    return Role((sure, loose[0], *plain[:1], *loose[1:]), looks_like_date, loose)


def _time(verb: str, *plain: str) -> Role:
    sure = f"(local |scheduled |sched |crs )?({verb} ?time|time( of)? {verb})( local)?"
    loose = (
        rf"{_OF_THE_FLIGHT}(?!.*\b(utc|gmt)\b).*\b{verb}\b.*",
        *plain,
        rf"{_OF_THE_FLIGHT}.*\b{verb}\b.*",
    )
    return Role((sure, *loose), looks_like_time, loose)


def is_route(cells: list[str]) -> bool:
    """Airline, its id, from, its id, to, its id, codeshare, stops, planes."""
    cells = [cell.strip() for cell in cells[:8]]
    return (
        len(cells) == 8
        and all(cell.isdigit() or cell == OPENFLIGHTS_MISSING for cell in cells[1:6:2])
        and all(len(code) in (3, 4) for code in cells[2:5:2])
        and cells[6].upper() in ("", "Y")
        and cells[7].isdigit()
    )


FLIGHTS = Layout(
    roles={
        "from": _endpoint(
            "(from|origin|orig)",
            "(source|src|departure|departs?|dep|start)",
            "starting|departing",
            1,
        ),
        "to": _endpoint(
            "(to|destination|dest)", "(target|dst|arrival|arrives?|arr|end)", "ending|arriving", 2
        ),
        "route": Role(
            ("route", "(airport|city) pair|segment|sector|leg|routing|od|o d"), _is_place
        ),
        "fare": _fare(),
        "currency": Role((f"(({MONEY}|total) )?(currency|ccy)( code)?",)),
        "airline": Role(
            (
                "(airline|carrier) (iata|iata code|code)",
                "airlines?",
                "carrier|operator",
                "(airline|carrier) name",
                "(ticket|ticketing|marketing|mkt|validating)( unique)? (airline|carrier)( code)?",
                "(operating|op|reporting|unique)( unique)? (airline|carrier)( code)?",
            )
        ),
        "direction": Role(("direction", "dir|heading")),
        "date": _date(
            _DEPARTS,
            "((flight|fl|travel|trip|journey|leg) ?)?date|date of (flight|travel|journey)",
            "(flight |travel )?(day|when|datetime|date time|time)|datum|fecha|data",
            rf"{_OF_THE_FLIGHT}(?!.*\b{_ARRIVES}\b)(date .*|(start|from|local) date)",
        ),
        "time": _time(_DEPARTS, "(local |start )?time( local)?"),
        "arrival": _date(_ARRIVES),
        "arrival-time": _time(_ARRIVES),
    },
    required=(("from", "to"), ("route",)),
    expected="a header with from and to columns, or OpenFlights' routes.dat",
    is_headerless=is_route,
)
