"""What is to be solved: the inputs, the permeabilities and the boundary conditions."""
