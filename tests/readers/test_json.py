"""Records and the replies of fare services. Every reply here is made up, in a real one's shape."""

import json
import re

import pytest

from circumnav import InputError, cheapest_trip, read_flights

# Each offer is its fare and its segments: from, to, departure, arrival and airline.
OFFERS = [
    (400, [("LHR", "DOH", "2027-03-01T09:00", "2027-03-01T18:30", "QR"),
           ("DOH", "SIN", "2027-03-01T21:00", "2027-03-02T10:00", "BA")]),
    (500, [("SIN", "LAX", "2027-03-05T20:00", "2027-03-05T19:00", "SQ")]),
    (350, [("LAX", "LHR", "2027-03-10T18:00", "2027-03-11T12:00", "BA")]),
]  # fmt: skip
RECORDS = [{"from": parts[0][0], "to": parts[-1][1], "price": fare} for fare, parts in OFFERS]


def amadeus(fare, parts, is_return):
    segments = [
        {
            "departure": {"iataCode": a, "at": t},
            "arrival": {"iataCode": b, "at": u},
            "carrierCode": c,
        }
        for a, b, t, u, c in parts
    ]
    price = {
        "currency": "EUR",
        "base": "1.00",
        "grandTotal": f"{fare}.00",
        "fees": [{"amount": "0"}],
    }
    return {
        "oneWay": False,
        "itineraries": [{"segments": segments}] * (1 + is_return),
        "price": price,
    }


def duffel(fare, parts, is_return):
    segments = [
        {"origin": {"iata_code": a}, "destination": {"iata_code": b}, "departing_at": t,
         "arriving_at": u, "marketing_carrier": {"iata_code": c}}
        for a, b, t, u, c in parts
    ]  # fmt: skip
    amounts = {"base_amount": "1", "total_amount": str(fare), "total_currency": "EUR"}
    return {"slices": [{"segments": segments}] * (1 + is_return), **amounts}


def tequila(fare, parts, is_return):
    route = [
        {
            "flyFrom": a,
            "flyTo": b,
            "local_departure": f"{t}:00.000Z",
            "local_arrival": f"{u}:00.000Z",
            "airline": c,
            "return": 0,
        }
        for a, b, t, u, c in parts
    ]
    back = [route[0] | {"return": 1}] * is_return
    return {"price": fare, "fare": {"adults": 1}, "nightsInDest": None, "route": route + back}


def rapid_api(fare, parts, is_return):
    def end(code, time):
        return {"localTime": time, "station": {"code": code}}

    segments = [
        {"segment": {"source": end(a, t), "destination": end(b, u), "carrier": {"code": c}}}
        for a, b, t, u, c in parts
    ]
    keys = ("outbound", "inbound") if is_return else ("sector",)
    return {"price": {"amount": str(fare)}, **{key: {"sectorSegments": segments} for key in keys}}


def serp_api(fare, parts, is_return):
    flights = [
        {"departure_airport": {"id": a, "time": t.replace("T", " ")},
         "arrival_airport": {"id": b, "time": u.replace("T", " ")}, "airline": c}
        for a, b, t, u, c in parts
    ]  # fmt: skip
    return {"flights": flights, "price": fare, "type": "Round trip" if is_return else "One way"}


def fli(fare, parts, is_return):
    legs = [
        {"departure_airport": {"code": a}, "arrival_airport": {"code": b}, "departure_time": t,
         "arrival_time": u, "airline": {"code": c}}
        for a, b, t, u, c in parts
    ]  # fmt: skip
    ways = {"outbound": {"legs": legs}, "return": {"legs": legs}} if is_return else {"legs": legs}
    return {"price": fare, "currency": "EUR", **ways}


REPLIES = {
    "Amadeus": (amadeus, lambda offers: {"meta": {}, "data": offers, "dictionaries": {"a": {}}}),
    "Amadeus, bare": (amadeus, list),
    "Amadeus, keyed": (amadeus, lambda offers: {f"offer{n}": o for n, o in enumerate(offers)}),
    "Duffel": (duffel, lambda offers: {"data": offers}),
    "Duffel's offer request": (duffel, lambda offers: {"data": {"id": "x", "offers": offers}}),
    "Tequila": (
        tequila,
        lambda offers: {"results": [{"currency": "EUR", "data": [o]} for o in offers]},
    ),
    "RapidAPI": (
        rapid_api,
        lambda offers: {"metadata": {"top": [{"price": 1}]}, "itineraries": offers},
    ),
    "SerpApi": (
        serp_api,
        lambda offers: {
            "search_parameters": {"currency": "EUR", "type": "2"},
            "best_flights": offers[:1],
            "other_flights": offers[1:],
            "price_insights": {"lowest_price": 1},
        },
    ),
    "fli": (fli, lambda offers: {"query": {"origin": "LHR"}, "flights": offers}),
}


def reply(name, returns=()):
    offer, around = REPLIES[name]
    return around(
        [*(offer(*one, False) for one in OFFERS), *(offer(*one, True) for one in returns)]
    )


@pytest.mark.parametrize("name", REPLIES)
def test_replies(plan_on, name):
    run = plan_on({"t.json": reply(name)})
    trip, first = run.trip, run.trip["legs"][0]
    assert (trip["cost"], trip["currency"], run.err) == (
        1250,
        None if name == "RapidAPI" else "EUR",
        "",
    )
    assert [first[key] for key in ("via", "airline", "depart", "arrive")] == [
        ["DOH"],
        "QR, BA",
        "2027-03-01T09:00",
        "2027-03-02T10:00",
    ]
    assert trip["legs"][1]["depart"] == "2027-03-05T20:00"
    assert cheapest_trip(read_flights(reply(name)), "LHR").cost == 1250


@pytest.mark.parametrize("name", REPLIES)
def test_return_offers_are_skipped(plan_on, name):
    run = plan_on({"t.json": reply(name, returns=[(1, OFFERS[1][1])])})
    assert run.trip["cost"] == 1250
    assert "skipped 1 of 4 rows: 1 for a return" in run.err


def test_only_return_offers(plan_on):
    assert "no flight is left" in plan_on({"t.json": [amadeus(*OFFERS[0], True)]}).refusal()


def test_column_and_where_reach_any_field(plan_on):
    files = {"t.json": reply("Amadeus")}
    assert plan_on(files, "--column", "fare=price.base").trip["cost"] == 3
    assert plan_on(files, "--where", "oneWay=false").trip["cost"] == 1250
    assert plan_on(files, "--where", "carrierCode!=SQ").status == 1
    assert plan_on(files, "--where", "via!=DOH").status == 1


@pytest.mark.parametrize(
    "content",
    [
        "\n\n".join(map(json.dumps, RECORDS)),
        f"// Made up\n```json\n{json.dumps(RECORDS)}\n```\n",
        "\ufeff" + json.dumps(RECORDS, indent=1)[:-1] + ",]",
        {"status": "ok", "airports": [{"code": "LHR"}] * 9, "data": {"fares": RECORDS}},
        {"price": "typical", "flights": RECORDS},
        {f"{r['from']}-{r['to']}": [{"price": r["price"]}] for r in RECORDS},
        [
            {"origin": r["from"], "destination": r["to"], "flights": [{"price": r["price"]}]}
            for r in RECORDS
        ],
        [
            {
                "origin": {"code": r["from"]},
                "destination": {"code": r["to"]},
                "price": {"amount": r["price"], "currency": "USD"},
            }
            for r in RECORDS
        ],
        "\n".join(json.dumps(r | {"bags": [{"price": 1}, {"price": 2}]}) for r in RECORDS),
        "\n".join(
            json.dumps(
                {
                    "query": {"from_city": r["from"], "to_city": r["to"], "trip_duration": 3},
                    "cheapest_flight": {"price": 1},
                    "all_flights": [{"price": r["price"]}],
                }
            )
            for r in RECORDS
        ),
    ],
    ids=range(10),
)
def test_records(plan_on, content):
    run = plan_on({"t.json": content})
    assert (run.trip["cost"], run.err) == (1250, "")


def test_json_lines_are_named_by_line(plan_on):
    text = "\n\n".join(map(json.dumps, [*RECORDS, RECORDS[0] | {"price": "x"}]))
    assert "t.jsonl, line 7: found 'x'" in plan_on({"t.jsonl": text}).refusal()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ({"meta": {}, "results": [{"foo": 1, "bar": {"baz": 2}}]}, "'foo' and 'bar.baz'"),
        ({"error": "Invalid key"}, "the service says 'Invalid key'"),
        ([1, 2], "no records"),
        ({}, "no records"),
        ('[{"from": "LHR",\n "to" 1}]', "line 2, column 7"),
        ('[{"from": "LHR"', "the end of the file"),
        ('[{"from": "LHR", "to": "SIN", "price": 1, "price": 2}]', "two values for 'price'"),
        ('[{"price": 1' + "0" * 5000 + "}]", "thousands of digits"),
        ([RECORDS[0] | {"price": True}], "record 1: found 'true'"),
        ("[" * 10**6, "more than 64 deep"),
        ('{"a": [1], "b":' * 65 + "1" + "}" * 65, "more than 64 deep"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refusals(plan_on, content, cause):
    assert cause in plan_on({"t.json": content}).refusal()


def test_records_that_hold_themselves():
    record = dict(RECORDS[0])
    record["again"] = record
    with pytest.raises(InputError, match="more than 64 deep"):
        read_flights([record])


@pytest.mark.parametrize("name", REPLIES)
def test_a_damaged_reply_never_crashes(plan_on, name):
    """Each value of the first offer in turn becomes one of the wrong kind."""
    offer, around = REPLIES[name]

    def damaged(value):
        yield from (None, [[]], {"x": 1})
        keys = (
            value
            if isinstance(value, dict)
            else range(len(value))
            if isinstance(value, list)
            else ()
        )
        for key in keys:
            for inner in damaged(value[key]):
                copy = value.copy()
                copy[key] = inner
                yield copy

    for one in damaged(offer(*OFFERS[1], False)):
        run = plan_on({"t.json": around([offer(*OFFERS[0], False), one])})
        assert run.status == 1 or run.refusal()


def by_ids(as_catalogue):
    """Legs, segments and places stand apart, and an offer refers to them."""
    offers, legs, segments = [], [], []
    for fare, parts in OFFERS:
        ids = [f"s{len(segments) + at}" for at in range(len(parts))]
        segments += (
            {"id": key, "originPlaceId": f"1{a}", "destinationPlaceId": f"1{b}", "departure": t,
             "arrival": u}
            for key, (a, b, t, u, _) in zip(ids, parts, strict=True)
        )  # fmt: skip
        legs.append({"id": f"l{fare}", "segmentIds": ids})
        price = {"amount": f"{fare}000", "unit": "PRICE_UNIT_MILLI"}
        options = [{"price": price, "items": [{"segmentId": ids[0]}]}]
        offers.append({"id": f"o{fare}", "legIds": [f"l{fare}"], "pricingOptions": options})
    places = [{"id": f"1{code}", "iata": code} for code in ("LHR", "DOH", "SIN", "LAX")]
    lists = {"itineraries": offers, "legs": legs, "segments": segments, "places": places}
    return {"results": {name: as_catalogue(records) for name, records in lists.items()}}


def with_segments(segment, price=lambda fare: {"price": fare}):
    return [{"parts": [segment(*one[:4]) for one in parts]} | price(fare) for fare, parts in OFFERS]


def plain_segment(a, b, t, u):
    return {"from": a, "to": b, "departure": t, "arrival": u}


def in_numbers(code, moment):
    year, month, day, hour, minute = map(int, re.findall(r"\d+", moment))
    return {"code": code, "date": [year, month, day], "time": [hour, minute][: 1 + bool(minute)]}


@pytest.mark.parametrize(
    "document",
    [
        by_ids(list),
        by_ids(lambda records: {one["id"]: one for one in records}),
        with_segments(lambda a, b, t, u: {"board": a, "off": b, "std": t, "sta": u}),
        with_segments(lambda a, b, t, u: {"origen": a, "destino": b, "salida": t, "llegada": u}),
        with_segments(
            lambda a, b, t, u: {"departure": in_numbers(a, t), "arrival": in_numbers(b, u)}
        ),
        with_segments(plain_segment, lambda fare: {"price_cents": 100 * fare}),
        with_segments(plain_segment, lambda fare: {"price": {"units": fare, "nanos": 0}}),
        with_segments(plain_segment, lambda fare: {"deals": [{"price": 999}, {"price": fare}]}),
        {"content": [{"type": "text", "text": json.dumps(with_segments(plain_segment))}]},
    ],
)
def test_offers_in_any_nesting(plan_on, document):
    trip = plan_on({"t.json": document}).trip
    first = [trip["legs"][0][key] for key in ("via", "depart", "arrive")]
    assert (trip["cost"], first) == (1250, [["DOH"], "2027-03-01T09:00", "2027-03-02T10:00"])


def test_dates_that_are_not_read_get_a_note(plan_on):
    offers = with_segments(lambda a, b, t, u: {"from": a, "to": b, "dTime": 1803888000})
    assert "'dTime' is not used" in plan_on({"t.json": offers}).err


@pytest.mark.parametrize("orient", ["columns", "split", "index", "records", "table"])
def test_whatever_pandas_saves(plan_on, orient):
    pandas = pytest.importorskip("pandas")
    assert (
        plan_on({"t.json": pandas.DataFrame(RECORDS).to_json(orient=orient)}).trip["cost"] == 1250
    )


def ryanair(fare, parts):
    price = {"value": fare, "valueMainUnit": str(fare), "currencyCode": "EUR"}
    flight = {"departureAirport": {"iataCode": parts[0][0]}, "departureDate": parts[0][2],
              "arrivalAirport": {"iataCode": parts[-1][1]}, "price": price}  # fmt: skip
    return {"fares": [{"outbound": flight, "summary": {"price": price}}]}


def fli_dates(fare, parts):
    day = {
        "departure_date": parts[0][2][:10],
        "return_date": None,
        "price": fare,
        "currency": "EUR",
    }
    return {"query": {"origin": parts[0][0], "destination": parts[-1][1]}, "dates": [day]}


@pytest.mark.parametrize("search", [ryanair, fli_dates])
def test_one_search_to_a_file(plan_on, search):
    run = plan_on({f"f/{fare}.json": search(fare, parts) for fare, parts in OFFERS})
    assert (run.trip["cost"], run.trip["currency"], run.err) == (1250, "EUR", "")
    assert run.trip["legs"][0]["depart"].startswith("2027-03-01")


def test_rows_under_a_header(plan_on):
    rows = [[*RECORDS[0]], *([*record.values()] for record in RECORDS)]
    assert plan_on({"t.json": {"range": "A1:C4", "values": rows}}).trip["cost"] == 1250


@pytest.mark.parametrize(
    ("failure", "words"),
    [
        ({"error": "Quota used up"}, "the service says 'Quota used up'"),
        ({"errors": [{"code": 4, "detail": "No such date"}]}, "the service says 'No such date'"),
        ({"success": False, "message": "Try later"}, "the service says 'Try later'"),
        ({"data": {"offers": []}}, "holds no flights"),
        ("<html><h1>502 Bad Gateway</h1></html>", "502 Bad Gateway"),
    ],
)
def test_a_failed_search_is_left_out(plan_on, failure, words):
    run = plan_on({"f/a.json": reply("Duffel"), "f/b.json": failure})
    assert run.trip["cost"] == 1250
    assert "b.json" in run.err
    assert words in run.err
