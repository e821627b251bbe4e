"""The parts of a drawing that can be switched on and off."""

from enum import Enum

from geodesk.model.text import Text


class Overlay(Enum):
    HATCHES = Text("Hatches")
    REGION_NUMBERS = Text("Region numbers")
    WATER = Text("Water")
    LOADS = Text("Loads")
    SURFACE = Text("Slip surface")
    SLICES = Text("Slices")
    TRIALS = Text("Trial surfaces")
    THRUST_LINE = Text("Line of thrust")
    AVAILABLE_FORCE = Text("Force along reinforcement")
    LIMITS = Text("Search limits")
    FREE_SURFACE = Text("Free surface")
    HEADS = Text("Head contours")
    PRESSURES = Text("Pressure contours")
    FLOW_LINES = Text("Flow lines")
    GRADIENT = Text("Gradient")
    MESH = Text("Mesh")


USUAL = frozenset(Overlay) - {
    Overlay.TRIALS,
    Overlay.THRUST_LINE,
    Overlay.PRESSURES,
    Overlay.GRADIENT,
    Overlay.MESH,
}
