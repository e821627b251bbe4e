"""The check of a layout, designed or drawn: circles, polylines and direct sliding."""
