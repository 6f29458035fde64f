"""The members of a chain as fibres: which can be, and the unknowns that they add to its equations."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import inf

import numpy as np

from buckle.arrays import BoolArray, FloatArray, IntArray
from buckle.errors import InputError, Notice
from buckle.members.plane.spreading import XI, Bars, Beams, Local
from buckle.members.steel import Steel, strength
from buckle.model.frame import Properties, Shape
from buckle.sections.shapes import geometry_of
from buckle.sections.strips import Strips, strips
from buckle.system.imperfection import Imperfection
from buckle.system.layout import Layout
from buckle.system.mesh import FLEXIBLE, Mesh
from buckle.system.plane.chain import Chain, ChainLoad
from buckle.system.plane.tangent import Equations, Inelastic
from buckle.wording import named

# A published or written constant may differ from that of the shape by this share.
_AGREES = 0.03


def _yields(member: Properties) -> bool:
    return (member.EA if member.bar else member.EI) < inf


def _fault(p: Properties) -> tuple[str, str] | None:
    section, shape = p.section, p.section.shape
    if not (section.A if p.bar else shape):
        return "missing-key", "an 'A' or a 'shape'" if p.bar else "a 'shape', or the name of a rolled section"
    if not (section.E and strength(section)):
        return "missing-key", "'E' and 'fy', or a steel grade"
    written = [("EA", p.EA / section.E, section.A)]
    if shape and not p.bar:
        if shape.kind in ("laced", "battened"):
            return "unsupported", "a section in one piece. Give the chords and the lacing as members of their own"
        if p.taper and not p.taper.depth:
            return "unsupported", "a taper by depth, as in 'taper: {h: 400 mm}', and not one by EI"
        if section.residual not in (None, "none") and shape.kind != "I":
            return "unsupported", f"'residual_stress: none', since the {section.residual} pattern is that of an I"
        g = geometry_of(shape)
        written = [("EA", p.EA / section.E, g.A), ("EI", p.EI / section.E, g.I)]
        written += [("Mp", p.Mp / section.fy, g.Wpl)] if section.fy else []
    for key, given, own in written:
        if own and abs(given / own - 1) > _AGREES:
            return "conflict", f"an {key} that agrees with the section, from which the fibres take theirs"
    return None


def require_fibres(layout: Layout) -> None:
    """Rigid members need nothing."""
    faults: dict[tuple[str, str], list[str]] = {}
    for name, member in layout.frame.members.items():
        if _yields(member.properties) and (fault := _fault(member.properties)):
            faults.setdefault(fault, []).append(name)
    if faults:
        raise InputError(
            *(
                Notice(code, f"for fibres, {named('member', own)} must have {need}.")
                for (code, need), own in faults.items()
            )
        )
    if not layout.per_member(_yields).any():
        raise InputError(Notice("missing-key", "every member is rigid, so nothing can yield."))


def residual_pattern(member: Properties) -> str:
    shape = member.section.shape
    return member.section.residual or "european" if shape and shape.kind == "I" and not member.bar else "none"


@lru_cache(512)
def _strips(
    kind: str, sizes: tuple[tuple[str, float], ...], minor: bool, pattern: str, count: int
) -> tuple[Strips, Strips]:
    return strips(Shape(kind, dict(sizes), minor), pattern, count)


def _sections(p: Properties, shares: FloatArray, count: int) -> Iterator[tuple[Strips, Strips]]:
    """At these shares of the flexible part."""
    shape = p.section.shape
    assert shape is not None
    for share in shares.tolist():
        sizes = dict(shape.sizes)
        if p.taper and p.taper.depth:
            sizes["h"] += (p.taper.depth - sizes["h"]) * share
        yield _strips(shape.kind, tuple(sizes.items()), shape.minor, residual_pattern(p), count)


def _table(sections: Sequence[Strips], upright: FloatArray) -> Strips:
    """Filled out with fibres that have no area."""
    kinds = {id(each): each for each in sections}
    table, number = np.zeros((3, len(kinds), max(len(each.y) for each in kinds.values()))), {}
    for row, (key, each) in enumerate(kinds.items()):
        table[:, row, : len(each.y)], number[key] = each, row
    y, area, residual = table[:, np.reshape([number[id(each)] for each in sections], (-1, len(XI)))]
    return Strips(y * upright[:, None, None], area, residual)


class FibreChain:
    """A state is the `Chain`'s, followed by the unknowns of the elements. Sections have `count` fibres in depth."""

    def __init__(self, mesh: Mesh, initial: Imperfection, count: int) -> None:
        layout = mesh.layout
        self._members = [member.properties for member in layout.frame.members.values()]
        yields, bar = (layout.per_member(_yields) > 0)[mesh.member] & (mesh.part == FLEXIBLE), layout.bar[mesh.member]
        governed: BoolArray = np.column_stack([yields, yields & ~bar, yields & ~bar])
        self.chain = chain = Chain(mesh, initial, np.zeros(0, dtype=np.intp), governed)
        beams, bars = np.flatnonzero(yields & ~bar), np.flatnonzero(yields & bar)
        self.parts: list[Beams | Bars] = []
        self.parts += [self._beams(beams, count)] if len(beams) else []
        self.parts += [self._bars(bars)] if len(bars) else []
        #: The length of the chain's own state.
        self.outer = chain.size + len(chain.weight) + 1
        self._bounds = self.outer + np.cumsum([0, *(part.settled.size for part in self.parts)])
        self.size = int(self._bounds[-1])
        self.unit = np.concatenate([part.unit.ravel() for part in self.parts])
        self.index = np.concatenate([part.index for part in self.parts])

    def _beams(self, index: IntArray, count: int) -> Beams:
        mesh, layout = self.chain.mesh, self.chain.layout
        member = mesh.member[index]
        shares = (mesh.places(index, XI) - layout.zones[member, :1]) / layout.flexible_length[member, None]
        found = [s for i, own in zip(member, shares, strict=True) for s in _sections(self._members[i], own, count)]
        fibres, edges = (_table(each, layout.upright[member]) for each in zip(*found, strict=True))
        steel = Steel([self._members[i].section for i in member], fibres.residual)
        elements = self.chain.elements
        return Beams(
            index, steel, fibres, edges, np.abs(elements.chord[index]), elements.camber[index], mesh.pieces.GAs[index]
        )

    def _bars(self, index: IntArray) -> Bars:
        own = [self._members[i] for i in self.chain.mesh.member[index]]
        area, sense = np.array([(p.section.A, p.tension_only - p.compression_only) for p in own], dtype=float).T
        steel = Steel([p.section for p in own], 0 * area)
        return Bars(index, steel, area, self.chain.mesh.pieces.length[index], sense)

    def _inner(self, state: FloatArray) -> Iterator[tuple[Beams | Bars, FloatArray]]:
        for part, start, stop in zip(self.parts, self._bounds, self._bounds[1:], strict=False):
            yield part, state[start:stop].reshape(part.settled.shape)

    def _forces(self, state: FloatArray) -> FloatArray:
        return state[self.chain.size :][: 3 * len(self.chain.mesh)].reshape(-1, 3)

    def _across(self, load: ChainLoad) -> FloatArray:
        return load.spread / self.chain.direction + 1j * load.pressure

    def linearised(self, equations: Equations, state: FloatArray) -> tuple[list[Local], Inelastic]:
        rate, forces = self._across(equations.rate), self._forces(state)
        load = self._across(equations.base) + state[self.outer - 1] * rate
        found = [
            part.linearised(d, forces[part.index], load[part.index], rate[part.index]) for part, d in self._inner(state)
        ]
        whole = Inelastic(np.zeros((len(rate), 3, 3)), *np.zeros((2, len(rate), 3)))
        for part, local in zip(self.parts, found, strict=True):
            whole.stiffness[part.index] = local.stiffness
            for table, strains in ((whole.force, local.strains), (whole.rate, local.rate)):
                table[part.index] = -(local.stiffness @ strains[..., None])[..., 0]
        return found, whole

    def completed(self, change: FloatArray, found: list[Local], *, corrects: bool = False) -> FloatArray:
        """A change of the chain's state, with that of the unknowns which follows from it."""
        causes = np.column_stack([self._forces(change), np.tile([corrects, change[-1]], (len(self.chain.mesh), 1))])
        inner = (
            local.inner.reshape(len(part.index), -1, 5) @ causes[part.index, :, None]
            for part, local in zip(self.parts, found, strict=True)
        )
        return np.concatenate([change, *(each.ravel() for each in inner)])

    def moved(self, state: FloatArray, change: FloatArray, found: list[Local]) -> FloatArray:
        inner = (
            part.guarded(d, step, local).ravel()
            for (part, d), (_, step), local in zip(self._inner(state), self._inner(change), found, strict=True)
        )
        return np.concatenate([(state + change)[: self.outer], *inner])

    def elastic_stress(self, state: FloatArray) -> FloatArray:
        """Over fy, with a row of sections for each element of `index`."""
        return np.vstack([part.elastic_stress(d) for part, d in self._inner(state)])

    def commit(self, state: FloatArray) -> FloatArray:
        """Returns the share of each of those sections that has yielded."""
        return np.vstack([part.commit(d) for part, d in self._inner(state)])
