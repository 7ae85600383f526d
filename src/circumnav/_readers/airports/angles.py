"""Read latitudes and longitudes: in decimal degrees, or in degrees, minutes and seconds."""

import re
import unicodedata

_NUMBER = r"(\d+[.,]?\d*(?:E[+-]\d+)?|[.,]\d+)"
_ANGLE = re.compile(
    rf"([NSEW+-]?) ?{_NUMBER}(?:[°OD: -]+{_NUMBER}(?:['′’M: -]+{_NUMBER})?)?"
    r"[°O'′’\"” ]*([NSEW]?)",
    re.ASCII,
)
_PLAIN = re.compile(r"-?[0-9]{1,3}(\.[0-9]{1,20})?")
_PACKED = re.compile(r"(\d{2,3})(\d\d)(\d\d(?:\.\d+)?)?([NSEW])")  # As in 512839N.
# Ways to part two angles, from the surest.
_PAIRS = (
    r"(.+[NSEW])[,;/ ]*(.+[NSEW])",
    r"([NSEW].+?)[,;/ ]*([NSEW].+)",
    r"([^;/]+)[;/]([^;/]+)",
    r"(.+), (.+)",
    r"([^,]+),([^,]+)",
    r"(\S+) (\S+)",
)


def degrees_of(cell: str, hemispheres: str) -> float | None:
    """`hemispheres` is NS or EW."""
    if _PLAIN.fullmatch(cell):
        return float(cell)
    text = _plain(cell)
    if packed := _PACKED.fullmatch(text):
        text = " ".join(filter(None, packed.groups()))
    match = _ANGLE.fullmatch(text) if len(text) <= 50 else None
    if match is None or (match[1] and match[5]):
        return None
    sign = match[1] or match[5]
    parts = [float(part.replace(",", ".")) for part in match.group(2, 3, 4) if part]
    is_sexagesimal = all(p < 60 for p in parts[1:]) and all(p.is_integer() for p in parts[:-1])
    if sign not in ("", "+", "-", *hemispheres) or not is_sexagesimal:
        return None
    size: float = sum(part / 60**place for place, part in enumerate(parts))
    return -size if sign in ("-", hemispheres[1]) else size


def two_angles(cell: str) -> tuple[str, str] | None:
    """Latitude first where the cell itself says which is which, and otherwise as written."""
    text = _plain(cell[:120])
    if point := re.fullmatch(r"POINT ?\((\S+) (\S+)\)", text):
        return point[2], point[1]
    for pattern in _PAIRS:
        if pair := re.fullmatch(pattern, text.strip("()[] ")):
            first, second = pair[1].strip(), pair[2].strip()
            is_longitude = first[:1] in ("E", "W") or first[-1:] in ("E", "W")
            return (second, first) if is_longitude else (first, second)
    return None


def _plain(cell: str) -> str:
    text = unicodedata.normalize("NFKC", cell.replace("˚", "°")).strip().upper()
    return text.replace("\u2212", "-").replace("\u2013", "-")
