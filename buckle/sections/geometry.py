"""The constants of a cross-section, in the member's own axes through the centroid: y is the top, and z = x × y."""

from dataclasses import dataclass, replace
from math import atan2, degrees, hypot
from typing import NamedTuple

from buckle.model.loads import Pair


class Principal(NamedTuple):
    major: float
    minor: float
    #: In degrees from y towards z: the direction in which the section is stiffest.
    angle: float


@dataclass(frozen=True, kw_only=True)
class Geometry:
    """A built-up column has None for all that its sizes do not settle, and a very stocky open section for J and Cw."""

    A: float
    #: ∫y² dA, ∫z² dA and ∫yz dA.
    I: float
    I_lateral: float | None = None
    I_product: float = 0.0
    J: float | None = None
    Cw: float | None = None
    shear_centre: Pair = (0.0, 0.0)
    #: s − ½ 𝐈⁻¹ ∫p |p|² dA, with s the shear centre and 𝐈 = ∫p pᵀ dA.
    monosymmetry: Pair = (0.0, 0.0)
    As: float | None = None
    As_lateral: float | None = None
    #: The elastic moduli are those of the further fibre.
    Wel: float | None = None
    Wpl: float | None = None
    Wel_lateral: float | None = None
    Wpl_lateral: float | None = None
    #: The y of the extreme fibres, and their least and greatest z.
    top: float
    bottom: float
    sides: Pair | None = None
    #: GAs / E, for a built-up column.
    lattice: float | None = None

    def about(self, axis: str) -> "Geometry":
        """For `minor`, after a quarter turn that takes the top to +z, as a `roll` of 90 degrees does."""
        if axis != "minor":
            return self
        assert self.I_lateral is not None and self.sides is not None
        return replace(
            self,
            I=self.I_lateral,
            I_lateral=self.I,
            I_product=0.0 - self.I_product,
            shear_centre=_turned(self.shear_centre),
            monosymmetry=_turned(self.monosymmetry),
            As=self.As_lateral,
            As_lateral=self.As,
            Wel=self.Wel_lateral,
            Wel_lateral=self.Wel,
            Wpl=self.Wpl_lateral,
            Wpl_lateral=self.Wpl,
            top=-self.sides[0],
            bottom=-self.sides[1],
            sides=(self.bottom, self.top),
        )

    def principal(self) -> Principal | None:
        """None if y and z are principal axes themselves."""
        if not self.I_product or self.I_lateral is None:
            return None
        mean, half_difference = (self.I + self.I_lateral) / 2, (self.I - self.I_lateral) / 2
        radius = hypot(half_difference, self.I_product)
        return Principal(mean + radius, mean - radius, degrees(atan2(self.I_product, half_difference)) / 2)


def _turned(point: Pair) -> Pair:
    y, z = point
    return 0.0 - z, y


def require(holds: bool, rule: str) -> None:
    """Refuse sizes that make no section."""
    if not holds:
        raise ValueError(rule)
