"""Factorisation with inertia, constraints, and roots that are counted. It knows matrices, and no frame."""
