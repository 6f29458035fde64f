"""`buckle path`."""

from typing import TYPE_CHECKING, Any

import click

import buckle
from buckle import limits
from buckle.cli import options
from buckle.cli.frame_command import on_frames

if TYPE_CHECKING:
    from buckle.model.frame import Frame
    from buckle.output.views.view import View


def _view(frame: "Frame", combination: str | None, *, whole: bool, **flags: Any) -> "View":
    from buckle.cli.progress import say
    from buckle.output.views.frames.path import PathView

    def progress(factor: float) -> None:
        say(f"at a factor of {factor:.5g}")

    try:
        return PathView(buckle.path(frame, combination=combination, progress=progress, **flags), whole=whole)
    except buckle.AnalysisError as error:
        if not isinstance(error.result, buckle.EquilibriumPath):
            raise
        return PathView(error.result, whole=whole)


@click.command("path", short_help="The load-displacement path through and after buckling.")
@click.option("--until", metavar="NODE:DOF=VALUE", help="Stop exactly here, on the branch that leads here.")
@options.elements("Elements a member.  [default: enough for an error of 1e-3]")
@click.option(
    "--amplitudes", metavar="A,B,...", help="Also find the limit for a mode imperfection of each size, of both signs."
)
@click.option(
    "--mode", type=click.IntRange(1, limits.MODES), metavar="N", help="The mode for --amplitudes.  [default: 1]"
)
@options.min_factor("factor up to which the path is stable")
@options.whole
@on_frames(_view, pictures=True)
def command(**_flags: Any) -> None:
    """Follow equilibrium with large displacements, through limit points and on to buckled branches.

    \b
    Example:
      buckle path arch.yaml --until crown:uy=-0.5
    """
