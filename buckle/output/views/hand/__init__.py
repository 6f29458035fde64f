"""Views of the single column, the charts and the tables of functions."""
