"""A piece that bends in one plane."""
