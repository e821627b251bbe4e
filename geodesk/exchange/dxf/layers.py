"""What each layer of a drawing is taken for, until the user says otherwise."""

import re
from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from geodesk.exchange.common.choices import LayerUse
from geodesk.exchange.common.names import is_ground, is_water, words_of
from geodesk.exchange.dxf.entities import Drawing, Stroke
from geodesk.model.errors import InputError
from geodesk.model.text import Text

_NOT_GEOMETRY = re.compile(
    r"^geodesk |\b(defpoints|dim(ension)?s?|te?xts?|anno\w*|notes?|labels?|frames?|border"
    r"|title\w*|legend|grids?"
    r"|ax[ie]s|cent(re|er) ?lines?|viewports?|vports?|leaders?|^tables?|bore ?holes?|loads?"
    r"|surcharges?|anchors?"
    r"|nails?|geogrids?|reinforcement|slip|failure|рамк\w*|размер\w*|текст\w*|штамп\w*|ос[иь]"
    r"|сетк\w*|надпис\w*"
    r"|подпис\w*|выноск\w*|легенд\w*|таблиц\w*|скважин\w*|нагрузк\w*|анкер\w*)\b"
)
_NO_SOIL = re.compile(r"0|(outline|boundar(y|ies)|base|bottom|sides?|lines?|контур\w*|границ\w*|линии)")


def layer_uses(drawing: Drawing, chosen: Mapping[str, LayerUse]) -> dict[str, LayerUse]:
    """For each layer that holds lines, in the order of the file."""
    strokes = defaultdict(list)
    for stroke in drawing.strokes:
        if stroke.kind != "text":
            strokes[stroke.layer].append(stroke)
    uses = {name: _guess(name, own, name in drawing.hidden_layers) for name, own in strokes.items()}
    spelt = {name.casefold(): name for name in uses}
    for name, use in chosen.items():
        if name.casefold() not in spelt:
            cause = Text(
                "none is named “{name}”; choose from: {names}", name=name, names=", ".join(list(uses)[:40])
            )
            raise InputError(Text("Layers"), cause)
        uses[spelt[name.casefold()]] = use
    return uses


def _guess(name: str, strokes: list[Stroke], is_hidden: bool) -> LayerUse:
    words = words_of(name)
    if strokes[0].kind == "region" and not is_hidden:
        return LayerUse("soil", strokes[0].text) if strokes[0].text else LayerUse("boundary")
    if is_hidden or _NOT_GEOMETRY.search(words):
        return LayerUse("skip")
    if is_water(name):
        return LayerUse("water")
    if is_ground(name) and not any(np.array_equal(s.paths[0][0], s.paths[0][-1]) for s in strokes):
        return LayerUse("ground")
    return LayerUse("boundary") if _NO_SOIL.fullmatch(words) else LayerUse("soil", name)
