"""The names that people and programs give to the columns of a table of flights."""

import re
from collections.abc import Hashable

from circumnav._readers import OPENFLIGHTS_MISSING
from circumnav._readers.fares.columns.vocabulary import in_english
from circumnav._tables.headers import Layout, Pattern, Role, words
from circumnav._tables.values.currency import currency_in
from circumnav._tables.values.durations import bare_number, read_duration
from circumnav._tables.values.moments import has_date, looks_like_date, looks_like_time
from circumnav._tables.values.money import Amount, is_amount, is_no_price, read_amount

MOMENT_ROLES = ("date", "time", "arrival", "arrival-time")
DATE_ROLES = (*MOMENT_ROLES, "duration", "am-pm", "arrival-am-pm", "days-later")

MONEY = "(fare|price|cost|airfare)s?"
# Words that make a column a part of a fare, or a fact about it, unless it includes them.
NEVER_THE_FARE = (
    "bags?|baggage|luggage|tax|taxes|vat|fees?|surcharges?|fuel|meals?|hotel|insurance|commission"
    "|change|cancellation|class|basis|type|code|currency|date"
)
SELDOM_THE_FARE = (
    "seats?|discount|savings?|refund|brand|family|rules?|miles|points|duration|time|stops"
    "|distance|km"
)
_INCLUDES = "incl|inc|including|with|plus|excl|excluding|without|before|after|per"
_POSSIBLE, _WHOLE = (
    rf"(?!(?:(?!\b({_INCLUDES})\b).)*\b({words})\b)(?!.*\bper (km|mile)\b)"
    for words in (NEVER_THE_FARE, f"{NEVER_THE_FARE}|{SELDOM_THE_FARE}")
)
# Times of something other than the flight itself.
OF_SEARCH = (
    r"search\w*|book\w*|scrap\w+|quer\w+|found|fetch\w*|creat\w+|updat\w+|retriev\w+|observ\w+"
    r"|check(ed|(?= (date|day|time)))|seen|purchas\w+|issued?|captur\w+|collect\w+"
    r"|crawl\w+|snapshot|quoted?|as of"
)
OF_RETURN = r"return\w*|ret|inbound|back"
OF_SEGMENTS = r"segments?|legs|layovers?|stop\w*|connect\w+|via"
OF_CONNECTIONS = (
    r"vias?|stops?|stopovers?|layovers?|connections?|connecting|transfers?|transits?|hubs?"
    r"|changes|intermediate|through"
)
_SIDE = re.compile(
    r"\b(?:(?P<from>from|orig\w*|source|src|start\w*|dep|dept|depart\w*|leav\w+|take ?off)"
    r"|(?P<to>to|dest\w*|dst|target|end|ends|ending|arr|arriv\w+|land(s|ing)?))\b"
)
_NOT_THE_FLIGHT = r"expir\w+|valid|actual|delay|duration|zone|clos\w+|open\w*"
_OF_THE_FLIGHT = rf"(?!.*\b({OF_SEARCH}|{OF_RETURN}|{_NOT_THE_FLIGHT})\b)"
DEPARTS = "(departure|departs?|departing|dep|leaves?|leaving|outbound|take ?off|std|etd)"
ARRIVES = "(arrival|arrives?|arriving|arr|lands?|landing|sta|eta)"
_ANY_AIRLINE = rf"(?!.*\b({OF_RETURN}|type|alliance|country|site)\b).*\b(airlines?|carriers?)\b.*"
# Under these headers, three capitals or a city's name are no airport of the flight.
OTHER_CODES = (
    rf"{OF_RETURN}|airlines?|carriers?|operator|operated|aircraft|equipment|plane|country|state"
    r"|region|currency|agent|agency|site|provider|booked|id|cabin|class|month|day|number"
)
# Under these, dates and times are not those of the flight, or only repeat them.
OTHER_TIMES = (
    rf"{OF_SEARCH}|{OF_RETURN}|{OF_CONNECTIONS}|timestamp|utc|gmt|actual|estimated|expir\w+|valid"
    r"|ticketing|boarding|check|clos\w+|open\w*|delay|id|key|number"
)
# And under these, numbers are plainly not money, times or durations.
COUNTS = (
    "id|no|nr|num|number|index|unnamed|flights?|stops|seats?|passengers|adults|pax|km|distance"
    "|duration|date|day|days|month|year|quarter|week|lat|lon|latitude|longitude|rank|rating|score"
    "|co ?2|carbon|emissions|kg|weight|legroom|terminal|gate|aircraft|equipment|count|delay"
)
EXPLAINED_NUMBERS = f"{COUNTS}|{OF_CONNECTIONS}|{MONEY}|{NEVER_THE_FARE}|{SELDOM_THE_FARE}|base|net"
_DATE = "(date|day|dt|datetime|date time|on)"


def _is_place(cell: str) -> bool:
    if cell.strip()[:1].isdigit():
        return not (looks_like_time(cell) or looks_like_date(cell))
    return not (any(map(str.isdigit, cell)) and has_date(cell))


def _is_a_name(cell: str) -> bool:
    return (
        any(map(str.isalpha, cell)) and "://" not in cell and cell.lower() not in ("true", "false")
    )


def is_duration(cell: str) -> bool:
    return read_duration(cell) is not None or bare_number(cell) is not None


def _endpoint(sure: str, loose: str, going: str, number: int) -> Role:
    either = f"({sure}|{loose})"
    loosest = (
        f"({either}|{going}) (airport|station|location)( iata| icao| code)*",
        f"{either} city( name| code)?|city {either}|(flight|fly|flying|leaving|going) {either}",
    )
    numbered = (f"(airport|iata) {number}", f"city {number}")
    # As in `outbound_departure_airport`, or a nested field of JSON.
    qualified = rf"(?!.*\b({OF_RETURN}|{OF_SEGMENTS})\b)(\w+ ){{0,2}}{either}"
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
        f"{qualified} (airport |station )?(iata|iata code|code|id)",
        f"{qualified} (airport|station)",
        f"{qualified} (city|airport name|name)|airport name {either}",
        f"(outbound|route|trip|search) {sure}",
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
    return Role(patterns, _is_fare, (total, _is_currency), _as_amount, currency_in)


def _is_fare(cell: str) -> bool:
    return is_amount(cell) or is_no_price(cell)


def _as_amount(cell: str) -> Hashable:
    amount = read_amount(cell)
    return amount[:2] if isinstance(amount, Amount) else is_no_price(cell) or cell


def _in_any_currency(pattern: str) -> Pattern:
    """`Total EUR` is the total, and `Total tax` is not."""

    def matches(name: str) -> bool:
        start, _, last = name.rpartition(" ")
        has_currency = re.fullmatch(f"({pattern})( in)?", start) and _is_currency(last)
        return bool(has_currency or re.fullmatch(pattern, name))

    return matches


def _is_currency(name: str) -> bool:
    return len(name) <= 5 and " " not in name and bool(currency_in(name))


def _anywhere(verb: str) -> list[str]:
    """Headers that hold the verb among other words, with the least likely words last."""
    return [
        rf"{_OF_THE_FLIGHT}(?!.*\b({unlikely})\b).*\b{verb}\b.*"
        for unlikely in ("utc|gmt|gate|terminal", "gate|terminal", "utc|gmt|terminal", "terminal")
    ]


def _duration() -> Role:
    unit = r"( in)?( (min\w*|hours?|hrs?|h|sec\w*))?"
    patterns = (
        f"(total|trip|journey|travel) (duration|travel ?time|trip time|journey time){unit}",
        f"(duration|dur|(travel|trip|journey|total) ?time){unit}|duration total",
        rf"(?!.*\b({OF_RETURN}|{OF_SEGMENTS}|stay|actual|days|nights|delay|wait\w*)\b)"
        rf"(.* )?(duration|elapsed|(flight|flying|block) ?(time|hours|minutes))( .*)?",
    )
    return Role(patterns, is_duration, patterns, first_will_do=True)


def _date(verb: str, *plain: str) -> Role:
    """The patterns that say `date` count even if the cells do not look like dates."""
    loose = (
        f"(local |scheduled |sched )?{verb}( time| at)?( local)?( {_DATE})?",
        *plain[1:],
        *_anywhere(verb),
    )
    sure = f"(local |scheduled )?({verb} ?{_DATE}|{_DATE}( of)? {verb})( local)?"
    return Role((sure, loose[0], *plain[:1], *loose[1:]), looks_like_date, loose)


def _time(verb: str, *plain: str) -> Role:
    sure = f"(local |scheduled |sched |crs )?({verb} ?time|time( of)? {verb})( local)?"
    first, *others = _anywhere(verb)
    loose = (first, *plain, *others)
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
                "airlines?|carriers",
                "carrier|operator",
                "(airline|carrier) name",
                "(ticket|ticketing|marketing|mkt|validating)( unique)? (airline|carrier)( code)?",
                "(operating|op|reporting|unique)( unique)? (airline|carrier)( code)?",
                "segments? (airline|carrier)( code)?",
                "airline (company|names|codes)",
                _ANY_AIRLINE,
            ),
            _is_a_name,
            [_ANY_AIRLINE],
        ),
        "direction": Role(("direction", "dir|heading")),
        "date": _date(
            DEPARTS,
            "((flight|fl|travel|trip|journey|leg) ?)?date|date of (flight|travel|journey)",
            "(flight |travel )?(day|when|datetime|date time|time)",
            rf"{_OF_THE_FLIGHT}(?!.*\b{ARRIVES}\b)(date .*|(start|from|local) date)",
        ),
        "time": _time(DEPARTS, "(local |start )?time( local)?"),
        "arrival": _date(ARRIVES),
        "arrival-time": _time(ARRIVES),
        "duration": _duration(),
        # `roles.py` finds these by their cells.
        **dict.fromkeys(("via", "am-pm", "arrival-am-pm", "days-later"), Role(())),
    },
    required=(("from", "to"), ("route",)),
    expected="a header with from and to columns, or OpenFlights' routes.dat",
    is_headerless=is_route,
    translate=in_english,
)


def english_words(header: str) -> str:
    return in_english(words(header))


def says(pattern: str, words: str) -> bool:
    """Whether a header has one of these words."""
    return re.search(rf"\b({pattern})\b", words) is not None


def side_named(words: str) -> str | None:
    """Whether a name is first of all about the `from` of a flight, or its `to`."""
    first = _SIDE.search(words)
    return first and ("from" if first["from"] else "to")
