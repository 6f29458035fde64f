"""Holds members' properties against their lengths, to find one in the wrong unit."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from buckle.arrays import BoolArray, FloatArray, totals
from buckle.model.frame import Units
from buckle.reading.plausibility.magnitudes import is_real_modulus
from buckle.reading.values import units
from buckle.solver.null_space import groups
from buckle.system.layout import Layout

# A section's size is the side of the solid square with its I or its A. Over the span, that is at most:
# for metal, as in a beam 2.5 times as long as deep; for other or unknown materials, as in a core wall of one storey.
_STOCKY_METAL, _STOCKY = 0.25, 2.0
# And at least, as in a 10 mm rod that is 100 m long:
_THIN = 1e-4
# In gigapascals: the least E that is taken for a metal's, and the E that is assumed where only EI or EA is given.
_METAL, _STEEL = 60.0, 210.0
_SLENDERNESS = 5000
# A bow over the span. The codes' largest is 1/100.
_BOW = 0.1
# Half-waves on a foundation. A kilometre of railway track has about 500.
_HALF_WAVES = 5000
# The EI at the end of a taper over that at its start, either way.
_TAPER = 1e5


class Disproportion(NamedTuple):
    members: BoolArray
    #: What they have.
    finding: str
    #: Whether they are stiffer than any real member.
    too_stiff: bool = False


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


def _findings(layout: Layout, span: FloatArray, system: Units | None) -> Iterator[Disproportion]:
    gigapascal = units.size("GPa", system)[0] if system else np.nan
    E = layout.per_member(lambda p: p.section.E or np.nan)
    real = layout.per_member(lambda p: is_real_modulus(p.section.E or 0.0, system)) > 0
    stocky = np.where(real & (_METAL * gigapascal < E), _STOCKY_METAL, _STOCKY)
    # Worked examples set E to 1, and then let I and A stand for the stiffnesses.
    modulus = np.where(np.isnan(E), _STEEL * gigapascal, np.where(E == 1, np.nan, E))
    EI, EA = (np.where(np.isfinite(stiffness), stiffness, np.nan) for stiffness in (layout.EI, layout.EA))
    unit = f" {system.length}" if system else ""

    for key, side in (("I", (12 * EI / modulus) ** 0.25), ("A", np.sqrt(EA / modulus))):
        for odd, stiff in ((side > stocky * span, True), (side < _THIN * span, False)):
            first = int(np.argmax(odd))
            name, kind = (f"E{key}", "steel square") if np.isnan(E[first]) else (key, "square")
            finding = (
                f"the {name} of a solid {kind} {side[first]:.3g}{unit} wide, on a length of "
                f"{layout.length[first]:.4g}{unit}"
            )
            yield Disproportion(odd, finding, too_stiff=stiff and key == "I" and system is not None)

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
