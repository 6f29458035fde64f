"""How short a piece must be for its stiffness to have no pole, and for a polynomial to be exact.

A piece clamped at both ends first buckles at alpha = kL/2 = pi. Taking its least EI and its greatest
compression can only lower that load, so a piece kept under `ALPHA` has no critical load of its own:
its term in the Wittrick-Williams count is zero, and every mode moves some freedom.
"""

import numpy as np

from buckle.arrays import FloatArray, IntArray
from buckle.members.pieces import Pieces, least_force

ALPHA = 2.0
# How much a coefficient that would be singular at zero may change along one polynomial piece.
_RATIO = 1.5
# A piece on a foundation is cut for a wave number of this many times (k/EI)^¼. The modes of a long one, with half its
# length over the last of these times (EI/k)^¼, crowd at √2. Cutting it for a little more lets one mesh serve them all.
_BED, _LONG_BED, _LONG = 1.25, 1.45, 100
# A piece is clear of a boundary layer at this share of `_RATIO` lengths from it, so that halving grades towards it.
_CLEAR = 0.9
# A piece that is just at the limit is not cut for rounding. More parts than the second would overflow, and are refused.
_ROUNDING, _COUNTLESS = 1e-9, 1e9


def greatest_compression(pieces: Pieces) -> FloatArray:
    """The force at which each piece reaches `ALPHA`; infinite if it stays straight."""
    with np.errstate(divide="ignore"):
        return 1 / (pieces.length**2 / (4 * ALPHA**2 * np.minimum(pieces.EI, pieces.EI_end)) + 1 / pieces.GAs)


def parts_needed(pieces: Pieces, first: FloatArray, last: FloatArray, clearance: FloatArray, curved: bool) -> IntArray:
    """Into how many equal parts to cut each piece, for all axial forces between `first` and `last`.

    Pieces that are not uniform are only halved, so that repeated calls grade them. `clearance` is the
    distance to the nearest end, joint or load step, where a member in high tension has its boundary layers.
    With `curved`, every piece is to be a polynomial.
    """
    parts = np.ones(len(pieces), dtype=np.intp)
    bends = ~pieces.straight
    pieces, forces, clearance = pieces.take(bends), (first[bends], last[bends]), clearance[bends]
    low, high = [least_force(f) for f in forces], [-least_force(-f) for f in forces]
    compression, tension = np.maximum(-np.minimum(*low), 0), np.maximum(np.maximum(*high), 0)
    varies = (high[0] > low[0]) | (high[1] > low[1])
    EI, half = np.minimum(pieces.EI, pieces.EI_end), pieces.length / 2

    shear_left = 1 - compression / pieces.GAs
    wave_number = np.sqrt(compression / (EI * shear_left))
    foundation = pieces.foundation + np.abs(pieces.foundation_slope)
    bed = np.maximum((foundation / EI) ** 0.25, np.sqrt(foundation / (pieces.GAs * shear_left)))
    waves = half * np.maximum(wave_number, np.where(half * bed > _LONG, _LONG_BED, _BED) * bed) / ALPHA

    taper = np.log(np.maximum(pieces.EI, pieces.EI_end) / EI)
    uneven = (taper > np.log(_RATIO) * pieces.power) | (taper > 1)
    smooth = clearance > _CLEAR * pieces.length * _RATIO
    for least, most in zip(low, high, strict=True):
        uneven |= 1 + most / pieces.GAs > _RATIO * (1 + least / pieces.GAs)
        smooth &= (least >= 0) & (most <= _RATIO * least)
    layer = (curved | varies | pieces.irregular) & (half**2 * tension > ALPHA**2 * EI) & ~smooth

    count = np.ceil(np.minimum(waves * (1 - _ROUNDING), _COUNTLESS))
    count = np.where(varies | (taper > 0), np.minimum(count, 2), count)
    parts[bends] = np.maximum(count, 1 + (uneven | layer))
    return parts
