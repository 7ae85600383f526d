"""What the tests of the page share."""

import os
import signal
import subprocess
import sys
from contextlib import contextmanager

import pytest

# A comparison that takes seconds even when compiled.
LONG_SEARCH = {
    "home": "London",
    "via": "USA, China, Brazil, India, Australia, Canada, Russia, Japan, Germany, Mexico,"
    " Indonesia, Spain, Italy, Turkey, Argentina, South Africa",
    "by": "count",
}
LAP = "from,to,fare\nLHR,SIN,5\nSIN,LAX,4\nLAX,LHR,3\n"


def skip_or_fail(reason):
    if os.environ.get("CIRCUMNAV_BROWSER_REQUIRED"):
        pytest.fail(reason)
    pytest.skip(reason)


@contextmanager
def running_server(*words, **settings):
    """The command itself. Gives its process and the first line of its output."""
    command = [sys.executable, "-m", "circumnav", "web", *(words or ("--port", "0", "--no-open"))]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, **pipes, **settings) as process:
        try:
            yield process, process.stdout.readline().strip()
        finally:
            process.send_signal(signal.SIGTERM)
