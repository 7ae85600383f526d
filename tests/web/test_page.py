"""The page in a real browser, both from the server and as the static site."""

import io
import json
import os
import re
import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import parse_qsl, quote, urlencode

import openpyxl
import pytest
from oracles import ROOT
from playwright.sync_api import expect, sync_playwright
from web_helpers import LAP, LONG_SEARCH, running_server, skip_or_fail

pytestmark = pytest.mark.slow
expect.set_options(timeout=60_000)

DATED = ROOT / "examples" / "dated-fares.csv"
SITE = ROOT / "site"
WIDE, PHONE = {"width": 1280, "height": 800}, {"width": 390, "height": 800}
WISHES = {"home": "London", "via": "Tokyo, Sydney, Lima"}
RELEASED = json.loads((ROOT / "tests/release/format_3/addresses.json").read_text())
BROWSERS = ("chromium", "chromium-browser", "google-chrome")


@pytest.fixture(scope="session")
def browser():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    with sync_playwright() as playwright:
        path = path or playwright.chromium.executable_path
        if not os.path.exists(path):
            skip_or_fail(
                "the page's tests need a browser: apt install chromium,"
                " or .venv/bin/playwright install chromium"
            )
        only_loopback = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
        yield playwright.chromium.launch(executable_path=path, args=[only_loopback])


@pytest.fixture(scope="session")
def server():
    with running_server() as (_, address):
        yield address


class Host(SimpleHTTPRequestHandler):
    """A plain web host, which compresses nothing."""

    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def site():
    if not (SITE / "index.html").exists():
        skip_or_fail("the static site is not built: install Node.js and npm, and run make site")
    # From a folder below the root, as most hosts would serve it.
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Host, directory=ROOT)) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{host.server_port}/site/"
        host.shutdown()


class Tab:
    """A page, and all that it has fetched or complained of."""

    def __init__(self, browser, address):
        self.address, self.fetched, self.complaints = address, [], []
        context = browser.new_context(viewport=WIDE)
        context.on("request", lambda request: self.fetched.append(request.url))
        self.page = context.new_page()
        self.page.on("pageerror", self.complaints.append)
        self.page.on("dialog", self.complaints.append)
        self.page.on("console", lambda m: m.type == "error" and self.complaints.append(m.text))
        self.page.goto(address)

    def clear(self):
        """As good as a reload, which would start Python again."""
        self.page.set_viewport_size(WIDE)
        self.page.emulate_media(color_scheme="light")
        visit(self.page, {"mode": ""})
        self.page.evaluate(
            "for (const one of document.querySelectorAll('details')) one.open = false"
        )
        self.complaints.clear()


@pytest.fixture(scope="session")
def tabs():
    return {}


@pytest.fixture(params=["server", "site"])
def page(request, browser, tabs):
    address = request.getfixturevalue(request.param)
    if address not in tabs:
        tabs[address] = Tab(browser, address)
    tab = tabs[address]
    tab.clear()
    yield tab.page
    assert tab.complaints == []
    assert [url for url in tab.fetched if not url.startswith((address, "blob:"))] == []


def visit(page, parts):
    """Change the address, and wait until the page has taken it in."""
    page.evaluate(
        """(hash) => new Promise((done) => {
            history.replaceState(null, "", "#-");
            addEventListener("hashchange", () => setTimeout(done), { once: true });
            location.hash = hash;
        })""",
        urlencode(parts, doseq=True, quote_via=quote),
    )


def button(page, name):
    return page.get_by_role("button", name=name)


def plan(page, home, stops):
    page.get_by_label("Home").fill(home)
    page.get_by_label("Stops").fill(stops)
    button(page, "Plan").click()


def file(content, name="t.csv"):
    data = content if isinstance(content, bytes) else content.encode()
    return {"name": name, "mimeType": "application/octet-stream", "buffer": data}


def expect_route(page, route):
    expect(page.get_by_role("img", name=f"Map of {route}", exact=True)).to_be_visible()
    expect(page.locator("[aria-busy]")).to_have_count(0)


def total(page):
    return page.locator(".totals strong").first


def error_at(page, field):
    return page.locator(f'[data-field="{field}"] > [role=alert]')


def downloaded(page, name):
    with page.expect_download(timeout=60_000) as download:
        page.get_by_role("button", name=name, exact=True).click()
    return Path(download.value.path()).read_bytes()


def workbook(text):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in text.splitlines():
        book.active.append(row.split(","))
    book.save(saved)
    return saved.getvalue()


def test_the_example_and_pointing_at_a_leg(page):
    expect(page.locator("#map .land")).to_be_visible()
    button(page, "Try an example").click()
    expect_route(page, "LHR-NRT-SYD-CUZ-CPT-LHR")
    expect(page.locator("[data-field=via] .chips li").nth(2)).to_have_text(
        "Machu Picchu Peru · CUZ"
    )

    page.locator(".legs > li").nth(1).hover()
    expect(page.locator("#map .leg.lit")).to_have_attribute("data-leg", "2")
    page.locator('#map .arrow[data-leg="4"]').hover()
    expect(page.locator(".legs > .lit")).to_contain_text("Cusco → Cape Town")


def test_by_keyboard_alone(page):
    page.get_by_label("Home").focus()
    page.keyboard.type("lond")
    expect(page.get_by_role("option", name="London United Kingdom")).to_be_visible()
    for key in ("ArrowDown", "Enter", "Tab"):
        page.keyboard.press(key)
    page.keyboard.type("Sydney, Lima")
    page.keyboard.press("Enter")
    expect_route(page, "LHR-SYD-LIM-LHR")

    def tab_to(target):
        for _ in range(40):
            page.keyboard.press("Tab")
            if target.evaluate("one => one === document.activeElement"):
                return
        pytest.fail("Tab never reaches it")

    tab_to(page.get_by_label("Fare LHR to SYD"))
    expect(page.locator("#map .leg.lit")).to_have_attribute("data-leg", "1")
    page.keyboard.type("500")
    page.keyboard.press("Enter")
    expect(total(page)).to_contain_text("~")
    expect(page.get_by_label("Fare LHR to SYD")).to_be_focused()
    tab_to(button(page, "Other orders"))
    page.keyboard.press("Enter")
    expect(page.locator(".rows label")).to_have_count(4)
    page.keyboard.press("Tab")
    tab_to(page.locator(".rows input").first)
    page.keyboard.press("ArrowDown")
    expect(page.locator("#trip h2")).to_have_text(page.locator(".rows .name").nth(1).inner_text())
    expect(page.locator(".rows input").nth(1)).to_be_focused()


def test_choices_are_buttons(page):
    plan(page, "London", "Tokyo, Portland:3")
    expect(error_at(page, "via")).to_contain_text("Choose which place")
    button(page, "Portland (Maine").click()
    expect(page.get_by_label("Stops")).to_have_value("Tokyo, Portland (Maine, United States):3")

    plan(page, "London", "Tokyo, Sydney")
    button(page, "Honolulu").click()
    expect_route(page, "LHR-NRT-SYD-HNL-LHR")
    expect(page.get_by_label("Stops")).to_have_value("Tokyo, Sydney, Honolulu")


def test_typed_fares_replan_and_survive_a_reload(page):
    plan(page, "London", "Sydney, Lima")
    expect_route(page, "LHR-SYD-LIM-LHR")
    look_up = page.get_by_role("link", name="Look up").first
    expect(look_up).to_have_attribute("href", re.compile("^https://.*LHR%20to%20SYD"))

    def type_fare(leg, fare):
        page.get_by_label(f"Fare {leg}").fill(fare)
        page.keyboard.press("Enter")

    type_fare("LHR to SYD", "abc")
    expect(error_at(page, "fare:LHR:SYD")).to_contain_text("found 'abc'")
    type_fare("LHR to SYD", "none")
    expect_route(page, "LHR-LIM-SYD-LHR")
    for leg, fare in (("LHR to LIM", "100 €"), ("LIM to SYD", "200 €"), ("SYD to LHR", "300 €")):
        type_fare(leg, fare)
    expect(total(page)).to_have_text("600 EUR")

    page.reload()
    expect(total(page)).to_have_text("600 EUR")
    expect(page.get_by_label("Stops")).to_have_value("Sydney, Lima")
    expect(page.locator("#other-fares").get_by_label("Fare LHR to SYD")).to_have_value("none")


def test_options_and_their_errors(page):
    page.get_by_text("Dates, stays and limits").click()
    page.get_by_label("Leave on or after").fill("2027-03-01")
    page.get_by_label("Nights at each stop").fill("a week")
    page.get_by_text("Dates, stays and limits").click()
    plan(page, *WISHES.values())
    expect(error_at(page, "stay")).to_have_text(
        "Found 'a week', expected nights such as 3, 3-5 or 3+."
    )
    expect(page.get_by_label("Nights at each stop")).to_have_value("a week")
    page.get_by_label("Nights at each stop").fill("7")
    page.get_by_label("Direction").select_option("west")
    expect_route(page, "LHR-LIM-SYD-NRT-LHR")
    expect(page.locator(".legs")).to_contain_text("7 nights in Lima")
    expect(page.locator("#options summary")).to_contain_text("Direction: west")

    page.get_by_label("Most days").fill("9")
    expect(page.get_by_text("from before your last change")).to_be_visible()
    page.get_by_label("Most days").press("Enter")
    expect(page.locator("#trip")).to_contain_text("Most days is 9")
    expect(page.get_by_text("from before your last change")).to_be_hidden()

    page.get_by_label("Back by").press_sequentially("03")
    button(page, "Plan").click()
    expect(error_at(page, "return_by")).to_contain_text("Finish this date")


@pytest.mark.parametrize("stored", RELEASED, ids=lambda stored: stored["address"][:60])
def test_a_released_address_keeps_its_trip(page, stored):
    visit(page, parse_qsl(stored["address"]))
    expect_route(page, stored["route"])
    expect(page.locator(".totals strong")).to_have_text(stored["totals"])


def test_an_address_that_cannot_be_used_is_not_planned(page):
    visit(page, WISHES | {"direction": "up"})
    expect(error_at(page, "direction")).to_contain_text("direction=up")
    visit(page, WISHES | {"flights": "t.csv"})
    expect(error_at(page, "flights")).to_contain_text("Choose t.csv again")
    expect(page.locator(".legs")).to_have_count(0)
    button(page, "Remove t.csv").click()
    expect_route(page, "LHR-NRT-SYD-LIM-LHR")


def test_the_files_of_an_address_can_be_chosen_one_by_one(page):
    visit(page, {"home": "LHR", "flights": ["a.csv", "b.csv"]})
    page.get_by_label("Fares").set_input_files(file(LAP, "a.csv"))
    expect(error_at(page, "flights")).to_contain_text("Choose b.csv again")
    page.get_by_label("Fares").set_input_files(file("from,to,fare\nLHR,SIN,1\n", "b.csv"))
    expect(total(page)).to_have_text("8")


def test_comparisons_and_downloads(page, cli, tmp_path):
    page.get_by_label("Fares").set_input_files(DATED)
    expect(page.locator("#reading > summary")).to_contain_text("Fare: fare (EUR)")
    plan(page, "LHR", "SYD")
    expect(total(page)).to_have_text("1,500 EUR")
    button(page, "What each stop adds").click()
    expect(page.locator(".rows")).to_contain_text("the stop adds")
    button(page, "By day").click()
    page.get_by_role("radio", name="Wed 3 Mar").click()
    expect_route(page, "LHR-LAX-SYD-NRT-LHR")
    expect(total(page)).to_have_text("2,135 EUR")
    assert "row=2" in page.url

    svg, csv, ics = (tmp_path / f"trip.{kind}" for kind in ("svg", "csv", "ics"))
    words = ("--via", "SYD", "--depart", "2027-03-03", "--map", svg, "--output", csv)
    assert cli("plan", "LHR", "--flights", DATED, *words, "--output", ics).status == 0
    assert downloaded(page, "Map") == svg.read_bytes()
    assert downloaded(page, "Sheet") == csv.read_bytes()
    starts = re.compile(rb"DTSTART.*")
    assert starts.findall(downloaded(page, "Calendar")) == starts.findall(ics.read_bytes()) != []


def test_a_comparison_keeps_the_ticket(page):
    visit(page, {"home": "London", "via": "Tokyo, Sydney, Lima, Miami", "ticket": "oneworld"})
    button(page, "What each stop adds").click()
    page.get_by_text("Without Sydney").click()
    expect_route(page, "LHR-NRT-MIA-LIM-LHR")
    expect(page.locator("#trip")).to_contain_text("oneworld Explorer")


def test_a_comparison_that_stops_making_sense_can_be_turned_off(page):
    visit(page, WISHES | {"by": "order", "in_order": "on"})
    expect(error_at(page, "by")).to_contain_text("fixes the order")
    expect_route(page, "LHR-NRT-SYD-LIM-LHR")
    page.locator(".tabs").get_by_role("button", name="Other orders").click()
    expect(error_at(page, "by")).to_have_count(0)


def test_a_chart_of_many_days_names_one_at_a_time(page):
    days = "".join(f"LHR,SIN,2027-03-{day:02},{abs(day - 9) + 1}\n" for day in range(1, 29))
    table = f"from,to,date,fare\n{days}SIN,LAX,2027-04-01,1\nLAX,LHR,2027-04-05,1\n"
    visit(page, {"home": "LHR", "by": "day"})
    page.get_by_label("Fares").set_input_files(file(table))
    expect(page.locator(".chart label")).to_have_count(28)
    page.mouse.move(0, 0)
    expect(page.locator(".chart .name", has_text="Tue 9 Mar")).to_have_css("opacity", "1")
    page.get_by_role("radio", name="Sat 20 Mar").click()
    expect(total(page)).to_have_text("14")
    expect(page.locator(".chart .name", has_text="Tue 9 Mar")).to_have_css("opacity", "0")


def test_one_button_cures_the_names_and_the_file(page):
    visit(page, {"home": "Lndon", "via": "Singapoor"})
    table = "from,to,price,fare\nLHR,SIN,5,50\nSIN,LAX,4,40\nLAX,LHR,3,30\nLHR,SIN,5OO,1\n"
    page.get_by_label("Fares").set_input_files(file(table))
    button(page, "Use Fare column: price").click()
    expect(total(page)).to_have_text("12")
    expect(page.get_by_label("Home")).to_have_value("London")
    expect(page.get_by_label("Stops")).to_have_value("Singapore")


def test_one_button_cures_a_route(page):
    visit(page, {"mode": "check", "route": "LHR-Singapoor-LAX-LHR"})
    button(page, "Use Singapore").click()
    expect_route(page, "LHR-SIN-LAX-LHR")


def test_columns_can_be_corrected(page):
    page.get_by_label("Home").fill("LHR")
    table = (
        "x,y,to,fare,mine\nLHR,DOH,SIN,5,50\nSIN,NRT,LAX,4,40\nLAX,JFK,LHR,3,30\nLHR,DOH,QQQ,1,1\n"
    )
    page.get_by_label("Fares").set_input_files(file(table))
    expect(error_at(page, "flights")).to_contain_text("line 1: found airports in 'x' and 'y'")
    page.get_by_label("From column").select_option(label="x")
    page.get_by_role("button", name="Skip unknown airports", exact=True).click()
    page.keyboard.press("Space")
    expect(total(page)).to_have_text("12")
    expect(page.locator("#notes")).to_contain_text("skipped 1 of 4 rows")
    page.get_by_label("Fare column").select_option(label="mine")
    expect(total(page)).to_have_text("120")


def test_several_files_of_several_kinds(page):
    page.get_by_label("Home").fill("LHR")
    german = "von;nach;Datum;Preis\nLHR;SIN;1. März 2027;5,00 €\n"
    book = workbook("from,to,date,fare\nSIN,LAX,2027-03-09,4 EUR")
    page.get_by_label("Fares").set_input_files([file(german), file(book, "b.xlsx")])
    expect(page.locator("#trip h2")).to_have_text("No trip")
    dropped = page.evaluate_handle(
        """() => {
            const row = { from: "LAX", to: "LHR", date: "2027-03-20", fare: "3 EUR" };
            const data = new DataTransfer();
            data.items.add(new File([JSON.stringify([row])], "c.json"));
            return data;
        }"""
    )
    page.dispatch_event("#map", "drop", {"dataTransfer": dropped})
    expect(total(page)).to_have_text("12 EUR")


def test_too_large_a_file_is_refused_unread(page, tmp_path):
    with open(tmp_path / "large.csv", "wb") as large:
        large.truncate(100_000_001)
    page.get_by_label("Fares").set_input_files(large.name)
    expect(error_at(page, "flights")).to_contain_text("this page takes 100 MB")


def test_users_text_stays_text(page):
    markup = "<img src=x onerror=alert(1)>"
    cells = [f"link,{markup}", *(f"{link},{markup}" for link in ("https://example.com/a",
             "javascript:alert(1)", "data:text/html;x"))]  # fmt: skip
    table = "\n".join(f"{row},{more}" for row, more in zip(LAP.split(), cells, strict=True))
    visit(page, {"home": markup, "via": markup, "fare": f"{markup}~LHR~{markup}"})
    expect(error_at(page, "home")).to_contain_text(markup)
    page.get_by_label("Fares").set_input_files(file(table, f"{markup}.csv"))
    page.locator("#airports").set_input_files(
        file(f"code,lat,lon,city\nSIN,1,104,{markup}\n", "a.csv")
    )
    plan(page, "LHR", "SIN")
    expect_route(page, "LHR-SIN-LAX-LHR")
    expect(page.locator(".legs")).to_contain_text(f"London → {markup}")
    expect(page.locator("main img")).to_have_count(0)
    expect(page.locator(".legs a")).to_have_attribute("href", "https://example.com/a")


def test_checking_a_route(page):
    page.get_by_label("Check a route").check()
    route = page.get_by_label("Route", exact=True)
    route.fill("LHR-QQQ")
    route.press("Enter")
    expect(error_at(page, "route")).to_contain_text("Unknown airport 'QQQ'")
    route.fill("LHR-DEL-BKK-SIN-HKG-PEK-xNRT-LAX-LHR")
    button(page, "Check").click()
    expect(page.locator("#trip h2")).to_contain_text("Yes: this itinerary goes around")
    page.get_by_label("Ticket").select_option("oneworld")
    expect(page.locator("#trip h2")).to_contain_text("breaks rule 4(h)")
    broken = page.locator(".legs > li", has_text="Breaks rule 4(h)")
    assert [leg.get_attribute("data-leg") for leg in broken.all()] == ["2", "3", "4", "5", "6"]


def test_long_work_shows_progress_and_can_be_cancelled(page):
    visit(page, LONG_SEARCH)
    expect(page.locator("progress[value]")).to_be_visible()
    page.get_by_label("Home").fill("Paris")
    button(page, "Cancel").click()
    expect(page.locator("#notes")).to_contain_text("Cancelled")
    expect(page.get_by_label("Stops")).to_have_value(LONG_SEARCH["via"])
    plan(page, "Paris", "Sydney, Lima")
    expect_route(page, "CDG-SYD-LIM-CDG")


def test_cancelling_a_comparison_leaves_the_trip(browser, server):
    page = Tab(browser, server).page
    plan(page, LONG_SEARCH["home"], LONG_SEARCH["via"])
    button(page, "By number of stops").click(timeout=60_000)
    button(page, "Cancel").click()
    expect(page.locator("#notes")).to_contain_text("Cancelled")
    expect(page.locator(".legs > li")).to_have_count(17)
    assert "by=" not in page.url
    page.close()


@pytest.mark.parametrize("by", ["day", "stop"])
def test_a_phone_in_the_dark(page, by):
    background = "getComputedStyle(document.body).backgroundColor"
    light = page.evaluate(background)
    page.emulate_media(color_scheme="dark")
    assert page.evaluate(background) != light
    visit(page, {"home": "London", "via": "Sydney", "sample": "", "by": by})
    expect_route(page, "LHR-SIN-SYD-LAX-LHR")
    page.set_viewport_size(PHONE)
    expect(page.locator("#map svg")).to_have_attribute("width", "370")
    page.evaluate("for (const one of document.querySelectorAll('details')) one.open = true")
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]


def test_a_server_that_has_stopped(browser):
    with running_server() as (_, address):
        page = Tab(browser, address).page
        expect(page.locator("#map .land")).to_be_visible()
    plan(page, *WISHES.values())
    expect(error_at(page, "")).to_contain_text("The server does not answer")


def test_the_site_fetches_only_what_it_needs(browser, site):
    tab = Tab(browser, site)

    def names():
        return {url.removeprefix(site) or "index.html" for url in tab.fetched if "blob:" not in url}

    expect(tab.page.locator("footer")).to_contain_text("your fares never leave it")
    plan(tab.page, *WISHES.values())
    expect_route(tab.page, "LHR-NRT-SYD-LIM-LHR")
    assert "python/circumnav.zip.xz" in names()
    assert not re.search("babel|openpyxl|xlrd", " ".join(names()))

    # Even a first plan on a workbook with dates and a currency keeps within the budget.
    tab.page.get_by_label("Fares").set_input_files(file(workbook(DATED.read_text()), "f.xlsx"))
    plan(tab.page, "LHR", "SYD")
    expect(total(tab.page)).to_have_text("1,500 EUR")
    assert sum((SITE / name).stat().st_size for name in names()) < 10_000_000
    tab.page.close()


@pytest.mark.parametrize("lost", ["pyodide.asm.wasm.packed", "airportsdata.zip.xz"])
def test_the_site_recovers_from_a_failed_download(browser, site, monkeypatch, lost):
    def get(self, serve=Host.do_GET):
        return self.send_error(503) if self.path.endswith(lost) else serve(self)

    with monkeypatch.context() as patch:
        patch.setattr(Host, "do_GET", get)
        page = Tab(browser, site).page
        visit(page, WISHES)
        expect(error_at(page, "")).to_contain_text("lost its connection")
    button(page, "Plan").click()
    expect_route(page, "LHR-NRT-SYD-LIM-LHR")
    page.close()


def test_a_new_trip_is_one_that_can_be_made(page):
    visit(page, {})
    expect(page.get_by_label("Likely connections")).to_be_checked()
    expect(page.get_by_label("Overland up to")).to_have_value("800")
    plan(page, "London", "Thailand:9, Laos:5, Australia:3")
    legs = page.locator(".legs > li")
    expect(legs.filter(has_text="overland")).to_contain_text(re.compile("nights in (Laos|Thail)"))
    # The way home goes the long way round, so it takes two fares.
    expect(legs.last).to_contain_text("likely via LAX")
    legs.last.get_by_label("Fare LAX to LHR").fill("300")
    page.keyboard.press("Enter")
    expect(page.locator(".totals")).to_contain_text("with estimates")
    assert "routes=on&overland=800&fare=LAX~LHR~300" in page.url

    page.locator("#flights").set_input_files(file(LAP))
    expect(page.get_by_label("Likely connections")).to_be_disabled()


def test_an_address_that_names_neither_option_has_neither(page):
    visit(page, {"home": "London", "via": "Hong Kong, Macau, Sydney, Cusco"})
    expect(page.locator("#trip h2")).to_contain_text("in straight lines")
    expect(page.locator(".totals")).to_contain_text("5 flights")
    page.get_by_label("Likely connections").check()
    expect(page.locator("#trip h2")).to_contain_text("on likely routes")


def test_following_the_seasons_with_no_date_leads_to_the_best_month(page):
    visit(page, {"home": "London", "via": "Mumbai, Bali, Lima", "stay": "30"})
    expect(page.locator("#trip h2")).to_contain_text("shortest")
    expect(page.locator("#weather")).to_be_hidden()
    page.get_by_label("Follow the seasons").check()
    expect(page.locator("#error")).to_contain_text("without a date of leaving")
    page.get_by_role("button", name="By month", exact=True).click()
    expect(page.locator("#comparison label")).to_have_count(12)
    expect(page.locator("#trip")).to_contain_text("None of your 90 nights is out of season")
    mumbai = page.locator("#weather li").filter(has_text="Mumbai")
    expect(mumbai.locator(".wet")).to_have_count(4)
    expect(mumbai.get_by_role("img")).to_have_accessible_name(re.compile("30 nights from"))
    expect(page.get_by_text("not a forecast")).to_have_count(1)
