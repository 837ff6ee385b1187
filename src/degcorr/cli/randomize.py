"""degcorr randomize"""

from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from degcorr.cli.delivering import Output, deliver
from degcorr.cli.options import (
    Attribute,
    Drawing,
    File,
    Input,
    Missing,
    Mutual,
    Strengths,
    Tolerance,
    Wish,
    grouped,
    protect,
)
from degcorr.support.errors import InputError, warn

if TYPE_CHECKING:
    from degcorr.networks.kinds import Kind


@grouped
def randomize(
    file: File,
    output: Output,
    wish: Wish,
    drawing: Drawing,
    reading: Input,
    preserve: Annotated[
        str | None,
        Option(metavar="WHAT", help="One of the null models below.  [default: joint; with --mutual, degrees]"),
    ] = None,
    attribute: Attribute = None,
    missing: Missing = None,
    mutual: Mutual = False,
    strengths: Strengths = None,
    tolerance: Tolerance = None,
) -> None:
    """Rewire a network, keeping its nodes.

    By default their degrees and correlations are kept exactly. --r, --alpha or --knn sets new correlations, and
    --clustering a new clustering. The sides of a bipartite network stay apart, with no target or with --r.
    """
    output.checked_format()
    protect([file, wish.knn, wish.clustering, reading.node_table], output.out)
    if wish.given and preserve not in (None, "degrees"):
        raise InputError(f"--r, --alpha and --knn keep only the degrees, so they cannot go with --preserve {preserve}.")
    if (wish.given or wish.clustering is not None) and (attribute is not None or mutual):
        raise InputError("--r, --alpha, --knn and --clustering cannot go with --attribute or --mutual.")
    if wish.clustering is not None and preserve not in (None, "degrees", "joint"):
        raise InputError(f"--clustering goes with --preserve degrees or joint, not with {preserve}.")
    kept = preserve or ("degrees" if mutual else "joint")

    from degcorr.model import Model
    from degcorr.networks.kinds import DIRECTED, TWO_MODE, kind_of
    from degcorr.networks.missing import Gaps

    gaps = Gaps(attribute, missing or "error")
    changes = {kind: _changes_for(kind, wish, kept, attribute, mutual, drawing.method) for kind in (DIRECTED, TWO_MODE)}
    loader = reading.loader(verbose=True).with_gaps(gaps).advising(changes[DIRECTED], changes[TWO_MODE])
    network = loader.one(file).network
    kind = kind_of(network)
    if wish.given and (network.weights is not None or strengths or tolerance is not None):
        raise InputError("New correlations are for unweighted networks. Leave out --weighted and --strengths.")
    if not wish.given:
        if wish.ansatz != "maxent":
            warn("--ansatz has no effect without --r, --alpha or --knn.")
        options: dict[str, Any] = {"mutual": mutual, "strengths": bool(strengths), "tolerance": tolerance}
        options["missing"] = "group" if gaps.are_a_group else "error"  # Any nodes to drop are gone.
        model = Model.from_network(network, kept, attribute, **options | wish.conditions(reading.encoding))
    elif kind.is_directed:
        model = Model.directed(network, r=wish.only_r("directed"), strict=wish.strict)
    elif kind.has_sides and wish.r and wish.ansatz == "maxent" and drawing.method == "exact":
        model = Model.two_mode(network, r=wish.only_r("two-mode"))
    else:
        model = Model.from_degrees(network, **wish.keywords(reading.encoding))
    way_to_sides = None if kind.has_sides else f"read the input with two_mode=True{loader.options.for_two_mode}"
    deliver(model, output, drawing, way_to_sides)


def _changes_for(
    kind: "Kind", wish: Wish, preserve: str, attribute: str | None, mutual: bool, method: str
) -> list[str]:
    """What else the command needs changed for a directed or a two-mode network, whose only target is r."""
    from degcorr.null_models.choice import options_of
    from degcorr.null_models.choosing import changes_for
    from degcorr.null_models.table import NULL_MODELS
    from degcorr.support.checks import one_of

    model = NULL_MODELS[one_of(preserve, "preserve", NULL_MODELS)]
    changes = changes_for(kind, [model], options_of(attribute, False, mutual, method))
    return [f"leave out {flag}" for flag in wish.flags_beside_r] + changes
