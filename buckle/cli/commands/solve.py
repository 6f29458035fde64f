"""`buckle solve`."""

from functools import partial
from typing import TYPE_CHECKING, Any

import click

from buckle.cli import options

if TYPE_CHECKING:
    from buckle.analysis.statics.first_order import Statics
    from buckle.cli.frames import Analysis
    from buckle.output.views.view import View


@click.command("solve", short_help="Critical factors, modes and effective lengths of frames.")
@options.modes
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
@options.on_frames(pictures=True)
def command(**flags: Any) -> "Analysis":
    """Find the factors on the loads at which each frame buckles. FILE may be -, for standard input.

    \b
    Example:
      buckle solve portal.yaml --modes 5 --min-factor 10
    """
    exact, plain = flags["method"] == "exact", not (flags["inelastic"] or flags["richardson"])
    for holds, rule in (
        (flags["modes"] is None or flags["below"] is None, "give --modes or --below, not both."),
        (not exact or flags["elements"] is None, "--elements goes with --method fe. The exact method has no mesh."),
        (not exact or not flags["richardson"], "--richardson goes with --method fe."),
        (exact or not flags["inelastic"], "--inelastic goes with the exact method."),
        *(
            (plain or not flags[name], f"--{name} goes with neither --inelastic nor --richardson.")
            for name in ("below", "explain", "sensitivity")
        ),
    ):
        options.refuse_unless(holds, rule)

    from buckle.cli.frames import Analysis

    return Analysis(partial(_view, flags), top={"critical_factor": None})


def _view(flags: dict[str, Any], statics: "Statics", name: str | None) -> "View":
    from buckle.analysis.buckling.critical import Request
    from buckle.analysis.loaded import LoadedFrame
    from buckle.output.views.frames.buckling import BucklingView

    request = Request(flags["modes"], flags["below"], flags["method"], flags["elements"])
    if flags["richardson"]:
        from buckle.classical.refinement import Extrapolated

        request = Extrapolated(flags["modes"], None, "fe", flags["elements"])
    if flags["inelastic"]:
        from buckle.design.inelastic import Inelastic

        request = Inelastic(flags["inelastic"], flags["modes"])
    loaded, layout, columns = LoadedFrame(statics, name), statics.layout, {}
    result = request.solve(loaded)
    if flags["chart"]:
        from buckle.design.chart import frame_chart

        columns["chart_K"] = frame_chart(layout, sway=flags["chart"] == "sway")
    if flags["sensitivity"]:
        from buckle.analysis.buckling.sensitivity import sensitivities

        values = sensitivities(loaded, result.modes[0]).tolist() if result.modes else []
        columns["sensitivity"] = dict(zip(layout.member_names, values, strict=False))
    view = BucklingView(
        layout, result, least=flags["min_factor"], below=flags["below"], whole=flags["whole"], columns=columns
    )
    if not flags["explain"]:
        return view
    from buckle.classical.slope_deflection import HandEquations
    from buckle.output.views.frames.working import EquationsView
    from buckle.output.views.view import Joined

    return Joined(view, EquationsView(HandEquations(loaded, result), whole=flags["whole"]))
