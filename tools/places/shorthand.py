"""The short form in which our lists write pairs."""

from collections.abc import Iterator


def pairs_in(text: str) -> Iterator[tuple[str, str]]:
    """`A B C; D E` pairs A with B, A with C, and D with E."""
    for first, *others in map(str.split, text.split(";")):
        yield from ((first, other) for other in others)
