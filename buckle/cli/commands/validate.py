"""`buckle validate`."""

from typing import TYPE_CHECKING

import click

from buckle.cli import options
from buckle.system.choice import lay_out

if TYPE_CHECKING:
    from buckle.cli.frames import Analysis
    from buckle.model.frame import Frame
    from buckle.output.views.view import View


@click.command("validate", short_help="Check frame files, mechanisms included, without solving.")
@options.on_frames(pictures=True, combinations=False)
def command() -> "Analysis":
    """Report every fault in each file, and whether the frame is a mechanism.

    \b
    Example:
      buckle validate portal.yaml
    """
    from buckle.cli.frames import Analysis, unchanged

    return Analysis(_view, unchanged, loaded=False)


def _view(frame: "Frame", _: str | None) -> "View":
    from buckle.analysis.statics.first_order import Statics
    from buckle.output.views.frames.validity import ValidityView
    from buckle.system.mechanism import MechanismError

    try:
        statics = Statics(frame)
        statics.require_loads_resisted()
    except MechanismError as error:
        layout = lay_out(frame)
        return ValidityView(layout, error.errors, layout.system.free_motion(layout, layout.length > 0))
    return ValidityView(statics.layout)
