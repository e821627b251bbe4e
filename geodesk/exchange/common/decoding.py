"""Bytes to text, for files that do not state their encoding."""

import json
import re

from geodesk.model.errors import InputError
from geodesk.model.text import Text

_TIDY = str.maketrans({"−": "-", "\u00a0": " ", "\u202f": " ", "\ufeff": None, "\u200b": None, "\x1a": None})
_TIDY |= {wide: chr(wide - 0xFEE0) for wide in range(0xFF01, 0xFF5F)}  # full-width ASCII
_CYRILLIC_PAGES = ("cp1251", "cp866", "koi8-r")
_COMMONEST_LETTERS = "оеаинтсрвлк"
_STRAY = re.compile("[\udc80-\udcff]")
_LOOKED_AT = 2**20


def decoded(content: bytes, encoding: str | None = None) -> tuple[str, str | None]:
    """The text, and its code page if that had to be judged from the letters. Digits read alike in all."""
    try:
        return content.decode(encoding or json.detect_encoding(content)), None
    except (UnicodeError, LookupError):
        if encoding:
            raise InputError((), Text("cannot be read as {encoding}", encoding=encoding)) from None
    mostly = content.decode("utf-8", errors="surrogateescape")
    strays = len(_STRAY.findall(mostly, 0, _LOOKED_AT))
    if (
        len(re.findall("[\x80-\ud7ff]", mostly[:_LOOKED_AT])) > 2 * strays
    ):  # UTF-8, with a pasted letter or two
        return _STRAY.sub(
            lambda stray: bytes([ord(stray[0]) & 0xFF]).decode("cp1252", "replace"), mostly
        ), None
    page = _code_page(content[:_LOOKED_AT])
    return content.decode(page, errors="replace"), page


def tidied(text: str) -> str:
    """With plain minus signs and spaces, and without the marks that cannot be seen."""
    return text.translate(_TIDY)


def _code_page(content: bytes) -> str:
    # Russian words are all high bytes; a western word has one or two among its ASCII letters.
    words = re.findall(rb"[\x80-\xff]{3,}|(?<![A-Za-z])[\xc0-\xff]{1,2}(?![A-Za-z\x80-\xff])", content)
    accents = re.findall(rb"[A-Za-z][\xc0-\xff]|[\xc0-\xff][A-Za-z]", content)
    letters = b"".join(words)
    if len(letters) <= len(accents):
        return "cp1252"

    def likeness(page: str) -> int:
        text = letters.decode(page, errors="replace")
        return sum(text.count(letter) + text.lower().count(letter) for letter in _COMMONEST_LETTERS)

    return max(_CYRILLIC_PAGES, key=likeness)
