"""`buckle brace`."""

from typing import TYPE_CHECKING, Any

import click

import buckle
from buckle.cli import options
from buckle.cli.frame_command import on_frames

if TYPE_CHECKING:
    from buckle.model.frame import Frame
    from buckle.output.views.view import View


def _view(frame: "Frame", combination: str | None, **flags: Any) -> "View":
    from buckle.output.views.frames.bracing import BracingView

    return BracingView(buckle.brace(frame, combination=combination, **flags))


@click.command("brace", short_help="The least spring stiffness that braces a frame.")
@click.option(
    "--at", multiple=True, required=True, metavar="NODE:DOF", help="Where a spring goes. Repeatable; all are alike."
)
@click.option(
    "--target", type=options.Real(), metavar="F", help="The factor to reach.  [default: that of rigid braces]"
)
@click.option("--anchor", metavar="NODE", help="The other end of a diagonal.  [default: the best support]")
@options.planes
@on_frames(_view, pictures=True)
def command(**_flags: Any) -> None:
    """Find the least stiffness for full bracing or for a target factor, and a diagonal that has it.

    \b
    Example:
      buckle brace portal.yaml --at B:ux --target 30
    """
