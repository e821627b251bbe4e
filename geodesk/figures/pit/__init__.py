"""The drawings of pit walls and dumps."""
