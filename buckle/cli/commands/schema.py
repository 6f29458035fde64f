"""`buckle schema`."""

import click

from buckle.cli import options


@click.command("schema", short_help="Print the JSON Schema of frame files, or of results.")
@click.argument("kind", type=options.choice("frame", "result"), default="frame")
@click.option("--json", is_flag=True, expose_value=False, help="Accepted as everywhere; a schema is always JSON.")
def command(kind: str) -> int:
    """Print the JSON Schema of frame files (the default), or of the output of --json.

    \b
    Example:
      buckle schema > frame.schema.json
    """
    import json

    from buckle.cli.delivery import Delivery
    from buckle.output.formats.schema import result_schema
    from buckle.reading.format import frame_schema

    return Delivery().print(
        json.dumps(frame_schema() if kind == "frame" else result_schema(), indent=2).encode() + b"\n"
    )
