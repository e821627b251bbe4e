"""Open-pit walls, benches and dumps by the VNIMI method (Fisenko and others, 1972)."""
