"""`buckle kfactor`."""

from typing import TYPE_CHECKING

import click

from buckle.cli import options

if TYPE_CHECKING:
    from buckle.cli.delivery import Delivery
    from buckle.output.views.view import View


@click.command("kfactor", short_help="K from the alignment-chart equations.")
@click.option("--ga", required=True, metavar="G", help="Columns' EI/L over beams' at one end: 0 is fixed, inf pinned.")
@click.option("--gb", required=True, metavar="G", help="The same at the other end.")
@click.option("--sway", is_flag=True, help="The frame can sway.")
@click.option("--braced", is_flag=True, help="The frame cannot sway.")
@click.option(
    "--joint-a", type=options.Real(), metavar="R", help="Semi-rigid beam joints at end A, as R times the beam's EI/L."
)
@click.option("--joint-b", type=options.Real(), metavar="R", help="The same at end B.")
@options.delivered()
def command(
    ga: str, gb: str, sway: bool, braced: bool, joint_a: float | None, joint_b: float | None, delivery: "Delivery"
) -> int:
    """Solve the equation behind an alignment chart.

    \b
    Example:
      buckle kfactor --ga 1 --gb inf --sway
    """
    options.refuse_unless(sway != braced, "give one of --sway and --braced.")

    import numpy as np

    from buckle.cli.quantities import Quantities
    from buckle.design.chart import chart_K, semi_rigid
    from buckle.errors import AnalysisError, Notice
    from buckle.output.views.frames.bracing import ChartView
    from buckle.reading.fields import NOT_NEGATIVE, Number

    field = Number(sign=NOT_NEGATIVE, words={"inf": np.inf, "infinity": np.inf})
    a, b = (
        semi_rigid(Quantities(None, ()).number(flag, text, field), joint or np.inf, sway=sway)
        for flag, text, joint in (("--ga", ga, joint_a), ("--gb", gb, joint_b))
    )

    def view() -> "View":
        if (K := float(chart_K(np.array([a]), np.array([b]), sway=sway)[0])) == np.inf:
            raise AnalysisError(
                Notice("mechanism", "a column that is pinned at both ends and can sway is a mechanism.")
            )
        return ChartView(K, a, b, sway=sway)

    return delivery.show(view)
