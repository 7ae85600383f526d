"""Read a Parquet or an Arrow file, where pyarrow is installed."""

from typing import Any

from circumnav._errors import InputError, mismatch
from circumnav._files import MAX_BYTES
from circumnav._tables.cells import check_size

_PARQUET, _ARROW_FILE, _ARROW_STREAM = b"PAR1", b"ARROW1\0\0", b"\xff\xff\xff\xff"


def is_arrow(data: bytes) -> bool:
    return data.startswith((_PARQUET, _ARROW_FILE, _ARROW_STREAM))


def arrow_table(data: bytes, name: str) -> Any:
    kind = "Parquet" if data.startswith(_PARQUET) else "Arrow"
    try:
        from pyarrow import ArrowException, BufferReader, ipc, parquet
    except ImportError:
        raise InputError(
            f"{name} is {kind}, which needs the extra 'circumnav[parquet]': pip install pyarrow"
        ) from None
    try:
        if kind == "Arrow":
            opener = ipc.open_file if data.startswith(_ARROW_FILE) else ipc.open_stream
            return opener(BufferReader(data)).read_all()
        file = parquet.ParquetFile(BufferReader(data))
        about = file.metadata
        check_size(name, about.num_rows, about.num_columns)
        groups = map(about.row_group, range(about.num_row_groups))
        if sum(group.total_byte_size for group in groups) > MAX_BYTES:
            raise mismatch(name, "over 1 GiB once unpacked", "a file within that limit")
        return file.read()
    except (ArrowException, OSError):
        raise mismatch(name, f"a damaged {kind} file", "one that pyarrow can read") from None
