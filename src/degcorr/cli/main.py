"""The entry point: it turns errors and warnings into short messages and exit codes."""

import atexit
import gc
import os
import signal
import sys
import warnings
from typing import Annotated, Any, NoReturn

import typer

from degcorr.cli.generate import generate
from degcorr.cli.help import Command, Program
from degcorr.cli.local import nodes, pairs, sets
from degcorr.cli.measure import measure
from degcorr.cli.randomize import randomize
from degcorr.cli.simulate import simulate
from degcorr.cli.test import test
from degcorr.support.errors import ConvergenceError, DegcorrError, DegcorrWarning
from degcorr.support.flags import in_flags
from degcorr.support.symbols import SPELT_OUT
from degcorr.support.version import __version__

app = typer.Typer(
    cls=Program,
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)
for _command in (measure, randomize, generate, test, nodes, pairs, sets, simulate):
    app.command(cls=Command)(_command)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"degcorr {__version__}")
        raise typer.Exit


@app.callback()
def _program(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Random networks with prescribed degree correlations.

    Is a feature of your network more than its degrees and their correlations explain? What happens to a process if
    only the correlations change? Networks may be undirected, bipartite (two-mode) or directed.
    """


def _fail(message: object, code: int) -> NoReturn:
    print(f"error: {in_flags(message)}", file=sys.stderr)
    sys.exit(code)


def main() -> None:
    said = set()

    def show_warning(message: Warning | str, *details: Any, **more: Any) -> None:
        if str(message) not in said:
            said.add(str(message))
            print(f"warning: {in_flags(message)}", file=sys.stderr)

    warnings.showwarning = show_warning
    warnings.simplefilter("always", DegcorrWarning)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors=SPELT_OUT)
    # Leave through an exception, so that partial files are removed when a batch system ends the job.
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    atexit.register(gc.freeze)  # Collecting Numba's objects on the way out takes a fifth of a small job.
    try:
        try:
            app(prog_name="degcorr")
        finally:
            sys.stdout.flush()
    except ConvergenceError as error:
        _fail(error, 3)
    except DegcorrError as error:
        _fail(error, 2)
    except MemoryError:
        _fail("The machine ran out of memory.", 2)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Or Python would try the same write at exit.
        if isinstance(error, BrokenPipeError):
            sys.exit(1)
        _fail(error, 2)
