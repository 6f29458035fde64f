"""Plastic collapse: hinge by hinge, and in fibres."""
