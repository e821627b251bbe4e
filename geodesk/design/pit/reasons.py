"""Why there is no answer, where more than one step or a warning says it."""

from geodesk.model.text import Text

NO_SURFACE = Text("No surface has a factor of safety. Draw more ground behind the crest and under the toe.")
NONE_STANDS = {
    "angle": Text("No angle gives the required factor at this height."),
    "height": Text("No height gives the required factor at this angle."),
}
SKIN_GOVERNS = Text("A soil without cohesion shows in the face, and slides off it in a skin.")
BENCHES_FAIL = Text("The benches themselves fail. Lower or flatten them.")
NOT_DRY = Text("Water, an earthquake, a line load or reinforcement acts on the slope.")
NOT_LEVEL = Text("The ground rises behind the crest, or falls in front of the toe.")
FIXED_SEEPAGE = Text("Seepage boundaries cannot follow a redrawn wall. Use a water line.")
