"""`buckle check`."""

from functools import partial
from typing import TYPE_CHECKING

import click

from buckle.cli import options

if TYPE_CHECKING:
    from buckle.analysis.statics.first_order import Statics
    from buckle.cli.frames import Analysis
    from buckle.output.views.view import View


@click.command("check", short_help="In-plane member checks to Eurocode 3 or AISC 360.")
@options.code(required=True)
@options.code_factors
@options.whole
@options.on_frames(pictures=False)
def command(code: str, gamma_m0: float | None, gamma_m1: float | None, asd: bool, whole: bool) -> "Analysis":
    """Check every member in every combination, and exit 1 above a utilisation of 1.

    Out-of-plane, lateral-torsional and local buckling are not checked.

    \b
    Example:
      buckle check portal.yaml --code ec3 --gamma-m1 1.1
    """
    options.require_code_flags(code, gamma_m0, gamma_m1, asd)

    from buckle.cli.frames import Analysis

    return Analysis(partial(_view, code, (gamma_m0, gamma_m1, asd), whole))


def _view(
    code: str, factors: tuple[float | None, float | None, bool], whole: bool, statics: "Statics", name: str | None
) -> "View":
    from buckle.cli.quantities import design_code
    from buckle.design.check import check
    from buckle.output.views.frames.check import CheckView

    return CheckView(check(statics, name, design_code(code, statics.layout.frame.units, *factors)), whole=whole)
