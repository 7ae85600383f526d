"""Plan in your browser: a page with a map, served to this computer only."""

import socket
import threading
import webbrowser
from argparse import ArgumentParser, Namespace
from contextlib import suppress

from circumnav._cli.messages import report
from circumnav._errors import InputError, mismatch

EXAMPLES = """examples:
  circumnav web
  circumnav web --port 0 --no-open

The first line of output is the page's address. Ctrl-C stops the server."""

_HOST, _USUAL_PORT, _LAST_PORT = "127.0.0.1", 8360, 65535


def add_arguments(parser: ArgumentParser) -> None:
    text = f"the port to listen on, or 0 for any free one; default: {_USUAL_PORT} if it is free"
    parser.add_argument("--port", type=int, metavar="N", help=text)
    parser.add_argument("--no-open", action="store_true", help="do not open a browser")


def run(options: Namespace) -> int:
    from circumnav._web.server.app import serve

    with _listening(options.port) as listening, suppress(KeyboardInterrupt):
        address = f"http://{_HOST}:{listening.getsockname()[1]}/"
        print(address, flush=True)
        report("open that address in a browser; press Ctrl-C here to stop")
        if not options.no_open:
            # A browser in the terminal would not return until it is closed.
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        serve(listening)
    return 0


def _listening(port: int | None) -> socket.socket:
    """The usual port comes first, so that a saved address works again the next day."""
    if port is None:
        with suppress(InputError):
            return _listening(_USUAL_PORT)
        return _listening(0)
    if not 0 <= port <= _LAST_PORT:
        raise mismatch("--port", str(port), f"a number from 0 to {_LAST_PORT}")
    try:
        return socket.create_server((_HOST, port))
    except OSError as error:
        fault = (error.strerror or "it failed").partition(" (")[0].lower()
        raise InputError(f"cannot listen on port {port}: {fault}; try --port 0") from None
