"""The write-up: values, steps, tables, plots and warnings."""
