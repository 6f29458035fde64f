"""A file for each command. NumPy and SciPy are imported only as one runs, so that `--help` answers at once."""
