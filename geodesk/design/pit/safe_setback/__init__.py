"""How much may stand on a bench, and how close to its crest."""
