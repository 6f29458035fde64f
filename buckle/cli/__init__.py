"""Flags in, exit status out. What a command does is decided in `api`."""
