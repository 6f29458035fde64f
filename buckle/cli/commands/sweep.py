"""`buckle sweep`."""

from typing import TYPE_CHECKING

import click

from buckle.cli import options

if TYPE_CHECKING:
    from buckle.api.studies.workers import Workers
    from buckle.cli.delivery import Delivery
    from buckle.output.views.view import Outcome


@click.command("sweep", short_help="The critical factor over a grid of parameters.")
@options.file
@click.option(
    "--vary",
    multiple=True,
    required=True,
    metavar="NAME=START:STOP:COUNT|NAME=A,B,...",
    help="Repeatable. The last changes fastest.",
)
@click.option(
    "--target", type=options.Real(), metavar="F", help="Find where, in the range of one parameter, the factor is F."
)
@options.min_factor("lowest critical factor")
@options.combination
@options.parameters
@options.parallel
@options.delivered(pictures=True)
def command(
    file: str,
    vary: tuple[str, ...],
    target: float | None,
    min_factor: float | None,
    combination: str | None,
    parameters: dict[str, str],
    workers: "Workers",
    delivery: "Delivery",
) -> int:
    """Solve a frame for every setting of some of its parameters. A point that fails is a row with its reason.

    \b
    Example:
      buckle sweep portal.yaml --vary H=3:6:7 --vary q=20,30 --jobs 2
    """
    ranges = options.assignments(vary, "--vary")
    options.refuse_unless(target is None or len(ranges) == 1, "--target goes with one --vary.")
    options.refuse_unless(not ranges.keys() & parameters.keys(), "a parameter cannot be both set and varied.")

    from buckle.cli.inputs import Inputs
    from buckle.cli.study import Study

    inputs = Inputs([file])

    def work() -> list["Outcome"]:
        study = Study(inputs.contents(file), ranges, parameters, combination)
        return study.outcomes(workers, delivery, min_factor, target)

    return delivery.run(work, inputs)
