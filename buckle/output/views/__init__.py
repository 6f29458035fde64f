"""A view for each result: its text, its rows for CSV, and its pictures."""
