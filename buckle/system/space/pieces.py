"""A mesh in space, as the pieces that the mechanics work on."""

import numpy as np

from buckle.arrays import FloatArray, IntArray, distinct_rows
from buckle.members.space.pieces import Beds, Sections, SpacePieces
from buckle.system.mesh import FLEXIBLE, Mesh
from buckle.system.space.layout import space


def space_pieces(mesh: Mesh) -> SpacePieces:
    layout, member, plane = space(mesh.layout), mesh.member, mesh.pieces
    restraints, flexible, bends = layout.restraints, mesh.part == FLEXIBLE, ~plane.straight
    tapers = bends & layout.tapers[member]
    shears = np.isfinite(layout.per_member(lambda p: (p.GAs, p.lateral.GAs)))[member] & bends[:, None]

    def sections(index: IntArray, xi: FloatArray) -> Sections:
        return layout.sections(member[index], mesh.places(index, xi))

    def beds(index: IntArray, xi: FloatArray) -> Beds:
        return restraints.beds(member[index], sections(index, xi), plane.take(index).bed(xi))

    return SpacePieces(
        length=plane.length,
        like=distinct_rows(
            np.column_stack(
                [
                    restraints.kind[member],
                    mesh.part,
                    plane.length,
                    plane.foundation,
                    plane.foundation_slope,
                    mesh.start * tapers,
                    np.where(tapers, layout.length[member], 0),
                ]
            )
        )[1],
        straight=plane.straight,
        bar=layout.bar[member],
        warps=bends & layout.warping.members[member],
        shears=shears,
        tapers=tapers,
        power=plane.power,
        bedded=flexible & restraints.all_along[member] | (plane.foundation > 0),
        held=flexible & restraints.held[member],
        untwisted=flexible & restraints.untwisted[member],
        sections=sections,
        beds=beds,
    )
