"""`buckle validate`."""

from typing import TYPE_CHECKING, Any

import click

import buckle
from buckle.cli import options
from buckle.cli.frame_command import on_frames

if TYPE_CHECKING:
    from buckle.model.frame import Frame
    from buckle.output.views.view import View


def _view(frame: "Frame", _combination: str | None, **flags: Any) -> "View":
    from buckle.output.views.frames.validity import ValidityView

    return ValidityView(buckle.validate(frame, **flags))


@click.command("validate", short_help="Check frame files, mechanisms included, without solving.")
@options.planes
@on_frames(_view, pictures=True, combinations=False)
def command(**_flags: Any) -> None:
    """Report every fault in each file, and whether the frame is a mechanism.

    \b
    Example:
      buckle validate portal.yaml
    """
