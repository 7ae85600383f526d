"""Build the page as static files that run the package in the browser. `make site` runs this.

Usage: python tools/static_site/build.py FOLDER

Pyodide comes from node_modules, and the package's dependencies from pip.
"""

import gzip
import io
import json
import lzma
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
import zipfile
from collections.abc import Iterator, Mapping
from pathlib import Path

from circumnav._tables.values.calendar_names import LANGUAGES
from circumnav._web.page_files import POLICY, page_files

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
PYODIDE = ROOT / "node_modules" / "pyodide"

ONLY_FOR_THE_COMMAND = ("rich", "starlette", "uvicorn")
# Babel has a thousand locales. Norwegian Bokmål inherits its names from `no`.
LOCALES = {"root", "en", "no", *LANGUAGES}
CREDITS = """\
This site holds unchanged code of other projects, each under its own licence.

Pyodide {version}, in python/: Mozilla Public License 2.0. Its source is at
https://github.com/pyodide/pyodide. It includes CPython, under the Python Software Foundation's
licence.

Each .zip.xz in python/ is a Python package, with its licence inside.
"""

Files = Mapping[str, bytes]


def main(folder: Path) -> None:
    if folder.exists() and any(folder.iterdir()) and not (folder / "python/start.txt").exists():
        sys.exit(f"{folder} holds something other than a site; choose another folder")
    python = {**pyodide_files(), **package_files(), "start.txt": (HERE / "start.py").read_bytes()}
    files = {**site_page(), **{f"python/{name}": data for name, data in python.items()}}
    shutil.rmtree(folder, ignore_errors=True)
    (folder / "python").mkdir(parents=True)
    for name, data in files.items():
        (folder / name).write_bytes(data)
    megabytes = sum(map(len, files.values())) / 1e6
    print(f"Wrote {len(files)} files, {megabytes:.1f} MB, to {folder}. To try the site, run:")
    print(f"  python3 -m http.server --bind 127.0.0.1 --directory {folder}")


def site_page() -> Files:
    """The server's page, with another transport, and with its policy inside it."""
    files = page_files() | {path.name: path.read_bytes() for path in HERE.glob("*.js")}
    first = b'<meta charset="utf-8">'
    policy = f'\n  <meta http-equiv="Content-Security-Policy" content="{POLICY}">'.encode()
    files["index.html"] = files["index.html"].replace(first, first + policy)
    version = json.loads((PYODIDE / "package.json").read_text())["version"]
    return files | {"credits.txt": CREDITS.format(version=version).encode()}


def pyodide_files() -> Files:
    """Some hosts do not know `.mjs`, and some treat `.gz` specially, so neither is used."""
    with zipfile.ZipFile(PYODIDE / "python_stdlib.zip") as archive:
        library = zipped(contents_of(archive))
    lock = json.loads((PYODIDE / "pyodide-lock.json").read_text()) | {"packages": {}}
    return {
        "pyodide.js": (PYODIDE / "pyodide.mjs").read_bytes(),
        "pyodide.asm.js.packed": packed((PYODIDE / "pyodide.asm.mjs").read_bytes()),
        "pyodide.asm.wasm.packed": packed((PYODIDE / "pyodide.asm.wasm").read_bytes()),
        "python_stdlib.zip.packed": packed(library),
        "pyodide-lock.json": json.dumps(lock).encode(),
    }


def package_files() -> Files:
    """An archive for each package, and `packages.json`, which says what to fetch for an import."""
    archives: dict[str, bytes] = {}
    index: dict[str, str] = {}
    for files in (own_package(), *dependencies()):
        tops = {path.split("/")[0].removesuffix(".py") for path in files if path.endswith(".py")}
        name = f"{min(tops)}.zip.xz"
        archives[name] = lzma.compress(zipped(files))
        index |= dict.fromkeys(tops, name)
    return archives | {"packages.json": json.dumps(index, sort_keys=True).encode()}


def own_package() -> Files:
    source = ROOT / "src"
    paths = (path for path in source.glob("circumnav/**/*") if path.suffix in (".py", ".txt"))
    files = {path.relative_to(source).as_posix(): path.read_bytes() for path in paths}
    licences = ROOT / "LICENSE", *sorted(ROOT.glob("licenses/*"))
    return files | {f"circumnav/{path.name}": path.read_bytes() for path in licences}


def dependencies() -> Iterator[Files]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    wanted = [one for one in project["dependencies"] if not one.startswith(ONLY_FOR_THE_COMMAND)]
    python = json.loads((PYODIDE / "pyodide-lock.json").read_text())["info"]["python"]
    with tempfile.TemporaryDirectory() as folder:
        pip = [sys.executable, "-m", "pip", "download", "--quiet", "--dest", folder]
        pure_wheels = ["--only-binary=:all:", "--platform=any", f"--python-version={python}"]
        subprocess.run([*pip, *pure_wheels, *wanted], check=True)
        for wheel in sorted(Path(folder).glob("*.whl")):
            with zipfile.ZipFile(wheel) as archive:
                yield {path: data for path, data in contents_of(archive).items() if is_used(path)}


def is_used(path: str) -> bool:
    if locale := re.fullmatch(r"babel/locale-data/(.+)\.dat", path):
        return locale[1] in LOCALES
    return not re.search(r"/tests/|\.data/scripts/", path)


def contents_of(archive: zipfile.ZipFile) -> Files:
    return {name: archive.read(name) for name in archive.namelist()}


def zipped(files: Files) -> bytes:
    """Not yet compressed, since an archive shrinks more as a whole than file by file."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in sorted(files):
            archive.writestr(zipfile.ZipInfo(name), files[name])
    return buffer.getvalue()


def packed(data: bytes) -> bytes:
    return gzip.compress(data, mtime=0)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
