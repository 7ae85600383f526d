import csv
import io

from hypothesis import given
from hypothesis import strategies as st

from circumnav._tables.formats.text import TextSheet
from circumnav._tables.table import Row

CELLS = st.text('ab,;"\né7', max_size=5) | st.integers(0, 300).map(str)


@given(st.lists(st.lists(CELLS, min_size=2, max_size=2), max_size=200), st.sampled_from(",;\t"))
def test_reads_back_what_the_csv_module_writes(rows, delimiter):
    rows = [[f"row {number % 70}", *row] for number, row in enumerate(rows)]
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(rows)
    columns, lines = TextSheet(text.getvalue().encode(), delimiter, "t").load(
        Row(0, []), range(3), None
    )
    assert [[columns[index][row] for index in range(3)] for row in range(len(lines))] == rows
    assert [text.getvalue().split("\n")[line - 1][:3] for line in lines] == ["row"] * len(rows)
