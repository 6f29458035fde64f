"""The freedoms, strains, loads and forces of a frame in space."""
