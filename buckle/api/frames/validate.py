"""Whether a frame that has been read is a mechanism."""

from dataclasses import dataclass, field
from typing import ClassVar

from buckle.analysis.loaded import LoadedFrame, combination_names
from buckle.api.frames.combinations import prepared
from buckle.api.frames.scope import require_planes
from buckle.api.results import FRAME_KEYS, FrameResult, about
from buckle.errors import Notice
from buckle.model.frame import Frame, Planes
from buckle.model.planes import in_planes
from buckle.system.choice import lay_out
from buckle.system.layout import Layout
from buckle.system.mechanism import MechanismError


@dataclass(frozen=True, repr=False, kw_only=True)
class Validity(FrameResult):
    """For a frame in all its combinations. If it is not `valid`, `errors` says how it moves."""

    combination: None = None
    valid: bool
    node_count: int
    member_count: int
    combination_count: int
    warnings: tuple[Notice, ...]
    internals: Layout = field(compare=False)

    LEADING: ClassVar = ("valid", "node_count", "member_count", "combination_count")
    KEYS: ClassVar = (*FRAME_KEYS, *LEADING)


def validate(frame: Frame, *, planes: Planes | None = None) -> Validity:
    """Look for a mechanism, and for a load that nothing takes. `planes` is as for `solve`."""
    require_planes(planes)
    frame = prepared(frame)
    errors: tuple[Notice, ...] = ()
    try:
        (statics := frame.statics(planes)).require_loads_resisted()
        layout = statics.layout
        # Whether tension holds a frame that is a mechanism by its geometry depends on the loads.
        for name in () if statics.free_motion is None else combination_names(frame, None):
            LoadedFrame(statics, name).require_standing()
    except MechanismError as error:
        layout, errors = lay_out(in_planes(frame.frame, planes)), error.errors
    return Validity(
        **about(frame),
        valid=not errors,
        node_count=len(frame.nodes),
        member_count=len(frame.members),
        combination_count=len(frame.combinations),
        warnings=frame.warnings,
        errors=errors,
        internals=layout,
    )
