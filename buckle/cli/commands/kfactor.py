"""`buckle kfactor`."""

from typing import TYPE_CHECKING, Any

import click

import buckle
from buckle.cli import options

if TYPE_CHECKING:
    from buckle.cli.delivery import Delivery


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
def command(sway: bool, braced: bool, delivery: "Delivery", **flags: Any) -> int:
    """Solve the equation behind an alignment chart.

    \b
    Example:
      buckle kfactor --ga 1 --gb inf --sway
    """
    from buckle.output.views.hand.kfactor import ChartView

    return delivery.show(lambda: ChartView(buckle.kfactor(sway=sway or None, braced=braced or None, **flags)))
