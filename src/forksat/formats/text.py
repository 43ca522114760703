"""Decodes a text file however it was saved. Every reader of users' files comes through here."""

import codecs
import re

from forksat.core.errors import InputError
from forksat.runtime.files import FilePath, name_of, read_bytes

# UTF-32 comes first, because its little-endian mark starts with UTF-16's.
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
LINE_END = re.compile("\r\r?\n|[\r\x0b\x0c\x85\u2028\u2029]")


def read_text(path: FilePath) -> str:
    return decode_text(read_bytes(path), name_of(path))


def decode_text(data: bytes, source: str) -> str:
    """The text, with no byte-order mark, and with newlines for line ends."""
    encoding = next((name for mark, name in MARKS if data.startswith(mark)), None)
    if encoding is None and 4 * data.count(0) >= len(data) > 0:
        encoding = "utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise InputError(f"{source} is not text, or is damaged {encoding.upper()}") from None
        # Code pages agree on digits and punctuation, so the choice can only change the prose.
        text = data.decode("cp1252", errors="replace")
    if "\0" in text:
        raise InputError(f"{source} is not a text file")
    return LINE_END.sub("\n", text.replace("\ufeff", "")).rstrip("\x1a")


def capitalised(words: str) -> str:
    """The start of a sentence. Unlike ``str.capitalize``, this changes no later letter."""
    return words[:1].upper() + words[1:]


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
