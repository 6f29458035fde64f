"""Straight pieces in space: their sections, what holds them along their length, and the forces on them.

A piece has twelve strains: the four of `members.strains` for its deflection along y, for that along z, and for its
twist phi. The slopes are those of its sections, theta_z and -theta_y, and for the twist phi′. The chord is that of
the shear centres, and the shift that of the centroids.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from buckle.arrays import BoolArray, FloatArray, IntArray

#: The first strain of each of the three fields, and the number of all.
ALONG_Y, ALONG_Z, TWIST, STRAINS = 0, 4, 8, 12


class Sections(NamedTuple):
    """At a row of places on each piece. Where nothing tapers, one column stands for all."""

    EI: FloatArray
    EI_lateral: FloatArray
    #: The product of area over the root of I times I_lateral.
    skew: FloatArray
    GJ: FloatArray
    ECw: FloatArray
    GAs: FloatArray
    GAs_lateral: FloatArray
    #: The square of the polar radius of gyration about the centroid.
    polar: FloatArray
    #: The shear centre, and the monosymmetry.
    sy: FloatArray
    sz: FloatArray
    jy: FloatArray
    jz: FloatArray
    top: FloatArray
    bottom: FloatArray
    #: Rates along the member. `flare` is 2h′/h, for flanges that are h apart.
    sy_rate: FloatArray
    sz_rate: FloatArray
    top_rate: FloatArray
    bottom_rate: FloatArray
    flare: FloatArray


class Beds(NamedTuple):
    """What holds pieces all along, at a row of places on each."""

    #: Stiffnesses per length: along y at the centroid, and against twist.
    foundation: FloatArray
    twist: FloatArray
    #: These have a first axis for the elastic restraints along z: their stiffness against deflection and against
    #: slope, their y, and its rate along the member.
    lateral: FloatArray
    panel: FloatArray
    height: FloatArray
    rise: FloatArray
    #: The y of a rigid restraint along z, and its rate.
    held_height: FloatArray
    held_rise: FloatArray


class SectionForces(NamedTuple):
    """On the section that faces +x, about its centroid, at a row of places on each piece."""

    N: FloatArray
    Vy: FloatArray
    Vz: FloatArray
    T: FloatArray
    My: FloatArray
    Mz: FloatArray
    #: q·a, for loads q per length at the places a in the section. It is negative for a load down on the top.
    level: FloatArray

    def plus(self, factor: float, other: "SectionForces") -> "SectionForces":
        return SectionForces(*(own + factor * others for own, others in zip(self, other, strict=True)))


@dataclass(frozen=True)
class SpacePieces:
    length: FloatArray
    #: Pieces with the same number have the same stiffness.
    like: IntArray
    #: Rigid members, rigid zones and bars; and the bars among them.
    straight: BoolArray
    bar: BoolArray
    #: Whether phi′ is a freedom at the ends. If not, the twist is only continuous.
    warps: BoolArray
    #: A column for y, and one for z.
    shears: BoolArray
    tapers: BoolArray
    #: EI**(1/power) is about linear.
    power: FloatArray
    #: Whether anything holds the piece all along; and whether that is rigid along z, and in twist.
    bedded: BoolArray
    held: BoolArray
    untwisted: BoolArray
    #: Given the pieces and a row of xi for each, or one for all.
    sections: Callable[[IntArray, FloatArray], Sections]
    beds: Callable[[IntArray, FloatArray], Beds]

    def __len__(self) -> int:
        return len(self.length)


def wagner(forces: SectionForces, sections: Sections) -> FloatArray:
    """What normal stresses add to GJ: N r0² + 2 j_y m_z − 2 j_z m_y. The bimoment's part is left out."""
    r0_squared = sections.polar + sections.sy**2 + sections.sz**2
    return forces.N * r0_squared + 2 * (sections.jy * forces.Mz - sections.jz * forces.My)


def coupling(forces: SectionForces, sections: Sections) -> tuple[FloatArray, FloatArray]:
    """The moments about the shear centre that couple phi′ to the slope along y, and to that along z."""
    return forces.N * sections.sz - forces.My, -forces.N * sections.sy - forces.Mz


def anchors(sections: Sections, *, rates: bool = False) -> tuple[FloatArray, FloatArray]:
    """The y and the z of each named point of a section, in the order of `Level.anchor`; or their rates."""
    s = sections
    none = np.zeros_like(s.sy)
    if rates:
        return np.array([none, s.sy_rate, s.top_rate, s.bottom_rate]), np.array([none, s.sz_rate, none, none])
    return np.array([none, s.sy, s.top, s.bottom]), np.array([none, s.sz, none, none])
