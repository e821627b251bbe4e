"""The stability of the slopes, by the guide's buoyant weights and in each load case."""
