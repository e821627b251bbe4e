"""The detailing rules of clauses 1.3 to 6.10."""
