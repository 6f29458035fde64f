"""`buckle second-order`."""

from typing import TYPE_CHECKING, Any

import click

import buckle
from buckle.cli import options
from buckle.cli.frame_command import on_frames

if TYPE_CHECKING:
    from buckle.model.frame import Frame, Planes
    from buckle.output.views.view import View


def _view(frame: "Frame", combination: str | None, *, explain: bool, whole: bool, **flags: Any) -> "View":
    from buckle.output.views.frames.forces import forces_view

    if explain:
        return _explained(frame, combination, flags["factor"], flags["planes"], whole)
    return forces_view(buckle.second_order(frame, combination=combination, **flags), whole=whole)


def _explained(frame: "Frame", combination: str | None, factor: float, planes: "Planes | None", whole: bool) -> "View":
    from buckle.api.frames.working import failed_iteration, iteration, require_by_hand
    from buckle.output.views.frames.forces import ForcesView
    from buckle.output.views.frames.working import FailedIterationView, IterationView
    from buckle.output.views.view import Joined

    require_by_hand(frame, planes)
    try:
        result = buckle.second_order(frame, factor=factor, combination=combination, planes=planes)
    except buckle.AnalysisError as error:
        if (failed := failed_iteration(error, frame, factor, combination)) is None:
            raise
        return FailedIterationView(failed, error, frame.origin.name if frame.origin else None, combination, whole=whole)
    return Joined(ForcesView(result, whole=whole), IterationView(iteration(result), whole=whole))


@click.command("second-order", short_help="Displacements, reactions and moments with P-Delta and P-delta.")
@click.option("--first-order", is_flag=True, help="Leave out the second-order effects.")
@click.option(
    "--factor", type=options.Real(), default=1.0, metavar="F", help="Multiply the loads that are not constant."
)
@options.explain
@options.whole
@options.planes
@on_frames(_view, pictures=True)
def command(**flags: Any) -> None:
    """Find equilibrium in the displaced shape, with the file's imperfections. --all adds the forces along members.

    \b
    Example:
      buckle second-order portal.yaml --factor 1.5
    """
    options.refuse_unless(not (flags["explain"] and flags["first_order"]), "give --explain or --first-order, not both.")
