"""Materials that cannot be, and passes that rest on values typed in place of the drawing or the tables."""

import functools
from collections.abc import Callable, Iterator

from msgspec.structs import replace

from geodesk.design.truss.node.materials import class_of, steel_of
from geodesk.design.truss.records import severity
from geodesk.model.errors import NoAnswer
from geodesk.model.text import Text
from geodesk.model.truss.analyses import NodeAnalysis, NodeCracking
from geodesk.model.truss.materials import Concrete
from geodesk.model.truss.sheet import TrussNode
from geodesk.model.verdicts import Check, Notice, not_proved

_EDITIONS = 1.2  # editions of the code and its working factors differ by less than this
_YIELD = 1.25  # the most by which the yield stress of any class exceeds its Rs

Governing = Callable[[TrussNode, NodeAnalysis], Check | None]


def material_warnings(sheet: TrussNode) -> Iterator[Notice]:
    if sheet.tendons and sheet.concrete.transfer_strength > class_of(sheet.concrete):
        yield not_proved(Text("The strength at transfer exceeds the class of the concrete. Check them both."))
    for number, row in enumerate(sheet.tendons, start=1):
        strength = steel_of(sheet, row.grade, row.diameter).values.get("strength")
        if strength and row.prestress > _YIELD * strength:
            message = Text("Tendon row {number} has more prestress than its steel can hold.", number=number)
            yield not_proved(message, row.start)


def override_warnings(sheet: TrussNode, analysis: NodeAnalysis, governing: Governing) -> Iterator[Notice]:
    """For an analysis that passes. `governing` solves another sheet, and gives its worst check."""

    @functools.cache
    def failure(other: TrussNode, asked: NodeAnalysis) -> Check | None:
        if (other, asked) == (sheet, analysis):
            return None
        try:
            check = governing(other, asked)
        except NoAnswer:  # the tables lack a value, so the user's is the only one
            return None
        return check if check and not check.passes else None

    # Each kind is taken away alone, and with those before it, or two could cover for each other.
    drawn, plain = _as_drawn(sheet), _without_measured_bond(analysis)
    spaced = _spaced_squarely(drawn)
    if check := failure(drawn, analysis):
        yield not_proved(
            Text(
                "It passes only on what is typed for its rows: an embedded or transfer length, an anchor's "
                "worth or the state of the concrete. As drawn it fails. {check}.",
                check=check.words,
            )
        )
    elif check := failure(_spaced_squarely(sheet), analysis) or failure(spaced, analysis):
        yield not_proved(
            Text(
                "It passes only because stirrups drawn along a slant stand closer than their spacing. At "
                "that spacing it fails. {check}.",
                check=check.words,
            )
        )
    elif check := failure(_as_tabulated(spaced), plain) or failure(_as_tabulated(sheet), plain):
        message = Text(
            "The pass rests on your own values for the materials or the bond. With the code's the "
            "utilisation is {utilisation}.",
            utilisation=check.percentage,
        )
        yield not_proved(message) if severity(check) > _EDITIONS else Notice(message)


def _as_drawn(sheet: TrussNode) -> TrussNode:
    return replace(
        sheet,
        tendons=tuple(replace(row, embedded_length=None, transfer_length=None) for row in sheet.tendons),
        bars=tuple(
            replace(row, embedded_length=None, anchor_length=None, concrete=None) for row in sheet.bars
        ),
    )


def _spaced_squarely(sheet: TrussNode) -> TrussNode:
    runs = (replace(run, measured="square") if run.is_crowded else run for run in sheet.stirrups)
    return replace(sheet, stirrups=tuple(runs))


def _as_tabulated(sheet: TrussNode) -> TrussNode:
    given = sheet.concrete
    concrete = Concrete(
        grade=given.grade, transfer_strength=given.transfer_strength, heat_cured=given.heat_cured
    )
    return replace(sheet, concrete=concrete, steels=())


def _without_measured_bond(analysis: NodeAnalysis) -> NodeAnalysis:
    return replace(analysis, measured_bond=()) if isinstance(analysis, NodeCracking) else analysis
