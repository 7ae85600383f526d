"""Long columns of numbers, and the compiled loops over them."""

TYPE_CHECKING = False  # Importing `typing` would slow every start.
if TYPE_CHECKING:
    from array import array
    from typing import TypeAlias

    Ints: TypeAlias = array[int] | memoryview
else:
    Ints = memoryview  # Only annotations use this name, and an array's type is slow to import.
