"""The four strains of a piece that bends in a plane.

They come from the deflections v and the rotations theta of its ends, with psi = (v2 - v1) / length:

    theta1 - theta2,   theta1 + theta2 - 2 psi,   psi,   (v1 + v2) / 2.
"""

SYMMETRIC, ANTISYMMETRIC, CHORD, SHIFT = range(4)
