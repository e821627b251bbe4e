"""The docks around the canvas: objects, properties, result, and tables and plots."""
