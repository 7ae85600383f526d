"""The files of the page, which the server and the static site both serve."""

from importlib.resources import files
from pathlib import PurePath

from circumnav._maps.world_map import empty_page_map

# Nothing is loaded from anywhere else, and no text can become a script or a style.
POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
    "connect-src 'self'; base-uri 'none'; form-action 'none'"
)
MEDIA_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
    ".csv": "text/csv",
}


def page_files() -> dict[str, bytes]:
    """By name."""
    folder = files("circumnav._web").joinpath("page")
    served = (file for file in folder.iterdir() if PurePath(file.name).suffix in MEDIA_TYPES)
    contents = {file.name: file.read_bytes() for file in served}
    return contents | {"world.svg": empty_page_map().encode()}
