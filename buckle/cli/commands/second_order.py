"""`buckle second-order`."""

from functools import partial
from typing import TYPE_CHECKING, Any

import click

from buckle.cli import options

if TYPE_CHECKING:
    from buckle.analysis.loaded import LoadedFrame
    from buckle.analysis.statics.first_order import Statics
    from buckle.cli.frames import Analysis
    from buckle.output.views.view import View


@click.command("second-order", short_help="Displacements, reactions and moments with P-Delta and P-delta.")
@click.option("--first-order", is_flag=True, help="Leave out the second-order effects.")
@click.option(
    "--factor", type=options.Real(), default=1.0, metavar="F", help="Multiply the loads that are not constant."
)
@options.explain
@options.whole
@options.on_frames(pictures=True)
def command(**flags: Any) -> "Analysis":
    """Find equilibrium in the displaced shape, with the file's imperfections. --all adds N, V and M along members.

    \b
    Example:
      buckle second-order portal.yaml --factor 1.5
    """
    options.refuse_unless(not (flags["explain"] and flags["first_order"]), "give --explain or --first-order, not both.")

    from buckle.cli.frames import Analysis

    return Analysis(partial(_view, **flags))


def _view(
    statics: "Statics", name: str | None, *, factor: float, first_order: bool, explain: bool, whole: bool
) -> "View":
    from buckle.analysis.loaded import LoadedFrame
    from buckle.analysis.statics.second_order import second_order
    from buckle.output.views.frames.forces import ForcesView

    loaded = LoadedFrame(statics, name, factor, statics.layout.frame.imperfections.sway)
    if explain:
        return _explained(loaded, factor, whole)
    return ForcesView(second_order(loaded, factor, first_order=first_order), whole=whole)


def _explained(loaded: "LoadedFrame", factor: float, whole: bool) -> "View":
    """Above the critical load there are no results, but the working shows how the distribution fails."""
    from buckle.analysis.statics.second_order import imperfect, second_order
    from buckle.classical.distribution import distribute, obstacle
    from buckle.errors import AnalysisError
    from buckle.output.views.frames.forces import ForcesView
    from buckle.output.views.frames.working import IterationView
    from buckle.output.views.view import Joined

    try:
        result, errors = second_order(loaded, factor), None
    except AnalysisError as error:
        if error.errors[0].code != "above-critical" or obstacle(loaded):
            raise
        result, errors = second_order(loaded, factor, first_order=True), error.errors
    state, reason = result.second.state, obstacle(result.loaded)
    table = f"the frame {reason}" if reason else distribute(result.loaded, state, factor, imperfect(result.loaded)[0])
    working = IterationView(state, table or "a member buckles even with its ends locked", whole=whole)
    if errors:
        working.errors = errors
        return working
    return Joined(ForcesView(result, whole=whole), working)
