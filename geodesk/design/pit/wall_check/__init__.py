"""The factor of safety of the wall as it is drawn."""
