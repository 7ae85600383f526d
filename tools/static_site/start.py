"""Runs in the browser, under Pyodide. It fetches each package when that is first imported."""

import gc
import importlib
import io
import json
import lzma
import sys
import sysconfig
import zipfile
from collections.abc import Callable
from typing import Any

Fetch = Callable[[str], Any]  # Returns a JavaScript array of bytes, or None.


class DownloadFailed(BaseException):
    """Not an Exception, which a reader could take for a missing extra or a damaged file."""


class Fetcher:
    """An import hook that finds nothing itself. It unpacks what the usual finders then find."""

    def __init__(self, archives: dict[str, str], fetch: Fetch) -> None:
        self._archives, self._fetch = archives, fetch

    def find_spec(self, name: str, *_: object) -> None:
        if name not in self._archives:
            return
        fetched = self._fetch(f"python/{self._archives[name]}")
        if fetched is None:
            raise DownloadFailed(name)
        with zipfile.ZipFile(io.BytesIO(lzma.decompress(fetched.to_bytes()))) as archive:
            archive.extractall(sysconfig.get_path("purelib"))
        del self._archives[name]
        importlib.invalidate_caches()


def start(archives: str, fetch: Fetch, report: Callable[[str, int, int], None]) -> Any:
    """Return the function that answers the page. `archives` is JSON: each package's file."""
    sys.meta_path.insert(0, Fetcher(json.loads(archives), fetch))
    from circumnav._progress import listener
    from circumnav._web.answering import answer

    gc.set_threshold(1_000_000)  # A search makes millions of small objects and no cycles.

    def answer_with_progress(question: str) -> str:
        listener.set(report)
        return answer(question)

    return answer_with_progress
