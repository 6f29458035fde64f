"""The critical forces of each line on its own, pinned at its ends and on forks. They hold if its joints stay put."""

from dataclasses import replace

import numpy as np

from buckle.analysis.buckling.spectrum import Spectrum
from buckle.arrays import BoolArray, FloatArray, IntArray, largest
from buckle.design.frame.spans import ALONG_Y, ALONG_Z, TIPS, TWISTS, Spans
from buckle.design.section import CrossSection
from buckle.model.frame import PLANE, SPACE, Frame, Member, Properties, Support
from buckle.system.axial import AxialForce
from buckle.system.choice import lay_out
from buckle.system.mesh import Mesh
from buckle.system.structure import Structure

# No mode is sought beyond this strain, which is about a hundred times that of yield.
_STRAIN = 0.2
# The slenderness of a line whose EA is not known.
_SLENDER = 100
# From this factor on, the critical moment under a uniform moment is near enough.
_FAR = 25
# About what a moment diagram adds to the critical moment of a span in a frame.
_GRADIENT = 2.5


def _constants(s: CrossSection) -> list[float]:
    order, centre = slice(None, None, -1 if s.flipped else 1), s.shear_centre
    offsets = [abs(centre.real), abs(centre.imag)][order]
    return [*s.EI[order], *offsets, s.GJ, s.ECw, s.I.sum() / s.A + abs(centre) ** 2]


def _forked(p: Properties) -> bool:
    """Whether a member's ends are free to warp once it is alone."""
    return not any(p.lateral.warping)


class Alone:
    """`forces` are those of the perfect frame. Arrays have a row for each way of buckling, and then the members."""

    def __init__(self, spans: Spans, forces: AxialForce) -> None:
        self._spans, self._forces, self._known = spans, forces, dict[tuple[object, ...], float]()
        layout, places = spans.layout, spans.places
        given = layout.per_member(lambda p: p.buckling_lengths or (0.0, 0.0)).T
        given = np.vstack([given, np.where(places.flipped, *given), 0 * given[0]])
        #: Where the file's `buckling_length` overrules the analysis.
        self.given: BoolArray = given > 0
        self.length: FloatArray = np.where(self.given, given, [lines.length for lines in spans.lines])
        #: Whether its line is of one section.
        self.prismatic: BoolArray = np.array(
            [
                (own.greatest(1.0 * places.kind) == -own.greatest(-1.0 * places.kind)) & ~own.any(layout.tapers)
                for own in spans.lines
            ]
        )
        turns = spans.lines[TIPS].any(spans.twists)
        opened, tips = (places.of_sections(own)[places.kind] for own in (lambda s: not s.closed, lambda s: s.can_tip))
        #: Whether it can buckle so.
        self.possible: BoolArray = np.array([~places.rigid, ~places.rigid, opened & (turns | layout.bar), tips & turns])
        self.possible[ALONG_Z:] &= layout.frame.in_space & ~places.rigid
        restrained = np.isin(layout.member_names, [each.member for each in layout.frame.restraints or ()])
        #: Whether it has no formula.
        self.irregular = ~self.prismatic
        self.irregular[ALONG_Z:] |= [lines.any(restrained) for lines in spans.lines[ALONG_Z:]]
        self.irregular &= self.possible & ~self.given
        #: By the formula for a prismatic line under a uniform force; infinite where it cannot buckle.
        self.formula: FloatArray = np.where(self.possible, self._formulas(), np.inf)
        #: On its forces, where an analysis gives it; and else NaN.
        self.factor = self._factors()

    def _formulas(self) -> FloatArray:
        layout, places, wave = self._spans.layout, self._spans.places, (np.pi / self.length) ** 2
        table = places.of_sections(_constants)[places.kind].T
        EI, offsets, (GJ, ECw, polar) = table[:2], table[2:4], table[4:]
        shear = np.where(layout.bar | self.given[:2], np.inf, [layout.GAs, layout.per_member(lambda p: p.lateral.GAs)])
        flexural = 1 / (1 / (wave[:2] * EI) + 1 / shear)
        # A shear centre that is off along y joins the twist to bending along z, and the reverse.
        roots = np.nan_to_num([*(offsets[::-1] > 0) / flexural, polar / (GJ + wave[TWISTS] * ECw)], posinf=0) ** 0.5
        softening = np.tile(np.eye(3), (len(GJ), 1, 1))
        softening[:, 2, :2] = np.nan_to_num(offsets[::-1] / polar**0.5).T
        twisting = 1 / np.linalg.eigvalsh(softening * roots.T[:, :, None] * roots.T[:, None])[:, -1]
        euler, wagner = wave[TIPS] * EI.min(axis=0), np.hypot(*layout.per_member(lambda p: p.lateral.monosymmetry).T)
        return np.vstack([flexural, twisting, euler * ((wagner**2 + (GJ + wave[TIPS] * ECw) / euler) ** 0.5 - wagner)])

    def _factors(self) -> FloatArray:
        spans, places, found = self._spans, self._spans.places, np.full(self.length.shape, np.nan)
        acting = places.greatest(spans.acting(spans.perfect))
        wanted, pressed = self.irregular & (acting > 0), self._forces.pressing()
        # Out of the line's plane, the lowest mode may bend it or twist it. It stands for both.
        for way in (ALONG_Y, ALONG_Z, TWISTS):
            found[way] = self._analysed(way, wanted[way], pressed)
        if self.possible[TIPS].any():
            from buckle.system.space.forces import SpaceForces
            from buckle.system.space.forks import forked_factors

            assert isinstance(self._forces, SpaceForces)
            lopsided = places.of_sections(lambda s: any(s.lopsided))[places.kind]
            near = (self.formula[TIPS] < _FAR * acting[TIPS]) | lopsided | self._forces.at_levels()
            skew = spans.layout.per_member(lambda p: p.lateral.skew) != 0
            moments = self._forces.bending(along_y=~places.flipped | skew, along_z=places.flipped | skew)
            tips = wanted[TIPS] | (self.possible[TIPS] & near & (acting[TIPS] > 0))
            simple = (
                ~spans.lines[TIPS].inner.any(axis=1) & ~self.irregular[TIPS] & (spans.layout.per_member(_forked) > 0)
            )
            together = forked_factors(moments, tips & simple)
            found[TIPS] = np.fmin(together, self._analysed(TIPS, tips & np.isnan(together), moments))
        return found

    def uniform(self, way: int, wanted: BoolArray) -> FloatArray:
        """The critical size of a force that is the same all along: by an analysis, if that is `wanted` and needed."""
        if not (wanted := wanted & self.irregular[way]).any():
            return self.formula[way]
        mesh, flipped = self._forces.mesh, self._spans.places.flipped
        none = mesh.layout.system.no_forces(mesh)
        if way == TIPS:
            from buckle.system.space.forces import SpaceForces

            found = np.fmin(*(self._analysed(way, wanted, SpaceForces.bent(mesh, sense, flipped)) for sense in (1, -1)))
        else:
            found = self._analysed(way, wanted, replace(none, force=none.force - [1, 0, 0]))
        return np.where(np.isnan(found), self.formula[way], found)

    def _analysed(self, way: int, wanted: BoolArray, forces: AxialForce) -> FloatArray:
        """The critical factor of each line that has a `wanted` member; NaN for the others."""
        lines, found = self._spans.lines[way], np.full(len(wanted), np.nan)
        for number in np.unique(lines.number[wanted]):
            members = np.flatnonzero(lines.number == number)
            found[members] = self._factor(way, members, forces)
        return found

    def _factor(self, way: int, members: IntArray, forces: AxialForce) -> float:
        whole, frame = forces.mesh, self._straightened(way, members)
        own = np.isin(whole.member, members)
        pieces = np.searchsorted(members, whole.member[own]), whole.part[own], whole.start[own], whole.end[own]
        mesh = Mesh(lay_out(frame), *pieces, whole.stretch[own])
        none, forces = mesh.layout.system.no_forces(mesh), forces.on_part(mesh, members)
        if not (size := largest(forces.terms[0])):
            return np.inf
        layout, turned = mesh.layout, [each.properties.lateral.roll for each in frame.members.values()]
        shape = np.concatenate([*pieces, layout.nodes.ravel(), layout.coordinates.ravel(), turned])
        like = np.concatenate([self._spans.layout.kind[members], shape, (forces.terms[0] / size).round(10)])
        key = way == ALONG_Y, frame.restraints, like.tobytes()
        if key not in self._known:
            # A span seldom tips in the range of one piece, and so starts as two.
            moments = forces.moments() if way == TIPS and len(mesh) == 1 else None
            moment = 0.0 if moments is None else largest(moments)
            beyond = moment and _GRADIENT * self.formula[TIPS, members[0]] / moment
            spectrum = Spectrum(Structure(mesh.split(np.array([2])) if beyond else mesh), none, forces)
            # Only a restraint all along can leave a line with no mode.
            held = any(each.at is None for each in frame.restraints or ())
            found = None if held and spectrum.stable_at(self._far(forces, members[0], way)) else spectrum.first(beyond)
            self._known[key] = size * (found.modes[0].factor if found else spectrum.limit.factor)
        return self._known[key] / size

    def _far(self, forces: AxialForce, member: int, way: int) -> float:
        """The factor that gives the `_STRAIN`."""
        section, moments = self._spans.places.sections[self._spans.places.kind[member]], forces.moments()
        EA = float(np.nan_to_num(section.E * section.A, nan=section.EI[0] * (_SLENDER / self.length[way, member]) ** 2))
        if way == TIPS and moments is not None:
            return _STRAIN * float(EA * section.EI[0]) ** 0.5 / largest(moments)
        return _STRAIN * EA / largest(forces.force)

    def _straightened(self, way: int, members: IntArray) -> Frame:
        """A line along x, with its members as they are drawn and turned, and with their restraints."""
        layout, lines, places = self._spans.layout, self._spans.lines[way], self._spans.places
        tops = layout.section_axes[0, members]
        nodes, made, names = {}, {}, {layout.member_names[i]: str(rank) for rank, i in enumerate(members)}
        in_space = way != ALONG_Y
        for i, name, cosine in zip(members.tolist(), names.values(), tops @ tops[0], strict=True):
            p, ends = places.properties[i], [layout.node_names[node] for node in layout.nodes[i]]
            for node, along in zip(ends, (0, lines.sense[i] * layout.length[i]), strict=True):
                nodes[node] = (float(lines.start[i] + along), 0.0, 0.0)[: 2 + in_space]
            rigid, plain = (np.inf, np.inf), Properties(p.EI)
            lateral = replace(p.lateral, ends=rigid, ends_twist=rigid, roll=180.0 * (cosine < 0))
            own = replace(p, ends=rigid, slides=plain.slides, foundation=0.0, compression_only=False, lateral=lateral)
            made[name] = Member(ends[0], ends[1], own)
        first, last = min(nodes, key=nodes.__getitem__), max(nodes, key=nodes.__getitem__)
        fork = frozenset(("uy", "uz", "rx")[: 1 + 2 * in_space])
        restraints = (replace(r, member=names[r.member]) for r in layout.frame.restraints or () if r.member in names)
        return Frame(
            nodes,
            made,
            {first: Support(fork | {"ux"}), last: Support(fork)},
            freedoms=SPACE if in_space else PLANE,
            restraints=tuple(restraints) if in_space else None,
            planes="out" if in_space else "in",
        )
