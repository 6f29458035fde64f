"""`buckle section`."""

from typing import TYPE_CHECKING

import click

import buckle
from buckle.cli import options

if TYPE_CHECKING:
    from buckle.cli.delivery import Delivery


@click.command("section", short_help="The constants of a rolled section or a shape.")
@click.argument("name", nargs=-1, required=True, metavar="NAME")
@click.option("--units", metavar="FORCE,LENGTH", help="Of plain numbers and of the results.  [default: N,mm or kip,in]")
@options.delivered()
def command(name: tuple[str, ...], units: str | None, delivery: "Delivery") -> int:
    """Print the constants of a section: one of the catalogue, or a shape with its sizes.

    \b
    Examples:
      buckle section IPE 300 --units kN,cm
      buckle section W18x35
      buckle section 'tee, h=150mm, b=200mm, tw=9mm, tf=15mm, r=18mm'
    """
    from buckle.output.views.hand.section import SectionView

    return delivery.show(lambda: SectionView(buckle.section(" ".join(name), units=units)))
