"""5.3: imperfections."""


def sway_imperfection(height: float | None, columns: int) -> float:
    """5.3.2(3), for a height in metres. An unknown one gets no reduction."""
    alpha_h = min(max(2 / height**0.5, 2 / 3), 1) if height else 1
    return alpha_h * (0.5 * (1 + 1 / columns)) ** 0.5 / 200
