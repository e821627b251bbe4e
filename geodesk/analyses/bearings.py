"""What the window asks of the bearing solver besides an analysis."""

from geodesk.bearing.details import Proposal, Sized, Trace
from geodesk.model.bearing.motions import Motion
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.result import Plot, Result


def record_preview(record: Motion) -> tuple[Plot, Plot]:
    """The record, and its response spectrum. The first call loads a kernel."""
    from geodesk.bearing.preview import preview_plots

    return preview_plots(record)


def trace_of(result: Result | None) -> Trace | None:
    """A response history's motion, which gives a time slider its range."""
    return result.detail if result and isinstance(result.detail, Trace) else None


def proposals_of(result: Result | None) -> tuple[Proposal, ...]:
    """What a sizing offers: the chosen design, then the runners-up."""
    return result.detail.proposals if result and isinstance(result.detail, Sized) else ()


def with_proposal(sheet: Bearing, result: Result, rank: int = 0) -> Bearing:
    """The sheet with one of a sizing's proposals in place of its bearing."""
    if not isinstance(result.detail, Sized):
        raise ValueError("only a sizing that has an answer can be applied")
    return result.detail.applied_to(sheet, rank)
