"""`buckle report`."""

import click

from buckle.cli import options


@click.command("report", short_help="A calculation report, as one HTML file.")
@options.file
@click.option("--output", "-o", type=click.Path(), default="-", help="The HTML file.  [default: standard output]")
@options.modes
@options.code(required=False)
@options.code_factors
@options.combination
@options.parameters
@options.whole
def command(
    file: str, output: str, code: str | None, gamma_m0: float | None, gamma_m1: float | None, asd: bool, **flags: object
) -> int:
    """Write the input, the assumptions, the modes, the second-order forces and the checks that the data allow.

    With no --code, members that have an fy are checked to AISC 360 in a file in US units, and else to EN 1993-1-1.

    \b
    Example:
      buckle report portal.yaml --output portal.html
    """
    options.require_code_flags(code, gamma_m0, gamma_m1, asd)

    from buckle.cli.chapters import Report
    from buckle.cli.delivery import Delivery
    from buckle.cli.inputs import Inputs

    delivery, inputs = Delivery("html", None if output == "-" else output), Inputs([file])
    factors = gamma_m0, gamma_m1, asd
    return delivery.run(lambda: Report(inputs.contents(file), code, factors, **flags).outcomes(), inputs)  # type: ignore[arg-type]
