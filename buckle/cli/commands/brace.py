"""`buckle brace`."""

from functools import partial
from typing import TYPE_CHECKING

import click

from buckle.cli import options

if TYPE_CHECKING:
    from buckle.cli.frames import Analysis
    from buckle.model.frame import Frame
    from buckle.output.views.view import View


@click.command("brace", short_help="The least spring stiffness that braces a frame.")
@click.option(
    "--at", multiple=True, required=True, metavar="NODE:DOF", help="Where a spring goes. Repeatable; all are alike."
)
@click.option(
    "--target", type=options.Real(), metavar="F", help="The factor to reach.  [default: that of rigid braces]"
)
@click.option("--anchor", metavar="NODE", help="The other end of a diagonal.  [default: the best support]")
@options.on_frames(pictures=False)
def command(at: tuple[str, ...], target: float | None, anchor: str | None) -> "Analysis":
    """Find the least stiffness for full bracing or for a target factor, and a diagonal that has it.

    \b
    Example:
      buckle brace portal.yaml --at B:ux --target 30
    """
    places = list(dict.fromkeys(options.freedom(text, "--at") for text in at))
    options.refuse_unless(
        len({freedom == "rz" for _, freedom in places}) == 1,
        "springs on rz and on ux or uy cannot share one stiffness.",
    )

    from buckle.cli.frames import Analysis, unchanged

    # The frame may be a mechanism until it is braced.
    return Analysis(partial(_view, places, target, anchor), unchanged)


def _view(
    places: list[tuple[str, str]], target: float | None, anchor: str | None, frame: "Frame", name: str | None
) -> "View":
    from buckle.design.bracing import brace
    from buckle.output.views.frames.bracing import BracingView

    return BracingView(brace(frame, name, places, target, anchor))
