"""What the words above an accelerogram state. Whatever they leave open or contradict stays unknown."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from geodesk.model.errors import InputError
from geodesk.model.text import Text
from geodesk.model.units import GRAVITY


class Line(NamedTuple):
    number: int
    text: str

    @property
    def place(self) -> Text:
        return Text("line {line}", line=self.number)


class Unit(NamedTuple):
    label: Text
    factor: float  # to m/s²
    pattern: str


_WORD_START = r"(?<![^\W\d_])"  # no letter before it, so that μm/s² is not m/s²


def _per_second_squared(length: str) -> str:
    return (
        rf"{_WORD_START}{length}\s*(?:[/_]\s*s(?:ec)?\s*(?:\^|\*\*)?\s*2|/\s*s(?:ec)?\s*/\s*s|[ .*·]?s\^?-2)"
    )


# A bare g is a unit only in brackets or after a word that announces one, and never after a number.
_G = r"[(\[]\s*g(?:'?s)?\s*[)\]]|(?:\bin|\bunits?(?: of)?|\bacc[a-z]*)[\s_:=,/]+g(?:'?s)?(?![a-z0-9/.-])"
UNITS = {
    "g": Unit(Text("g"), GRAVITY, _G),
    "m/s2": Unit(Text("m/s²"), 1.0, _per_second_squared("m")),
    "cm/s2": Unit(Text("cm/s² (gal)"), 0.01, _per_second_squared("cm") + rf"|{_WORD_START}gals?(?![a-z])"),
    "mm/s2": Unit(Text("mm/s²"), 0.001, _per_second_squared("mm")),
    "in/s2": Unit(Text("in/s²"), 0.0254, _per_second_squared("in(?:ch|ches)?")),
    "ft/s2": Unit(Text("ft/s²"), 0.3048, _per_second_squared("f(?:ee)?t")),
}
_NUMBER = r"(\d*[.,]?\d+(?:e[-+]?\d+)?)"
_COUNT = re.compile(r"\bnpts\s*[=:]\s*(\d{1,9})\b")
_STEP = re.compile(rf"(?:\bdt|\btime[ _]?step)\s*[=:]\s*{_NUMBER}\s*(ms)?")
_OLD_PEER = re.compile(rf"^\W*(\d{{1,9}})[\s,;]+{_NUMBER}[\s,;]+npts\W+dt")
_MILLISECONDS = re.compile(r"\b(?:time|t)[\s_(\[,]+(?:in )?(?:ms|msec|milliseconds)\b")
_OTHER_SIGNAL = re.compile(r"\b(?:velocity|displacement|vel|disp)(?![a-z])")
# “PGA = 340 cm/s2” and “scaled to 0.3 (g)” give a figure's unit, which need not be that of the samples.
_FIGURE = re.compile(
    r"\b(?:pga|peak|max)[^\d,;]{0,30}\d[\d.]*\s*[^\s,;]*|\b(?:pga|peak|max)\w*\s*[(\[][^)\]]*"
)
_SCALED = re.compile(
    r"\bg\s*/\s*\d|%\s*g\b|\b10\s*(?:\^|\*\*)|[xх*×·]\s*10|(?:\bunits? of|[(\[])\s*[\d.]+\s*[a-z]"
)
_LONGEST_HEADING = 500
_RUSSIAN = {
    r"ускорени\w+|акселерограмм\w+": "acceleration",
    r"скорост\w+|велосиграмм\w+": "velocity",
    r"(?:пере|с)мещени\w+": "displacement",
    r"шаг(?: по времени)?": "dt",
    r"время": "time",
    r"пик\w*|макс\w*|пуг": "peak",
    r"(?:в )?дол(?:и|ях)": "in",
    **{"мм": "mm", "см": "cm", "м": "m", "мс": "ms", "с(?:ек)?": "s", "гал": "gal"},
}


class Header(NamedTuple):
    unit: str | None = None
    step: tuple[float, Line] | None = None
    points: tuple[int, Line] | None = None
    time_factor: float = 1.0  # from a column of times to seconds


def plain(text: str) -> str:
    """In lower case, and with the English for the Russian words that name a column or a unit."""
    text = unicodedata.normalize("NFKC", text[:_LONGEST_HEADING]).lower().replace("’", "'").replace("−", "-")
    for russian, english in () if text.isascii() else _RUSSIAN.items():
        text = re.sub(rf"{_WORD_START}(?:{russian})(?![а-я])", english, text)
    return text


def read_header(lines: Sequence[Line]) -> Header:
    step = count = None
    for line in lines:
        text = plain(line.text)
        if found := _OLD_PEER.search(text):
            count, step = (int(found[1]), line), (float(found[2].replace(",", ".")), line)
        if found := _COUNT.search(text):
            count = int(found[1]), line
        if found := _STEP.search(text):
            step = float(found[1].replace(",", ".")) / (1000 if found[2] else 1), line
    texts = [plain(line.text) for line in lines]
    other = next((line for line in lines if _OTHER_SIGNAL.search(plain(line.text))), None)
    if other and not any("acc" in text or unit_in([text]) for text in texts):
        raise InputError(other.place, Text("this is a velocity or a displacement; an acceleration is needed"))
    return Header(unit_in(texts), step, count, 0.001 if any(map(_MILLISECONDS.search, texts)) else 1.0)


def unit_in(texts: Sequence[str]) -> str | None:
    found = set()
    for text in (_FIGURE.sub(" ", text) for text in texts):
        named = {key for key, unit in UNITS.items() if re.search(unit.pattern, text)}
        if named and _SCALED.search(text):
            return None
        found |= named
    return found.pop() if len(found) == 1 else None
