"""Split a route, as people post it, into its points and the ways between them."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cache
from typing import Any, NamedTuple
from urllib.parse import unquote_plus

from circumnav._errors import mismatch, note, quoted
from circumnav._globe.sphere import km_apart
from circumnav._places import gazetteer
from circumnav._places.interpreter import CODE, Interpreter
from circumnav._places.meaning import Meaning
from circumnav._places.wish_list import qualified


class Joint(IntEnum):
    """What stands before a point. Of several, the last in this list counts."""

    SPACE = 0
    BREAK = 1  # A new line or a semicolon.
    COMMA = 2
    LINK = 3  # A dash, an arrow, a slash, `to` or a carrier.
    VIA = 4
    SURFACE = 5


@dataclass(frozen=True)
class Point:
    text: str
    joint: Joint = Joint.LINK
    airline: str | None = None  # That flies to it.
    is_transfer: bool = False  # As opposed to a stopover. Only a ticket's rules tell them apart.


class _Word(NamedTuple):
    text: str
    before: str  # The separators.


_SEPARATOR = r"[-\s>/;,\u2010-\u2015\u2190-\u21ff\u2212\u2708\u2794-\u27be\ufe0f]"
_WORD = re.compile(rf"({_SEPARATOR}*)(\([^()]{{1,200}}\)|(?:(?!{_SEPARATOR})[^(])+|\()")
_CARRIER = re.compile(r"\(?([A-Z][A-Z0-9]|[0-9][A-Z]) ?(?:[0-9]{1,4})?\)?")
_MAP_LINK = re.compile(r"gcmap\.com/\S*?[?&]P(?:ATH)?=([^&#\s]*)", re.IGNORECASE)
_VIA = re.compile(r"(?i)\(\s*via\s+(.+)\)")
_BY_LAND = r"overland|surface(?: (?:sector|segment|leg))?|(?:by )?(?:train|bus|ferry|land|car)"
_OVERLAND = re.compile(rf"(?i)\(?\s*({_BY_LAND})\s*\)?")
_SAYS_BY_LAND = re.compile(rf"(?i)\b({_BY_LAND})\b:?")
# What happens at a point, which says nothing of the way.
_BARE_REMARK = re.compile(r"(?i)transit|transfer|layover|connection|stopover")
_TRANSFER = re.compile(r"(?i)\b(transit|transfer|layover|connecti(on|ng))\b|^\( *x *\)$")
_DENIAL = re.compile(r"(?i)\bnot?( an?)? (transit|transfer|layover|connection)")
_DAYS = re.compile(r"(?i)\d ?(n|nights|d|days?|weeks?)\b")
_HOURS = re.compile(r"(?i)\b(\d{1,3})(?:\.\d+)? ?(h|hrs?|hours?)(?![a-z])")
_LONGEST_TRANSFER_HOURS = 24
_ONE_CITY_KM = 150
_MOST_WORDS = 6  # In a name.


def points_in(text: str, interpreter: Interpreter) -> list[Point]:
    if link := _MAP_LINK.search(text):
        text = re.sub("[,;\n]", "//", unquote_plus(link[1]))
    text = re.sub(r"\[([^\[\]]*)\]", r"(\1)", text)
    # Commas leave room for a user's own codes that hold a dash or a space.
    pieces = [piece for piece in text.split(",") if piece.strip()]
    if "," in text and all(map(interpreter.directory.find, set(pieces))):
        return [Point(piece, Joint.COMMA) for piece in pieces]
    words = [_Word(word, before) for before, word in _WORD.findall(text)]
    return _with_vias_in_place(_Reader(words, interpreter, text.islower()).points())


class _Reader:
    def __init__(self, words: list[_Word], interpreter: Interpreter, is_lower: bool) -> None:
        self._words, self._interpreter, self._is_lower = words, interpreter, is_lower
        self._is_code = cache(lambda text: interpreter.directory.find(text) is not None)
        self._is_place = cache(lambda text: interpreter.typed(text) is not None)
        self._vias_look_ahead = False  # As in `LHR (via SIN) AKL`, once a route has done that.
        self._has_dashes = any(_joint(word.before.replace("/", "")) == Joint.LINK for word in words)
        self._has_names = not all(self._is_code(word.text) for word in words)

    def points(self) -> list[Point]:
        points: list[Point] = []
        at, joint, airline, is_marked = 0, Joint.SPACE, None, False
        while at < len(self._words):
            text, before = self._words[at]
            joint = max(joint, Joint.SURFACE if self._changes_airport(at) else _joint(before))
            name, length = self._name_at(at)
            if points and (via := _VIA.fullmatch(text)):
                joint = self._add_vias(points, via[1], at, joint)
            elif length == 1 and points and _OVERLAND.fullmatch(text):
                joint = self._add_overland(points, at, joint)
            elif length == 1 and (link := self._link_at(at)) is not None:
                joint, is_marked = max(joint, link), is_marked or text in ("X", "x")
            elif length == 1 and points and (carrier := self._carrier(text)):
                joint, airline = max(joint, Joint.LINK), carrier
            elif length == 1 and (stretch := self._stretch_overland(text)):
                points += (replace(stretch[0], joint=joint, airline=airline), *stretch[1:])
                joint, airline = Joint.SPACE, None
            elif length == 1 and self._is_remark(text):
                is_marked |= self._add_remark(points, at, joint)
            else:
                name, has_mark = _without_mark(name, self._is_code, self._is_place)
                is_transfer = is_marked or has_mark or joint == Joint.VIA
                points.append(Point(name, joint, airline, is_transfer))
                joint, airline, is_marked = Joint.SPACE, None, False
            at += length
        if airline:  # It leads nowhere, so it must have been meant as a place.
            points.append(Point(airline))
        return points

    def _add_vias(self, points: list[Point], text: str, at: int, joint: Joint) -> Joint:
        """Read `LHR-AKL (via LAX)` or `LHR (via LAX) AKL`. Return the joint of the next point."""
        names = re.sub(r"(?i)\s(and|&)\s", ", ", text)
        vias = [point.text for point in points_in(names, self._interpreter)]
        last = points[-1]
        is_before_its_leg = self._vias_look_ahead or last.joint in (Joint.BREAK, Joint.COMMA)
        if (
            len(points) == 1
            or joint != Joint.SPACE
            or (is_before_its_leg and not self._ends_a_path(at))
        ):
            points += (Point(name, is_transfer=True) for name in vias)
            self._vias_look_ahead = True
            return Joint.LINK
        points[-1:] = [*(replace(last, text=name, is_transfer=True) for name in vias), last]
        return joint

    def _add_overland(self, points: list[Point], at: int, joint: Joint) -> Joint:
        """Read `DEL overland BOM` or `DEL-BOM (overland)`. Return the joint of the next point."""
        text = self._words[at].text
        follows_a_leg = len(points) > 1 and joint == Joint.SPACE
        if follows_a_leg and self._ends_a_path(at):
            points[-1] = replace(points[-1], joint=Joint.SURFACE)
            return joint
        if follows_a_leg and self._joint_after(at) == Joint.LINK:
            found = quoted(f"{points[-1].text} {text}") + ", which could mean the way there or on"
            raise mismatch("itinerary", found, "// between the two places, as in DEL//BOM")
        return Joint.SURFACE

    def _stretch_overland(self, text: str) -> list[Point]:
        """Read `(SFO-LAX surface)`."""
        places, count = _SAYS_BY_LAND.subn(" ", text[1:-1]) if text[0] == "(" else ("", 0)
        points = points_in(places, self._interpreter) if count else []
        if len(points) < 2 or not all(self._is_place(point.text) for point in points):
            return []
        return [Point(point.text, Joint.SURFACE) for point in points]

    def _is_remark(self, text: str) -> bool:
        """Whatever stands in brackets is, unless it is a code."""
        is_bracketed = text[0] == "(" and len(text) > 1
        return not self._is_place(text) and bool(is_bracketed or _BARE_REMARK.fullmatch(text))

    def _add_remark(self, points: list[Point], at: int, joint: Joint) -> bool:
        """Return whether it marks the next point as a transfer, as in `LHR - transit DOH`."""
        text = self._words[at].text
        if _SAYS_BY_LAND.search(text) or any(map(self._is_code, CODE.findall(text))):
            note(f"took {quoted(text)} for a remark, and no part of the route")
        if not _says_transfer(text):
            return False
        leads = text[0] != "(" and joint != Joint.SPACE and self._joint_after(at) == Joint.SPACE
        if points and not leads:
            points[-1] = replace(points[-1], is_transfer=True)
        return leads

    def _changes_airport(self, at: int) -> bool:
        """In a route of dashes, a slash between two airports nearby is no flight: `NRT/HND`."""
        if not (at and self._has_dashes and self._words[at].before.strip() == "/"):
            return False
        names = [word.text for word in self._words[at - 1 : at + 1]]
        bare = (_without_mark(name, self._is_code, self._is_place)[0] for name in names)
        one, other = map(self._interpreter.typed, bare)
        if not (isinstance(one, Meaning) and isinstance(other, Meaning)):
            return False
        if km_apart(one.airports[0].place, other.airports[0].place) <= _ONE_CITY_KM:
            return True
        note(f"read {quoted('/'.join(names))} as a flight; to go overland, write two slashes")
        return False

    def _joint_after(self, at: int) -> Joint:
        return _joint(self._words[at + 1].before) if at + 1 < len(self._words) else Joint.BREAK

    def _ends_a_path(self, at: int) -> bool:
        return self._joint_after(at) in (Joint.BREAK, Joint.COMMA)

    def _name_at(self, at: int) -> tuple[str, int]:
        """The longest run of words that names a place, or else the word."""
        run = self._words[at : at + _MOST_WORDS] if self._has_names else []
        names, name = [], self._words[at].text
        for length, (text, before) in enumerate(run[1:], 2):
            if before not in ("", " ", "-", ", ", ","):
                break
            name += before + text
            is_codes = all(self._is_code(word.text) for word in run[:length])
            if not (is_codes and (name.isupper() or name.islower())):
                names.append((name, length))
        known = (entry for entry in reversed(names) if self._is_one_place(*entry, run))
        return next(known, (self._words[at].text, 1))

    def _is_one_place(self, name: str, length: int, run: list[_Word]) -> bool:
        """Two places with a mark between them are two, but for `Kailua-Kona` and `Lima, Peru`."""
        is_parted = any(word.before.strip() for word in run[1:length])
        if is_parted and all(self._is_place(word.text) for word in run[:length]):
            start, comma, area = name.rpartition(",")
            if comma:
                return qualified(start, area, self._interpreter) is not None
            return bool(gazetteer.entries_named(name))
        return self._is_place(name)

    def _link_at(self, at: int) -> Joint | None:
        """For a word that only joins or numbers points."""
        text, before = self._words[at]
        after = self._words[at + 1].before if at + 1 < len(self._words) else ""
        is_between_spaces = not before.strip() and after.isspace()
        if text in ("via", "Via") and at and is_between_spaces:
            return Joint.VIA
        if self._is_code(text):
            return None
        if text.lower() == "to":
            return Joint.LINK
        is_transit_mark = text.upper() in ("X", "O") and at + 1 < len(self._words)
        is_number = re.fullmatch(r"\d{1,4}[.):]?|[*•]", text)
        return Joint.SPACE if is_transit_mark or is_number else None

    def _carrier(self, text: str) -> str | None:
        match = _CARRIER.fullmatch(text.upper() if self._is_lower else text)
        return match[1] if match and not self._is_code(text) else None


def listed_point(text: Any, joint: Joint, interpreter: Interpreter) -> Point:
    """One item of a list, which may be marked as in xDOH or X/DOH."""
    if not isinstance(text, str) or interpreter.directory.find(text):
        return Point(text, joint)
    if text[:2] in ("X/", "x/"):
        return Point(text[2:], joint, is_transfer=True)
    name, is_transfer = _without_mark(text, interpreter.directory.find, interpreter.typed)
    return Point(name, joint, is_transfer=True) if is_transfer else Point(text, joint)


def _without_mark(
    text: str, is_code: Callable[[str], object], is_place: Callable[[str], object]
) -> tuple[str, bool]:
    """Part xDOH or oDOH into its code, and whether the mark is that of a transfer."""
    text = text if is_code(text) else text.rstrip(".")
    is_marked = len(text) == 4 and text[0] in "xXo" and is_code(text[1:])
    is_plainly_marked = is_marked and text[0].islower() and text[1:].isupper()
    if is_plainly_marked or (is_marked and not is_place(text)):
        return text[1:], text[0] != "o"
    return text, False


def _says_transfer(text: str) -> bool:
    """As `(transit)` and `(3 hours)` do."""
    if hours := _HOURS.search(text):
        return int(hours[1]) <= _LONGEST_TRANSFER_HOURS and not _DAYS.search(text)
    return bool(_TRANSFER.search(text)) and not (_DAYS.search(text) or _DENIAL.search(text))


@cache
def _joint(separators: str) -> Joint:
    if "//" in separators or "/-" in separators:
        return Joint.SURFACE
    marks = separators.rpartition("\n")[0] if "\n" in separators else separators  # Not a bullet.
    if marks.strip(" \t\r\n\xa0,;"):
        return Joint.LINK
    return (
        Joint.COMMA
        if "," in separators
        else Joint.BREAK
        if {*separators} & {*";\n"}
        else Joint.SPACE
    )


def _with_vias_in_place(points: list[Point]) -> list[Point]:
    """`LHR via SIN SYD` is in the order flown, and `LHR to SYD via SIN` is not."""
    for at, point in enumerate(points):
        if point.joint == Joint.VIA:
            points[at] = replace(point, joint=Joint.LINK)
            if at < 2 or points[at - 1].joint != Joint.LINK:
                continue
            if points[at + 1 : at + 2] and points[at + 1].joint not in (Joint.BREAK, Joint.COMMA):
                found = quoted(f"{points[at - 1].text} via {point.text}")
                raise mismatch("itinerary", found, "the points in the order flown")
            points[at - 1], points[at] = points[at], points[at - 1]
    return points
