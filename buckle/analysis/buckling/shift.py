"""How far displacements before buckling, which the critical factor neglects, raise the forces that drive it."""

from collections.abc import Iterator

from buckle.analysis.buckling.modes import Mode
from buckle.analysis.loaded import LoadedFrame
from buckle.analysis.statics.turning import force_change
from buckle.errors import Notice

MAY_SNAP = "may-snap"
#: A shift that is worth a warning.
NOTABLE = 0.1
#: Two shallow bars snap through when their linear sag is this share of their rise, and that share is their shift.
SNAPS = 1 / (3 * 3**0.5)


def shift(loaded: LoadedFrame, mode: Mode, factor: float) -> float:
    """At this factor, the share by which compression grows in the members that drive a mode; zero if moments do."""
    if mode.energy.kind == "lateral-torsional":
        return 0.0
    axial = loaded.axial(factor)
    change = force_change(loaded.structure, axial, loaded.structure.strains.at_nodes(loaded.displacement(factor)))
    least, driving = axial.least(), mode.energy.driving
    pressed = least < 0
    return float(driving[pressed] @ (change[pressed] / least[pressed]) / (driving.sum() or 1))


def snap_warning(loaded: LoadedFrame, mode: Mode) -> Iterator[Notice]:
    bar_first = loaded.first_bar and loaded.first_bar.factor < mode.factor
    if not bar_first and (share := shift(loaded, mode, mode.factor)) > NOTABLE:
        message = (
            f"before the critical factor is reached, displacements add about {share:.0%} to the compression that "
            "drives the mode. Linear buckling neglects that: the frame may snap through at a much lower factor. "
            + (
                "No command follows that in space yet."
                if loaded.layout.frame.planes is None
                else "'buckle path' finds it."
            )
        )
        yield Notice(MAY_SNAP, message)
