"""What a column's heading means, and its unit, in English and Russian."""

import re
import unicodedata
from typing import NamedTuple

from geodesk.exchange.common.choices import LENGTH_UNITS
from geodesk.exchange.tables.numerals import Cell, is_number
from geodesk.model.text import Text, Words
from geodesk.model.units import FOOT, POUND, TONNE

MEANINGS: dict[str, Words] = {
    "x": Text("x"),
    "y": Text("Elevation"),
    "soil": Text("Soil"),
    "hole": Text("Borehole"),
    "north": Text("Northing"),
    "ground": Text("Ground level"),
    "from": Text("Depth from"),
    "to": Text("Depth to"),
    "thickness": Text("Thickness"),
    "top": Text("Level of top"),
    "bottom": Text("Level of bottom"),
    "water": Text("Water level"),
    "water_depth": Text("Depth to water"),
    "unit_weight": Text("Unit weight"),
    "saturated": Text("Saturated"),
    "cohesion": Text("Cohesion"),
    "friction_angle": Text("Friction angle"),
    "su": Text("Undrained"),
    "ru": "ru",
    "k": Text("Permeability"),
}
KILOMETRE = 1000.0
_LEVEL = r"(?:elev\w*|level|rl|el|z|отм\w*|уровень)"
_BOTTOM, _TOP = r"(?:bottom|base|bot|подошв\w*|низ\w*)", r"(?:top|кровл\w*|верх\w*)"
_WATER = r"(?:\b(?:(?:ground)?water\w*|gw[lt]?|w[lt]|piezo\w*|phreatic|вод\w{0,2}|у[гп]в)\b)"
_DEPTH = r"(?:depth|глуб\w*)"
_LIMIT_STATE = r"(?: ?(?:i{1,2}|[12kнn]|eff\w*|prime))?"
# The first that fits the whole heading counts. Besides MEANINGS: `along` outranks x, and `z` outranks y.
_PATTERNS = {
    meaning: re.compile(pattern)
    for meaning, pattern in {
        "index": r"|no?|nr|id|pt|points?( (no|id|number|name))?|index|mat|номер( точки)?"
        r"|(no )?точк[аи]|(no )?п п|пп",
        "remark": r"(notes?|remarks?|comments?|code|colou?r|примечани\w|комментари\w|код)",
        "x": r"(coord\w* |координата )?[xх]( ?coord\w*| value)?|east(ing)?",
        "y": r"(coord\w* |координата )?[yу]( ?coord\w*| value)?",
        "plus": r"plus|плюс\w*",
        "north": r"north(ing)?",
        "along": r"(horizontal )?(chainage|ch|station|sta|dist(ance)?|offset"
        r"|position)( along.*| x)?|расст\w*.*|пикет\w*|пк",
        "water_depth": rf"(?=.*{_WATER}).*{_DEPTH}.*",
        "water": rf"(?!.*(content|weight|bearing|sand)).*{_WATER}.*",
        "ground": rf"(ground|surface|collar|terrain|existing)( surface)?( ?{_LEVEL})?|[eno]?gl"
        r"|(абс\w* )?(отм\w* )?"
        r"(усть[ея]|земл[ия]|поверхност[иь]|рельеф\w*)( скв\w*| земли)?",
        "top": rf"{_TOP} ?{_LEVEL}|(абс\w* )?{_LEVEL} (of )?{_TOP}( слоя)?",
        "bottom": rf"{_BOTTOM} ?{_LEVEL}|(абс\w* )?{_LEVEL} (of )?{_BOTTOM}( слоя)?",
        "from": rf"({_DEPTH} ?(to |of |залегания )?)?(from|от|{_TOP})( ?{_DEPTH}| слоя)?",
        "to": rf"({_DEPTH} ?(to |of |залегания )?)?(to|до|{_BOTTOM})( ?{_DEPTH}| слоя)?|{_DEPTH}",
        "z": rf"(абс\w* )?({_LEVEL}|height|alt(itude)?|h|высот\w*( отметка)?)( ?coord\w*"
        r"| [yzh])?|координата z|reduced level",
        "thickness": r"(layer )?thick(ness)?|(мощность|толщина)( слоя)?",
        "hole": r"(bore ?hole|hole|bh|boring|well|loca(tion)?)( ?(id|no|name|number))?|(no "
        r"|номер )?(скв\w*|выработк\w)( no)?",
        "saturated": r"(γ|gamma|g|unit weight) ?sat\w*|sat(urated)?( unit)? (weight|density)|.*вес.*насыщ.*",
        "unit_weight": rf"(γ|gamma|g|ρ|rho){_LIMIT_STATE}|(bulk |total "
        r"|moist )?(unit ?w(eigh)?t|weight|density)( γ| gamma)?"
        r"|(удельный|объемный|уд|об) вес( грунта)?( γ)?|плотность( грунта)?( ρ)?",
        "su": r"[sc] ?u|undrained( shear)? (strength|cohesion)( [sc]u)?",
        "cohesion": rf"[cс]{_LIMIT_STATE}|(effective )?coh(esion)?( c)?|(удельное |уд )?сцепление( [cс])?",
        "friction_angle": rf"(φ|phi|fi|f|ф|фи){_LIMIT_STATE}"
        r"|(effective )?(angle of )?(internal )?friction( angle)?( φ| phi)?"
        r"|angle of shearing resistance|угол (вн\w* )?трения( φ)?",
        "ru": r"r ?u",
        "k": r"k ?(x|sat|ф)?|permeability( k)?|(hydraulic )?conductivity|коэф\w* фильтрации",
        "soil": r"(soil|layer|material|strat(um|a)|unit|line|geology)( ?(name|type|id))?|name"
        r"|lithology|(no |номер )?игэ"
        r"|грунт|слой|материал|линия|порода|(наименование|название|тип)( грунта| слоя| игэ)?",
        "description": r"(soil )?desc(ription)?|описание( грунта)?",
    }.items()
}
_LENGTHS = {
    "m": "m|м|metres?|meters?|m ?aod|m ?asl|m ?bgl",
    "cm": "cm|см",
    "mm": "mm|мм",
    "ft": "ft|feet|фут\\w*",
    "in": "in|inch(es)?",
}
# Each unit's kind, its size in stored units, and its spellings.
_UNITS = [
    *(("length", LENGTH_UNITS[key].size, names) for key, names in _LENGTHS.items()),
    ("length", KILOMETRE, "km|км"),
    ("length", 3 * FOOT, "yds?|yards?"),
    ("weight", 1.0, "kn ?m3|кн ?м3"),
    ("weight", TONNE, "(tf?|mg) m3|тс? м3|g cm3|г см3"),
    ("weight", TONNE / 1000, "kgf? m3|кгс? м3"),
    ("weight", POUND / FOOT**3, "pcf|lbf? ft3"),
    ("stress", 1.0, "kpa|кпа|kn m2|кн м2"),
    ("stress", 1000.0, "mpa|мпа"),
    ("stress", 0.001, "pa|па"),
    ("stress", TONNE, "tf? m2|тс? м2"),
    ("stress", 10 * TONNE, "kgf? cm2|кгс? см2"),
    ("stress", POUND / FOOT**2, "psf|lbf? ft2"),
    ("stress", 1000 * POUND / FOOT**2, "ksf"),
    ("stress", 2000 * POUND / FOOT**2, "tsf"),
    ("stress", 144 * POUND / FOOT**2, "psi"),
    ("angle", 1.0, "deg(rees?)?|град\\w*"),
    ("angle", 57.29577951308232, "rad(ians?)?|рад"),
    ("speed", 1.0, "m s(ec)?|м с(ек)?"),
    ("speed", 0.01, "cm s(ec)?|см с(ек)?"),
    ("speed", 1 / 86_400, "m d(ay)?|м сут\\w*"),
    ("speed", 1 / (365.25 * 86_400), "m y(r|ear)?|м год"),
    ("speed", FOOT / 86_400, "ft d(ay)?"),
    ("speed", FOOT, "ft s(ec)?"),
]
_UNIT_AT_END = re.compile(
    "(?:^| )(?:in )?(?:" + "|".join(f"(?P<u{at}>{names})" for at, (_, _, names) in enumerate(_UNITS)) + ")$"
)
# A power of ten, a tangent or a percentage: the numbers under it are not what the heading's name says.
_RESCALED = re.compile(r"[x×·*(\[,] ?10 ?[-−–^⁻⁰¹²³⁴-⁹]|\b1e-?\d|[(\[,] ?(tan|tg|%)", re.IGNORECASE)


class Heading(NamedTuple):
    text: str = ""  # without its unit
    meaning: str = ""
    unit_kind: str = ""
    size: float | None = None


def heading_of(cell: Cell) -> Heading:
    if is_number(cell) or not cell or len(text := str(cell)) > 100:
        return Heading()
    if _RESCALED.search(text):
        return Heading(text)
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text)
    # A unit may be spelt in any way, "K N/m3" or "K Pa" too.
    words, kind, size = re.sub(r"\b(k) (n|pa)\b", r"\1\2", _words(spaced)), "", None
    if unit := _UNIT_AT_END.search(words):
        kind, size, _ = _UNITS[int(str(unit.lastgroup)[1:])]
        words = words[: unit.start()]
        text = re.sub(r"\s*[(\[,][^(\[,]*$|[ _]\w{1,2}$", "", text) if words else ""
        if not words:
            return Heading("", "", kind, size)
    for spelling in (words, _words(re.sub(r"[(\[].*", "", spaced)) or words):
        if meaning := next((name for name, pattern in _PATTERNS.items() if pattern.fullmatch(spelling)), ""):
            return Heading(text, meaning, kind, size)
    return Heading(text, "", kind, size)


def _words(text: str) -> str:
    plain = unicodedata.normalize("NFKC", text.replace("^", "").replace("º", "")).casefold().replace("ё", "е")
    return " ".join(re.findall(r"[^\W_]+", plain))
