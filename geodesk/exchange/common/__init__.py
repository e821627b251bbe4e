"""What the formats share: safe reading and writing, and an import's choices and outcome."""
