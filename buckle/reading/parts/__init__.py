"""From checked entries to the members and loads of a frame."""
