"""The write-up of each analysis: its checks, values, steps, tables and warnings."""
