"""degcorr measure"""

from typing import Annotated

from typer import Option

from degcorr.cli.options import File, Input, Json, Missing, grouped, protect
from degcorr.cli.pictures import Picture
from degcorr.cli.printing import json_text, say_wrote
from degcorr.support.errors import InputError, warn


@grouped
def measure(
    file: File,
    reading: Input,
    picture: Picture,
    as_json: Json = False,
    plot: Annotated[
        str | None,
        Option(
            metavar="FILE", help="Save a figure of P(k), and of the correlations against what the degrees alone give."
        ),
    ] = None,
    cumulative: Annotated[bool, Option("--cumulative", help="Plot P(k) in its cumulative form.")] = False,
    joint_out: Annotated[
        str | None,
        Option(metavar="FILE", help="Save P(j,k), the fraction of edges between each pair of degrees, as CSV."),
    ] = None,
    attribute: Annotated[
        str | None, Option(metavar="NAME", help="Show the edges between each pair of values of this node attribute.")
    ] = None,
    missing: Missing = None,
) -> None:
    """Show a network's degrees and their correlations."""
    from degcorr.api.measure import measurement_of
    from degcorr.formats.tables.number_tables import write_joint
    from degcorr.networks.kinds import kind_of
    from degcorr.networks.missing import Gaps

    if as_json and joint_out == "-":
        raise InputError("--json and --joint-out - cannot both use standard output.")
    if cumulative and plot is None:
        raise InputError("--cumulative goes with --plot.")
    picture.check(plot)
    protect([file, reading.node_table], plot, joint_out)
    loader = reading.loader(verbose=False).advising(if_directed=[] if joint_out is None else ["leave out --joint-out"])
    gaps = Gaps(attribute, missing or "error")
    measurement = measurement_of(loader.with_gaps(gaps).one(file), gaps)
    if joint_out is not None:
        joint = measurement.network.joint()  # A directed network is refused here, before anything is written.
    if plot is not None:
        measurement.plot(plot, cumulative=cumulative, **picture.keywords())
    if joint_out is not None:
        if kind_of(measurement.network).has_sides:
            warn("P(j,k) pools the two sides, so networks that are generated from it are one-mode.")
        write_joint(joint, joint_out)
    if as_json:
        print(json_text(measurement.to_dict()))
    elif joint_out != "-":
        print(measurement.summary())
    say_wrote(plot)
    say_wrote(joint_out)
