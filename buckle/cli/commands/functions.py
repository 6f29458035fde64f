"""`buckle functions`."""

from typing import TYPE_CHECKING

import click

import buckle
from buckle.cli import options

if TYPE_CHECKING:
    from buckle.cli.delivery import Delivery


@click.command("functions", short_help="Tables of the stability functions.")
@click.option(
    "--rho", multiple=True, metavar="R|START:STOP:STEP", help="P over Euler's load. Repeatable.  [default: 0:4:0.2]"
)
@click.option(
    "--joint", type=options.Real(), metavar="R", help="Add s and c with a joint of stiffness R EI/L at each end."
)
@click.option("--gusset", type=options.Real(), metavar="G", help="Add s and c with a rigid length G L beyond each end.")
@options.delivered(pictures=True)
def command(rho: tuple[str, ...], joint: float | None, gusset: float | None, delivery: "Delivery") -> int:
    """Print s, c, m, n, o, f, and Livesley's and Berry's functions. rho is negative in tension.

    \b
    Example:
      buckle functions --rho 0:2:0.25 --rho=-1
    """
    from buckle.output.views.hand.functions import FunctionsView

    return delivery.show(lambda: FunctionsView(buckle.functions(*[rho] * bool(rho), joint=joint, gusset=gusset)))
