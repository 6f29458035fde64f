"""Chapter H: members under combined forces."""


def interaction(axial: float, bending: float) -> tuple[float, str]:
    """H1.1 and H1.2, from the required strengths over the available ones."""
    return (axial + 8 / 9 * bending, "H1-1a") if axial >= 0.2 else (axial / 2 + bending, "H1-1b")
