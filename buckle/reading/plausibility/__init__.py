"""Warnings on a frame that can be analysed, but is probably not what was meant."""
