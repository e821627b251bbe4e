"""The elastic spectrum, and the equivalent-linear method."""
