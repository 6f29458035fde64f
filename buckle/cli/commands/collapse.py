"""`buckle collapse`."""

from typing import TYPE_CHECKING, Any

import click

import buckle
from buckle.cli import options
from buckle.cli.frame_command import on_frames

if TYPE_CHECKING:
    from buckle.model.frame import Frame
    from buckle.output.views.view import View


def _view(frame: "Frame", combination: str | None, **flags: Any) -> "View":
    from buckle.output.views.frames.collapse import CollapseView

    return CollapseView(buckle.collapse(frame, combination=combination, **flags))


@click.command("collapse", short_help="Second-order plastic collapse, hinge by hinge.")
@options.min_factor("collapse factor")
@on_frames(_view, pictures=True)
def command(**_flags: Any) -> None:
    """Raise the loads until plastic hinges make a mechanism, or the frame loses its stability.

    \b
    Example:
      buckle collapse portal.yaml --min-factor 1
    """
