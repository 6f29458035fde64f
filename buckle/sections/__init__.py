"""Cross-sections and steels: shapes, their constants and plates, the catalogue and the grades."""
