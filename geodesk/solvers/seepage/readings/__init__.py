"""What can be read from a solved flow: heads, discharges, uplift and flow lines."""
