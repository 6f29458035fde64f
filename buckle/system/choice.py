"""The one place that chooses a frame's system."""

from buckle.model.frame import Frame
from buckle.system.layout import Layout
from buckle.system.plane.layout import PlaneLayout
from buckle.system.plane.system import PlaneSystem


def lay_out(frame: Frame) -> Layout:
    if not frame.in_space:
        return PlaneLayout(frame, PlaneSystem())
    # A plane frame does not wait for their import.
    from buckle.system.space.layout import SpaceLayout
    from buckle.system.space.system import SpaceSystem

    return SpaceLayout(frame, SpaceSystem())
