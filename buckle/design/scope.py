"""Which sections the code checks have rules for."""

from buckle.design.member import UnsupportedError
from buckle.model.frame import Section
from buckle.sections.symmetry import unsymmetric


def require_rules(section: Section) -> None:
    """For compression or bending. Tension alone needs only the area, whatever the shape."""
    if kind := unsymmetric(section.shape):
        raise UnsupportedError(
            f"no rules for {kind} in compression or bending: its classification and its flexural-torsional "
            "buckling are not built"
        )
