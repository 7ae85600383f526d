"""Find the columns that say where each flight goes. Their cells decide, and headers break ties."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from circumnav._errors import listed, mismatch, quoted
from circumnav._messages import cure
from circumnav._readers.fares.columns.layout import (
    OF_CONNECTIONS,
    OTHER_CODES,
    english_words,
    says,
    side_named,
)
from circumnav._readers.fares.columns.places import PlaceColumns
from circumnav._tables.headers import Layout, column_named, column_option
from circumnav._tables.table import Table

SIDES = ("from", "to")
END_ROLES = (*SIDES, "route")
_MOST_COLUMNS_JUDGED = 100


class Ends(NamedTuple):
    columns: dict[str, int]  # By role: `route`, or else `from` and `to`, either of which may lack.
    onward: Sequence[int] = ()  # Where a row has further flights: the from and the to of each.
    is_guess: bool = False  # Whether the headers said nothing, so that the columns' order decided.


class EndFinder:
    def __init__(self, table: Table, layout: Layout, places: PlaceColumns) -> None:
        self._table, self._layout, self._places = table, layout, places
        self._words = [english_words(header) for header in table.header]
        # Alone, `A` is Spanish for "to". Beside `B` it is only a label.
        letters = [at for at, header in enumerate(table.header) if len(header.strip()) == 1]
        self._labels = letters if letters[1:] else []
        for index in self._labels:
            self._words[index] = ""
        self._taken = {column_named(table, name) for name in layout.chosen.values() if name}

    def ends(self, may_guess: bool) -> Ends:
        """A file whose name gives its ends needs no guess."""
        if self._layout.chosen.get("route"):
            return Ends({"route": self._named("route")[0]})
        named = {side: self._named(side) for side in SIDES}
        routes = self._named("route")
        if all(named.values()) and not (routes and self._is_airports_name(named["from"][0])):
            return self._of_sides(named)
        routes = routes or self._unnamed_routes(named)
        if routes:
            is_guess = "route" not in self._layout.roles_named([self._table.header[routes[0]]])
            return Ends({"route": routes[0]}, is_guess=is_guess)
        return self._by_cells(named, may_guess)

    def by_header_alone(self, role: str) -> int | None:
        """As a last resort, so that its cells are refused as unknown airports."""
        return self._layout.best_column(role, self._table, self._taken)

    def _named(self, role: str) -> list[int]:
        """The columns with the best header for a role, of those whose cells fit it."""
        table, places = self._table, self._places
        if role in self._layout.chosen:
            name = self._layout.chosen[role]
            return [column_named(table, name)] if name else []

        def fits(index: int) -> bool:
            if role == "route":
                return places.holds_routes(index)
            return self._words[index] == role or places.holds_places(index, is_expected=True)

        ranks = self._layout.ranks(role, table, {*self._taken, *self._labels})
        for rank in sorted(set(ranks.values())):
            if fitting := [index for index in ranks if ranks[index] == rank and fits(index)]:
                return fitting
        return []

    def _is_airports_name(self, index: int) -> bool:
        """A route of codes goes before it."""
        return index not in self._taken and bool(re.search("(?<!city) name", self._words[index]))

    def _of_sides(self, named: dict[str, list[int]], is_guess: bool = False) -> Ends:
        """Each side may have several columns, which are one if they agree."""
        firsts = {side: indices[0] for side, indices in named.items()}
        onward = self._onward(firsts["from"], firsts["to"]) if len(firsts) == 2 else []
        columns = {}
        for side, (first, *others) in named.items():
            rivals = [i for i in others if i not in onward and not self._places.agree(first, i)]
            if rivals:
                raise self._layout.tie(side, self._table, [first, *rivals])
            alike = [first, *(index for index in others if index not in onward)]
            columns[side] = self._most_exact(alike, taken=firsts.values())
        return Ends(columns, onward, is_guess)

    def _most_exact(self, alike: list[int], taken: Collection[int]) -> int:
        """A column of cities yields to one of their airports' codes, whatever its header."""
        places, first = self._places, alike[0]
        if first not in self._taken and not places.holds_codes(first):
            coded = (i for i in self._free() if i not in taken and places.holds_codes(i))
            alike = alike + [i for i in coded if places.holds_places(i) and places.agree(first, i)]
        return max(alike, key=places.exactness) if alike[1:] else first

    def _onward(self, origin: int, destination: int) -> list[int]:
        """Pairs of columns, each of which starts where the last ended and goes on."""
        places, onward = self._places, list[int]()
        others = [index for index in self._free() if index not in (origin, destination)]
        # A table may list its columns backwards.
        later = [index for index in others if index > max(origin, destination)]
        later += [index for index in reversed(others) if index < destination < origin]
        homes, landed = places.cells(origin), places.cells(destination)
        for at, start in enumerate(later if destination not in self._taken else ()):
            starts = places.cells(start)
            goes_on = any(starts) and all(a in ("", b) for a, b in zip(starts, landed, strict=True))
            if start in onward or not goes_on:
                continue
            end = next((i for i in later[at + 1 :] if self._is_pair(start, i, homes)), None)
            if end is not None:
                onward += start, end
                landed = [new or old for new, old in zip(places.cells(end), landed, strict=True)]
        return onward

    def _is_pair(self, start: int, end: int, homes: Sequence[str]) -> bool:
        """Whether two columns are a further flight's from and to, and not the way back."""
        places = self._places
        rows = zip(places.cells(start), places.cells(end), homes, strict=True)
        is_flight = all(bool(a) == bool(b) and (not a or b not in (a, home)) for a, b, home in rows)
        return (
            is_flight
            and self._sides_of(start, end) in (SIDES, ("from", None), (None, "to"))
            and places.holds_places(end)
            and not places.agree(start, end)
        )

    def _unnamed_routes(self, named: dict[str, list[int]]) -> list[int]:
        """Those that start or end at the side which the table names, if it names one."""
        if "route" in self._layout.chosen or self._layout.chosen.keys() & SIDES:
            return []
        places = self._places
        routes = [i for i in self._free() if places.is_full(i) and places.holds_routes(i)]
        for index in (indices[0] for indices in named.values() if indices):
            ends = places.cells(index) if places.holds_codes(index) else []
            routes = [i for i in routes if all(map(str.__contains__, places.cells(i), ends))]
        return sorted(routes, key=lambda index: not places.holds_codes(index))

    def _by_cells(self, named: dict[str, list[int]], may_guess: bool) -> Ends:
        """The headers name one side or neither. Two columns of places are then the ends."""
        known = {side: indices for side, indices in named.items() if indices}
        groups = self._groups([*known.values()])
        lacking = [side for side in SIDES if side not in {*known, *self._layout.chosen}]
        unplaced = groups[len(known) :]
        if len(lacking) == len(unplaced) == 2:
            hints = self._sides_of(unplaced[0][0], unplaced[1][0])
        else:
            hints = tuple(side_named(self._words[group[0]]) for group in unplaced)
        for side in lacking:
            if hinted := [one for one, hint in zip(unplaced, hints, strict=True) if hint == side]:
                known[side] = [index for group in hinted for index in group]
        left = [group for group, hint in zip(unplaced, hints, strict=True) if hint not in lacking]
        lacking = [side for side in lacking if side not in known]
        if not (may_guess and lacking and len(left) >= len(lacking)):
            return self._of_sides(known)
        if len(left) > len(lacking):
            names = listed([quoted(self._table.header[group[0]]) for group in left])
            outer = dict(zip(SIDES, (left[0][0], left[-1][0]), strict=True))
            choices = {side: self._table.header[outer[side]] for side in lacking}
            advice = listed([column_option(side) for side in lacking]) + cure(columns=choices)
            expected = "one column for each end; choose with " + advice
            raise mismatch(self._table.where(), f"airports in {names}", expected)
        return self._of_sides(known | dict(zip(lacking, left, strict=True)), is_guess=True)

    def _groups(self, known: list[list[int]]) -> list[list[int]]:
        """After the known ones: the full columns of places, with those that agree together."""
        places, groups = self._places, [list(group) for group in known]
        for index in self._free():
            if not any(index in group for group in groups) and self._may_be_an_end(index):
                same = next((group for group in groups if places.agree(group[0], index)), None)
                if same is None:
                    groups.append([index])
                else:
                    same.append(index)
        return groups

    def _may_be_an_end(self, index: int) -> bool:
        return self._places.is_full(index) and self._places.holds_places(index)

    def _free(self) -> list[int]:
        """The columns whose headers do not explain them otherwise."""
        words = enumerate(self._words[:_MOST_COLUMNS_JUDGED])
        other = f"{OTHER_CODES}|{OF_CONNECTIONS}"
        return [index for index, one in words if index not in self._taken and not says(other, one)]

    def _sides_of(self, *pair: int) -> tuple[str | None, ...]:
        """By the words that tell two headers apart, as in `start_destination, end_destination`."""
        one, other = (self._words[index].split() for index in pair)
        own = [word for word in one if word not in other], [w for w in other if w not in one]
        sides = tuple(side_named(" ".join(words)) for words in own)
        return (None, None) if sides[0] == sides[1] else sides
