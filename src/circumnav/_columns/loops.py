"""The loops over whole columns. An index or a code has 32 bits, and a wide value 64."""

from array import array

from circumnav._columns import Ints

EMPTY = -1
# 2**31 over the golden ratio. With it, a hash of two 32-bit values cannot overflow.
MIXER = 1_327_217_885


def filled(value: int, length: int) -> "array[int]":
    return array("i", [value]) * length


def filled_wide(value: int, length: int) -> "array[int]":
    return array("q", [value]) * length


def counting(start: int, step: int, length: int) -> "array[int]":
    result = filled(0, length)
    cells: Ints = result
    for row in range(length):
        cells[row] = start + step * row
    return result


def gather(values: Ints, indices: Ints) -> "array[int]":
    result = filled(0, len(indices))
    cells: Ints = result
    for row in range(len(indices)):
        cells[row] = values[indices[row]]
    return result


def gather_wide(values: Ints, indices: Ints) -> "array[int]":
    result = filled_wide(0, len(indices))
    cells: Ints = result
    for row in range(len(indices)):
        cells[row] = values[indices[row]]
    return result


def widened(values: Ints) -> "array[int]":
    result = filled_wide(0, len(values))
    cells: Ints = result
    for row in range(len(values)):
        cells[row] = values[row]
    return result


def halved(values: Ints) -> "array[int]":
    result = filled(0, len(values))
    cells: Ints = result
    for row in range(len(values)):
        cells[row] = values[row] >> 1
    return result


def scaled(values: Ints, factor: int, addend: int) -> "array[int]":
    """Of wide values."""
    result = filled_wide(0, len(values))
    cells: Ints = result
    for row in range(len(values)):
        cells[row] = values[row] * factor + addend
    return result


def added(left: Ints, right: Ints) -> "array[int]":
    result = filled(0, len(left))
    cells: Ints = result
    for row in range(len(left)):
        cells[row] = left[row] + right[row]
    return result


def sorted_by(keys: Ints, rows: Ints) -> "array[int]":
    """These rows in the order of their keys, by a stable counting sort. Keys must lie close."""
    lowest = highest = keys[0] if len(keys) else 0
    for row in range(len(keys)):
        lowest, highest = min(lowest, keys[row]), max(highest, keys[row])
    starts: Ints = filled(0, highest - lowest + 2)
    for turn in range(len(rows)):
        starts[keys[rows[turn]] - lowest + 1] += 1
    for key in range(highest - lowest):
        starts[key + 1] += starts[key]
    result = filled(0, len(rows))
    cells: Ints = result
    for turn in range(len(rows)):
        key = keys[rows[turn]] - lowest
        cells[starts[key]] = rows[turn]
        starts[key] += 1
    return result


def largest(values: Ints) -> int:
    """Of wide values, or 0 if that is larger."""
    most = 0
    for row in range(len(values)):
        most = max(most, values[row])
    return most


def flagged_rows(codes: Ints, flags: bytes) -> "array[int]":
    """The rows whose code has its flag set."""
    result = filled(0, len(codes))
    rows: Ints = result
    count = 0
    for row in range(len(codes)):
        rows[count] = row
        count += flags[codes[row]] != 0
    return result[:count]


def rows_but(count: int, rows: Ints) -> "array[int]":
    kept: Ints = filled(1, count)
    for turn in range(len(rows)):
        kept[rows[turn]] = 0
    return flagged_rows(kept, b"\0\1")


def equal_rows(left: Ints, right: Ints) -> "array[int]":
    result = array("i")
    for row in range(len(left)):
        if left[row] == right[row]:
            result.append(row)
    return result


def first_rows(codes: Ints, count: int) -> "array[int]":
    """Of codes that are numbered in order of appearance."""
    result = filled(0, count)
    firsts: Ints = result
    found = row = 0
    while found < count:
        firsts[found] = row
        found += codes[row] == found
        row += 1
    return result


def number_pairs(left: Ints, right: Ints) -> "tuple[array[int], array[int]]":
    """Number the distinct pairs in order of appearance: each row's code, and each code's row."""
    all_codes, all_firsts = filled(0, len(left)), filled(0, len(left))
    codes: Ints = all_codes
    firsts: Ints = all_firsts
    slots: Ints = filled(EMPTY, 64)
    count = 0
    for row in range(len(left)):
        slot = first_slot(left[row], right[row], len(slots))
        code = slots[slot]
        while code != EMPTY and (
            left[firsts[code]] != left[row] or right[firsts[code]] != right[row]
        ):
            slot = (slot + 1) & (len(slots) - 1)
            code = slots[slot]
        if code == EMPTY:
            code = slots[slot] = count
            firsts[code] = row
            count += 1
            if 2 * count > len(slots):
                slots = _larger_table(left, right, firsts[:count])
        codes[row] = code
    return all_codes, all_firsts[:count]


def _larger_table(left: Ints, right: Ints, firsts: Ints) -> "array[int]":
    table = filled(EMPTY, 8 * (len(firsts) - 1))
    slots: Ints = table
    for code in range(len(firsts)):
        slot = first_slot(left[firsts[code]], right[firsts[code]], len(slots))
        while slots[slot] != EMPTY:
            slot = (slot + 1) & (len(slots) - 1)
        slots[slot] = code
    return table


def first_slot(left: int, right: int, size: int) -> int:
    mixed = (((left * MIXER + right) & 0xFFFFFFF) + (left >> 20)) * MIXER
    return (mixed ^ (mixed >> 31) ^ (mixed >> 16)) & (size - 1)


def least_of_each(codes: Ints, count: int, costs: Ints) -> "array[int]":
    """For each code, its first row of least cost. Costs are wide."""
    result = filled(EMPTY, count)
    least: Ints = result
    for row in range(len(codes)):
        rival = least[codes[row]]
        if rival == EMPTY or costs[row] < costs[rival]:
            least[codes[row]] = row
    return result
