"""`buckle column`."""

from typing import TYPE_CHECKING, Any

import click

import buckle
from buckle import limits
from buckle.cli import options

if TYPE_CHECKING:
    from buckle.cli.delivery import Delivery


@click.command("column", short_help="The critical load of a single column, with no file.")
@click.option(
    "--bc", required=True, metavar="BASE-TOP", help="Each end: pinned, fixed, free or guided (sways, does not turn)."
)
@options.value("length", "The length.  [default: 1]")
@options.value("EI", "The bending stiffness.  [default: 1]")
@options.value("E", "The modulus, with --I in place of --EI.")
@options.value("I", "The second moment of area.")
@options.value("A", "The area, for stresses.")
@options.value("Wel", "The elastic section modulus, for stresses.")
@click.option("--section", metavar="SHAPE", help="In place of --I, --A and --Wel: 'IPE 300', or 'tube, d=0.2, t=0.01'.")
@options.value("fy", "The yield strength.")
@click.option("--grade", metavar="NAME", help="A steel grade such as S355 or A992, for --E and --fy.")
@options.value("GAs", "The shear stiffness.")
@options.value("foundation", "A Winkler foundation: force per length per deflection.")
@options.value("kr-base", "A rotational spring at the base.")
@options.value("kr-top", "A rotational spring at the top.")
@options.value("kx-top", "A sideways spring at the top.")
@options.value("taper", "EI at the top.")
@options.value("taper-power", "EI^(1/X) is linear along a taper.")
@click.option("--step", multiple=True, metavar="HEIGHT:EI", help="Another EI above a height. Repeatable.")
@options.value("self-weight", "A constant weight per length, besides the load at the top.")
@click.option("--brace", multiple=True, metavar="HEIGHT[:K]", help="A rigid brace, or one of stiffness K. Repeatable.")
@click.option(
    "--planes",
    type=options.choice("in", "out", "both"),
    help="Look in the plane, out of it, or both.  [default: both with --EI-lateral, and else in]",
)
@options.lateral
@options.units
@options.modes()
@click.option("--method", type=options.choice("exact", "fe", "ritz", "fd"), default="exact", help="[default: exact]")
@options.elements("Cubic elements for fe, intervals for fd.  [default: 4 and 12]")
@click.option(
    "--terms",
    type=click.IntRange(1, limits.TERMS),
    metavar="N",
    help="Polynomials that fit the ends, for ritz.  [default: 4]",
)
@click.option("--shape", multiple=True, metavar="F(x)", help="A trial shape for ritz, with x from 0 to 1. Repeatable.")
@options.richardson
@click.option("--compare", is_flag=True, help="Tabulate all the methods as they are refined.")
@options.value("load", "Find the deflection, moment and stress under this load.")
@options.min_factor("critical load over --load")
@options.value("bow", "An initial half-sine of this amplitude, with --load or --code.")
@options.value("eccentricity", "Of the load, to one side at both ends, with --load.")
@click.option("--side-load", multiple=True, metavar="HEIGHT:F", help="A sideways force, with --load. Repeatable.")
@options.value("side-spread", "A sideways force per length, with --load.")
@click.option("--elastica", type=options.Real(), metavar="DEGREES", help="The buckled column at this largest slope.")
@options.inelastic
@click.option("--stress-strain", metavar="LAW", help="A CSV file, parabola or ramberg_osgood=N.  [default: parabola]")
@options.code(required=False)
@options.curve
@options.code_factors
@options.delivered(pictures=True)
def command(delivery: "Delivery", **flags: Any) -> int:
    """Find the critical loads of a column that is loaded at its top. Values may carry units.

    --code adds the nominal resistance. With --load it checks the column, and exits 1 above a utilisation of 1.

    \b
    Examples:
      buckle column --bc fixed-pinned
      buckle column --bc fixed-free --length '4 m' --E '210 GPa' --I '5696 cm^4'
    """
    from buckle.cli.inputs import Inputs
    from buckle.output.views.hand.column import ColumnView

    tables = [flags["stress_strain"]] if flags["stress_strain"] else []
    return delivery.show(lambda: ColumnView(buckle.column(**flags)), Inputs(tables=tables))
