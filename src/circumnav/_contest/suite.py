"""A fixed set of tests, from tiny to full size, as .in and .out files."""

import os
from pathlib import Path

from circumnav._contest.answers import answer
from circumnav._contest.case import MAX_CITIES, MAX_FLIGHTS
from circumnav._contest.shapes import generate
from circumnav._errors import InputError
from circumnav._files import check_writable, write_whole
from circumnav._progress import Progress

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


def write_suite(folder: Path, seed: int, force: bool, progress: Progress) -> int:
    """Return the number of tests. Nothing is written unless every file may be."""
    stems = [folder / f"{n:02}-{size}-{shape}" for n, (size, shape, _, _) in enumerate(_TESTS, 1)]
    paths = [stem.with_suffix(suffix) for stem in stems for suffix in (".in", ".out")]
    if not force and (taken := next(filter(os.path.lexists, paths), None)):
        raise InputError(f"{taken} exists; use --force to overwrite the suite")
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror}") from None
    for path in paths:
        check_writable(path)

    for done, (stem, (_, shape, cities, flights)) in enumerate(zip(stems, _TESTS, strict=True)):
        progress("Writing tests", done, len(stems))
        case = generate(shape, cities, flights, seed)
        expected = answer(case)
        write_whole(stem.with_suffix(".in"), case.text)
        write_whole(stem.with_suffix(".out"), f"{expected}\n")
    return len(stems)
