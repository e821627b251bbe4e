"""Writes out the check against piping."""

from collections.abc import Iterator

from geodesk.model.amounts import metres, ratio
from geodesk.model.quantities import Position
from geodesk.model.result import Step, Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Check, factor_check
from geodesk.solvers.seepage.piping.analysis import Piping

_FACTOR, _GRADIENT = Text("Factor against piping"), Text("Exit gradient")


def piping_check(piping: Piping) -> Check | None:
    if not (piping.block and (critical := piping.analysis.critical_gradient)):
        return None
    return factor_check(_FACTOR, piping.analysis.required_factor, critical / piping.block.gradient)


def piping_values(piping: Piping) -> Iterator[Value]:
    if check := piping_check(piping):
        yield Value(_FACTOR, ratio(check.capacity), "piping_factor")
    if block := piping.block:
        label = Text("Gradient across the blanket") if block.is_blanket else _GRADIENT
        yield Value(label, ratio(block.gradient), "exit_gradient")
        yield Value(Text("Gradient length"), metres(piping.length), "gradient_length")


def piping_steps(piping: Piping) -> Iterator[Step]:
    if (
        (block := piping.block)
        and (check := piping_check(piping))
        and (critical := piping.analysis.critical_gradient)
    ):
        label = Text("Mean gradient across the block at {point}", point=Position(block.place))
        numbers = metres(block.head_loss, 4), metres(block.depth, 4)
        yield Step(label, "i = Δh / d", "{} / {}", numbers, gradient := ratio(block.gradient, 4))
        yield Step(_FACTOR, "F = icr / i", "{} / {}", (ratio(critical), gradient), ratio(check.capacity))


def piping_assumptions(piping: Piping) -> Iterator[Text]:
    if piping.block:
        yield Text(
            "The exit gradient is the mean over a block {length} wide and deep, which ends sooner at a more "
            "pervious soil. A blanket is also taken over its whole depth.",
            length=metres(piping.length, 2),
        )
    if piping_check(piping):
        yield Text(
            "Piping is checked where water leaves by a head boundary or a seepage face. "
            "It is not checked at a drain, or where one soil meets another."
        )
