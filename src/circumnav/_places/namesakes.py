"""Which of the places that bear a name is the one that a traveller means."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from circumnav._errors import listed
from circumnav._places import gazetteer
from circumnav._places.built_in import country_of
from circumnav._places.features import plainer_names
from circumnav._places.gazetteer import KINDS, Entry, Kind, folded

# A place this many times as well known as a namesake is the one that travellers mean.
_CLEAR_LEAD = 10
_WELL_KNOWN = 500
_MOST_CHOICES = 6
_MOST_WORDS_IN_AN_AREA = 4
_LENGTHS_OF_TWO_WORDS = range(6, 21)


class Choice(NamedTuple):
    text: str  # What to type for it.
    about: str = ""  # Where it is, or which airports it has.
    spelling: str = ""  # A text that is read as just that place, if this one may not be.

    def __str__(self) -> str:
        return f"{self.text} ({self.about})" if self.about else self.text


class Ambiguity(NamedTuple):
    """A name that could be several places."""

    choices: tuple[Choice, ...]

    def __str__(self) -> str:
        names = [f"{text!r} ({airports})" for text, airports, _ in self.choices]
        return listed(names, _MOST_CHOICES, "or")


def namesakes(text: str, kinds: tuple[Kind, ...] = KINDS) -> Sequence[Entry]:
    """The places that a text may name, the best known first.

    A country or a region may follow the name: `Sydney, CA`, `Portland (Maine)` or `Hue Vietnam`.
    """
    name, *areas = re.split(r"[,(]", text[:200].replace(")", ""))
    if areas and (inside := _within(name, areas, kinds)):
        return inside
    if named := _named(text, kinds):
        return named
    attempts = (_within(name, [area], kinds) for name, area in _names_and_areas(text))
    return next(filter(None, attempts), ())


def the_one_meant(entries: Sequence[Entry], served: Collection[str] = ()) -> Entry | Ambiguity:
    """Choose among namesakes. `served` has the airports of a table, which can settle a doubt."""
    best = entries[0]
    rivals = [one for one in entries[1:] if not {*one.airports} <= {*best.airports}]
    # A table has an airport near many a town, which says nothing of which one is meant.
    in_table = [
        one
        for one in (best, *rivals)
        if one.kind != "town" and any(code in served for code in one.airports)
    ]
    is_clear = all(best.renown >= _CLEAR_LEAD * rival.renown for rival in rivals)
    # A table that flies to Toledo in Ohio, and not to Madrid, is not about the Spanish one.
    may_yield = not is_clear or best.kind in ("destination", "island")
    if may_yield and len(in_table) == 1:
        return in_table[0]
    return best if is_clear else Ambiguity(_choices(in_table or [best, *rivals]))


def is_well_known(entry: Entry) -> bool:
    return entry.kind != "town" and entry.renown >= _WELL_KNOWN


def _named(name: str, kinds: tuple[Kind, ...]) -> Sequence[Entry]:
    """The places of a name as it is typed, or else without the words that people put around one."""
    if entries := gazetteer.entries_named(name, kinds):
        return entries
    for plainer, fitting in plainer_names(name):
        entries = gazetteer.entries_named(plainer, tuple(kind for kind in kinds if kind in fitting))
        if entries := tuple(filter(is_well_known, entries)):
            return entries
    plain = folded(name).removeprefix("the ")
    if entries := gazetteer.entries_named(plain, kinds):
        return entries
    if "town" not in kinds:
        return ()
    respellings = (gazetteer.entries_named(one, kinds) for one in _spaced_otherwise(plain))
    return next(filter(None, respellings), ())


def _spaced_otherwise(name: str) -> list[str]:
    """The name with no spaces, or with one more: Lopburi is Lop Buri."""
    if " " in name:
        return [name.replace(" ", "")]
    cuts = range(2, len(name) - 1) if len(name) in _LENGTHS_OF_TWO_WORDS else ()
    return [f"{name[:cut]} {name[cut:]}" for cut in cuts]


def _within(name: str, areas: Sequence[str], kinds: tuple[Kind, ...]) -> list[Entry]:
    inside = [entry for entry in _named(name, kinds) if all(map(entry.is_in, areas))]
    return [_part_in(entry, gazetteer.country_code_of(areas[-1])) for entry in inside]


def _part_in(entry: Entry, country_code: str) -> Entry:
    """The part of a place that is in one country: `Patagonia, Chile` has Chile's gateways."""
    if entry.country_codes[1:] and country_code in entry.country_codes:
        airports = tuple(code for code in entry.airports if country_of(code) == country_code)
        return entry._replace(country_codes=(country_code,), airports=airports or entry.airports)
    return entry


def _names_and_areas(text: str) -> Iterator[tuple[str, str]]:
    """The ways to part words with no comma. A short last word is more likely an airline."""
    words = text[:200].split()
    for count in range(1, min(len(words), _MOST_WORDS_IN_AN_AREA + 1)):
        area = " ".join(words[-count:])
        if len(area) > 3 or area == "USA":
            yield re.sub(r" (d[aeou]|in)$", "", " ".join(words[:-count])), area


def _choices(entries: Sequence[Entry]) -> tuple[Choice, ...]:
    countries = [entry.country for entry in entries]

    def choice(entry: Entry) -> Choice:
        is_alone = countries.count(entry.country) == 1 or not entry.region
        area = entry.country if is_alone else f"{entry.region}, {entry.country}"
        return Choice(f"{entry.name} ({area})", ", ".join(entry.airports))

    return tuple(dict.fromkeys(map(choice, entries)))
