"""A function for each command: typed arguments in, a frozen result out."""
