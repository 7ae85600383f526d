"""The hot loop of reading contest text: bytes to checked integers."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from circumnav._model.columns import Ints

TURN = 1_296_000
MAX_CONTEST_COST = 10**9
MAX_DIGITS = 18  # More could overflow.


class ScanError(Exception):
    """Its arguments are the token's position, the field's name and the field's range."""


class Scanner:
    """Reads integers between ASCII whitespace."""

    def __init__(self, text: bytes) -> None:
        self.text = text
        self.position = 0

    def number(self, field: str, lowest: int, highest: int) -> int:
        size = len(self.text)
        start = at = self.next_token()
        negative = False
        if at < size:
            negative = self.text[at] == ord("-")
            at += negative | (self.text[at] == ord("+"))
        first_digit, end = at, min(size, at + MAX_DIGITS)
        value = 0
        while at < end:
            digit = self.text[at] - ord("0")
            if not 0 <= digit <= 9:
                break
            value = 10 * value + digit
            at += 1
        value *= 1 - 2 * negative
        whole_token = at > first_digit and (at == size or is_space(self.text[at]))
        if not (whole_token and lowest <= value <= highest):
            refuse(start, field, lowest, highest)
        self.position = at + 1
        return value

    def next_token(self) -> int:
        """Where the next token starts. If there is none, this is past the text."""
        at = self.position
        while at < len(self.text) and is_space(self.text[at]):
            at += 1
        return at

    def read_longitudes(self, longitudes: "Ints") -> None:
        for city in range(len(longitudes)):
            longitude = self.number("longitude", 0, TURN)
            longitudes[city] = 0 if longitude == TURN else longitude

    def read_flights(
        self,
        longitudes: "Ints",
        origins: "Ints",
        destinations: "Ints",
        costs: "Ints",
        headings: "Ints",
    ) -> None:
        city_count = len(longitudes)
        for flight in range(len(origins)):
            origin = self.number("city", 1, city_count)
            destination = self.number("city", 1, city_count)
            if origin == destination:
                refuse(self.position - 2, "other city", origin, origin)
            origins[flight] = origin - 1
            destinations[flight] = destination - 1
            costs[flight] = self.number("cost", 0, MAX_CONTEST_COST)
            headings[flight] = self.number("heading", -1, 1)
            if headings[flight] == 0:
                refuse(self.position - 2, "heading", -1, 1)


def label_laps(
    longitudes: "Ints",
    origins: "Ints",
    destinations: "Ints",
    headings: "Ints",
    laps: "Ints",
) -> None:
    """A flight crosses Greenwich when its longitude moves against its heading."""
    for flight in range(len(origins)):
        shift = longitudes[destinations[flight]] - longitudes[origins[flight]]
        laps[flight] = headings[flight] * (shift * headings[flight] < 0)


def is_space(byte: int) -> bool:
    return byte == ord(" ") or ord("\t") <= byte <= ord("\r")


def refuse(position: int, field: str, lowest: int, highest: int) -> None:
    """A call in place of a raise keeps `number` small enough for the compiler to inline."""
    raise ScanError(position, field, lowest, highest)
