"""`buckle functions`."""

from decimal import Decimal
from typing import TYPE_CHECKING

import click

from buckle import limits
from buckle.cli import options

if TYPE_CHECKING:
    from buckle.cli.delivery import Delivery


def _values(text: str) -> list[float]:
    """In decimal arithmetic, so that 0:2:0.1 meets the pole at 1 exactly."""
    parts = [Decimal(repr(options.Real(signed=True).convert(part, None, None))) for part in text.split(":")]
    if len(parts) == 1:
        return [float(parts[0])]
    options.refuse_unless(len(parts) == 3 and parts[2], f"--rho takes R or START:STOP:STEP, not '{text}'.")
    start, stop, step = parts
    count = (stop - start) / step
    options.refuse_unless(
        0 <= count < limits.ROWS, f"the steps of --rho must lead from START to STOP, in at most {limits.ROWS:,}."
    )
    return [float(start + number * step) for number in range(int(count + Decimal("1e-9")) + 1)]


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
    values = [value for text in rho or ("0:4:0.2",) for value in _values(text)]
    options.refuse_unless(max(values) <= 1e6, "--rho above 1e6 leaves too few digits in the angle.")

    import numpy as np

    from buckle.classical.functions import stability_functions
    from buckle.output.views.hand.functions import FunctionsView

    return delivery.show(lambda: FunctionsView(np.array(values), lambda rho: stability_functions(rho, joint, gusset)))
