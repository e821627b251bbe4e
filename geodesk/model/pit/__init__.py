"""The inputs of open-pit walls, benches and dumps."""
