"""degcorr randomize"""

from typing import Annotated

from typer import Option

from degcorr.cli.delivering import Output, deliver
from degcorr.cli.options import Drawing, File, Input, Wish, grouped, protect
from degcorr.support.errors import InputError


@grouped
def randomize(
    file: File,
    output: Output,
    wish: Wish,
    drawing: Drawing,
    reading: Input,
    preserve: Annotated[
        str | None,
        Option(
            metavar="WHAT", help="joint keeps degrees and correlations; degrees keeps only those.  [default: joint]"
        ),
    ] = None,
) -> None:
    """Rewire a network, keeping its nodes and their degrees.

    By default its correlations are kept exactly too. --r, --alpha or --knn sets new ones.
    """
    output.checked_format()
    protect([file, wish.knn], output.out)
    if wish.given and preserve not in (None, "degrees"):
        raise InputError(f"--r, --alpha and --knn keep only the degrees, so they cannot go with --preserve {preserve}.")
    network = reading.network(file)

    from degcorr.model import Model

    if wish.given:
        model = Model.from_degrees(network, **wish.keywords(reading.encoding))
    else:
        model = Model.from_network(network, preserve or "joint")
    deliver(model, output, drawing)
