"""ANSI/AISC 360-16, in the plane of the frame: a file for each chapter, and a function for each section."""
