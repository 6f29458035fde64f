"""Which shapes lack the two axes of symmetry that the simpler rules of design rest on."""

from buckle.model.frame import Shape


def unsymmetric(shape: Shape | None) -> str | None:
    """What such a section is called; None for any other."""
    if shape is None:
        return None
    size = shape.sizes
    if shape.kind == "I" and any(size.get(f"{key}_bottom", size[key]) != size[key] for key in ("b", "tf")):
        return "an I-section with unequal flanges"
    return {"channel": "a channel", "tee": "a tee", "angle": "an angle"}.get(shape.kind)


def lopsided(shape: Shape | None) -> bool:
    """Whether its top differs from its bottom, as it lies in the member."""
    if shape is None or not unsymmetric(shape):
        return False
    return shape.kind == "angle" or shape.minor == (shape.kind == "channel")
