"""`buckle collapse`."""

from functools import partial
from typing import TYPE_CHECKING

import click

from buckle.cli import options

if TYPE_CHECKING:
    from buckle.analysis.statics.first_order import Statics
    from buckle.cli.frames import Analysis
    from buckle.output.views.view import View


@click.command("collapse", short_help="Second-order plastic collapse, hinge by hinge.")
@options.min_factor("collapse factor")
@options.on_frames(pictures=True)
def command(min_factor: float | None) -> "Analysis":
    """Raise the loads until plastic hinges make a mechanism, or the frame loses its stability.

    \b
    Example:
      buckle collapse portal.yaml --min-factor 1
    """
    from buckle.cli.frames import Analysis

    return Analysis(partial(_view, min_factor))


def _view(least: float | None, statics: "Statics", name: str | None) -> "View":
    from buckle.analysis.collapse.analysis import collapse
    from buckle.analysis.loaded import LoadedFrame
    from buckle.output.views.frames.collapse import CollapseView

    return CollapseView(collapse(LoadedFrame(statics, name, sway=statics.layout.frame.imperfections.sway)), least)
