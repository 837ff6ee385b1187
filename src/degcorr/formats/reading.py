"""Read a network: settle its sides, weights and directions, and record how its file was understood."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from degcorr.formats import weights
from degcorr.formats.dcn import read_dcn
from degcorr.formats.detection import FORMATS, parse
from degcorr.formats.naming import doubt_dates
from degcorr.formats.opening import Options, Source, load
from degcorr.formats.tables.node_table import with_archived_nodes, with_node_table
from degcorr.networks.combining import Combine
from degcorr.networks.converting import as_network, is_network, pairs_of
from degcorr.networks.edges import Dropped
from degcorr.networks.foreign import UNSTATED, Pairs, nearly_complete
from degcorr.networks.kinds import trusted_network
from degcorr.networks.network import Network, NetworkLike, nodes_of
from degcorr.networks.nodes import Nodes
from degcorr.networks.sides import declared_sides, with_required_sides, with_sides, within_a_side
from degcorr.networks.weighting import weigh
from degcorr.support.arrays import Array
from degcorr.support.atomic import PathLike
from degcorr.support.checks import brief, one_of
from degcorr.support.errors import InputError, warn
from degcorr.support.text import listed

# Their edges have numbers with names.
_NAMED_WEIGHTS = ("edgelist", "gml", "graphml", "gexf", "xgmml", "json")


class Reading(NamedTuple):
    """How a file was understood."""

    file: str
    format: str
    notes: list[str]
    dropped: Dropped
    doubts: list[str]
    # What a test must say of it: "may_be_two_mode" and "lost_directions".
    signs: list[str]
    # What says that the file is directed, if its directions were ignored; and whether its edges only hint at that.
    lost_directions: str = ""
    may_be_directed: bool = False
    # What else must change, if it is to be read as directed.
    if_directed: tuple[str, ...] = ()
    # What must go with the option that keeps weights. None if the user has said whether to keep them.
    with_weighted: str | None = ""

    def record(self) -> dict[str, Any]:
        notes = [*self.notes, *self.doubts, *filter(None, [self.lost_directions])]
        record = {"file": self.file, "format": self.format, "notes": notes, **self.dropped._asdict()}
        return record | dict.fromkeys(self.signs, True)

    def __str__(self) -> str:
        return ", ".join([self.format, *self.notes])

    def warn(self) -> None:
        way = listed(["give directed=True", *self.if_directed])
        lost = [f"{self.lost_directions}. To keep directions, {way}"] if self.lost_directions else []
        hint = f". If the edges have directions, {way}" if self.may_be_directed else ""
        dropped = self.dropped._replace(weights=0) if self.with_weighted is None else self.dropped
        if dropped.weights:
            hint += f". To keep the weights, give weighted=True{self.with_weighted}"
        for message in [*self.doubts, *lost, str(dropped) + hint]:
            if message:
                warn(f"{self.file}: {message}.")


def _settle_sides(source: Source, read: Pairs) -> Pairs:
    """Weigh the sides that the file declares against the option two_mode."""
    if source.options.two_mode:
        with source.naming_the_file():
            return with_required_sides(read)
    if (sides := declared_sides(read)) is None:
        return read
    reason = within_a_side(read, sides)
    if reason is None and source.options.two_mode is None:
        return with_sides(read, sides)
    if reason and source.options.two_mode is None:
        source.doubts.append(f"it declares two sides, but {reason}. So it was read as one-mode")
    source.may_be_two_mode = True
    return read._replace(sides=None, ids=None)


def _parse_any(source: Source) -> tuple[str, Pairs, Network | None]:
    """The last is the network itself for a .dcn file, which alone has a provenance."""
    if (source.options.format or source.zip_format) != "dcn":
        return *parse(source), None
    stored = read_dcn(source)
    if stored.weights is None:
        return "dcn", pairs_of(stored), stored
    if source.options.weighted is None:
        source.options = replace(source.options, weighted=True)
    return "dcn", pairs_of(stored)._replace(weights=stored.n_edges), stored


def _is_edge_table(source: Source, format: str) -> bool:
    """The format of a packed file is the first of its notes."""
    return format in ("edgelist", "json") or source.notes[:1] == ["edgelist"]


def _with_its_sides(source: Source, read: Pairs, stored: Network | None, directed: bool) -> Pairs:
    if stored is None or source.options.two_mode is not None:
        read = _settle_sides(source, read)
    if directed and read.sides is not None:
        source.refuse(
            "it is two-mode, and a directed network has one kind of node. To ignore the sides, give two_mode=False."
        )
    return read


def _chosen_by_weight(source: Source, read: Pairs, names_weights: bool) -> Pairs:
    if not source.options.chooses:
        return read
    if not names_weights and read.values is not None:
        weights.refuse_name(source)
    if source.options.weighted and source.options.weight is not None and read.values is None and len(read.pairs):
        source.refuse(f"its edges have no number called {brief(source.options.weight)}, nor any other weight.")
    return read if source.options.weighted else weights.choose_edges(source, read)


class _Simple(NamedTuple):
    """As from `Pairs.simplified`. `of_opposites` says what became of the weights of opposite directions."""

    edges: Array
    nodes: Nodes
    dropped: Dropped
    remark: str
    weights: Array | None = None
    of_opposites: str = ""


def _simplified(source: Source, read: Pairs, stored: Network | None, directed: bool) -> _Simple:
    options = source.options
    is_as_stored = (
        stored is not None and directed == nodes_of(stored).directed and not options.weighting.threshold.is_given
    )
    if is_as_stored and (not options.weighted or (read.values is not None and options.needs_values)):
        kept = read.values if options.weighted else None  # The edges keep their order.
        return _Simple(read.pairs, replace(read.nodes(), directed=directed), Dropped(), "", kept)
    if not options.weighted:
        return _Simple(*read.simplified(directed))
    with source.naming_the_file():
        weighed = weigh(read, options.weighting, directed)
    source.notes += weighed.notes
    source.doubts += weighed.doubts
    return _Simple(weighed.edges, weighed.nodes, weighed.dropped, weighed.remark, weighed.weights, weighed.of_opposites)


def _note_the_kind(source: Source, format: str, read: Pairs, nodes: Nodes, is_plain: bool) -> None:
    """It `is_plain` if the user did not say whether it is directed, and nothing suggests that it is."""
    if nodes.directed or nodes.sides is not None:
        source.notes.append("directed" if nodes.directed else "two-mode")
    elif is_plain and format in ("matrix", "mat", "npz") and np.all(read.directions == UNSTATED):
        source.notes.append("one triangle, taken as undirected")
    if source.options.weighted:
        source.notes.append("weighted")


def read_source(source: Source) -> tuple[Network, Reading]:
    format, read, stored = _parse_any(source)
    options = source.options
    if options.weighted:
        read = weights.with_usable_weights(source, read)
    source.data = b""
    is_edge_table = _is_edge_table(source, format)
    names_weights = is_edge_table or format in _NAMED_WEIGHTS
    has_idle_columns = options.columns is not None and (not is_edge_table or options.format == "matrix")
    if source.part is not None:
        source.doubts.append(f"it has no parts to choose from, so the part {brief(source.part)} was ignored")
    if options.directed and has_idle_columns:
        source.refuse("only the arcs of an edge table can be chosen or turned round with columns=.")

    directed = bool(options.directed)
    if stored is not None and options.directed is None and not options.two_mode:
        directed = nodes_of(stored).directed
    read = _with_its_sides(source, read, stored, directed)
    read = _chosen_by_weight(source, with_archived_nodes(read, source), names_weights)
    if stored is None:
        doubt_dates(source, read.labels)
    if read.repeating:
        source.doubts.append("some nodes share a name, so all are labelled by their ids")

    edges, nodes, dropped, remark, kept_weights, of_opposites = _simplified(source, read, stored, directed)
    if dense := nearly_complete(edges, nodes, 0 if options.weighted else read.weights):
        naming = ", and weight= to name them" if names_weights else ""
        source.doubts.append(f"{dense}. To keep the strong ones, give min_weight= or density={naming}")

    if directed and remark:
        source.doubts.append(f"{remark}{source.how_to_declare_directions}")
    is_unasked = options.directed is None and not directed
    lost_directions = remark if is_unasked else ""
    may_be_directed = is_unasked and not remark and nodes.sides is None and 0 < dropped.reverse_edges < len(edges)
    if of_opposites:
        way = listed(["give directed=True", *options.if_directed])
        is_open = is_unasked and not remark and nodes.sides is None
        source.doubts.append(f"{of_opposites}. If the edges have directions, {way}" if is_open else of_opposites)
    _note_the_kind(source, format, read, nodes, is_plain=is_unasked and not remark and not may_be_directed)
    if options.nodes is not None:
        nodes = with_node_table(nodes, options.nodes, source)

    signs = {"may_be_two_mode": source.may_be_two_mode, "lost_directions": lost_directions}
    reading = Reading(
        file=source.name,
        format=format,
        notes=source.notes,
        dropped=dropped,
        doubts=source.doubts,
        signs=[name for name, is_shown in signs.items() if is_shown],
        lost_directions=lost_directions,
        may_be_directed=may_be_directed,
        if_directed=("leave out columns=", *options.if_directed) if has_idle_columns else options.if_directed,
        with_weighted=source.to_keep_weights if options.weighted is None else None,
    )
    provenance = {"source": reading.record()} if stored is None else stored.provenance
    return trusted_network(edges, nodes, provenance, kept_weights), reading


def read_file(path: PathLike, options: Options) -> tuple[Network, Reading]:
    if is_network(path):
        raise InputError(
            "read takes the path of a file. For a matrix in memory use Network.from_scipy, and for a table "
            "Network.from_pandas. Both take min_weight= and density=."
        )
    if options.format is not None:
        one_of(options.format, "format", FORMATS)
    for name, value in vars(options).items():
        if name in ("two_mode", "directed", "skip_incomplete") and value not in (None, True, False):
            raise InputError(f"{name} must be True, False or None, not {brief(value)}.")
    weights.check_options(options)
    if not isinstance(options.nodes, str | os.PathLike | None):
        raise InputError("nodes must be the path of a file. For a table in memory, use Network(..., attributes=table).")
    if options.directed and (options.two_mode or options.format == "groups"):
        raise InputError("Two-mode networks and lists of groups have no directions, so leave out directed=True.")
    columns = options.columns
    if columns is not None and not (
        isinstance(columns, list | tuple)
        and len(columns) == len(set(map(str, columns))) == 2
        and all(isinstance(column, str) or (isinstance(column, int) and column >= 0) for column in columns)
    ):
        raise InputError(f"columns must be two different names, or positions counted from 0, not {brief(columns)}.")
    return read_source(load(path, options))


def read(
    path: PathLike,
    format: str | None = None,
    *,
    columns: Sequence[int | str] | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    comments: str | None = None,
    encoding: str | None = None,
    part: str | None = None,
    max_bytes: int | None = None,
    two_mode: bool | None = None,
    nodes: PathLike | None = None,
    directed: bool | None = None,
    weight: int | str | None = None,
    min_weight: float | None = None,
    density: float | None = None,
    skip_incomplete: bool = False,
    weighted: bool | None = None,
    combine: Combine | None = None,
) -> Network:
    """Read a network from a file.

    The format and its details are detected from the content, and then from the name. The options override that.
    ``network.provenance["source"]`` says how the file was understood.

    Parameters
    ----------
    path : str or path-like
        The file, or "-" for standard input. It may be packed with gz, bz2, xz, zip or tar.
    format : str, optional
        One of "edgelist", "csv", "matrix", "incidence", "groups", "adjlist", "xlsx", "parquet", "mtx", "pajek", "gml",
        "graphml", "gexf", "xgmml", "json", "dimacs", "sif", "metis", "mat", "npz" and "dcn". "groups", with one group
        of nodes on each line, is never detected.
    columns : pair of str or int, optional
        The two columns with the ends of each edge, by name or by position from 0. By default those named like source
        and target, or else the first two.
    header : bool, optional
        Whether the first row names the columns.
    delimiter : str, optional
        The character between columns. " " stands for any run of spaces and tabs.
    comments : str, optional
        The characters that start a comment line, or "" for none. By default # and %, and none in a workbook.
    encoding : str, optional
        The text encoding, such as "cp1251". UTF-8, UTF-16 and UTF-32 are detected, and Windows-1252 with a warning.
    part : str, optional
        The sheet of a workbook, the member of an archive, a MATLAB variable, a layer of a stack of matrices, or a Pajek
        relation. "b.xlsx/Edges" is a part of a part.
    max_bytes : int, optional
        The limit on the unpacked size. By default 100 times the size of the file, but at least 128 MiB and at most
        4 GiB.
    two_mode : bool, optional
        Whether the network is bipartite (two-mode). By default, an incidence table and a file that declares two modes
        are read as such. An edge table or a list of groups needs True. False ignores any sides.
    nodes : str or path-like, optional
        A node table, with ids in its first column and a node attribute in each of the others.
    directed : bool, optional
        Whether to keep the directions of the edges. By default only a .dcn file keeps them. Another file that declares
        directions then gives a warning, unless this is False.
    weight : str or int, optional
        The column or edge attribute with the weights. Without `min_weight` or `density`, the edges whose weight is not
        0 are kept. Without `weighted`, weights only choose the edges: the network has none.
    min_weight : float, optional
        Keep only the edges with at least this weight. Weights count with their sign.
    density : float, optional
        Keep only the strongest edges: this fraction of all pairs of nodes, and any edges that tie with the weakest of
        them. Give `min_weight` or `density`, not both.
    skip_incomplete : bool, default False
        Whether to leave out rows that lack a node, or a weight that is to be kept, and count them in a warning.
        Otherwise such a row is an error.
    weighted : bool, optional
        Whether to keep the weights. In a file without any, each line counts 1. A weight of 0 is no edge, and a
        threshold applies after repeats are combined. By default only a .dcn file keeps its weights. Another file with
        weights then gives a warning, unless this is False.
    combine : {"sum", "mean", "max", "min", "count"}, optional
        With `weighted`, the rule for a pair that is listed several times, or in both directions of an undirected
        network. By default the weights add up. "count" counts the lines, and ignores their numbers. Under any rule,
        the two directions of a symmetric list or matrix are one edge with the weight of either.

    Returns
    -------
    Network, DirectedNetwork or TwoModeNetwork
        A simple network. The node names of an edge table become labels of text, so "007" and "7" are different nodes.

    Raises
    ------
    InputError
        If the file cannot be opened or understood. Where an option would settle the matter, the message names it.

    Warns
    -----
    DegcorrWarning
        If self-loops or repeated edges are dropped, directions merged or weights ignored, with the count of each. Also
        if the file could be read in another way.

    See Also
    --------
    write : Write a network to a file.
    Network.from_pandas, Network.from_scipy : Convert a table or a matrix in memory.

    Examples
    --------
    >>> import degcorr as dc
    >>> with open("scores.csv", "w") as file:
    ...     print("from,to,score", "a,b,950", "b,c,720", "c,d,810", "a,d,150", sep="\\n", file=file)
    >>> network = dc.read("scores.csv", weight="score", min_weight=700)
    >>> dict(zip(network.labels, network.degrees.tolist()))
    {'a': 1, 'b': 2, 'c': 2, 'd': 1}
    >>> dc.read("scores.csv", weighted=True).strengths.tolist()
    [1100.0, 1670.0, 1530.0, 960.0]
    """
    given = (format, columns, header, delimiter, comments, encoding, part, max_bytes, two_mode, nodes, directed)
    options = Options(*given, weight, min_weight, density, skip_incomplete, weighted, combine)
    network, reading = read_file(path, options)
    reading.warn()
    return network


def given_network(network: NetworkLike | PathLike) -> Network:
    """A path is read with the defaults of `read`."""
    return read(network) if isinstance(network, str | os.PathLike) else as_network(network)
