"""The least stiffness of springs that brace a frame."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import ClassVar

from buckle.analysis.buckling.bars import bar_warning
from buckle.api.arguments import node_freedom, positive, require, several
from buckle.api.frames.combinations import PreparedFrame, governing, prepared
from buckle.api.frames.gates import bars_hold, searched, stays_down
from buckle.api.frames.scope import left_out, require_planes
from buckle.api.requirements import Requirement, heeding
from buckle.api.results import FRAME_KEYS, FrameResult, about
from buckle.design import bracing
from buckle.errors import Notice
from buckle.model.frame import SPACE, Frame, Planes
from buckle.model.planes import in_planes
from buckle.wording import number

# What no spring can brace ranks below any stiffness, and then by its factor.
_UNBRACEABLE = 1e200


@dataclass(frozen=True, repr=False, kw_only=True)
class Bracing(FrameResult):
    """The bracing of one perfect frame under one combination."""

    combination: str | None
    #: None if no finite spring will do. `critical_factor` is then that of rigid braces.
    stiffness: float | None
    critical_factor: float | None
    target: float | None
    rigid_factor: float | None
    #: 0 if the frame cannot stand without the braces.
    unbraced_factor: float | None
    diagonals: tuple[bracing.Diagonal, ...]
    #: As for `solve`.
    planes: Planes | None
    assumed: dict[str, tuple[str, ...]]
    warnings: tuple[Notice, ...]
    internals: bracing.Braces = field(compare=False)

    FIGURES: ClassVar = ("stiffness", "critical_factor", "target", "rigid_factor", "unbraced_factor")
    KEYS: ClassVar = (*FRAME_KEYS, *FIGURES, "diagonals", "planes", "assumed")
    LEADING: ClassVar = ("stiffness", "critical_factor")
    TABLES: ClassVar = ("diagonals",)

    @property
    def rank(self) -> float:
        if self.stiffness is None:
            return -_UNBRACEABLE / (self.critical_factor or 1.0)
        return -self.stiffness


def brace(
    frame: Frame,
    at: str | tuple[str, str] | Iterable[str | tuple[str, str]],
    *,
    target: float | None = None,
    anchor: str | None = None,
    combination: str | None = None,
    planes: Planes | None = None,
) -> Bracing:
    """The least common stiffness of springs `at` one freedom or a list of them, each 'B:ux' or ('B', 'ux').

    It is that for the `target` factor, or else for the factor of rigid braces. A diagonal that has it runs to the node
    `anchor`, or to the best support. With no `combination` named, a frame that has several gives the one that needs
    the stiffest springs. `planes` is as for `solve`.
    """
    positive(target=target)
    require_planes(planes)
    frame = prepared(frame)
    analysed = in_planes(frame.frame, planes)
    is_pair = isinstance(at, tuple) and len(at) == 2 and at[1] in SPACE.names
    texts = [":".join(map(str, several(place))) for place in ([at] if is_pair else several(at))]
    places = list(dict.fromkeys(node_freedom("at", text, SPACE.names) for text in texts))
    require(places, "`at` needs at least one NODE:DOF.")
    for _, freedom in places:
        require(freedom in analysed.freedoms.names, f"a spring on {freedom} acts out of the plane. Use `planes` both.")
    require(
        len({SPACE.turns(freedom) for _, freedom in places}) == 1,
        "springs on a rotation and on a translation cannot share one stiffness.",
    )

    def analyse(frame: PreparedFrame, name: str | None) -> Bracing:
        # Its statics are not asked for: the frame may be a mechanism until it is braced.
        found = bracing.brace(analysed, name, places, target, anchor)
        return Bracing(
            **about(frame),
            combination=name,
            stiffness=found.stiffness,
            critical_factor=found.critical_factor,
            target=target and float(target),
            rigid_factor=found.rigid_factor,
            unbraced_factor=found.unbraced_factor,
            diagonals=found.diagonals,
            planes=analysed.planes,
            assumed=dict(analysed.assumed),
            warnings=(*found.loaded.warnings, *bar_warning(found.braced.first_bar, found.critical_factor)),
            requirements=heeding(
                [
                    _reached(found),
                    *bars_hold(found.braced.first_bar, target),
                    *stays_down(found.braced, found.critical_factor, target),
                    *searched(found.braced, found.critical_factor, target),
                ]
                if target
                else [],
                found.loaded.warnings,
            ),
            internals=found,
        )

    return governing(frame, combination, analyse)


def _reached(found: bracing.Braces) -> Requirement:
    if found.stiffness is not None:
        return Requirement(
            "target reached", True, f"the target is reached. {left_out(found.loaded.layout.frame.planes)}".rstrip()
        )
    message = (
        f"no spring reaches a factor of {number(found.target, 10)}. Rigid braces give {number(found.rigid_factor, 6)}."
    )
    return Requirement("target reached", False, message)
