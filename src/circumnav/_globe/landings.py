"""The loops that estimate a million arrivals. Instants and durations have 64 bits."""

from array import array

from circumnav._columns import Ints
from circumnav._columns.loops import filled

SECONDS_A_DAY = 86400


def land(instants: Ints, durations: Ints) -> "array[int]":
    """Turn the instants of leaving into those of landing. Return their days in UTC."""
    result = filled(0, len(instants))
    utc_days: Ints = result
    for flight in range(len(instants)):
        instants[flight] += durations[flight]
        utc_days[flight] = instants[flight] // SECONDS_A_DAY
    return result


def local_days(instants: Ints, codes: Ints, first_days: Ints, midnights: Ints) -> "array[int]":
    """A code is an airport and a day in UTC, which begins there on `first_days[code]`.

    The two local midnights that follow are `midnights[2 * code]` and the next.
    """
    result = filled(0, len(instants))
    days: Ints = result
    for flight in range(len(instants)):
        code, instant = codes[flight], instants[flight]
        days[flight] = first_days[code] + (instant >= midnights[2 * code])
        days[flight] += instant >= midnights[2 * code + 1]
    return result
