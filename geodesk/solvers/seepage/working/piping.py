"""The check against piping: the exit gradient on a mesh that is fine enough for it, and its working."""

import weakref
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from geodesk.model.amounts import metres, ratio
from geodesk.model.errors import NoAnswer
from geodesk.model.project import Section
from geodesk.model.quantities import Position
from geodesk.model.result import Effort, Step, Value
from geodesk.model.seepage.analyses import Seepage
from geodesk.model.text import Text
from geodesk.model.verdicts import Check, Notice, factor_check, not_proved
from geodesk.solvers.seepage.flow.refinement import finer_at
from geodesk.solvers.seepage.flow.solution import Flow
from geodesk.solvers.seepage.piping.exits import Exit, exits_of, usual_length

_FACTOR, _GRADIENT = Text("Factor against piping"), Text("Exit gradient")
_FINE = 1 / 40  # the elements at an exit, over the length
_RIVAL = 0.5  # an exit with this share of the steepest gradient may govern on a finer mesh
_MOST_RIVALS = 4
_MOST_MESHES = 2
_ASTRAY = 0.25  # of the length
_MUCH_LIGHTER = 0.85
_refined: weakref.WeakKeyDictionary[Flow, tuple[float, Exit]] = weakref.WeakKeyDictionary()


class Piping(NamedTuple):
    analysis: Seepage
    length: float
    block: Exit | None
    is_rough: bool  # the mesh at the exit is the flow's own

    @property
    def check(self) -> Check | None:
        if not (self.block and (critical := self.analysis.critical_gradient)):
            return None
        return factor_check(_FACTOR, self.analysis.required_factor, critical / self.block.gradient)


def piping_in(flow: Flow, analysis: Seepage, effort: Effort) -> Piping:
    length = analysis.gradient_length or usual_length(flow)
    exits = exits_of(flow, length)
    if exits and analysis.critical_gradient and not effort.quick:
        try:
            return Piping(analysis, length, _on_a_finer_mesh(flow, exits, length, effort), is_rough=False)
        except NoAnswer:  # the flow itself has an answer, and a warning says that this has none
            pass
    return Piping(analysis, length, exits[0] if exits else None, is_rough=True)


def _on_a_finer_mesh(flow: Flow, exits: list[Exit], length: float, effort: Effort) -> Exit:
    if (kept := _refined.get(flow)) and kept[0] == length:
        return kept[1]
    rivals = [each for each in exits[:_MOST_RIVALS] if each.gradient > _RIVAL * exits[0].gradient]
    points, block = np.vstack([each.face for each in rivals]), exits[0]
    for _ in range(_MOST_MESHES):
        finer = finer_at(flow, points - flow.origin, _FINE * length, effort)
        block = next(iter(exits_of(finer, length)), block)
        if cKDTree(points).query(block.face)[0].max() < _ASTRAY * length:
            break
        points = np.vstack([points, block.face])  # the worst block has moved off the small elements
    _refined[flow] = length, block
    return block


def values_of(piping: Piping) -> Iterator[Value]:
    if check := piping.check:
        yield Value(_FACTOR, ratio(check.capacity), "piping_factor")
    if block := piping.block:
        label = Text("Gradient across the blanket") if block.is_blanket else _GRADIENT
        yield Value(label, ratio(block.gradient), "exit_gradient")
        yield Value(Text("Gradient length"), metres(piping.length), "gradient_length")


def steps_of(piping: Piping) -> Iterator[Step]:
    if (
        (block := piping.block)
        and (check := piping.check)
        and (critical := piping.analysis.critical_gradient)
    ):
        label = Text("Mean gradient across the block at {point}", point=Position(block.place))
        numbers = metres(block.head_loss, 4), metres(block.depth, 4)
        yield Step(label, "i = Δh / d", "{} / {}", numbers, gradient := ratio(block.gradient, 4))
        yield Step(_FACTOR, "F = icr / i", "{} / {}", (ratio(critical), gradient), ratio(check.capacity))


def assumptions_of(piping: Piping) -> Iterator[Text]:
    if piping.block:
        yield Text(
            "The exit gradient is the mean over a block {length} wide and deep, which ends sooner at a more "
            "pervious soil. A blanket is also taken over its whole depth.",
            length=metres(piping.length, 2),
        )
    if piping.check:
        yield Text(
            "Piping is checked where water leaves by a head boundary or a seepage face. "
            "It is not checked at a drain, or where one soil meets another."
        )


def doubts_of(piping: Piping, section: Section, effort: Effort) -> Iterator[Notice]:
    block, check = piping.block, piping.check
    if piping.analysis.critical_gradient and not block:
        yield not_proved(Text("Piping is not checked: no saturated soil discharges to water or air."))
    if block and block.is_singular:
        remark = Text(
            "The gradient has no limit at a point near {point}, so its mean depends on the gradient length.",
            point=Position(block.place),
        )
        yield Notice(remark, block.place)
    if not (block and check):
        return
    if piping.is_rough and not effort.quick:
        cause = Text(
            "The flow does not converge on a finer mesh at {point}, so the exit gradient may be too low.",
            point=Position(block.place),
        )
        yield not_proved(cause, block.place)
    yield from _about_the_weight(block, check, section)


def _about_the_weight(block: Exit, check: Check, section: Section) -> Iterator[Notice]:
    """However well a soil resists washing out, the water lifts it at Terzaghi's gradient."""
    soil = next(each for each in section.materials if each.name == block.soil)
    if not block.is_upward or soil.lacks_weight:
        return
    lifting = max((soil.saturated_unit_weight or soil.unit_weight) / section.water_unit_weight - 1, 0)
    if lifting / block.gradient < min(check.demand, _MUCH_LIGHTER * check.capacity) and check.passes:
        cause = Text(
            "By its weight, “{name}” lifts at a gradient of {gradient}, which gives a factor of {factor}. "
            "Check the critical gradient.",
            name=soil.name,
            gradient=ratio(lifting, 2),
            factor=ratio(lifting / block.gradient, 2),
        )
        yield not_proved(cause, block.place)
