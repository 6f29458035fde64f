"""Chapter C: design for stability, by the direct analysis method."""

#: C2.2: the out-of-plumbness, for which notional loads of this share of the gravity loads stand.
OUT_OF_PLUMB = 0.002
#: C2.3(a).
REDUCTION = 0.8


def tau_b(ratio: float) -> float:
    """C2.3(b), from alpha Pr over the squash load."""
    return 1.0 if ratio <= 0.5 else 4 * ratio * (1 - ratio)
