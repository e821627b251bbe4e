"""Project files that must be refused, each with what its message must hold."""

import json

from geodesk.exchange.user.resources import RESOURCES

GOOD = RESOURCES / "cases" / "acads-1c.geodesk"
_SOIL, _REGION = ("sheets", 0, "materials", 0), ("sheets", 0, "regions", 2)


def edited(address, value):
    node = document = json.loads(GOOD.read_text("utf-8"))
    for step in address[:-1]:
        node = node[step]
    node[address[-1]] = value
    return json.dumps(document, indent=1).encode()


BAD_FILES = {
    "truncated": (GOOD.read_bytes()[:300], "line ", "truncated"),
    "empty": (b"", "", "empty"),
    "not JSON": (b"x;y\n1;2\n", "line 1", "not a Geodesk project"),
    "other JSON": (b'{"name": 1}', "format", "not a Geodesk project"),
    "missing comma": (b'{"format": 1\n"sheets": []}', "line 2, column 1", "invalid JSON"),
    "repeated key": (b'{"format": 1, "title": "a", "title": "b"}', "title", "twice"),
    "deep nesting": (b"[" * 200_000, "", "nested too deeply"),
    "code page": ('{"format": 1,\n"title": "Откос"}'.encode("cp1251"), "line 2", "not UTF-8"),
    "half a letter": (edited(("title",), "\ud800"), "", "not valid Unicode"),
    "unknown key": (
        edited((*_SOIL, "unit_wieght"), 2),
        "sheets[0].materials[0]",
        "did you mean “unit_weight”",
    ),
    "key with a line break": (edited((*_SOIL, "a\nb"), 2), "sheets[0].materials[0]", "unknown key"),
    "newer format": (b'{"format": 2, "novelty": []}', "format", "newer"),
    "friction": (
        edited((*_SOIL, "strength", "friction_angle"), 95),
        "sheets[0].materials[0].strength.friction_angle",
        "less than 90°, not 95°",
    ),
    "negative weight": (
        edited((*_SOIL, "unit_weight"), -20),
        "sheets[0].materials[0].unit_weight",
        "at least 0",
    ),
    "NaN": (edited((*_SOIL, "unit_weight"), float("nan")), "materials[0].unit_weight", "finite"),
    "text for a number": (
        edited((*_SOIL, "unit_weight"), "20"),
        "materials[0].unit_weight",
        "must be a number",
    ),
    "missing key": (
        edited((*_SOIL, "strength"), {"model": "mohr_coulomb"}),
        "strength",
        "“cohesion” is missing",
    ),
    "twin soils": (edited((*_SOIL, "name"), "Soil 2"), "materials[1].name", "already named"),
    "unknown soil": (edited((*_REGION, "material"), "Peat"), "sheets[0].regions[2].material", "“Peat”"),
    "bow tie": (
        edited((*_REGION, "outline"), [[0, 0], [10, 10], [10, 0], [0, 10]]),
        "sheets[0].regions[2].outline",
        "crosses itself at (5, 5)",
    ),
    "flat outline": (
        edited((*_REGION, "outline"), [[0, 0], [1, 1], [2, 2]]),
        "regions[2].outline",
        "no area",
    ),
    "three numbers": (edited((*_REGION, "outline", 1), [1, 2, 3]), "regions[2].outline[1]", "pair"),
    "too many points": (
        edited((*_REGION, "outline"), [[0, 0]] * 20_001),
        "regions[2].outline",
        "limit is 20000",
    ),
    "too wide": (edited((*_REGION, "outline", 1), [500_000, 2]), "sheets[0].regions", "span more than"),
    "unknown method": (
        edited(("sheets", 0, "analyses", 0, "method"), "sarma"),
        "analyses[0].method",
        "“sarma”",
    ),
    "too many slices": (
        edited(("sheets", 0, "analyses", 0, "slices"), 10**9),
        "analyses[0].slices",
        "at most",
    ),
    "water doubling back": (
        edited(("sheets", 0, "water"), {"source": "piezometric_line", "line": [[0, 1], [9, 2], [5, 3]]}),
        "sheets[0].water.line",
        "doubles back at (9, 2)",
    ),
}
