"""`buckle new`."""

import click

from buckle.cli import options

TEMPLATES = ("column", "portal", "multi-storey", "truss", "arch")


@click.command("new", short_help="Print a frame file to start from.")
@click.argument("template", type=options.choice(*TEMPLATES))
def command(template: str) -> int:
    """Print a commented frame file to start from.

    \b
    Example:
      buckle new portal > portal.yaml
    """
    from importlib.resources import files

    from buckle.cli.delivery import Delivery

    return Delivery().print(files("buckle").joinpath("templates", f"{template}.yaml").read_bytes())
