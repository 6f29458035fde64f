"""The analyses of a frame."""
