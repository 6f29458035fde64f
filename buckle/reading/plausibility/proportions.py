"""Holds members' properties against their lengths, to find one in the wrong unit."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from buckle.arrays import BoolArray, FloatArray, totals
from buckle.model.frame import Properties, Units
from buckle.reading.plausibility.magnitudes import STEEL
from buckle.reading.values import units
from buckle.solver.null_space import groups
from buckle.system.layout import Layout

# A section's size is the side of the solid square with its I or its A. Over the span, that is at most the first
# in a stub, and the second in a concrete wall of one storey.
_STUB, _WALL = 0.5, 2.0
# Only concrete comes larger than this many metres, but for the girders of bridges, whose size is under this share of
# their span. Inches that are taken for feet make a column so large.
_LARGE, _GIRDER = 1.5, 0.1
# And at least, as in a 10 mm rod that is 100 m long:
_THIN = 1e-4
# In gigapascals: the range of E in concrete and timber.
_CONCRETE = 5.0, 60.0
# A shape's largest dimension over the span, and over its smallest.
_WIDE, _THIN_WALLED = 5.0, 2000
_SLENDERNESS = 5000
# A bow over the span. The codes' largest is 1/100.
_BOW = 0.1
# Half-waves on a foundation. A kilometre of railway track has about 500.
_HALF_WAVES = 5000
# The EI at the end of a taper over that at its start, either way.
_TAPER = 1e5
# EI over EI_lateral, either way. A sheet that is 300 times as deep as it is thick has less.
_SIDES = 1e5
# GJ over the lesser EI. No section has more than 1.6, and a cold-formed one has about 1e-4.
_TORSION = 1e-6, 30
# The root of ECw over the lesser EI, against the greater radius of gyration.
_FLANGES = 4


class Disproportion(NamedTuple):
    members: BoolArray
    #: What they have.
    finding: str
    #: Whether they are stiffer in bending than a usual member; and those among them that are wider than they are long.
    too_stiff: bool = False
    impossible: BoolArray | None = None


def spans(layout: Layout) -> FloatArray:
    """The length to hold each member against: that of its run between joints, and no less than the usual run.

    So the pieces of a member that is cut, or curved, count as one, and a short bracket is not called stocky.
    """
    ends = layout.nodes.ravel()
    through = np.flatnonzero(np.bincount(ends)[ends] == 2)
    pairs = (through[np.argsort(ends[through], kind="stable")] // 2).reshape(-1, 2)
    if len(pairs) == 0:
        return np.maximum(layout.length, layout.scale)
    # A turn of under 30 degrees is a curve, and not a corner.
    first, second = pairs.T
    straight = layout.cosines(first, second) > np.cos(np.radians(30))
    involved, local = np.unique(pairs[straight], return_inverse=True)
    count, run = groups(len(involved), local.reshape(-1, 2))
    span = layout.length.copy()
    span[involved] = totals(run, layout.length[involved], count)[run]
    return np.maximum(span, np.median(span))


def disproportions(layout: Layout) -> Iterator[Disproportion]:
    """Each member is named once, for the first thing that is odd in it."""
    said = np.zeros(len(layout.length), dtype=bool)
    for found in _findings(layout, spans(layout), layout.frame.units):
        if (new := found.members & ~said).any():
            yield found._replace(members=new)
            said |= new


def _extreme_sizes(properties: Properties) -> tuple[float, float]:
    """The largest and the smallest dimension across a member's shape."""
    shape = properties.section.shape
    sizes = [size for key, size in shape.sizes.items() if key in ("b", "h", "d", "t", "tw", "tf")] if shape else []
    sizes += [properties.taper.depth] if properties.taper and properties.taper.depth else []
    return max(sizes, default=np.nan), min(sizes, default=np.nan)


def _findings(layout: Layout, span: FloatArray, system: Units | None) -> Iterator[Disproportion]:
    gigapascal = units.size("GPa", system)[0] if system else np.nan
    E = layout.per_member(lambda p: p.section.E or np.nan)
    metre = units.size("m", system)[0] if system else np.nan
    # With no units, or no E, any material must be allowed for.
    massive = ~((_CONCRETE[0] * gigapascal > E) | (_CONCRETE[1] * gigapascal < E))
    widest = np.where(massive, _WALL * span, np.minimum(_STUB * span, np.maximum(_LARGE * metre, _GIRDER * span)))
    # Worked examples set E to 1, and then let I and A stand for the stiffnesses.
    modulus = np.where(np.isnan(E), STEEL * gigapascal, np.where(E == 1, np.nan, E))
    EI, EA = (np.where(np.isfinite(stiffness), stiffness, np.nan) for stiffness in (layout.EI, layout.EA))
    unit = f" {system.length}" if system else ""

    # With no units, a huge A is the usual way to say that a member does not stretch.
    sides = {"I": (12 * EI / modulus) ** 0.25} | ({"A": np.sqrt(EA / modulus)} if system else {})
    for key, side in sides.items():
        for odd, stiff in ((side > widest, True), (side < _THIN * span, False)):
            first = int(np.argmax(odd))
            name, kind = (f"E{key}", "steel square") if np.isnan(E[first]) else (key, "square")
            finding = (
                f"the {name} of a solid {kind} {side[first]:.3g}{unit} wide, on a length of "
                f"{layout.length[first]:.4g}{unit}"
            )
            too_stiff = stiff and key == "I" and system is not None
            yield Disproportion(odd, finding, too_stiff, odd & (side > span) if too_stiff else None)

    largest, smallest = layout.per_member(_extreme_sizes).T
    yield Disproportion(largest > _WIDE * span, f"a shape that is over {_WIDE:g} times as large as the span")
    yield Disproportion(largest > _THIN_WALLED * smallest, f"a shape with one size {_THIN_WALLED:,} times another")

    radius = np.sqrt(EI / EA)
    yield Disproportion(
        radius > np.ptp(layout.coordinates, axis=0).max(),
        "a radius of gyration, by EI and EA, larger than the whole frame",
    )
    yield Disproportion(layout.length > _SLENDERNESS * radius, f"a slenderness, by EI and EA, above {_SLENDERNESS:,}")
    yield Disproportion(
        layout.half_waves > _HALF_WAVES, f"a foundation that bends it in over {_HALF_WAVES:,} half-waves"
    )
    if system:
        yield Disproportion(np.abs(layout.bow) > _BOW * span, f"a bow of over {_BOW:.0%} of the length")
        yield Disproportion(
            np.abs(np.log(layout.EI_end / EI)) > np.log(_TAPER), f"a taper that changes EI over {_TAPER:,.0f} times"
        )
        yield from _lateral_findings(layout, span, EI)


def _lateral_findings(layout: Layout, span: FloatArray, EI: FloatArray) -> Iterator[Disproportion]:
    def constants(p: Properties) -> tuple[float, ...]:
        own = p.lateral
        return own.EI or np.nan, own.GJ or np.nan, own.ECw, max(map(abs, own.shear_centre + own.monosymmetry))

    lateral, GJ, ECw, offset = layout.per_member(constants).T
    least = np.fmin(EI, lateral) + 0 * EI
    yield Disproportion(
        np.abs(np.log(lateral / EI)) > np.log(_SIDES), f"an EI and an EI_lateral over {_SIDES:,.0f} times apart"
    )
    yield Disproportion(GJ / least > _TORSION[1], f"a GJ that is over {_TORSION[1]:g} times its least EI")
    yield Disproportion(GJ / least < _TORSION[0], f"a GJ that is under {_TORSION[0]:g} of its least EI")
    yield Disproportion(ECw / least > span**2, "an ECw as of flanges that are further apart than twice the span")
    # An I-section's flanges are about 2.3 radii of gyration apart, and the root of ECw/EI is half of that.
    radius = np.sqrt(np.fmax(EI, lateral) / layout.per_member(lambda p: p.lateral.EA))
    yield Disproportion(
        (ECw / least > (_FLANGES * radius) ** 2) & (radius > 0), "an ECw that is far too large for its EI and EA"
    )
    yield Disproportion(offset > span, "a shear centre or a monosymmetry that is larger than the span")
