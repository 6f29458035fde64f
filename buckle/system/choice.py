"""The one place that chooses a frame's system."""

from buckle.model.frame import Frame
from buckle.system.layout import Layout
from buckle.system.plane.layout import PlaneLayout
from buckle.system.plane.system import PlaneSystem


def lay_out(frame: Frame) -> Layout:
    return PlaneLayout(frame, PlaneSystem())
