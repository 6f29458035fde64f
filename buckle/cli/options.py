"""Flags that several commands share."""

import math
from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from buckle import limits

Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]
_SUFFIXES = {".json": "json", ".csv": "csv", ".xml": "junit"}


class Real(click.types.FloatParamType):
    """A finite number; a positive one unless `signed`."""

    name = "number"

    def __init__(self, *, signed: bool = False) -> None:
        self.signed = signed

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> float:
        try:
            number = float(str(value).replace("−", "-"))
        except ValueError:
            number = math.nan
        if not (
            limits.SMALLEST <= (abs(number) if self.signed else number) <= limits.LARGEST
            or (self.signed and number == 0)
        ):
            comma = " Write decimals with a point." * ("," in str(value))
            self.fail(
                f"'{value}' is not a {'' if self.signed else 'positive '}number of a usable size.{comma}", param, ctx
            )
        return number


def choice(*words: str) -> click.Choice[str]:
    return click.Choice(words, case_sensitive=False)


def together(*decorators: Decorator) -> Decorator:
    def apply(function: Callable[..., Any]) -> Callable[..., Any]:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return apply


def refuse_unless(holds: object, message: str) -> None:
    if not holds:
        raise click.UsageError(message, click.get_current_context())


def assignments(texts: tuple[str, ...], flag: str) -> dict[str, str]:
    """NAME=VALUE pairs."""
    found: dict[str, str] = {}
    for text in texts:
        name, _, value = (part.strip() for part in text.partition("="))
        refuse_unless(name and value, f"{flag} takes NAME=VALUE, not '{text}'.")
        refuse_unless(name not in found, f"{flag} gives '{name}' twice.")
        found[name] = value
    return found


def freedom(text: str, flag: str) -> tuple[str, str]:
    """NODE:DOF."""
    node, _, name = text.rpartition(":")
    name = name.strip().casefold()
    refuse_unless(
        node and name in ("ux", "uy", "rz"), f"{flag} needs NODE:DOF, where DOF is ux, uy or rz, not '{text}'."
    )
    return node, name


def delivered(*, pictures: bool = False) -> Decorator:
    """Add the flags for the output, and pass them on as one `delivery`."""
    drawing = [
        click.option("--plot", type=click.Path(), metavar="FILE", help="Save pictures as .svg, .png or .pdf."),
        click.option("--draw/--no-draw", default=None, help="Draw in the text.  [default: on a terminal]"),
    ]

    def decorate(function: Callable[..., int]) -> Callable[..., Any]:
        @click.option("--format", "form", type=choice("table", "json", "csv", "junit"), help="The form of the output.")
        @click.option("--json", "as_json", is_flag=True, help="The same as --format json.")
        @click.option(
            "--output", "-o", type=click.Path(), help="Write to this file. .json, .csv and .xml set the format."
        )
        @click.option("--quiet", "-q", is_flag=True, help="No tables and no warnings: only errors and the exit status.")
        @together(*drawing * pictures)
        @wraps(function)
        def command(
            form: str | None,
            as_json: bool,
            output: str | None,
            quiet: bool,
            plot: str | None = None,
            draw: bool | None = None,
            **flags: Any,
        ) -> int:
            from buckle.cli.delivery import Delivery

            refuse_unless(not as_json or form in (None, "json"), f"--json contradicts --format {form}.")
            by_suffix = next(
                (kind for suffix, kind in _SUFFIXES.items() if (output or "").lower().endswith(suffix)), "table"
            )
            form = "json" if as_json else form or by_suffix
            refuse_unless(
                plot is None or plot.lower().endswith((".svg", ".png", ".pdf")),
                "--plot takes a name that ends in .svg, .png or .pdf.",
            )
            refuse_unless(not draw or form == "table", "--draw goes with a table.")
            for name in ("explain", "compare"):
                refuse_unless(not flags.get(name) or form in ("table", "json"), f"--{name} goes with a table or JSON.")
            name = click.get_current_context().info_name or ""
            return function(
                delivery=Delivery(form, None if output == "-" else output, quiet, name, plot, draw), **flags
            )

        return command

    return decorate


def parallel(function: Callable[..., int]) -> Callable[..., Any]:
    """Add the flags for other processes and machines, and pass them on as `workers`."""

    @click.option("--jobs", "-j", type=click.IntRange(1, 256), metavar="N", help="Work on N processes.  [default: 1]")
    @click.option("--scheduler", metavar="ADDRESS", help="Work on this Dask cluster.")
    @wraps(function)
    def command(jobs: int | None, scheduler: str | None, **flags: Any) -> int:
        from buckle.api.studies.workers import Workers

        refuse_unless(jobs is None or scheduler is None, "give --jobs or --scheduler, not both.")
        return function(workers=Workers(jobs or 1, scheduler), **flags)

    return command


def on_frames(*, pictures: bool, combinations: bool = True) -> Decorator:
    """Make a command on frame files from a function that turns its own flags into an `Analysis`."""

    def decorate(function: Callable[..., Any]) -> Callable[..., Any]:
        @click.argument("files", metavar="FILE...", nargs=-1, required=True, type=_FILE, callback=_files)
        @together(*[combination] * combinations, parameters)
        @parallel
        @delivered(pictures=pictures)
        @wraps(function)
        def command(
            files: tuple[str, ...],
            parameters: dict[str, str],
            workers: Any,
            delivery: Any,
            combination: str | None = None,
            **flags: Any,
        ) -> int:
            analysis = function(**flags)
            from buckle.cli.frames import Job, run_on_files

            return run_on_files(delivery, files, Job(analysis, delivery.wanted, parameters, combination), workers)

        return command

    return decorate


def _files(_context: click.Context, _argument: click.Parameter, names: tuple[str, ...]) -> tuple[str, ...]:
    from buckle.cli.inputs import expand

    return tuple(expand(names or ()))


def _one_file(context: click.Context, argument: click.Parameter, name: str | None) -> str | None:
    # There is no name yet while a shell completes the line.
    found = _files(context, argument, (name,)) if name is not None else (None,)
    refuse_unless(len(found) == 1, f"'{name}' matches {len(found)} files, and this command takes one.")
    return found[0]


_FILE = click.Path(allow_dash=True, readable=False)
file = click.argument("file", type=_FILE, callback=_one_file)
parameters = click.option(
    "--set",
    "parameters",
    multiple=True,
    metavar="NAME=VALUE",
    callback=lambda _context, _flag, texts: assignments(texts, "--set"),
    help="Override one of the file's parameters. Repeatable.",
)
combination = click.option("--combination", metavar="NAME", help="Analyse only this combination.")
whole = click.option("--all", "whole", is_flag=True, help="Show every row of long tables.")
modes = click.option(
    "--modes", type=click.IntRange(1, limits.MODES), metavar="N", help="The number of modes.  [default: 3]"
)


def elements(meaning: str) -> Decorator:
    return click.option("--elements", type=click.IntRange(1, limits.ELEMENTS), metavar="N", help=meaning)


richardson = click.option("--richardson", is_flag=True, help="Extrapolate from N and 2N elements.")
explain = click.option("--explain", is_flag=True, help="Show the working, as a hand method would have it.")
inelastic = click.option(
    "--inelastic", type=choice("tangent", "reduced"), help="Soften each member by its stress, with this modulus."
)
code_factors = together(
    click.option("--gamma-m0", type=Real(), metavar="X", help="For ec3: the partial factor on sections.  [default: 1]"),
    click.option("--gamma-m1", type=Real(), metavar="X", help="For ec3: the partial factor on buckling.  [default: 1]"),
    click.option("--asd", is_flag=True, help="For aisc: allowable strength design, in place of LRFD."),
)


def code(*, required: bool) -> Decorator:
    return click.option(
        "--code", type=choice("ec3", "aisc"), required=required, help="EN 1993-1-1:2005, or AISC 360-16."
    )


def require_code_flags(name: str | None, gamma_m0: float | None, gamma_m1: float | None, asd: bool) -> None:
    refuse_unless(name == "ec3" or not (gamma_m0 or gamma_m1), "--gamma-m0 and --gamma-m1 go with --code ec3.")
    refuse_unless(name == "aisc" or not asd, "--asd goes with --code aisc.")


def min_factor(what: str) -> Decorator:
    return click.option("--min-factor", type=Real(), metavar="F", help=f"Exit 1 if the {what} is below F.")
