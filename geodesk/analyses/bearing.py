"""What the window asks of the bearing solver besides an analysis."""

from geodesk.design.bearing.history.trace import Trace
from geodesk.model.bearing.motions import Motion
from geodesk.model.result import Plot, Result


def record_preview(record: Motion) -> tuple[Plot, Plot]:
    """The record, and its response spectrum. The first call loads a kernel."""
    from geodesk.design.bearing.solver import preview

    return preview(record)


def trace_of(result: Result | None) -> Trace | None:
    """A response history's motion, which gives a time slider its range."""
    return result.detail if result and isinstance(result.detail, Trace) else None
