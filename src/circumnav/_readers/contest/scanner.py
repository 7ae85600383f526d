"""The hot loop of reading contest text: bytes to checked integers."""

from circumnav._columns import Ints

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

# Compiled, this name lets Ctrl-C stop a loop (see the .pxd). Interpreted, it has nothing to do.
check_signals: "Callable[[], None]"
globals()["check_signals"] = lambda: None

TURN = 1_296_000
MAX_CONTEST_COST = 10**9
MAX_DIGITS = 18
VALUE_MASK = (1 << 60) - 1  # Above any number of that many digits. Ten times it fits in 64 bits.
# What a malformed or a missing token reads as. No field allows it.
NOT_A_NUMBER = -2
BATCH = 2048  # Numbers. They stay in the cache, and a flight's four are never parted.


class ScanError(Exception):
    """Its arguments are the count of tokens before the bad one, its field and the field's range."""


class Scanner:
    """Reads integers between ASCII whitespace, a batch at a time."""

    def __init__(self, text: bytes | memoryview) -> None:
        self.text = text
        self.position = 0
        self.numbers = memoryview(bytearray(8 * BATCH)).cast("q")
        self.batch_start = self.batch_end = 0  # In tokens.

    def number(self, field: str, lowest: int, highest: int) -> int:
        self._read_batch(1)
        return self._checked(0, field, lowest, highest)

    def read_longitudes(self, longitudes: Ints) -> None:
        for first in range(0, len(longitudes), BATCH):
            count = min(BATCH, len(longitudes) - first)
            self._read_batch(count)
            for index in range(count):
                longitude = self._checked(index, "longitude", 0, TURN)
                longitudes[first + index] = 0 if longitude == TURN else longitude

    def read_flights(
        self,
        longitudes: Ints,
        origins: Ints,
        destinations: Ints,
        costs: Ints,
        headings: Ints,
        windings: Ints,
    ) -> None:
        city_count, numbers, max_cost = len(longitudes), self.numbers, MAX_CONTEST_COST
        for first in range(0, len(origins), BATCH // 4):
            count = min(BATCH // 4, len(origins) - first)
            self._read_batch(4 * count)
            for index in range(count):
                origin, destination = numbers[4 * index] - 1, numbers[4 * index + 1] - 1
                cost, heading = numbers[4 * index + 2], numbers[4 * index + 3]
                are_cities = 0 <= origin < city_count and 0 <= destination < city_count
                is_heading = -1 <= heading <= 1 and heading != 0
                if not (
                    are_cities and origin != destination and 0 <= cost <= max_cost and is_heading
                ):
                    self._refuse_flight(4 * index, city_count)
                flight = first + index
                origins[flight], destinations[flight] = origin, destination
                costs[flight], headings[flight] = cost, heading
                # A flight crosses Greenwich when its longitude moves against its heading.
                shift = longitudes[destination] - longitudes[origin]
                windings[flight] = heading * (shift * heading < 0)

    def read_end(self) -> None:
        for at in range(self.position, len(self.text)):
            if not is_space(self.text[at]):
                self._refuse(self.batch_end - self.batch_start, "end", 0, 0)

    def _read_batch(self, count: int) -> None:
        check_signals()
        self.batch_start, self.batch_end = self.batch_end, self.batch_end + count
        self.position = read_numbers(self.text, self.position, self.numbers[:count])

    def _checked(self, index: int, field: str, lowest: int, highest: int) -> int:
        if not lowest <= self.numbers[index] <= highest:
            self._refuse(index, field, lowest, highest)
        return self.numbers[index]

    def _refuse_flight(self, index: int, city_count: int) -> None:
        """Find which of its four numbers is the first at fault."""
        origin = self._checked(index, "city", 1, city_count)
        if self._checked(index + 1, "city", 1, city_count) == origin:
            self._refuse(index + 1, "other city", origin, origin)
        self._checked(index + 2, "cost", 0, MAX_CONTEST_COST)
        self._refuse(index + 3, "heading", -1, 1)

    def _refuse(self, index: int, field: str, lowest: int, highest: int) -> None:
        """A call in place of a raise keeps `_checked` small enough for the compiler to inline."""
        raise ScanError(self.batch_start + index, field, lowest, highest)


def read_numbers(text: bytes | memoryview, at: int, numbers: Ints) -> int:
    """Fill `numbers` from the text at this position, up to the first that is not one."""
    size, mask, max_digits = len(text), VALUE_MASK, MAX_DIGITS
    for index in range(len(numbers)):
        while at < size and is_space(text[at]):
            at += 1
        byte = text[at] if at < size else 0
        # No branch on the sign, which the processor could not foresee.
        negative = byte == ord("-")
        first_digit = at = at + (negative | (byte == ord("+")))
        value = 0
        while at < size:
            byte = text[at]
            digit = byte - ord("0")
            if not 0 <= digit <= 9:
                break
            value = (10 * value + digit) & mask
            at += 1
        if not (0 < at - first_digit <= max_digits and (is_space(byte) or at == size)):
            numbers[index] = NOT_A_NUMBER
            break
        numbers[index] = (1 - 2 * negative) * value
        at += 1
    return at


def is_space(byte: int) -> bool:
    return byte == ord(" ") or ord("\t") <= byte <= ord("\r")
