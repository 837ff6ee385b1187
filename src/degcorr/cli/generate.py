"""degcorr generate"""

from typing import Annotated

from typer import Option

from degcorr.cli.delivering import Output, deliver
from degcorr.cli.options import Drawing, Wish, grouped, protect
from degcorr.support.errors import InputError


@grouped
def generate(
    output: Output,
    wish: Wish,
    drawing: Drawing,
    gamma: Annotated[float | None, Option(metavar="G", help="Draw degrees from P(k) proportional to k^-G.")] = None,
    distribution: Annotated[str | None, Option(metavar="FILE", help="Draw degrees from a table of k, p.")] = None,
    joint: Annotated[
        str | None, Option(metavar="FILE", help="Take degrees and correlations from a table of j, k, p.")
    ] = None,
    degrees: Annotated[str | None, Option(metavar="FILE", help="Take these degrees, one for each node.")] = None,
    row_degrees: Annotated[
        str | None, Option(metavar="FILE", help="Make a two-mode network whose rows have these degrees.")
    ] = None,
    column_degrees: Annotated[str | None, Option(metavar="FILE", help="The degrees of its columns.")] = None,
    nodes: Annotated[float | None, Option(metavar="N", help="The number of nodes, such as 100000 or 1e5.")] = None,
    kmin: Annotated[int | None, Option(metavar="K", help="The smallest degree, with --gamma.  [default: 2]")] = None,
    kmax: Annotated[
        int | None, Option(metavar="K", help="The largest degree, with --gamma.  [default: the cut-off]")
    ] = None,
    encoding: Annotated[str | None, Option(metavar="NAME", help="The text encoding of the tables.")] = None,
) -> None:
    """Make a network from degrees and a correlation.

    Give one of --gamma, --distribution, --joint and --degrees, and at most one of --r, --alpha and --knn. For a
    two-mode network give --row-degrees and --column-degrees, and --r if you wish.
    """
    if (row_degrees is None) != (column_degrees is None):
        raise InputError("--row-degrees and --column-degrees go together.")
    if sum(source is not None for source in (gamma, distribution, joint, degrees, row_degrees)) != 1:
        raise InputError("Give exactly one of --gamma, --distribution, --joint and --degrees, or else --row-degrees.")
    if (nodes is None) == (degrees is None and row_degrees is None):
        given = "--degrees" if row_degrees is None else "--row-degrees"
        raise InputError(
            "Give --nodes." if nodes is None else f"{given} sets the number of nodes, so leave out --nodes."
        )
    if row_degrees is not None and (wish.alpha, wish.knn, wish.ansatz) != (None, None, "maxent"):
        raise InputError("The only target for a two-mode network is --r, by maximum entropy.")
    if gamma is None and (kmin, kmax) != (None, None):
        raise InputError("--kmin and --kmax go with --gamma.")
    if joint is not None and wish.given:
        raise InputError("--joint sets the correlations, so it cannot go with --r, --alpha or --knn.")
    output.checked_format()
    protect([distribution, joint, degrees, row_degrees, column_degrees, wish.knn], output.out)

    from degcorr.formats.opening import Options
    from degcorr.formats.tables import number_tables
    from degcorr.model import Model
    from degcorr.support.checks import whole_number

    keywords, options = wish.keywords(encoding), Options(encoding=encoding)
    if row_degrees is not None and column_degrees is not None:
        rows, row_labels = number_tables.read_degrees(row_degrees, options)
        columns, column_labels = number_tables.read_degrees(column_degrees, options)
        deliver(
            Model.two_mode(rows, columns, wish.r, row_labels=row_labels, column_labels=column_labels), output, drawing
        )
        return
    if degrees is not None:
        values, labels = number_tables.read_degrees(degrees, options)
        deliver(Model.from_degrees(values, labels=labels, **keywords), output, drawing)
        return
    n_nodes = whole_number(nodes, "--nodes", 1)
    if gamma is not None:
        model = Model.scale_free(n_nodes, gamma, 2 if kmin is None else kmin, kmax, **keywords)
    elif joint is not None:
        model = Model.from_joint(number_tables.read_joint(joint, encoding=encoding), n_nodes, strict=wish.strict)
    else:
        model = Model.from_distribution(
            number_tables.read_distribution(str(distribution), options), n_nodes, **keywords
        )
    deliver(model, output, drawing)
