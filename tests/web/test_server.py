"""`circumnav web`, as a process, over loopback."""

import json
import os
import re
import signal
import socket
import sys
import time
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from web_helpers import LONG_SEARCH, running_server

from circumnav._web.server.guard import MAX_REQUEST_BYTES

pytestmark = pytest.mark.slow
needs_proc = pytest.mark.skipif(sys.platform != "linux", reason="finds the workers in /proc")

JSON = {"content-type": "application/json"}
PLAN = {"home": "London", "via": "Sydney, Lima"}


@pytest.fixture(scope="module")
def server():
    with running_server() as (process, address):
        yield process, urlsplit(address).port


def call(port, method="GET", path="/", body=None, headers=None):
    connection = HTTPConnection("127.0.0.1", port, timeout=60)
    connection.request(method, path, body, headers or {})
    return connection.getresponse()


def start_plan(port, fields):
    question = json.dumps({"ask": "plan", "fields": fields}, indent=1)
    return call(port, "POST", "/ask/search", question, JSON)


def reply_of(response):
    return json.loads(response.read().splitlines()[-1])["reply"]


def workers_of(process):
    children = Path(f"/proc/{process.pid}/task/{process.pid}/children")
    return [*map(int, children.read_text().split())]


def test_the_first_line_is_the_address_and_ctrl_c_ends_it_quietly():
    with running_server() as (process, address):
        assert re.fullmatch(r"http://127\.0\.0\.1:\d+/", address)
        searching = start_plan(urlsplit(address).port, LONG_SEARCH)
        assert b"progress" in searching.readline()
        process.send_signal(signal.SIGINT)
        # The workers share its standard error, so that ends only when they do too.
        out, err = process.communicate(timeout=30)
    assert (process.returncode, out, err.count("\n")) == (0, "", 1)


def test_it_opens_a_browser_unless_told_not_to(tmp_path):
    opened, browser = tmp_path / "opened", tmp_path / "browser"
    browser.write_text(f'#!/bin/sh\necho "$1" > {opened}.part; mv {opened}.part {opened}\n')
    browser.chmod(0o755)
    env = os.environ | {"BROWSER": str(browser)}
    with running_server(env=env) as (_, address):
        assert reply_of(start_plan(urlsplit(address).port, PLAN))["trip"]
        assert not opened.exists()
    with running_server("--port", "0", env=env) as (_, address):
        for _ in range(300):
            time.sleep(0 if opened.exists() else 0.1)
        assert opened.read_text().strip() == address


def test_a_bad_port_is_refused(cli):
    assert "from 0 to 65535" in cli("web", "--port", "70000").refusal()
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "try --port 0" in cli("web", "--port", taken.getsockname()[1]).refusal()


def test_the_page_comes_with_its_policy(server):
    response = call(server[1])
    assert b"<title>circumnav" in response.read()
    policy = response.headers["content-security-policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy


@pytest.mark.parametrize(
    ("method", "path", "headers", "status"),
    [
        ("GET", "/", {"host": "localhost:PORT"}, 200),
        ("GET", "/", {"host": "other.example:PORT"}, 403),
        ("GET", "/", {"host": "127.0.0.1:1"}, 403),
        ("POST", "/ask/search", JSON | {"origin": "http://127.0.0.1:PORT"}, 200),
        ("POST", "/ask/search", JSON | {"origin": "http://other.example"}, 403),
        ("POST", "/ask/search", JSON | {"origin": "http://127.0.0.1:1"}, 403),
        ("POST", "/ask/search", JSON | {"origin": "null"}, 403),
        ("POST", "/ask/search", {"content-type": "text/plain"}, 415),
        # No body follows these two, so the answer shows that none was waited for.
        ("POST", "/ask/search", JSON | {"content-length": str(MAX_REQUEST_BYTES + 1)}, 413),
        ("POST", "/ask/search", JSON | {"transfer-encoding": "chunked"}, 411),
        ("POST", "/ask/other", JSON, 404),
        ("GET", "/../answering.py", {}, 404),
        ("GET", "/..%2Fanswering.py", {}, 404),
        ("GET", "/types.d.ts", {}, 404),
    ],
)
def test_it_answers_only_its_own_page(server, method, path, headers, status):
    _, port = server
    headers = {name: value.replace("PORT", str(port)) for name, value in headers.items()}
    assert call(port, method, path, None, headers).status == status


@needs_proc
def test_closing_the_connection_cancels_and_keeps_the_worker(server):
    process, port = server
    reply_of(start_plan(port, PLAN))
    workers = workers_of(process)
    searching = start_plan(port, LONG_SEARCH)
    assert b"progress" in searching.readline()
    typing = json.dumps({"ask": "complete", "typed": "tok"})
    assert reply_of(call(port, "POST", "/ask/typing", typing, JSON))["completions"]
    searching.close()
    assert reply_of(start_plan(port, PLAN))["trip"]["route"] == "LHR-SYD-LIM-LHR"
    assert workers_of(process) == workers
    # Had it run to its end, its result would have been kept, and would come with no progress.
    with start_plan(port, LONG_SEARCH) as again:
        assert b"progress" in again.readline()


@needs_proc
@pytest.mark.parametrize("is_stuck", [False, True])
def test_a_worker_that_dies_or_sticks_is_replaced(is_stuck):
    with running_server() as (process, address):
        port = urlsplit(address).port
        searching = start_plan(port, LONG_SEARCH)
        assert b"progress" in searching.readline()
        worker = workers_of(process)[0]  # The one that searches is started first.
        os.kill(worker, signal.SIGSTOP if is_stuck else signal.SIGKILL)
        if is_stuck:
            searching.close()
        else:
            assert "out of memory" in reply_of(searching)["error"]["message"][0]["text"]
        assert reply_of(start_plan(port, PLAN))["trip"]
        assert worker not in workers_of(process)
