"""An earth dam's reservoir levels, its tables of inputs and the drawings of its results."""
