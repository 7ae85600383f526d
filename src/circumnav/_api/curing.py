"""When a request is refused, try the likely cures. Tell all the faults met, and what then reads."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any, TypeVar

from circumnav._errors import InputError, message_of
from circumnav._faults import correction, cures_in, faults_in, is_curable, together
from circumnav._messages import Cure, Option, gathered_notes
from circumnav._model.graph import MAX_CITIES
from circumnav._places.wish_list import pattern_of
from circumnav._request.arguments import Stop
from circumnav._request.typed import TypedList, pairs_in
from circumnav._tables.keeping import keeping

Arguments = dict[str, Any]
Outcome = TypeVar("Outcome")

_MOST_TRIALS = 8
# The arguments that hold names of places or headers.
_SPELLED = ("home", "via", "avoid", "keep", "stay", "itinerary", "columns", "where", "show")


def with_cures(attempt: Callable[[Arguments], Outcome], given: Mapping[str, Any]) -> Outcome:
    """`attempt` reads what the arguments name, but searches for nothing and writes nothing."""
    arguments = {name: _lasting(value) for name, value in given.items()}
    with keeping() as shelf:
        try:
            return attempt(arguments)
        except InputError as error:
            shelf.is_trial = True
            error.args = (_tried(attempt, arguments, message_of(error)),)
            raise


def _tried(attempt: Callable[[Arguments], object], given: Arguments, message: str) -> str:
    faults, arguments = dict.fromkeys(faults_in(message)), given
    for _ in range(_MOST_TRIALS):
        cured = _cured(arguments, cures_in(message))
        if not _changed(arguments, cured):
            break
        arguments = cured
        try:
            with gathered_notes():
                attempt(arguments)
        except InputError as error:
            message = message_of(error)
            faults |= dict.fromkeys(faults_in(message))
        else:
            told = together([*faults])
            if is_curable(told) and not _are_at_odds(cures_in(told)):
                return told + correction(_changed(given, arguments), _changes(cures_in(told)))
            break
    return together([*faults])


def _lasting(value: Any) -> Any:
    """An iterator could be read only once. One past the limit is refused all the same."""
    is_iterator = isinstance(value, Iterator) and not hasattr(value, "read")
    return list(islice(value, MAX_CITIES + 1)) if is_iterator else value


def _changed(before: Arguments, after: Arguments) -> Arguments:
    """Only what a cure has touched is compared, since a DataFrame cannot be."""
    touched = {name: value for name, value in after.items() if value is not before.get(name)}
    return {name: value for name, value in touched.items() if value != before.get(name)}


def _cured(given: Arguments, cures: Sequence[Cure]) -> Arguments:
    arguments = dict(given)
    for cure in cures:
        for old, new in cure.respellings.items():
            for name in arguments.keys() & _SPELLED:
                arguments[name] = _respelled(arguments[name], old, new, name)
        for name, value in cure.options.items():
            earlier = arguments.get(name) or {}
            if name == "columns":
                headers = {role: _headers(earlier.get(role), new) for role, new in value.items()}
                arguments[name] = {**earlier, **headers}
            else:
                arguments[name] = {**earlier, **value} if isinstance(value, Mapping) else value
    return arguments


def _headers(earlier: Any, new: str | list[str]) -> str | list[str]:
    """Tables that differ have a header each for a role. An empty one holds for them all."""
    given = earlier if isinstance(earlier, list) else [earlier] if earlier else []
    headers = [*dict.fromkeys([*given, *(new if isinstance(new, list) else [new])])]
    return headers if new and headers[1:] else headers[-1]


def _respelled(value: Any, old: str, new: Sequence[str], name: str) -> Any:
    """`new` has several places where the commas were left out."""
    if isinstance(value, Stop):
        return replace(value, place=_respelled(value.place, old, new, name))
    if isinstance(value, Mapping):
        if name == "columns":
            return {role: _respelled(one, old, new, name) for role, one in value.items()}
        return {_respelled(key, old, new, name): one for key, one in value.items()}
    if isinstance(value, list | tuple | set | frozenset):
        respelled: list[Any] = []
        for item in value:
            is_whole = type(item) is str and item.strip() == old
            respelled += new if is_whole else [_respelled(item, old, new, name)]
        return value if respelled == list(value) else respelled
    is_a_list = isinstance(value, TypedList) or name == "itinerary"
    if not isinstance(value, str) or (new[1:] and not is_a_list):
        return value
    pattern = rf"(^|[,;/、，\n])(\s*){pattern_of(old)}(?=\s*($|[,;/、，\n:@(!=]))"
    if name == "itinerary":
        pattern = rf"()((?<!\w)[xo]?){pattern_of(old)}(?!\w)"
    return type(value)(re.sub(pattern, lambda match: match[1] + match[2] + ",".join(new), value))


def _are_at_odds(cures: Sequence[Cure]) -> bool:
    """Two files may each lack an end, but one value would be given to both."""
    filled = [role for cure in cures for role in cure.options.get("fill", ())]
    return len(filled) > len(set(filled))


def _changes(cures: Sequence[Cure]) -> list[str | Option]:
    changes: list[str | Option] = []
    for cure in cures:
        new: list[str | Option] = [",".join(names) for names in cure.respellings.values()]
        for name, value in cure.options.items():
            if isinstance(value, Mapping):
                new += (Option(name, {key: one}) for key, one in pairs_in(value))
            else:
                new.append(Option(name, value))
        changes += (change for change in new if change not in changes)
    return changes
