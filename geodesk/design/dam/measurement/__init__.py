"""Reads a dam's sizes from its drawing, so that the checks hold for one that was edited by hand."""
