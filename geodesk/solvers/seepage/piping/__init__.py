"""The exit gradient, for the check against piping."""
