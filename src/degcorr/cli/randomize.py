"""degcorr randomize"""

from typing import Annotated

from typer import Option

from degcorr.cli.delivering import Output, deliver
from degcorr.cli.options import Attribute, Drawing, File, Input, Wish, grouped, protect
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
    attribute: Attribute = None,
) -> None:
    """Rewire a network, keeping its nodes and their degrees.

    By default its correlations are kept exactly too. --r, --alpha or --knn sets new ones. The sides of a two-mode
    network stay apart, with no target or with --r.
    """
    output.checked_format()
    protect([file, wish.knn, reading.node_table], output.out)
    if wish.given and preserve not in (None, "degrees"):
        raise InputError(f"--r, --alpha and --knn keep only the degrees, so they cannot go with --preserve {preserve}.")
    if wish.given and attribute is not None:
        raise InputError("--r, --alpha and --knn keep only the degrees, so they cannot go with --attribute.")
    network = reading.network(file)

    from degcorr.model import Model
    from degcorr.networks.two_mode import TwoModeNetwork

    keywords = wish.keywords(reading.encoding)
    if not wish.given:
        model = Model.from_network(network, preserve or "joint", attribute)
    elif (
        isinstance(network, TwoModeNetwork)
        and wish.r is not None
        and wish.ansatz == "maxent"
        and drawing.method == "exact"
    ):
        model = Model.two_mode(network, r=wish.r)
    else:
        model = Model.from_degrees(network, **keywords)
    deliver(model, output, drawing)
