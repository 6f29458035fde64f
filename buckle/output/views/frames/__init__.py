"""Views of the results on frames."""
