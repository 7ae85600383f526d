"""The one exception, the one warning, and the wording that their messages share."""


class InputError(ValueError):
    """Bad input, or input past a stated limit.

    The message says where the fault is, what was found and what was expected.
    """


class InputWarning(UserWarning):
    """The input was usable, but something was skipped or had to be decided."""


def mismatch(where: str, found: str, expected: str) -> InputError:
    return InputError(f"{where}: found {found}, expected {expected}")


def quoted(value: object) -> str:
    """Show a user's value in a message: on one line, short, and with no control codes."""
    if isinstance(value, int) and value.bit_length() > 128:
        return "a huge number"  # Python refuses to print the longest integers.
    text = repr(value)
    return text if len(text) <= 50 else f"{text[:40]}...{text[-1]}"


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def network_size(cities: int, flights: int) -> str:
    return f"{counted(cities, 'city', 'cities')} and {counted(flights, 'flight')}"


def printable(text: str) -> str:
    """Users' text with nothing in it that a terminal or an XML parser would act on."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else " " if c.isspace() else "\ufffd" for c in text)
