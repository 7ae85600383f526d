import json
import re
from itertools import combinations, pairwise
from math import atan2, cos, degrees, dist, hypot, radians, sin
from xml.etree import ElementTree

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from oracles import FARES, INPUTS, ROOT, SAMPLE, contest_text
from shapely.geometry import shape

from circumnav import Flight, InputError, Network, Place, cheapest_trip, check_itinerary, write_map
from circumnav._maps.geojson import geojson
from circumnav._maps.land import land_rings
from circumnav._maps.view import View

ITINERARIES = [
    "SFO-HKG",
    "SUV-TVU-FUT-NAN",
    "DXB-SFO",
    "SCL-SYD",
    "LHR-AMS-BRU-CDG",
    "LHR-AMS-BRU-CDG-LHR-SIN-SYD-NAN-TVU-SCL-JFK-LGW-LHR",
    "WAW-SVO-SIN-LAX-MIA-CAI-DEL-SYD-EZE-JNB-WAW",
]


def marked(svg, name):
    return [e for e in ElementTree.fromstring(svg).iter() if name in e.get("class", "").split()]


def lines_of(path):
    return [
        [tuple(map(float, point.split())) for point in line.rstrip("Z").split("L")]
        for line in path.get("d").split("M")[1:]
    ]


def out_and_back(start, end, direction="east"):
    flights = [Flight(a, b, 1, direction=direction) for a, b in ("AB", "BA")]
    return cheapest_trip(Network(flights, places={"A": start, "B": end}, one_way=True), "A")


def assert_readable(svg, labels):
    boxes = []
    for label in marked(svg, "label"):
        x, y, width, height = (float(label[0].get(key)) for key in ("x", "y", "width", "height"))
        boxes.append(shapely.box(x, y, x + width, y + height))
    assert len(boxes) == labels
    frame = shapely.box(0, 0, float(ElementTree.fromstring(svg).get("width")), 1000)
    frame &= shapely.box(0, 0, 9999, float(marked(svg, "caption")[0][0].get("y")))
    markers = [shapely.Point(float(m.get("cx")), float(m.get("cy"))) for m in marked(svg, "marker")]
    assert all(map(frame.contains, boxes + markers))
    assert not any(a.intersects(b) for a, b in combinations(boxes, 2))
    assert not any(box.intersects(marker) for box in boxes for marker in markers)
    for leg in marked(svg, "leg"):
        for line in lines_of(leg):
            assert frame.contains(shapely.MultiPoint(line))
            assert max(dist(a, b) for a, b in pairwise(line)) < 60


@pytest.mark.parametrize("itinerary", ITINERARIES)
def test_svg_geometry(itinerary):
    trip = check_itinerary(itinerary)
    svg = trip._repr_svg_()
    assert_readable(svg, labels=len(set(trip.route)))
    assert len(marked(svg, "leg")) == len(trip.legs)
    assert marked(svg, "arrow")
    pieces = sum(len(lines_of(leg)) for leg in marked(svg, "leg"))
    assert pieces == len(trip.legs) + abs(trip.laps)  # No needless cut.


def test_a_cut_leg_leaves_one_side_and_enters_the_other():
    svg = out_and_back(Place(0, 51), Place(-74, 41))._repr_svg_()
    leaving, entering = lines_of(marked(svg, "leg")[0])
    assert leaving[-1][0] > 900
    assert entering[0] == pytest.approx((1200 - leaving[-1][0], leaving[-1][1]), abs=0.2)


@pytest.mark.parametrize("centre", range(-180, 180, 45))
def test_land_is_where_it_belongs_and_never_streaks(centre):
    view = View(centre)
    rings = list(land_rings(view))
    assert max(dist(a, b) for ring in rings for a, b in pairwise(ring + ring[:1])) < 25
    polygons = [shapely.Polygon(ring) for ring in rings]
    land = [(20, 20), (134, -25), (-178, 67), (10, -85)]
    for x, y in [*land, (-150, 0), (-20, 67), (51, 42), (80, -17)]:
        point = shapely.Point(view.pixel(((x - centre + 180) % 360 - 180, y)))
        assert sum(polygon.contains(point) for polygon in polygons) % 2 == ((x, y) in land)
    assert (ROOT / "src/circumnav/_maps/land.txt").stat().st_size < 100_000


def test_plan_marks_home_and_requested_stops(cli, tmp_path):
    run = cli("plan", "WAW", "--flights", FARES, "--via", "LIM,CPT", "--map", tmp_path / "a.SVG")
    svg = (tmp_path / "a.SVG").read_text()
    assert (len(marked(svg, "home")), len(marked(svg, "via"))) == (1, 2)
    assert re.search(r"fare \S+ EUR", run.out)[0] in svg
    assert not re.search(r"href|url\(|<script|<image", svg)


def test_names_stay_text_even_at_one_point(cli, file, tmp_path):
    places = file("code,lat,lon,city\n<a>,10,20,A&B <Intl>\nB,10,20,bell\x07\n")
    for name in ("a.svg", "a.geojson"):
        assert cli("check", "<a>,B", "--airports", places, "--map", tmp_path / name).status == 1
    svg = (tmp_path / "a.svg").read_text()
    assert_readable(svg, labels=2)
    texts = ["".join(label.itertext()) for label in marked(svg, "label")]
    assert texts == ["1 <A> A&B <Intl>", "2 B bell\ufffd"]
    first = json.loads((tmp_path / "a.geojson").read_text())["features"][0]
    assert first["properties"]["city"] == "A&B <Intl>"


def unit_vector(longitude, latitude):
    x, y = radians(longitude), radians(latitude)
    return cos(y) * cos(x), cos(y) * sin(x), sin(y)


def assert_follows_great_circles(trip):
    collection = json.loads(geojson(trip))
    assert collection["type"] == "FeatureCollection"
    features = [f for f in collection["features"] if f["properties"]["kind"] == "leg"]
    for leg, feature in zip(trip.legs, features, strict=True):
        geometry = shape(feature["geometry"])
        assert geometry.is_valid
        assert shapely.box(-180, -90, 180, 90).covers(geometry)
        pieces = [list(part.coords) for part in shapely.get_parts(geometry)]
        for before, after in pairwise(pieces):
            assert abs(before[-1][0]) == 180
            assert after[0] == (-before[-1][0], before[-1][1])
        for point, place in (
            (pieces[0][0], leg.origin_place),
            (pieces[-1][-1], leg.destination_place),
        ):
            assert dist(unit_vector(*point), unit_vector(place.longitude, place.latitude)) < 1e-6
        steps = [step for piece in pieces for step in pairwise(piece)]
        swept = sum(b[0] - a[0] for a, b in steps)
        assert swept == pytest.approx(
            leg.degrees * (-1 if leg.direction == "west" else 1), abs=1e-4
        )
        # Only the great circle itself is this short.
        km = 6371.0088 * sum(dist(unit_vector(*a), unit_vector(*b)) for a, b in steps)
        assert km == pytest.approx(leg.km, rel=1e-4, abs=25 if leg.degrees == 180 else 0.01)
        assert all(abs(b[0] - a[0]) <= 2 or abs(a[1]) > 89.9 for a, b in steps)


@pytest.mark.parametrize("itinerary", [*ITINERARIES, "CHC-NZSP-PUQ-CHC"])
def test_geojson(itinerary):
    assert_follows_great_circles(check_itinerary(itinerary))


LONGITUDES = st.integers(-180, 179) | st.sampled_from([-180, 0, 179.999])
LATITUDES = st.integers(-89, 89)


@given(
    st.lists(LONGITUDES, min_size=2, max_size=2, unique=True),
    LATITUDES,
    LATITUDES,
    st.sampled_from(["east", "west"]),
)
def test_geojson_of_any_leg_either_way_round(longitudes, first, second, direction):
    start, end = Place(longitudes[0], first), Place(longitudes[1], second)
    assert_follows_great_circles(out_and_back(start, end, direction))


def test_contest_trip_is_a_spiral(cli, tmp_path):
    assert cli(SAMPLE, "--map", tmp_path / "a.svg").out == "23\n"
    svg = (tmp_path / "a.svg").read_text()
    assert_readable(svg, labels=8)
    points = [(x - 500, y - 430) for leg in marked(svg, "leg") for x, y in lines_of(leg)[0]]
    assert all(hypot(*a) < hypot(*b) + 0.2 for a, b in pairwise(points))
    angles = [degrees(atan2(*point)) for point in points]
    assert angles[0] == pytest.approx(75630 / 3600, abs=0.2)
    assert sum((b - a + 180) % 360 - 180 for a, b in pairwise(angles)) == pytest.approx(
        360, abs=0.2
    )


@pytest.mark.slow
def test_longest_contest_trip_gives_a_small_file(cli, file, tmp_path):
    n = 100_000
    flights = [*((city, city + 1, 1, 1) for city in range(1, n)), (n - 1, n, 1, -1)]
    cli(file(contest_text(range(n, 0, -1), flights)), "--map", tmp_path / "a.svg")
    assert "199,998 flights" in (tmp_path / "a.svg").read_text()
    assert (tmp_path / "a.svg").stat().st_size < 60_000


def test_bad_map_paths_are_refused_before_any_reading(cli, tmp_path):
    (tmp_path / "folder.svg").mkdir()
    for command in (["absent"], ["plan", "WAW", "--flights", "absent"], ["check", "???"]):
        assert ".svg or .geojson" in cli(*command, "--map", tmp_path / "a.png").refusal()
        assert "cannot write" in cli(*command, "--map", tmp_path / "no" / "a.svg").refusal()
        assert "cannot write" in cli(*command, "--map", tmp_path / "folder.svg").refusal()
    assert "latitudes" in cli("absent", "--map", tmp_path / "a.geojson").refusal()
    assert [path.name for path in tmp_path.iterdir()] == ["folder.svg"]


def test_failed_write_leaves_the_old_file(file, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    path = file("old", "a.svg")
    monkeypatch.setattr("os.fsync", full_disk)
    with pytest.raises(InputError, match="No space"):
        write_map(check_itinerary("SFO-HKG"), path)
    assert [p.read_text() for p in path.parent.iterdir()] == ["old"]


def test_no_trip_or_no_longitudes_means_no_map(cli, file, tmp_path):
    assert "not written" in cli(file("1 0 0"), "--map", tmp_path / "a.svg").err
    trip = cheapest_trip(Network([Flight(0, 0, 1, laps=1)]), 0)
    assert trip._repr_svg_() is None
    with pytest.raises(InputError, match="longitudes"):
        write_map(trip, tmp_path / "a.svg")
    assert not (tmp_path / "a.svg").exists()


def test_a_surface_leg_is_dashed():
    svg = check_itinerary("LHR-BKK//SIN-LAX-LHR")._repr_svg_()
    assert [bool(leg.get("stroke-dasharray")) for leg in marked(svg, "leg")] == [
        False,
        True,
        False,
        False,
    ]


def test_dates_are_on_the_map(cli, tmp_path):
    for name in ("a.svg", "a.geojson"):
        cli("plan", "LHR", "--flights", INPUTS / "clock-times.csv", "--map", tmp_path / name)
    svg = (tmp_path / "a.svg").read_text()
    assert_readable(svg, labels=3)
    assert "Los Angeles, 2\u20135 Mar" in svg
    assert "2027-03-01 to 2027-03-06" in svg
    features = [
        f["properties"] for f in json.loads((tmp_path / "a.geojson").read_text())["features"]
    ]
    assert features[1]["dates"] == [{"arrive": "2027-03-02T18:00", "depart": "2027-03-02T20:30"}]
    assert features[3]["depart"] == "2027-03-01T21:00"


def test_polar_labels_tell_the_city_from_the_step(cli, tmp_path):
    cli(SAMPLE, "--map", tmp_path / "a.svg")
    labels = {
        "".join(label.itertext()) for label in marked((tmp_path / "a.svg").read_text(), "label")
    }
    assert {"city 1 (start)", "city 5 (after leg 3)", "city 1 (end)"} <= labels
