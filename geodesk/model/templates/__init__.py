"""Records of a few dimensions, each of which makes an ordinary sheet."""
