"""The `buckle` command: its subcommands, and the exit status whatever happens."""

import gc
import os
import sys
from importlib import import_module
from itertools import pairwise
from keyword import iskeyword
from typing import NoReturn

import click

from buckle import __version__
from buckle.cli.process import prepare
from buckle.errors import BUG, INTERRUPTED, WRONG_INPUT, Notice, UsageError

#: The headings of `--help`, and the commands under each.
PURPOSES = {
    "Find critical loads": ("solve", "column", "beam", "sweep"),
    "Check a design": ("check", "brace"),
    "Follow a frame under load": ("second-order", "collapse", "path"),
    "Show the results": ("view", "report"),
    "Prepare a model": ("new", "import", "validate", "section", "schema"),
    "Work by hand": ("kfactor", "functions"),
}
#: In the order of `--help`. Each is the `command` of the module with its name.
COMMANDS = tuple(name for names in PURPOSES.values() for name in names)


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        module = cmd_name.replace("-", "_") + "_" * iskeyword(cmd_name)
        return import_module(f"buckle.cli.commands.{module}").command if cmd_name in COMMANDS else None

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, COMMANDS))
        room = formatter.width - width - 4
        formatter.write_paragraph()
        formatter.write_heading("Commands")
        for purpose, names in PURPOSES.items():
            commands = {name: command for name in names if (command := self.get_command(ctx, name))}
            with formatter.section(purpose):
                formatter.write_dl([(name.ljust(width), c.get_short_help_str(room)) for name, c in commands.items()])

    def invoke(self, ctx: click.Context) -> object:
        """The API names its arguments in a message. Here they are flags."""
        try:
            return super().invoke(ctx)
        except UsageError as error:
            from buckle.wording import as_flags

            raise click.UsageError(as_flags(str(error)), click.Context(self, ctx, ctx.invoked_subcommand)) from None


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="buckle", message="%(prog)s %(version)s")
def buckle() -> None:
    """Exact critical loads, mode shapes and effective lengths of frames, in the plane and in space.

    \b
    Example:
      buckle new portal > portal.yaml
      buckle solve portal.yaml

    \b
    Exit status: 0 done; 1 a requirement fails; 2 a flag or a file is wrong;
    3 the frame cannot be analysed; 70 a bug in buckle; 130 interrupted.
    """


def main(arguments: list[str]) -> int:
    """Run one command line, and give its exit status."""
    try:
        return int(buckle.main(arguments, "buckle", standalone_mode=False) or 0)
    except (KeyboardInterrupt, click.Abort):
        return _stopped(arguments, "interrupted", "interrupted.", INTERRUPTED)
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        return WRONG_INPUT
    except click.ClickException as error:
        context = getattr(error, "ctx", None)
        hint = f" See '{context.command_path} --help'." if context else ""
        return _stopped(arguments, "usage", " ".join(error.format_message().split()) + hint, WRONG_INPUT)
    except SystemExit as stop:
        # Click's own answer to a closed pipe is 1, which here would mean a failed requirement.
        return 0 if isinstance(stop.__context__, BrokenPipeError) else int(stop.code or 0)
    except MemoryError:
        return _stopped(arguments, "limit", "the frame needs more memory than this machine has free.", WRONG_INPUT)
    except Exception as error:
        if os.environ.get("BUCKLE_DEBUG"):
            raise
        message = (
            f"this is a bug in buckle: {error!r}. Please report it with the input; BUCKLE_DEBUG=1 shows where it is."
        )
        return _stopped(arguments, "bug", message, BUG)


def _stopped(arguments: list[str], code: str, message: str, status: int) -> int:
    from buckle.cli.delivery import Delivery
    from buckle.output.outcome import Outcome

    wants_json = any(a in ("--json", "--format=json") for a in arguments) or ("--format", "json") in pairwise(arguments)
    outcome = Outcome(None, errors=[Notice(code, message)], error_status=status)
    return Delivery("json" if wants_json else "table").deliver([outcome])


def run() -> NoReturn:
    prepare()
    status = main(sys.argv[1:])
    # The collector need not walk through the objects at the end, when all the memory goes back at once.
    gc.freeze()
    sys.exit(status)
