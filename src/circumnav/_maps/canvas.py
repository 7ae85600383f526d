"""The marks that both kinds of map share.

No ids or style sheets are used, so that several maps can stand in one notebook.
"""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from math import atan2, degrees, dist
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, tostring

from circumnav._errors import counted, printable
from circumnav._maps.great_circle import Point
from circumnav._maps.labels import MARKER_RADIUS, Box, LabelPlacer, text_width
from circumnav._maps.stops import Role

INK, FAINT_INK, PAPER = "#1d2b36", "#5b6b78", "#ffffff"
SEA, LAND, GRID = "#e2eef6", "#c9d3c5", "#ffffff"
RED, BLUE, GOLD = "#cf3b2a", "#1f6bb0", "#f5b420"

_CAPTION_HEIGHT = 70
_LABEL_SIZE, _LABEL_PADDING = 12, 4
_MAX_LABELS = 120
_ROLE_NAMES: dict[Role, str] = {
    "home": "home",
    "via": "requested stop",
    "stop": "stop",
    "connection": "connection",
}


class Pin(NamedTuple):
    at: Point
    role: Role
    title: str
    detail: str
    dates: str = ""


class Canvas:
    def __init__(self, width: int, map_height: int, title: str, *, is_bare: bool = False) -> None:
        """A bare map has no paper and no caption, since it stands on a page that has both."""
        self._width, self._map_height, self._is_bare = width, map_height, is_bare
        height = map_height if is_bare else map_height + _CAPTION_HEIGHT
        self._root = Element("svg", xmlns="http://www.w3.org/2000/svg", role="img")
        self._root.attrib |= {
            "viewBox": f"0 0 {width} {height}",
            "width": str(width),
            "height": str(height),
            "font-family": "Helvetica, Arial, 'Liberation Sans', sans-serif",
        }
        self._title = _shortened(printable(title), width - 48, 17)
        if not is_bare:
            self.add("title", text=self._title)
            self.add("rect", width=width, height=height, fill=PAPER)
        self._lines: list[list[Point]] = []
        self._notes: list[Box] = []

    def add(
        self, tag: str, parent: Element | None = None, text: str = "", **attributes: str | float
    ) -> Element:
        """`stroke_width` stands for stroke-width, and `class_` for class."""
        element = SubElement(self._root if parent is None else parent, tag)
        element.text = printable(text) or None
        for name, value in attributes.items():
            shown = value if isinstance(value, str) else _number(value)
            element.set(name.strip("_").replace("_", "-"), shown)
        return element

    def leg(self, pieces: Sequence[list[Point]], colour: str, surface: bool = False) -> None:
        self._lines += pieces
        dashes = {"stroke_dasharray": "2 5"} if surface else {}
        self.add(
            "path",
            None,
            "",
            class_="leg surface" if surface else "leg",
            d=path_data(pieces),
            fill="none",
            stroke=colour,
            stroke_width=2.2,
            stroke_linecap="round",
            stroke_linejoin="round",
            **dashes,
        )
        for piece in pieces:
            self._arrow(piece, colour)

    def note(self, at: Point, text: str) -> None:
        """Small centred text that labels keep off."""
        (x, y), half = at, text_width(text, 12) / 2
        self._notes.append(Box(x - half, y - 7, x + half, y + 7))
        self.add(
            "text", text=text, x=x, y=y + 4, font_size=12, text_anchor="middle", fill=FAINT_INK
        )

    def finish(self, pins: Sequence[Pin], totals: Sequence[str] = (), key: str = "") -> str:
        unlabelled = self._labels(pins)
        for pin in sorted(
            pins, key=lambda pin: ("connection", "stop", "via", "home").index(pin.role)
        ):
            self._marker(pin.at, pin.role, f"marker {pin.role}")
        if unlabelled:
            totals = [*totals, f"no room to label {counted(unlabelled, 'stop')}"]
        if not self._is_bare:
            self._caption(" · ".join(totals), key, {pin.role for pin in pins})
        for child in self._root:
            child.tail = "\n"
        return tostring(self._root, encoding="unicode") + "\n"

    def _arrow(self, line: list[Point], colour: str) -> None:
        lengths = list(accumulate(dist(a, b) for a, b in pairwise(line)))
        if lengths[-1] < 3 * MARKER_RADIUS:
            return
        # Past the middle, so that the arrows of an out-and-back pair stay apart.
        wanted = 0.58 * lengths[-1]
        step = next(step for step, length in enumerate(lengths) if length >= wanted)
        (x0, y0), (x1, y1) = line[step : step + 2]
        back = (lengths[step] - wanted) / dist((x0, y0), (x1, y1))
        x, y, angle = x1 - back * (x1 - x0), y1 - back * (y1 - y0), atan2(y1 - y0, x1 - x0)
        transform = f"translate({_number(x)} {_number(y)}) rotate({_number(degrees(angle))})"
        self.add(
            "path", class_="arrow", d="M7 0L-6 5.5L-3 0L-6 -5.5Z", fill=colour, transform=transform
        )

    def _labels(self, pins: Sequence[Pin]) -> int:
        """Label what fits, the stops that matter most first. Return how many are left out."""
        frame = Box(4, 4, self._width - 4, self._map_height - 4)
        chosen = sorted(pins, key=lambda pin: pin.role not in ("home", "via"))[:_MAX_LABELS]
        placer = LabelPlacer(frame, [pin.at for pin in chosen], self._lines)
        placer.keep_clear(self._notes)
        leaders, placed = self.add("g", stroke=FAINT_INK, stroke_width=0.8), 0
        for pin in chosen:
            title = _shortened(printable(pin.title), 170, _LABEL_SIZE)
            name = _shortened(printable(pin.detail), 150, _LABEL_SIZE)
            for detail in dict.fromkeys(
                (", ".join(filter(None, (name, pin.dates))), pin.dates, "")
            ):
                width = text_width(f"{title} {detail}".strip(), _LABEL_SIZE) + 2 * _LABEL_PADDING
                if box := placer.place(pin.at, width):
                    self.add("path", leaders, d=path_data([[pin.at, box.nearest(pin.at)]]))
                    self._label(box, pin.role, title, detail)
                    placed += 1
                    break
        return len(pins) - placed

    def _label(self, box: Box, role: Role, title: str, detail: str) -> None:
        group = self.add("g", class_="label")
        self.add(
            "rect",
            group,
            x=box.left,
            y=box.top,
            width=box.right - box.left,
            height=box.bottom - box.top,
            rx=4,
            fill={"home": INK, "via": "#ffefc2"}.get(role, PAPER),
            fill_opacity=0.9,
            stroke=FAINT_INK,
            stroke_width=0.4,
        )
        text = self.add(
            "text",
            group,
            x=box.left + _LABEL_PADDING,  # CairoSVG would centre each span by itself.
            y=box.bottom - 5.8,
            font_size=_LABEL_SIZE,
            fill=PAPER if role == "home" else INK,
        )
        self.add("tspan", text, title, font_weight="bold").tail = f" {detail}" if detail else None

    def _marker(self, at: Point, role: Role, name: str) -> None:
        radius, fill = {
            "home": (6.5, INK),
            "via": (5.5, GOLD),
            "stop": (3.6, PAPER),
            "connection": (2, RED),
        }[role]
        stroke = PAPER if role == "home" else INK
        x, y = at
        self.add(
            "circle", class_=name, cx=x, cy=y, r=radius, fill=fill, stroke=stroke, stroke_width=1.5
        )

    def _caption(self, totals: str, key: str, roles: set[Role]) -> None:
        top = self._map_height
        group = self.add("g", class_="caption", fill=FAINT_INK, font_size=13)
        self.add("rect", group, y=top, width=self._width, height=_CAPTION_HEIGHT, fill=PAPER)
        self.add(
            "text", group, self._title, x=24, y=top + 28, font_size=17, font_weight="bold", fill=INK
        )
        right = self._width - 24.0
        keys: list[tuple[Role | None, str]] = [(r, n) for r, n in _ROLE_NAMES.items() if r in roles]
        for role, name in reversed([*keys, (None, key)] if key else keys):
            right -= text_width(name, 12)
            self.add("text", group, name, x=right, y=top + 52, font_size=12)
            if role:
                self._marker((right - 11, top + 48), role, "key")
            right -= 32
        self.add("text", group, _shortened(totals, right, 13), x=24, y=top + 52)


def path_data(lines: Iterable[list[Point]], closed: bool = False) -> str:
    end = "Z" if closed else ""
    return "".join(
        "M" + "L".join(f"{_number(x)} {_number(y)}" for x, y in line) + end for line in lines
    )


def _number(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


def _shortened(text: str, width: float, size: float) -> str:
    for length, used in enumerate(accumulate(text_width(letter, size) for letter in text)):
        if used > width:
            return text[: max(0, length - 2)].rstrip() + "…"
    return text
