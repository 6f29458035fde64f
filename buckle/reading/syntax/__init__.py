"""From bytes to a tree of text, or to a table."""
