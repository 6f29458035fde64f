"""EN 1993-1-1:2005, in the plane of the frame: a file for each part, and a function for each clause."""
