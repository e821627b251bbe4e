"""The labels and assumptions that several of the analyses share."""

from geodesk.model.text import Text

SOURCE = Text(
    "G. L. Fisenko and others, Guidelines for determining the angles of walls, benches and dumps "
    "of open pits under construction and in operation, VNIMI, 1972."
)
ALGEBRAIC, POLYGON = Text("Algebraic summation"), Text("Force polygon")
CRACK_DEPTH, PRISM_WIDTH = Text("Crack depth"), Text("Prism width")
REQUIRED, FACTOR = Text("Required factor"), Text("Factor of safety")
STEEPEST, HIGHEST = Text("Steepest angle"), Text("Greatest height")
ANY_HEIGHT = Text("No limit applies: any height stands at this angle")
SEARCHED = Text("The wall is redrawn from the same toe and searched, until its factor is the required one.")
BOUNDED = Text(
    "Circles and polylines are searched too, by Spencer's and Bishop's methods, with and without the crack. "
    "The lowest factor counts."
)
RAVELS = Text(
    "A slide in loose spoil at repose that meets no weaker ground needs only F = 1, as in the source."
)
