"""What the name of a layer or of a line says that it is, in English and Russian."""

import re

_WATER = re.compile(
    r"\b((ground)?water(table|level|line)?|phreatic|piezo\w*|gw[lt]?|w[lt]|reservoir|вод[аы]?|у[гп]в|н[пф]у"
    r"|депресси\w*|пьезометр\w*)\b"
)
_SOIL = re.compile(
    r"\b(sand|clay|silt|gravel|peat|rock|fill|made|soft|bearing|пес[ок]\w*|глин\w*|суглин\w*|супес\w*)\b"
)
_GROUND = re.compile(
    r"\b(ground(line|level)?|terrain|surface|topo(graphy)?|[eno]gl|рельеф\w*|поверхность|земл[яи])\b"
)


def words_of(name: str) -> str:
    return " ".join(re.findall(r"[^\W\d_]+|\d+", name.casefold().replace("ё", "е")))


def is_water(name: str) -> bool:
    return bool(_WATER.search(words := words_of(name))) and not _SOIL.search(words)


def is_ground(name: str) -> bool:
    return bool(_GROUND.search(words := words_of(name))) and not _SOIL.search(words) and not is_water(name)
