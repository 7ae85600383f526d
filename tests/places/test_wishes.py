"""Countries, towns, regions and sights, as travellers list them."""

import csv
import io
import re
from pathlib import Path

import pytest
from oracles import INPUTS, ROOT
from place_helpers import all_entries

from circumnav import (
    InputError,
    Place,
    cheapest_trip,
    check_itinerary,
    direct_flights,
    read_flights,
)
from circumnav._globe.sphere import km_apart
from circumnav._places import gazetteer
from circumnav._places.built_in import built_in_airport, country_of
from circumnav._places.gazetteer import folded

pytestmark = pytest.mark.filterwarnings("ignore::circumnav.InputWarning")


def rows_of(path):
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def airports(name):
    return " ".join(direct_flights([name]).cities)


def table(rows):
    return read_flights(io.StringIO("from,to,fare\n" + rows.replace(" ", "\n")))


SAMPLES = [*rows_of(INPUTS / "wishes/names.tsv"), *rows_of(INPUTS / "wishes/more-names.tsv")]


@pytest.mark.parametrize("row", SAMPLES, ids=lambda row: row["typed"])
def test_samples(row):
    acceptable = row["acceptable"].split()
    if row["kind"] in ("typo", "ambiguous"):
        with pytest.raises(InputError, match=acceptable[0]):
            airports(row["typed"])
    else:
        codes = airports(row["typed"]).split()
        assert all(code in acceptable or country_of(code) in acceptable for code in codes)


@pytest.mark.parametrize(
    ("name", "codes"),
    [
        ("Japan", "NRT HND KIX"), ("日本", "NRT HND KIX"), ("Brésil", "GRU GIG"), ("uk", "LHR MAN"),
        ("NZ", "AKL CHC"), ("UAE", "DXB AUH"), ("the Maldives", "MLE"), ("Monaco", "NCE"),
        ("Trinidad & Tobago", "POS"), ("Brasilia", "BSB"), ("Granada", "GRX"),
        ("Granada, Nicaragua", "MGA"), ("Patagonia, Chile", "PUQ"), ("Hue Vietnam", "HUI"),
        ("Ubud, Bali, Indonesia", "DPS"), ("Perth, Scotland", "EDI"), ("Ballarat", "MEL"),
        ("Mt. Fuji", "HND"), ("Ko Tao", "USM"), ("Galápagos Islands", "GPS"),
        ("Kruger National Park", "MQP"), ("Roma", "FCO"), ("Puno", "JUL"), ("Heathrow", "LHR"),
        ("London", "LHR"), ("LON", "LHR"), ("Medellin", "MDE"), ("Goa", "GOI"), ("goa", "GOA"),
        ("Leh", "IXL"), ("LEH", "LEH"), ("Lax", "LAX"), ("Man", "MAN"), ("Kyoto (KIX)", "KIX"),
        ("Newzealand", "AKL CHC"), ("Chiangmai", "CNX"),
    ],
)  # fmt: skip
def test_with_no_table(name, codes):
    assert airports(name) == codes


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("Москва", "SVO"), ("서울", "ICN"), ("悉尼", "SYD"), ("シドニー", "SYD"), ("دبي", "DXB"),
        ("Αθήνα", "ATH"), ("Kapstadt", "CPT"), ("Nueva York", "JFK"), ("Osterinsel", "IPC"),
        ("Lago Titicaca", "JUL"), ("Inglaterra", "LHR"), ("Chutes Victoria", "VFA"),
    ],
)  # fmt: skip
def test_other_languages_and_scripts(name, code):
    assert code in airports(name).split()


@pytest.mark.parametrize("name", ["Narnia Prime", "Qwertyuiop", "New Holland Heights"])
def test_no_suggestion_is_better_than_a_poor_one(name):
    with pytest.raises(InputError) as refusal:
        airports(name)
    assert "did you mean" not in str(refusal.value)


def test_an_airport_shows_the_city_that_travellers_know():
    cities = {"MNL": "Manila", "YVR": "Vancouver", "EZE": "Buenos Aires", "MXP": "Milan"}
    legs = check_itinerary(["LHR", *cities]).legs
    assert {leg.destination: leg.destination_place.city for leg in legs} == cities


def test_every_gateway_fits_its_country_and_position():
    rows = rows_of(ROOT / "tools/places/destinations.tsv")
    assert len(rows) > 1000
    for row in rows:
        centre = Place(float(row["longitude"]), float(row["latitude"]))
        gateways = [gateway.partition("/") for gateway in row["gateways"].split("|")]
        for code, _, abroad in gateways:
            assert country_of(code) in (abroad or row["countries"]).split("|"), row
            assert km_apart(built_in_airport(code).place, centre) < int(row["radius"]) + 450, row
        for name in row["names"].split("|"):  # The shipped table is up to date.
            shipped = gazetteer.entries_named(name, ("destination", "island"))
            assert tuple(code for code, *_ in gateways) in [one.airports for one in shipped], row


def test_every_entry_has_known_airports_and_its_own_name():
    tables = (Path(gazetteer.__file__).with_name(name) for name in ("gazetteer.txt", "scripts.txt"))
    assert sum(path.stat().st_size for path in tables) < 4_000_000
    for kind in gazetteer.KINDS:
        names = {*gazetteer.all_names(kind), *gazetteer.all_names(kind, is_ascii=False)}
        for entry in all_entries(kind):
            assert folded(entry.name) in names
            assert all(map(built_in_airport, entry.airports))


def test_a_countrys_main_airports_are_in_it():
    for country in all_entries("country"):
        # Saint Martin shares its island's airport, and Åland's and Svalbard's are the mainland's.
        if country.centre is None and country.country_codes not in (("MF",), ("AX",), ("SJ",)):
            assert {country_of(code) for code in country.airports} == {*country.country_codes}


@pytest.mark.parametrize("word", ["Sultan", "Humboldt", "Southwest", "Ismail"])
def test_a_word_in_an_airports_name_is_no_place(word):
    try:
        assert airports(word) not in ("KBR", "ACV", "RSW")
    except InputError:
        assert not gazetteer.entries_named(word, ("city",))


@pytest.mark.parametrize("cell", ["Petra", "California", "Oxford", "Japan"])
def test_a_table_takes_no_other_place_for_an_airport(cell):
    with pytest.raises(InputError, match=f"unknown airport '{cell}'"):
        table(f"LHR,{cell},5")


def test_with_a_table_a_country_is_any_of_its_airports_and_is_left_from_the_same():
    network = table("LHR,OKA,1 NRT,LAX,1 OKA,LAX,9 LHR,NRT,5 LAX,LHR,1 LHR,CTS,2 CTS,LAX,2")
    assert cheapest_trip(network, "LHR", via=["Japan"]).route == ("LHR", "CTS", "LAX", "LHR")
    assert cheapest_trip(network, "LHR", avoid=["Japan"]) is None


def test_a_country_is_avoided_at_connections_too():
    rows = "from,to,via,fare\nLHR,SYD,,1\nSYD,LHR,DEN,1\nSYD,LHR,YVR,2\n"
    assert cheapest_trip(read_flights(io.StringIO(rows)), "LHR", avoid=["USA"]).cost == 3


def test_a_tables_nearest_airport_stands_in_for_a_towns_own():
    trip = cheapest_trip(table("NRT,LAX,1 LAX,LGW,1 LGW,NRT,1"), "NRT", via=["Oxford"])
    assert trip.via == ("LGW",)
    assert re.search(r"Oxford, United Kingdom \(LGW, 10\d km away\)", str(trip))


def test_an_island_does_not_stand_for_its_country():
    places = ["LHR", "NRT", "USA", "Hawaii"]
    route = cheapest_trip(direct_flights(places), "LHR", via=places[1:]).route
    assert route == ("LHR", "NRT", "HNL", "SFO", "LHR")


def test_an_avoided_main_airport_yields_to_the_next(cli):
    run = cli("plan", "London", "--via", "Tokyo,Lima", "--avoid", "LHR,NRT", "--json")
    assert run.trip["route"] == "LGW-HND-LIM-LGW"


@pytest.mark.parametrize(
    ("via", "typed", "is_noted"),
    [
        ("Melbourne, USA", ["Melbourne, USA"], True),
        ("Sydney,Canada", ["Sydney", "Canada"], True),
        ("Perth, UK", ["Perth, UK"], True),
        ("Sydney, Australia:5", ["Sydney, Australia"], False),
        ("Tokyo,Japan,Sydney", ["Tokyo", "Japan", "Sydney"], True),
        ("Miami,Florida", ["Miami", "Florida"], True),
        ("Portland,Maine", ["Portland, Maine"], False),
        ("London,Ontario", ["London, Ontario"], False),
        ("Lima, Peru, Chile", ["Lima, Peru", "Chile"], False),
        ("Peru, USA", ["Peru", "USA"], False),
        ("Hobart,USA", ["Hobart", "USA"], False),
        ("Hamilton,New Zealand", ["Hamilton, New Zealand"], False),
        ("Sydney, Peru", ["Sydney", "Peru"], False),
        ("Fiji, Paris, USA", ["Fiji", "Paris", "USA"], True),
        ("Hue, Vietnam//Hoi An, Vietnam", ["Hue, Vietnam", "Hoi An, Vietnam"], False),
    ],
)
def test_commas(cli, via, typed, is_noted):
    run = cli("plan", "FRA", "--via", "NRT,MEX", "--via", via, "--depart", "2027-03-01", "--json")
    assert [place["typed"] for place in run.trip["places"]] == typed
    assert bool(run.err) == is_noted


def test_how_each_word_was_read(cli):
    run = cli("plan", "LHR", "--via", "Petra,GOA,syd,LAX")
    assert re.search(r"Petra, Jordan \(AMM, 16\d km away\)", run.out)
    assert re.search(
        r"GOA is Geno.*, Italy \(GOA\)\n +syd is Sydney.*, Australia \(SYD\)\n", run.out
    )
    assert "LAX is" not in run.out
    assert "for Goa, India, write Goa or GOI" in run.err


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("Macchu Picchu", "did you mean Machu Picchu (Peru, CUZ)"),
        ("Phillipines", "did you mean Philippines"),
        ("Tokyo Sydney", "as in Tokyo,Sydney"),
        ("lhr syd", "as in lhr,syd"),
        ("Sydney Bay", "unknown airport"),
        ("Perth Cove", "unknown airport"),
    ],
)
def test_advice(name, advice):
    with pytest.raises(InputError, match=re.escape(advice)) as caught:
        airports(name)
    assert ("commas" in str(caught.value)) == advice.startswith("as in")


@pytest.mark.parametrize(
    ("route", "codes"),
    [
        ("London - Kyoto, Japan - Peru - London", "LHR KIX LIM LHR"),
        ("Sydney NZ Auckland", "SYD AKL"),
        ("SFB-USA", "SFB USA"),
    ],
)
def test_in_a_posted_route(route, codes):
    assert " ".join(check_itinerary(route).route) == codes


def test_a_mistyped_city_of_an_airports_file_gets_a_suggestion():
    own = io.StringIO("code,lat,lon,city\nQQA,1,1,Wobbleton\n")
    with pytest.raises(InputError, match=re.escape("did you mean QQA (Wobbleton)")):
        direct_flights(["Wobbletn"], airports=own)


def test_openflights_airports_get_suggestions_too():
    routes = io.StringIO("QF,1,SYD,1,LHR,2,,0,388\n")
    listed = io.StringIO(
        '1,"Kingsford Smith","Sydney","Australia","SYD","YSSY",-33.9,151.2,21,10,"O"\n'
        '2,"Heathrow","London","United Kingdom","LHR","EGLL",51.5,-0.46,83,0,"E"\n'
    )
    with pytest.raises(InputError, match=re.escape("did you mean SYD (Sydney, Australia)?")):
        cheapest_trip(read_flights(routes, airports=listed), "Sydny")
