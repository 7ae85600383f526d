"""How the files were read, with the columns that a person may choose otherwise."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from circumnav._api.reading import table_headers
from circumnav._errors import InputError, listed, printable
from circumnav._messages import gathered_notes
from circumnav._model.trip import Source
from circumnav._web.fields import ROLE_LABELS
from circumnav._web.questions import Upload
from circumnav._writers.summary import rows_read

_USUAL_ROLES = ("from", "to", "fare", "date")
_MOST_FILES_OPENED = 50


def tables_view(sources: Sequence[Source]) -> list[dict[str, Any]]:
    """Files that have the same columns are shown together."""
    groups = defaultdict(list)
    for source in sources:
        groups[tuple(source.columns.items()), source.unused].append(source)
    views = []
    for (columns, unused), alike in groups.items():
        summary = f"{rows_read(alike)}."
        if unused:
            summary += f" Not used: {listed(unused, 40)}."
        headers = [*(header for _, header in columns), *unused]
        views.append(_view([one.name for one in alike], summary, headers, dict(columns)))
    return views


def unread_tables_view(files: Sequence[Upload]) -> list[dict[str, Any]]:
    """Where the reading failed, choosing a column may be the cure. So show the headers."""
    groups = defaultdict(list)
    for file in files[:_MOST_FILES_OPENED]:
        with suppress(InputError), gathered_notes():
            groups[tuple(table_headers(file.opened()))].append(file.name)
    return [_view(names, "", headers, None) for headers, names in groups.items() if headers]


def _view(
    names: Sequence[str], summary: str, headers: Sequence[str], used: Mapping[str, str] | None
) -> dict[str, Any]:
    roles = [
        {
            "role": role,
            "label": f"{label} column",
            "header": None if used is None else used.get(role, ""),
            "isMain": role in _USUAL_ROLES or role in (used or ()),
        }
        for role, label in ROLE_LABELS.items()
    ]
    return {
        "name": printable(listed(names, 3)),
        "summary": printable(summary),
        "headers": [*dict.fromkeys(headers)],
        "roles": roles if headers else [],
    }
