"""`buckle collapse`."""

from typing import TYPE_CHECKING, Any

import click

import buckle
from buckle.cli import options
from buckle.cli.frame_command import on_frames

if TYPE_CHECKING:
    from buckle.model.frame import Frame
    from buckle.output.views.view import View


def _view(frame: "Frame", combination: str | None, *, whole: bool, **flags: Any) -> "View":
    from buckle.cli.progress import say

    result: buckle.Collapse | buckle.FibreCollapse = buckle.collapse(
        frame, combination=combination, progress=lambda at: say(f"at a factor of {at:.4g}"), **flags
    )
    if not isinstance(result, buckle.Collapse):
        from buckle.output.views.frames.fibres import FibreView

        return FibreView(result, whole=whole)
    from buckle.output.views.frames.collapse import CollapseView

    return CollapseView(result)


@click.command("collapse", short_help="The load that a steel frame carries: by hinges, or in fibres.")
@click.option(
    "--method",
    type=click.Choice(["hinges", "fibres"]),
    default="hinges",
    show_default=True,
    help="Plastic hinges; or yield that spreads, with residual stresses and large displacements.",
)
@click.option(
    "--code-imperfections",
    is_flag=True,
    help="For fibres: add the tilt of EN 1993-1-1 and bows of L/1000, where the file has none.",
)
@options.min_factor("collapse factor")
@options.whole
@on_frames(_view, pictures=True)
def command(**_flags: Any) -> None:
    """Raise the loads on a plane frame until it carries no more.

    \b
    Examples:
      buckle collapse portal.yaml --min-factor 1
      buckle collapse portal.yaml --method fibres --code-imperfections
    """
