"""The one exception, the one warning, and the wording that their messages share."""

TYPE_CHECKING = False  # Importing `typing` would slow every start.
if TYPE_CHECKING:
    from collections.abc import Sequence


class InputError(ValueError):
    """Bad input, or input past a stated limit.

    The message says where the fault is, what was found and what was expected.
    """


class InputWarning(UserWarning):
    """The input was usable, but something was skipped or had to be decided."""


def mismatch(where: str, found: str, expected: str) -> InputError:
    # Here and below, `+` keeps the options that a `Message` carries.
    return InputError(where + ": found " + found + ", expected " + expected)


def quoted(value: object, longest: int = 50) -> str:
    """Show a user's value in a message: on one line, short, and with no control codes."""
    if isinstance(value, int) and value.bit_length() > 128:
        return "a huge number"  # Python refuses to print the longest integers.
    text = repr(value)
    return text if len(text) <= longest else f"{text[: longest - 10]}...{text[-1]}"


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def network_size(cities: int, flights: int) -> str:
    return f"{counted(cities, 'city', 'cities')} and {counted(flights, 'flight')}"


def printable(text: str) -> str:
    """Users' text with nothing in it that a terminal or an XML parser would act on."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else " " if c.isspace() else "\ufffd" for c in text)


def listed(names: "Sequence[str]", most: int = 12, last: str = "and") -> str:
    """As in `A, B and C`."""
    if len(names) > most:
        names = [*names[:most], f"{len(names) - most:,} more"]
    text = names[0] if names else ""
    for position, name in enumerate(names[1:], 2):
        text += (f" {last} " if position == len(names) else ", ") + name
    return text


def message_of(problem: Exception | str) -> str:
    """Where `str` would give only the text, this keeps the options that it names."""
    if isinstance(problem, InputError | InputWarning):
        message: str = problem.args[0]
        return message
    return str(problem)


def add_to_message(error: InputError, more: str) -> None:
    """Lengthen an error on its way up. It keeps its class and the options that it names."""
    error.args = (message_of(error) + more,)


def not_used(headers: "Sequence[str]", most: int = 30) -> str:
    """The end of a message about a missing column, which may be one of these."""
    return f"; not used: {listed([*map(quoted, headers)], most)}" if headers else ""


def note(message: str) -> None:
    """Hand it to whoever gathers notes. Or else warn, and blame the first caller from outside."""
    import sys
    import warnings

    from circumnav._messages import gatherer

    if (notes := gatherer.get()) is not None:
        notes.append(message)
        return
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("circumnav."):
        frame, level = frame.f_back, level + 1
    warnings.warn(InputWarning(message), stacklevel=level)
