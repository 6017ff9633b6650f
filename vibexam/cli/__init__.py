"""The command line: a thin face over `vibexam.jobs`.

A command is a function in a module of this package, registered below. It imports its job inside its body,
so that `--help` stays quick, and leaves `InputError` to be reported here.
"""

from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from vibexam.errors import InputError
from vibexam.jobs.progress import watched_by

from . import authoring, browsing, desk, export, grading, practice, sending, setting, terminal


class _Commands(TyperGroup):
    def invoke(self, ctx: Any) -> Any:
        terminal.spell_what_cannot_print()
        try:
            with watched_by(terminal.progress_bar):
                return super().invoke(ctx)
        except InputError as error:
            terminal.complain(f"Error: {error}")
        except BrokenPipeError:
            raise
        except OSError as error:
            terminal.complain(f"Error: {error.filename or 'a file'}: {error.strerror or error}.")
        raise typer.Exit(2)


app = typer.Typer(
    cls=_Commands,
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        terminal.say(f"vibexam {version('vibexam')}")
        raise typer.Exit


@app.callback()
def _vibexam(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    """Exams in mechanical vibrations: a different paper for each student, marked fairly.

    Start with 'vibexam demo'.
    """


# In the order of the help page, one line each: app.command()(module.function)
app.command()(setting.demo)
app.command()(desk.desk)
app.command("list")(browsing.list_templates)
app.command()(browsing.catalogue)
app.command()(setting.init)
app.command()(setting.generate)
app.command()(grading.simulate)
app.command()(grading.grade)
app.command()(sending.send)
app.command()(browsing.solve)
app.command()(practice.practice)
app.command()(practice.serve)
app.command()(authoring.new)
app.command()(authoring.check)
app.command()(export.export)


def main() -> None:
    """The `vibexam` command."""
    app(prog_name="vibexam")
