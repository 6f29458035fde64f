"""`buckle solve`."""

from typing import TYPE_CHECKING, Any

import click

import buckle
from buckle.cli import options
from buckle.cli.frame_command import on_frames

if TYPE_CHECKING:
    from buckle.model.frame import Frame
    from buckle.output.views.view import View


def _view(frame: "Frame", combination: str | None, *, explain: bool, whole: bool, **flags: Any) -> "View":
    from buckle.output.views.frames.buckling import BucklingView

    if explain:
        from buckle.api.frames.working import require_by_hand

        require_by_hand(frame, flags["planes"])
    result = buckle.solve(frame, combination=combination, **flags)
    view = BucklingView(result, below=flags["below"], whole=whole)
    if not explain:
        return view
    from buckle.api.frames.working import equations
    from buckle.output.views.frames.working import EquationsView
    from buckle.output.views.view import Joined

    return Joined(view, EquationsView(equations(result), whole=whole))


@click.command("solve", short_help="Critical factors, modes and effective lengths of frames.")
@options.modes()
@options.planes
@click.option("--reverse", is_flag=True, help="Reverse the loads that are not constant.")
@click.option("--below", type=options.Real(), metavar="F", help="List every mode with a factor under F.")
@click.option(
    "--method", type=options.choice("exact", "fe"), default="exact", help="fe gives an upper bound.  [default: exact]"
)
@options.elements("Cubic elements a member, for --method fe.  [default: 4]")
@options.richardson
@options.explain
@options.inelastic
@click.option(
    "--chart", type=options.choice("sway", "braced"), help="Show this alignment chart's K beside the exact one."
)
@options.min_factor("critical factor")
@options.whole
@click.option("--sensitivity", is_flag=True, help="Show which member's EI does most for the factor.")
@on_frames(_view, pictures=True, top=("critical_factor",))
def command(**flags: Any) -> None:
    """Find the factors on the loads at which each frame buckles. FILE may be -, for standard input.

    \b
    Example:
      buckle solve portal.yaml --modes 5 --min-factor 10
    """
    options.refuse_unless(
        not (flags["explain"] and (flags["inelastic"] or flags["richardson"])),
        "--explain goes with neither --inelastic nor --richardson.",
    )
