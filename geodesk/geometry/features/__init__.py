"""Weak planes, equipment and jointing, as the plain regions, loads and soils that a solver reads."""
