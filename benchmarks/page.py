"""The web page in Chromium, from pressing Plan until the trip is shown, beside the command."""

import json
import shutil
import subprocess
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from time import perf_counter

import kiwi
from playwright.sync_api import Browser, Page, sync_playwright
from timing import CIRCUMNAV, HERE, PYTHON, Command, Stopwatch, print_table

SITE = HERE.parent / "site"
COUNTRIES = "USA,China,Brazil,India,Australia,Canada,Russia,Japan,Germany,Mexico,Indonesia,Spain"
# No question is asked twice, since the page keeps its last answers.
HOMES = ("LHR", "PRG", "WAW", "VIE", "OSL", "ZRH")

# Timed inside the page, so that the driver's own delays do not count.
PRESS_PLAN = """() => new Promise((done) => {
    const start = performance.now();
    const shown = () => done((performance.now() - start) / 1000);
    new MutationObserver(shown).observe(document.querySelector("#trip"), { childList: true });
    document.querySelector("[type=submit]").click();
})"""

Request = tuple[str, str]  # Home and the stops.


def beside_the_command(stopwatch: Stopwatch, fares: Path) -> None:
    chromium = shutil.which("chromium")
    if not (chromium and fares.exists() and SITE.exists()):
        print(f"\nSkipped `page`: it needs chromium, {fares} and `make site`")
        return
    host = [PYTHON, "-u", "-m", "http.server", "0", "--bind", "127.0.0.1", "--directory", str(SITE)]
    with (
        sync_playwright() as playwright,
        _serving([CIRCUMNAV, "web", "--port", "0", "--no-open"]) as server,
        _serving(host) as site,
    ):
        browser = playwright.chromium.launch(executable_path=chromium)
        _first_visit(browser, site)
        pages = [browser.new_page() for _ in range(2)]
        for page, address in zip(pages, (server, site), strict=True):
            page.goto(address + "#mode=")  # With any address, no option is on, as in the command.
        rows = [
            _race(stopwatch, pages, "3 cities", [(one, "Tokyo,Sydney,Lima") for one in HOMES]),
            _race(stopwatch, pages, "12 countries", [(one, COUNTRIES) for one in HOMES]),
        ]
        triples = [(kiwi.HOME, ",".join(kiwi.STOPS[at : at + 3])) for at in range(len(HOMES))]
        rows.append(_race(stopwatch, pages, "3 stops, a million fares", triples, fares))
    header = ["", "the command", "`circumnav web`", "the static site"]
    print_table("The page, as multiples of the command", header, rows)


def _first_visit(browser: Browser, site: str) -> None:
    context, fetched = browser.new_context(), []
    context.on("request", lambda request: fetched.append(request.url))
    page, start = context.new_page(), perf_counter()
    page.goto(f"{site}#home=London&via=Tokyo,Sydney,Lima")
    page.locator(".legs").wait_for(timeout=0)
    seconds = perf_counter() - start
    names = {url.removeprefix(site) or "index.html" for url in fetched if url.startswith(site)}
    megabytes = sum((SITE / name).stat().st_size for name in names) / 1e6
    print(f"\nThe static site's first plan: {seconds:.1f} s, and {megabytes:.1f} MB of downloads")
    context.close()


def _race(
    stopwatch: Stopwatch,
    pages: Sequence[Page],
    name: str,
    requests: Sequence[Request],
    fares: Path | None = None,
) -> list[str]:
    """The first request is left out, since with it a page also loads its code and the file."""
    if fares:
        for page in pages:
            page.get_by_label("Home").fill("")
            page.get_by_label("Fares").set_input_files(str(fares))
            page.get_by_text("rows read").wait_for(state="attached", timeout=0)
    times = []
    for home, stops in requests:
        table: Command = ["--flights", fares] if fares else []
        command = stopwatch.once([CIRCUMNAV, "plan", home, "--via", stops, "--json", *table])
        route = json.loads(command.output)["route"]
        times.append([command.seconds, *(_plan(page, home, stops, route) for page in pages)])
    base, *others = map(median, zip(*times[1:], strict=True))
    return [name, f"{base:.2f} s", *(f"{seconds / base:.2f}x" for seconds in others)]


def _plan(page: Page, home: str, stops: str, route: str) -> float:
    page.get_by_label("Home").fill(home)
    page.get_by_label("Stops").fill(stops)
    page.wait_for_timeout(1000)  # A person pauses, and the page shows how it read the places.
    seconds: float = page.evaluate(PRESS_PLAN)
    if page.locator("#map").get_attribute("aria-label") != f"Map of {route}":
        raise SystemExit(f"the page at {page.url} does not show {route}")
    return seconds


@contextmanager
def _serving(command: Command) -> Iterator[str]:
    """Start a server, and give the address that it prints."""
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as server:
        assert server.stdout is not None
        try:
            yield "http://" + server.stdout.readline().partition("http://")[2].split("/")[0] + "/"
        finally:
            server.terminate()
