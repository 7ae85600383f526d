"""Turn bytes into text, however an editor, a shell or a spreadsheet saved them."""

import codecs
import re

from circumnav._errors import mismatch
from circumnav._tables.values.currency import is_sign

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),  # Before UTF-16, whose mark it begins with.
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CODE_PAGES = ("windows-1252", "windows-1250", "windows-1251")
# What the wrong code page makes of words: "z³" for "zł", "Ìîñêâà" for "Москва".
_GARBLED = re.compile(
    r"[\ufffd¹³¼½¾¿]|[a-zA-Z][£¥]\B|£[^\W\d]|[À-ž]{3}|[a-zA-Z][А-я]|[А-я][a-zA-Z]"
)
# One that ends outside ASCII, as "Kč" and "zł" do.
_SHORT_WORD = re.compile(r"(?<![^\s\d,;|(\"])[a-zA-Z]?[^\x00-\x7f\xa0]{1,3}(?![^\s\d,;|.)\"])")
CTRL_Z = "\x1a"


def as_utf_8(data: bytes, name: str) -> tuple[bytes, str | None]:
    """As `decode`, but in UTF-8."""
    if data.isascii() and b"\0" not in data[:64] and CTRL_Z.encode() not in data[-16:]:
        plain = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n") if b"\r" in data else data
        return plain.replace(b"\r", b"\n"), None
    text, code_page = decode(data, name)
    return text.encode(), code_page


def decode(data: bytes, name: str) -> tuple[str, str | None]:
    """Return the text, with plain newlines, and the code page if one had to be chosen."""
    encoding = _marked_encoding(data[:64])
    code_page = None
    try:
        text = str(data, encoding or "utf-8")
    except UnicodeDecodeError as error:
        encoding = encoding or ("utf-8" if _is_mostly_utf_8(data) else None)
        if encoding:
            line = str(data[: error.start], encoding, "replace").count("\n") + 1
            expected = re.sub("-[LB]E", "", encoding.upper()) + " text"
            raise mismatch(f"{name}, line {line}", "a broken character", expected) from None
        code_page = min(_CODE_PAGES, key=lambda page: _flaws(str(data, page, "replace")))
        text = str(data, code_page, "replace")
    text = text.replace("\ufeff", "").replace("\u200b", "")  # Both are invisible.
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if CTRL_Z in text[-8:]:
        text = text.rstrip(CTRL_Z + "\n")
    return text, code_page


def encoding_of(data: bytes, name: str) -> str:
    """The encoding that `decode` uses, in a form that adds no byte-order mark."""
    _, code_page = decode(data, name)
    return code_page or _marked_encoding(data[:64]) or "utf-8"


def _flaws(text: str) -> tuple[int, int]:
    """A currency that can be read counts before any name: the amounts depend on it."""
    signs = sum(map(is_sign, set(_SHORT_WORD.findall(text))))
    return -signs, len(_GARBLED.findall(text))


def _is_mostly_utf_8(data: bytes) -> bool:
    """Reading such a file in a code page would garble all its good characters for one bad."""
    text = str(data, "utf-8", "replace")
    broken = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - broken > broken


def _marked_encoding(head: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return encoding
    # Mostly ASCII text in UTF-16 has a zero in every other byte, mark or no mark.
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) // 4 and not min(even, odd):
        return "utf-16-be" if even else "utf-16-le"
    return None
