"""The limit height of a dump on its base, and the tiers that a higher one needs."""
