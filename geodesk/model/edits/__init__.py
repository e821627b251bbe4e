"""Changes to a sheet that keep its references whole."""
