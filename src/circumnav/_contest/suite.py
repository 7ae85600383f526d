"""A fixed set of tests, from tiny to full size, as .in and .out files."""

import os
from contextlib import ExitStack
from pathlib import Path

from circumnav._contest.case import MAX_CITIES, MAX_FLIGHTS, answer
from circumnav._contest.shapes import generate
from circumnav._errors import InputError
from circumnav._files import Draft
from circumnav._messages import option
from circumnav._progress import report

_SIZES = (
    ("tiny", 2, 1, "no-trip"),
    ("tiny", 2, 2, "hidden"),
    ("tiny", 3, 3, "ring two-laps"),
    ("tiny", 5, 7, "random parallel out-of-reach stem decoy"),
    ("small", 30, 60, "random no-trip hidden parallel spiral coil two-laps"),
    ("medium", 2000, 4000, "random out-of-reach stem decoy"),
    ("full", MAX_CITIES, MAX_FLIGHTS, "random no-trip hidden ring star equal-costs"),
    ("full", MAX_CITIES, MAX_FLIGHTS, "stem spiral coil detours"),
)
_TESTS = [
    (size, shape, cities, flights)
    for size, cities, flights, shapes in _SIZES
    for shape in shapes.split()
]


def write_suite(folder: Path, seed: int, force: bool) -> int:
    """Return the number of tests. If any file fails, the folder is left as it was."""
    stems = [folder / f"{n:02}-{size}-{shape}" for n, (size, shape, _, _) in enumerate(_TESTS, 1)]
    paths = [stem.with_suffix(suffix) for stem in stems for suffix in (".in", ".out")]
    if not force and (taken := next(filter(os.path.lexists, paths), None)):
        advice = "use " + option("force", True) + " to overwrite the suite"
        raise InputError(f"{taken} exists; " + advice)

    with ExitStack() as undo:
        _make_folder(folder, undo)
        drafts = []
        for path in paths:
            drafts.append(Draft(path))
            undo.callback(drafts[-1].discard)
        for done, (_, shape, cities, flights) in enumerate(_TESTS):
            report("Writing tests", done, len(_TESTS))
            case = generate(shape, cities, flights, seed)
            drafts[2 * done].write(case.text)
            drafts[2 * done + 1].write(f"{answer(case)}\n")
        for draft in drafts:
            draft.publish()
        undo.pop_all()
    return len(stems)


def _make_folder(folder: Path, undo: ExitStack) -> None:
    try:
        for part in (*reversed(folder.parents), folder):
            if not part.is_dir():
                part.mkdir()
                undo.callback(part.rmdir)
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror}") from None
