"""Tell which column plays which role, by its header and by what it holds."""

import re
from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any, NamedTuple

from circumnav._errors import InputError, listed, mismatch, quoted
from circumnav._messages import cure, option
from circumnav._tables.cells import comparable
from circumnav._tables.table import TOP_ROWS, Row, Table

Pattern = str | Callable[[str], bool]  # A regular expression, or a test.

_NO_WORDS = re.compile(r"[\W_]*\d[\W\d_TZ]*")
_MOST_REMEMBERED = 1 << 15


class Role(NamedTuple):
    # Patterns for the header's words, from the surest to the loosest.
    patterns: Sequence[Pattern]
    # A column that holds this goes before one that does not.
    holds: Callable[[str], bool] = bool
    # These patterns are so loose that they count only for a column that holds it.
    loose: Collection[Pattern] = ()
    # Two equally likely columns are refused, unless their cells mean the same or the first will do.
    meaning: Callable[[str], Hashable] = comparable
    unit: Callable[[str], str] = lambda header: ""  # Columns in different units never agree.
    first_will_do: bool = False


class Header(NamedTuple):
    rank: int  # The lower, the surer.
    row: Row


@dataclass(frozen=True)
class Layout:
    roles: Mapping[str, Role]
    # A header has all the roles of one of these sets, the surest first.
    required: Sequence[Sequence[str]]
    expected: str
    is_headerless: Callable[[list[str]], bool]
    # What the user says, by role. An empty header means no column.
    chosen: Mapping[str, str] = field(default_factory=dict)
    can_choose: bool = False
    # What the cells have shown: a role's column or None, and the columns that went into others.
    decided: Mapping[str, int | None] = field(default_factory=dict)
    spent: frozenset[int] = frozenset()
    # A header's words in English, as the patterns are.
    translate: Callable[[str], str] = str
    # The roles that each name could have. Copies share it, as a folder's files share headers.
    _known: dict[str, frozenset[str]] = field(default_factory=dict, repr=False, compare=False)

    def checked_choices(self, columns: Any) -> dict[str, list[str]]:
        """From a caller's mapping, to the headers that each role may have."""
        if not isinstance(columns, Mapping):
            raise mismatch("columns", quoted(columns), "a mapping from roles to headers")
        choices: dict[str, list[str]] = {}
        for name, given in columns.items():
            role = comparable(str(name)).replace("_", "-")
            if role not in self.roles:
                expected = f"one of {listed([*self.roles], len(self.roles))}"
                raise mismatch(option("columns"), f"the role {quoted(role)}", expected)
            headers = (given or [None]) if isinstance(given, list) else [given]
            choices[role] = list(dict.fromkeys("" if one is None else str(one) for one in headers))
        return choices

    def choosing(self, chosen: Mapping[str, str]) -> "Layout":
        return replace(self, chosen=chosen, can_choose=True)

    def without(self, roles: Collection[str]) -> "Layout":
        return replace(self, chosen={**self.chosen, **dict.fromkeys(roles, "")})

    def header_in(self, top: Sequence[Row]) -> Header | None:
        for number, row in enumerate(top):
            if self.is_headerless(row.cells):
                return Header(0, Row(top[number - 1].line if number else 0, []))
        best = None
        for row in top:
            named = set(self.roles_named(row.cells))
            for rank, roles in enumerate(self.required[: best.rank if best else None]):
                if named.issuperset(roles):
                    best = Header(rank, row)
                    break
            if best and best.rank == 0:
                break
        return best

    def roles_named(self, cells: Sequence[str]) -> list[str]:
        named = set[str]().union(*map(self._roles_of, cells)) - self.chosen.keys()
        if any(self.chosen.values()):
            names = set(map(comparable, cells))
            named |= {
                role for role, name in self.chosen.items() if name and comparable(name) in names
            }
        return [role for role in self.roles if role in named]

    def lacking(self, table: Table, present: Collection[str] | None = None) -> InputError:
        """Says what the likeliest header lacks."""
        present = self.roles_named(table.header) if present is None else present
        missing = [role for role in self.required[0] if role not in present]
        for role in missing:
            if self.chosen.get(role):
                return _no_such_column(table, self.chosen[role])
        names = " or ".join(map(quoted, missing))
        found = f"no {names} column among {_headers(table)}"
        advice = "; choose it with " + column_option(missing[0]) if self.can_choose else ""
        return mismatch(table.where(), found, self.expected + advice)

    def columns(self, table: Table) -> dict[str, int]:
        found = self.found(table)
        if not any(all(role in found for role in roles) for roles in self.required):
            raise self.lacking(table, found)
        return found

    def found(self, table: Table) -> dict[str, int]:
        """Each role's column. A column has one role, unless the user gives it more."""
        found = {role: column_named(table, name) for role, name in self.chosen.items() if name}
        open_roles = [role for role in self.roles if role not in self.chosen]
        found |= {role: i for role in open_roles if (i := self.decided.get(role)) is not None}
        for role in open_roles:
            if role not in self.decided:
                index = self.best_column(role, table, taken=found.values())
                found |= {} if index is None else {role: index}
        return {role: found[role] for role in self.roles if role in found}

    def best_column(self, role: str, table: Table, taken: Collection[int]) -> int | None:
        ranks = self.ranks(role, table, taken)
        best = [index for index, rank in ranks.items() if rank == min(ranks.values())]
        if len(best) < 2 or self.roles[role].first_will_do:
            return best[0] if best else None
        units = {index: self.roles[role].unit(table.header[index]) for index in best}
        if len({*units.values()} - {""}) > 1 or not table.agree(best, self.roles[role].meaning):
            raise self.tie(role, table, best)
        # Of `410` and `410.00 CAD`, the second says more.
        return max(best, key=lambda index: (units[index], table.mostly(_has_a_mark, index)))

    def ranks(self, role: str, table: Table, taken: Collection[int]) -> dict[int, tuple[int, ...]]:
        """For each column whose header could name a role. The lower, the surer."""
        patterns, holds, loose, *_ = self.roles[role]
        ranks: dict[int, tuple[int, ...]] = {}
        for index, cell in enumerate(table.header):
            if index in taken or index in self.spent or role not in self._roles_of(cell):
                continue
            name = words(cell)
            # A foreign word may mean something else in English, so it is a last resort.
            is_foreign = not any(_matches(one, name) for one in patterns)
            name = self.translate(name) if is_foreign else name
            pattern = next(one for one in patterns if _matches(one, name))
            fits = table.mostly(holds, index)
            may_fit_later = len(table.sheet.top()) >= 2 * TOP_ROWS and not table.sample(index)
            if fits or may_fit_later or not (is_foreign or pattern in loose):
                ranks[index] = (not fits, is_foreign, patterns.index(pattern))
        return ranks

    def tie(self, role: str, table: Table, indices: Sequence[int]) -> InputError:
        headers = [table.header[index] for index in indices]
        advice = "choose it with " + column_option(role) if self.can_choose else "rename the rest"
        if self.can_choose:
            advice += cure(columns={role: headers[0].strip()})
        found = f"the columns {listed([*map(quoted, headers)])}"
        return mismatch(table.where(), found, f"one {role} column; " + advice)

    def _roles_of(self, cell: str) -> frozenset[str]:
        """The roles that a cell could name. It must be quick: many rows are tried as the header."""
        if not cell or _NO_WORDS.fullmatch(cell):
            return frozenset()
        name = words(cell)
        if name not in self._known:
            if len(self._known) > _MOST_REMEMBERED:
                self._known.clear()
            spellings = {name, self.translate(name)}
            self._known[name] = frozenset(
                role
                for role, (patterns, *_) in self.roles.items()
                if any(_matches(pattern, one) for pattern in patterns for one in spellings)
            )
        return self._known[name]


def column_option(role: str, header: str = "HEADER") -> str:
    """The option that gives a role its column, for a message. An empty header means none."""
    return option("columns", {role: header})


def column_named(table: Table, name: str) -> int:
    """By its exact header, or else in any letter case."""
    for same in (str.strip, comparable):
        indices = [index for index, cell in enumerate(table.header) if same(cell) == same(name)]
        if len(indices) > 1:
            found = f"{len(indices)} columns named {quoted(name)}"
            raise mismatch(table.where(), found, "one; rename the rest")
        if indices:
            return indices[0]
    raise _no_such_column(table, name)


@lru_cache(maxsize=1 << 15)
def words(cell: str) -> str:
    """`Price (USD)`, `price_usd` and `priceUSD` are all `price usd`. `Price €` is `price`."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z0-9])", " ", cell[:200].replace("(s)", "s"))
    return " ".join(re.findall(r"[^\W_]+", spaced)).lower() or cell.strip()[:3]


def _has_a_mark(cell: str) -> bool:
    return re.search(r"[^\d\s.,]", cell) is not None


def _matches(pattern: Pattern, name: str) -> bool:
    return bool(re.fullmatch(pattern, name) if isinstance(pattern, str) else pattern(name))


def _no_such_column(table: Table, name: str) -> InputError:
    expected = f"a column named {quoted(name)}" + nearest_header(name, table.header)
    return mismatch(table.where(), _headers(table), expected)


def nearest_header(name: str, headers: Collection[str]) -> str:
    """The end of a message about a header that the user may have mistyped."""
    from difflib import get_close_matches

    by_words = {words(header): header.strip() for header in headers}
    near = get_close_matches(words(name), by_words, n=1, cutoff=0.75)
    return cure({name: [by_words[near[0]]]}) if near else ""


def _headers(table: Table) -> str:
    return f"the headers {listed([quoted(cell) for cell in table.header if cell.strip()], 30)}"
