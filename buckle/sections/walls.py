"""An open section as a web with a flange at one end or both. The web lies along y, with its middle at z = 0."""

from dataclasses import dataclass
from math import hypot
from typing import NamedTuple

from buckle.sections.outline import Corner, Outline

# The least length of a plate over its thickness, and of the depth over the flanges' thicknesses; and the largest root
# radius over the thickest wall. Past these, strips and junctions may give any J, even a negative one.
_PLATE, _OPEN, _RADIUS = 2, 1.5, 3
# The largest share of the shorter leg of a corner that its root radius may fill, for the shear centre to hold.
_FILLED = 0.6


class Flange(NamedTuple):
    """`t` is the thickness halfway along an outstand. Its inner face may `slope`, and end in a radius `r_toe`."""

    #: From the face of the web to the tip.
    outstand: float
    t: float
    slope: float = 0.0
    r_toe: float = 0.0

    @property
    def root(self) -> float:
        return self.t + self.slope * self.outstand / 2

    @property
    def tip(self) -> float:
        return self.t - self.slope * self.outstand / 2

    def at_radius(self, r: float) -> float:
        """The thickness of a parallel flange whose root radius `r` would lie on the same circle."""
        return self.root - r * (self.slope + 1 - hypot(1, self.slope))


@dataclass(frozen=True)
class Walls:
    """From y = 0 to `h`. Flanges stand out on `both_sides` of the web, or else towards +z."""

    h: float
    tw: float
    r: float
    top: Flange | None
    bottom: Flange | None
    both_sides: bool
    #: At the free end of an angle's upright leg.
    r_toe: float = 0.0

    @property
    def flanges(self) -> list[Flange]:
        return [flange for flange in (self.bottom, self.top) if flange]

    @property
    def are_strips(self) -> bool:
        """Whether the section is made of plates, and is no solid block with notches."""
        sides, thicknesses = 1 + self.both_sides, [flange.t for flange in self.flanges]
        leg = min(self.h - sum(thicknesses), *(flange.outstand for flange in self.flanges))
        return (
            all(self.tw + sides * flange.outstand >= _PLATE * flange.t for flange in self.flanges)
            and self.h >= max(_PLATE * self.tw, _OPEN * sum(thicknesses))
            and self.r <= _RADIUS * max(self.tw, *thicknesses)
            and (self.both_sides or self.r <= _FILLED * leg)
        )

    def outline(self) -> Outline:
        face = self.tw / 2
        upper = self._corners(self.top) if self.top else [Corner(0, face, self.r_toe)]
        lower = self._corners(self.bottom) if self.bottom else [Corner(0, face)]
        front = [Corner(self.h - y, z, radius) for y, z, radius in upper] + lower[::-1]
        if self.both_sides:
            return Outline(front + [Corner(y, -z, radius) for y, z, radius in reversed(front)])
        return Outline([*front, Corner(0, -face), Corner(self.h, -face)])

    def _corners(self, flange: Flange) -> list[Corner]:
        """From the tip to the root, with y measured inwards from the outer face."""
        tip = self.tw / 2 + flange.outstand
        return [Corner(0, tip), Corner(flange.tip, tip, flange.r_toe), Corner(flange.root, self.tw / 2, self.r)]
