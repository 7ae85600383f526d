"""Part a name such as `Lago Titicaca` or `イグアスの滝` into a kind of feature and its own name."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from circumnav._places.gazetteer import Kind, folded

_LISTED: tuple[Kind, ...] = ("destination", "island")
_ARTICLES = r"(?:(?:the|of|de|del|della|di|do|da|dos|das|du|des|d|l|la|le|les|el|los|las|von) )*"


class Feature(NamedTuple):
    words: str  # That stand apart, before or after the name. Folded.
    endings: str  # That are joined to it.
    forms: tuple[str, ...] = ()  # In which the gazetteer may have it, beside the bare name.
    kinds: tuple[Kind, ...] = _LISTED


# fmt: off
_FEATURES = (
    Feature("islands?|isles?|archipelago|ko|iles?|islas?|ilhas?|isol[ae]|inseln?|archipel"
            "|archipielago|pulau|остров|острова",
            "inseln?|eiland(?:en)?|諸島|群島|群岛|島|岛|섬|제도",
            ("{} island", "{} islands", "isle of {}", "ko {}"), ("island", "country")),
    Feature("national ?park|np|national reserve|parc(?: national)?|parque(?: nacional)?"
            "|parco(?: nazionale)?|park",
            "国立公園|国家公园|國家公園|국립공원", ("{} national park",)),
    Feature("falls|waterfalls?|chutes|cataratas?|cascat[ae]|salto|falle|wasserfalle?|водопады?",
            "falle|wasserfalle|watervallen|の滝|滝|大瀑布|瀑布|폭포", ("{} falls",)),
    Feature("lake|lacs?|lagos?|see|озеро", "see|meer|湖|호수", ("lake {}", "{} lake", "{} lakes")),
    Feature("salt flats?|salar|salzwuste|salzsee|desert de sel|desierto de sal|солончак",
            "塩湖|盐湖|盐沼", ("salar de {}",)),
    Feature("desert|desierto|deserto|wuste|пустыня",
            "wuste|woestijn|砂漠|沙漠|사막", ("{} desert",)),
    Feature("mt|mountains?|mont|monte|monts|montagnes?|volcano|volcan|vulcao|vulkan|гора",
            "gebirge|山脈|山脉|山|산", ("mt {}", "{} mountains")),
    Feature("bay|baie|bahia|baia|bucht|бухта", "bucht|湾|灣", ("{} bay",)),
    Feature("glacier|glaciar|geleira|gletscher|ледник",
            "gletscher|氷河|冰川|빙하", ("{} glacier",)),
    Feature("canyon|canon|gorges?|valley|vallee|valle|vale",
            "tal|渓谷", ("{} canyon", "{} valley")),
    Feature("peninsula|peninsule|penisola|halbinsel|delta|region|province|rainforest|jungle|selva"
            "|foret|floresta|regenwald|trek|safari|beach(?:es)?", "半島|半岛|地方|州"),
    # What a city has. Any small place has namesakes, so these count only for a well-known one.
    Feature("temples?|templos?|templi|tempel|ruins|ruinas|ruines|pyramids?|castle|chateau|schloss"
            "|palace|tower|wall|bridge|museum|zoo|market|cathedral|harbou?r|skyline|skytree|mall"
            "|old town|old city|city|ville|ciudad|cidade|stadt|101",
            "遺跡群|遺跡|寺院|神殿|宮殿|歴史地区|旧市街|タワー|城|市", (), (*_LISTED, "city")),
)
# fmt: on


def plainer_names(name: str) -> Iterator[tuple[str, tuple[Kind, ...]]]:
    """Other names by which the gazetteer may know a place, each with the kinds that it fits.

    `Victoria Island` is not Victoria, so a name is tried only for kinds that its words describe.
    """
    plain = folded(re.sub(r"(?i)\b([dl])['’]", r"\1 ", name))
    plain = re.sub(r"^(the|le|la|les|l|el|los|las|o|a|os|as|il|die|der|das|de|het) ", "", plain)
    if plain != folded(name):
        yield plain, ("country", *_LISTED, "city")
    for words, endings, forms, kinds in _FEATURES:
        pattern = f"(?:{words}) {_ARTICLES}(.+)|(.+?) (?:{words})|(..+?)(?:{endings})"
        if match := re.fullmatch(pattern, plain):
            bare = match[match.lastindex or 1]
            yield from ((form.format(bare), _LISTED) for form in forms)
            yield bare, kinds
