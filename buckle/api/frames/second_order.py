"""Displacements, reactions and moments in the displaced shape."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar, Literal

import numpy as np

from buckle.analysis.buckling.bars import bar_warning
from buckle.analysis.buckling.following import at_buckling, changes
from buckle.analysis.loaded import LoadedFrame
from buckle.analysis.statics import second_order as analysis
from buckle.api.arguments import positive, require
from buckle.api.frames import contact, forces
from buckle.api.frames.combinations import PreparedFrame, governing
from buckle.api.frames.scope import require_planes
from buckle.api.results import FRAME_KEYS, FrameResult, about
from buckle.arrays import largest
from buckle.errors import Notice
from buckle.model.frame import Frame, Planes
from buckle.system.fields import Fields
from buckle.system.imperfection import Imperfection


@dataclass(frozen=True, repr=False, kw_only=True)
class SecondOrder(FrameResult):
    """The equilibrium of one frame under one combination, with its imperfections."""

    combination: str | None
    order: Literal[1, 2]
    #: On the loads that are not constant.
    factor: float
    critical_factor: float | None
    #: The largest in any member, about either axis. It is no key of the JSON.
    max_moment: float
    slack_ties: tuple[str, ...]
    warnings: tuple[Notice, ...]
    lifted: contact.Lifted = field(default_factory=contact.Lifted)
    #: As for `solve`.
    planes: Planes | None = "in"
    assumed: dict[str, tuple[str, ...]] = field(default_factory=dict)
    internals: analysis.Equilibria = field(compare=False)

    KEYS: ClassVar = (
        *FRAME_KEYS,
        *("order", "factor", "critical_factor", "nodes", "reactions", "members", "first_order", "slack_ties"),
        *("lifted", "planes", "assumed", "restraints"),
    )
    LEADING: ClassVar = ("order", "max_moment", "critical_factor")
    TABLES: ClassVar = ("members",)

    @property
    def rank(self) -> float:
        return -self.max_moment

    @cached_property
    def nodes(self) -> dict[str, tuple[float, ...]]:
        """Each node's (ux, uy, rz), or all six in space."""
        return forces.nodes(self.internals.second)

    @cached_property
    def reactions(self) -> dict[str, tuple[float, ...]]:
        """(fx, fy, mz), or all six in space, on each node that has a support or a spring."""
        return forces.reactions(self.internals.second)

    @cached_property
    def members(self) -> dict[str, forces.MemberDiagram]:
        return forces.diagrams(self.internals.second, self.internals.first)

    @cached_property
    def restraints(self) -> tuple[forces.RestraintForce, ...]:
        """In the file's order, with one for each place."""
        return forces.restraints(self.internals.second)

    @cached_property
    def first_order(self) -> forces.Forces:
        return forces.forces(self.internals.first)


def second_order(
    frame: Frame,
    *,
    factor: float = 1.0,
    first_order: bool = False,
    combination: str | None = None,
    planes: Planes | None = None,
) -> SecondOrder:
    """Equilibrium with P-Delta and P-delta, at this `factor` on the loads that are not constant.

    At or above the critical load there is none, and an AnalysisError is raised, unless only `first_order` is asked for.
    With no `combination` named, a frame that has several gives the one with the largest moment.
    `planes` is as for `solve`.
    """
    require(factor is not None, "`factor` must be a positive number.")
    positive(factor=factor)
    require_planes(planes)

    def analyse(frame: PreparedFrame, name: str | None) -> SecondOrder:
        statics = frame.statics(planes)
        loaded = LoadedFrame(statics, name, factor, Imperfection.tilted(statics.layout))
        found, analysed = analysis.second_order(loaded, factor, first_order=first_order), statics.layout.frame
        doubts = *bar_warning(found.loaded.first_bar, factor), *found.loaded.axial(factor).warnings()
        return SecondOrder(
            **about(frame),
            combination=name,
            order=1 if first_order else 2,
            factor=float(factor),
            critical_factor=_critical_factor(loaded, found),
            max_moment=_largest_moment(found.second),
            slack_ties=contact.slack_ties(found.second.layout),
            lifted=contact.lifted(found.second.layout),
            planes=analysed.planes,
            assumed=dict(analysed.assumed),
            absent=frozenset(() if analysed.in_space else ("restraints",)),
            warnings=(*found.warnings, *doubts, *_above_yield(found.second)),
            internals=found,
        )

    return governing(frame, combination, analyse)


def _critical_factor(loaded: LoadedFrame, found: analysis.Equilibria) -> float | None:
    """That of the state which was found; or that which `solve` reaches from here, if it is lower and not yet passed."""
    factors = [found.critical_factor]
    if changes(loaded) and loaded.stands_at(found.factor):
        factors = [at_buckling(loaded).critical_factor(), *factors * (found.loaded is not loaded)]
    return min(filter(None, factors), default=None)


def _largest_moment(found: Fields) -> float:
    space = forces.in_space(found)
    return max(largest(found.peak_moments[0]), largest(space.sizes["max_moment_lateral"]) if space else 0.0)


def _above_yield(found: Fields) -> Iterator[Notice]:
    space, fy = forces.in_space(found), found.layout.per_member(lambda p: p.section.fy or np.inf)
    if space and np.isfinite(fy).any() and (over := space.sizes["max_stress"] > fy).any():
        message = f"the normal stress in {found.layout.named(over)} is above fy, but the analysis keeps it elastic."
        yield Notice("above-yield", message)
