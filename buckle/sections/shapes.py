"""The shapes by their names. Each is a function from sizes to constants, in closed form and smooth in the depth."""

from collections.abc import Callable

from buckle.model.frame import Shape
from buckle.sections.built_up import battened, laced
from buckle.sections.closed_shapes import box, circle, rectangle, tube
from buckle.sections.geometry import Geometry
from buckle.sections.open_shapes import angle, channel, i_section, tee

__all__ = ["SHAPES", "Geometry", "geometry_of"]

SHAPES: dict[str, Callable[..., Geometry]] = {
    "rectangle": rectangle,
    "circle": circle,
    "tube": tube,
    "box": box,
    "I": i_section,
    "channel": channel,
    "tee": tee,
    "angle": angle,
    "laced": laced,
    "battened": battened,
}


def geometry_of(shape: Shape, **sizes: float) -> Geometry:
    """What a shape's dimensions give, with any `sizes` in place of its own. A ValueError says why there is none."""
    return SHAPES[shape.kind](**{**shape.sizes, **sizes}).about("minor" if shape.minor else "major")
