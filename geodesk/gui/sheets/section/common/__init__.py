"""What all the subjects of a section share: soils, regions, the water line, loads and reinforcement."""
