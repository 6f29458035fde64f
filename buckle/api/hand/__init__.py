"""What needs no frame: the single column, the alignment charts and the stability functions."""
