"""`buckle path`."""

from functools import partial
from typing import TYPE_CHECKING, Any

import click

from buckle import limits
from buckle.cli import options

if TYPE_CHECKING:
    from buckle.analysis.statics.first_order import Statics
    from buckle.cli.frames import Analysis
    from buckle.output.views.view import View


@click.command("path", short_help="The load-displacement path through and after buckling.")
@click.option("--until", metavar="NODE:DOF=VALUE", help="Stop exactly here, on the branch that leads here.")
@options.elements("Elements a member.  [default: enough for an error of 1e-3]")
@click.option(
    "--amplitudes", metavar="A,B,...", help="Also find the limit for a mode imperfection of each size, of both signs."
)
@click.option(
    "--mode", type=click.IntRange(1, limits.MODES), metavar="N", help="The mode for --amplitudes.  [default: 1]"
)
@options.min_factor("factor up to which the path is stable")
@options.whole
@options.on_frames(pictures=True)
def command(until: str | None, **flags: Any) -> "Analysis":
    """Follow equilibrium with large displacements, through limit points and on to buckled branches.

    \b
    Example:
      buckle path arch.yaml --until crown:uy=-0.5
    """
    options.refuse_unless(flags["mode"] is None or flags["amplitudes"], "--mode goes with --amplitudes.")
    place, _, value = (until or "").rpartition("=")
    options.refuse_unless(
        until is None or (place and value), f"--until takes NODE:DOF=VALUE, such as B:uy=-0.5, not '{until}'."
    )
    target = (*options.freedom(place, "--until"), value) if until else None

    from buckle.cli.frames import Analysis

    return Analysis(partial(_view, flags, target))


def _view(flags: dict[str, Any], until: tuple[str, str, str] | None, statics: "Statics", name: str | None) -> "View":
    from buckle.analysis.loaded import LoadedFrame
    from buckle.analysis.path.analysis import Options, Target, follow_path, imperfection_study
    from buckle.cli.progress import say
    from buckle.cli.quantities import FrameUnits
    from buckle.output.views.frames.path import PathView
    from buckle.reading.fields import POSITIVE, Number
    from buckle.reading.values.units import LENGTH, PLAIN

    frame, amplitudes = statics.layout.frame, flags["amplitudes"]
    given = FrameUnits(frame.units)
    sizes = given.numbers("--amplitudes", amplitudes, Number(LENGTH, POSITIVE)) if amplitudes else []
    target = until and Target(
        *until[:2], given.number("--until", until[2], Number(PLAIN if until[1] == "rz" else LENGTH))
    )
    loaded = LoadedFrame(statics, name, sway=frame.imperfections.sway)
    chosen = Options(target, flags["elements"], flags["min_factor"], lambda factor: say(f"at a factor of {factor:.5g}"))
    study = list(imperfection_study(loaded, flags["mode"] or 1, sizes, chosen)) if sizes else []
    view = PathView(follow_path(loaded, chosen), study, least=flags["min_factor"], whole=flags["whole"])
    view.warnings = [*given.warnings, *view.warnings]
    return view
