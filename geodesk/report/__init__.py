"""Pages and pictures, painted with QtGui and no widgets."""
