"""Detect a file's format from its content and its name, and read it."""

import os
import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from degcorr.formats import array_files
from degcorr.formats.dcn import read_dcn
from degcorr.formats.decoding import content_lines, recode
from degcorr.formats.graphs import gml, graphml_gexf, matrix_market, metis, pajek, sif
from degcorr.formats.opening import Options, Source, load
from degcorr.formats.tables import incidence_shape
from degcorr.formats.tables.adjacency_matrix import find_frame, read_matrix
from degcorr.formats.tables.edge_table import read_edge_table
from degcorr.formats.tables.incidence import read_incidence
from degcorr.formats.tables.node_lists import read_adjacency_list, read_groups
from degcorr.formats.tables.node_table import with_node_table
from degcorr.formats.tables.rows import OWN_EDGE_LIST, OWN_TWO_MODE, OWN_VERSION, Table, TextTable
from degcorr.formats.tables.workbook import read_worksheet
from degcorr.networks.edges import Dropped
from degcorr.networks.foreign import ARC, EDGE, UNSTATED, Pairs
from degcorr.networks.kinds import trusted_network
from degcorr.networks.network import Network, nodes_of
from degcorr.networks.sides import declared_sides, with_required_sides, with_sides, within_a_side
from degcorr.support.atomic import PathLike
from degcorr.support.checks import brief, one_of
from degcorr.support.errors import InputError, warn

_BINARY: dict[str, Callable[[Source], Pairs]] = {"mat": array_files.read_mat, "npz": array_files.read_npz}
_TEXT: dict[str, Callable[[Source], Pairs]] = {
    "mtx": matrix_market.read_matrix_market,
    "pajek": pajek.read_pajek,
    "gml": gml.read_gml,
    "graphml": graphml_gexf.read_xml,
    "gexf": graphml_gexf.read_xml,
    "sif": sif.read_sif,
    "metis": metis.read_metis,
}
FORMATS = ("edgelist", "csv", "matrix", "incidence", "groups", "adjlist", "xlsx", *_TEXT, *_BINARY, "dcn")
_UNSUPPORTED = {
    rb"\xd0\xcf\x11\xe0": "an old Excel workbook. Save it as .xlsx or CSV",
    rb"\x80[\x02-\x05]": "a Python pickle, which degcorr never opens, since that can run any code",
    rb"\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!": "packed in a way that degcorr does not read. Unpack it first",
    rb"%PDF-": "a PDF file",
    rb'\s*(\{\s*"[^"]*"\s*:|\[\s*[\[{])': "JSON. Load it with NetworkX or pandas, and pass the result",
    rb"\s*(strict\s+)?(di)?graph\s+(\S+\s*)?\{": "a Graphviz file. Load it with NetworkX, and pass the graph",
    rb"(?i)\s*dl[\s,]+n\s*=": "a UCINET file. Export it in Pajek format",
}


class Reading(NamedTuple):
    """How a file was understood."""

    file: str
    format: str
    notes: list[str]
    dropped: Dropped
    doubts: list[str]
    # What a test must say of it: "may_be_two_mode" and "lost_directions".
    signs: list[str]
    advice: str = ""

    def record(self) -> dict[str, Any]:
        record = {"file": self.file, "format": self.format, "notes": self.notes + self.doubts, **self.dropped._asdict()}
        return record | dict.fromkeys(self.signs, True)

    def warn(self) -> None:
        for message in [*self.doubts, str(self.dropped) + self.advice]:
            if message:
                warn(f"{self.file}: {message}.")


def _binary_format(source: Source) -> str | None:
    if source.zip_format == "ods":
        source.refuse("it is an OpenDocument spreadsheet. Save it as .xlsx or CSV.")
    if re.match(rb"MATLAB \d", source.data) or (source.suffix == ".mat" and b"\0" in source.data[:8]):
        return "mat"
    return "npz" if source.data.startswith(b"\x93NUMPY") else source.zip_format


def _text_format(source: Source) -> str | None:
    """A format that marks its files. The name counts only where the content says nothing."""
    if graphml_gexf.START.match(source.data):
        root = graphml_gexf.ROOT.search(source.data, 0, 1 << 16)
        return root[1].decode() if root else "graphml"
    if matrix_market.BANNER.match(source.data):
        return "mtx"
    if gml.START.match(source.data):
        return "gml"
    if pajek.START.match(next(content_lines(source, ("%", "#")), (0, ""))[1]):
        return "pajek"
    return {".sif": "sif", ".metis": "metis", ".gml": "gml", ".graphml": "graphml", ".gexf": "gexf"}.get(source.suffix)


def _try_metis(source: Source) -> Pairs | None:
    """METIS has no mark, but its counts and its symmetry are not met by chance."""
    if source.suffix == ".graph" or metis.may_be_metis(source):
        try:
            return metis.read_metis(source)
        except InputError as error:
            if source.suffix == ".graph":
                raise InputError(f'{error} If this is an edge list, give format="edgelist".') from error
    return None


def _read_table(table: Table, format: str | None) -> tuple[str, Pairs]:
    options = table.source.options
    if format == "groups":
        return format, read_groups(table)
    if format == "adjlist" or (format is None and table.source.suffix == ".adjlist"):
        return "adjlist", read_adjacency_list(table)
    if format == "incidence" or (format == "matrix" and options.two_mode):
        return "incidence", read_incidence(table, incidence_shape.find_shape(table))
    if format != "edgelist" and options.columns is None:
        if shape := incidence_shape.detect(table):
            return "incidence", read_incidence(table, shape)
        frame = find_frame(table)
        if frame and options.two_mode:
            table.source.refuse('it could be a table or a list of edges. Give format="incidence" or format="edgelist".')
        if frame or format == "matrix":
            return "matrix", read_matrix(table, frame)
        if table.delimiter in (" ", "\t") and sif.looks_like_sif(table):
            return "sif", sif.read_sif(table.source)
        incidence_shape.doubt_as_edges(table)
    return "edgelist", read_edge_table(table)


def _parse(source: Source) -> tuple[str, Pairs]:
    format, binary = source.options.format, _binary_format(source)
    if "xlsx" in (format, binary):
        inner, pairs = _read_table(read_worksheet(source), format)
        source.notes.insert(0, inner)
        return "xlsx", pairs
    if (kind := format or binary or "") in _BINARY:
        return kind, _BINARY[kind](source)
    for mark, what in _UNSUPPORTED.items():
        if format is None and re.match(mark, source.data[:1000]):
            source.refuse(f"it is {what}.")
    recode(source)
    if source.data.startswith(OWN_EDGE_LIST):
        if not re.match(rb"%b(%b|%b)\b" % (OWN_EDGE_LIST, OWN_VERSION, OWN_TWO_MODE), source.data):
            source.refuse("it has a later format version than this degcorr reads. Upgrade degcorr.")
        return "edgelist", read_edge_table(TextTable(source, "\t"))
    if format is None and source.options.columns is None:
        format = _text_format(source)
        if format is None and (pairs_found := _try_metis(source)):
            return "metis", pairs_found
    if format in _TEXT:
        return format, _TEXT[format](source)
    return _read_table(TextTable(source), format)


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
        return *_parse(source), None
    stored = read_dcn(source)
    nodes = nodes_of(stored)
    read = Pairs(stored.edges, nodes.count, nodes.labels, 0, nodes.attributes, nodes.sides, nodes.ids)
    return "dcn", read._replace(directions=ARC if nodes.directed else EDGE), stored


def read_source(source: Source) -> tuple[Network, Reading]:
    options, (format, read, stored) = source.options, _parse_any(source)
    source.data, directed = b"", bool(options.directed)
    edge_table = format == "edgelist" or source.notes[:1] == ["edgelist"]
    if directed and options.columns is not None and (not edge_table or options.format == "matrix"):
        source.refuse("only the arcs of an edge table can be chosen or turned round with columns=.")
    if stored is not None and options.directed is None and not options.two_mode:
        directed = nodes_of(stored).directed
    if stored is None or options.two_mode is not None:
        read = _settle_sides(source, read)
    if directed and read.sides is not None:
        source.refuse(
            "it is two-mode, and a directed network has one kind of node. To ignore the sides, give two_mode=False."
        )
    if read.repeating:
        source.doubts.append("some nodes share a name, so all are labelled by their ids")
    if stored is not None and directed == nodes_of(stored).directed:  # Its edges keep their order.
        edges, nodes, dropped, remark = stored.edges, replace(read.nodes(), directed=directed), Dropped(), ""
    else:
        edges, nodes, dropped, remark = read.simplified(directed)
    signs, advice = ["may_be_two_mode"] if source.may_be_two_mode else [], ""
    if directed and remark:
        source.doubts.append(remark)
    elif options.directed is None and remark:
        source.doubts.append(f"{remark}. To keep directions, give directed=True")
        signs.append("lost_directions")
    elif options.directed is None and nodes.sides is None and 0 < dropped.reverse_edges < len(edges):
        advice = ". If the edges have directions, give directed=True"
    elif options.directed is None and format in ("matrix", "mat", "npz") and np.all(read.directions == UNSTATED):
        if nodes.sides is None:
            source.notes.append("one triangle, taken as undirected")
    if directed or nodes.sides is not None:
        source.notes.append("directed" if directed else "two-mode")
    if options.nodes is not None:
        nodes = with_node_table(nodes, options.nodes, source)
    reading = Reading(source.name, format, source.notes, dropped, source.doubts, signs, advice)
    return trusted_network(edges, nodes, {"source": reading.record()} if stored is None else stored.provenance), reading


def read_file(path: PathLike, options: Options) -> tuple[Network, Reading]:
    if options.format is not None:
        one_of(options.format, "format", FORMATS)
    for name, value in (("two_mode", options.two_mode), ("directed", options.directed)):
        if value not in (None, True, False):
            raise InputError(f"{name} must be True, False or None, not {brief(value)}.")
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
) -> Network:
    """Read a network from a file, or from standard input for "-". It may be packed with gz, bz2, xz, zip or tar.

    Everything is detected; the options override that. Self-loops and repeats are dropped, directions merged and weights
    ignored, with a warning that counts them. `network.provenance["source"]` says how the file was understood.

    - `format`: edgelist, csv, matrix, incidence, groups, adjlist, xlsx, mtx, pajek, gml, graphml, gexf, sif, metis,
      mat, npz or dcn.
    - `columns`: the two columns with the ends of each edge, by name or by position from 0.
    - `header`: whether the first row names the columns.
    - `delimiter`: one character; " " stands for any run of spaces and tabs.
    - `comments`: the characters that start a comment line; "" for none.
    - `encoding`: such as "cp1251".
    - `part`: the sheet of a workbook, the member of an archive, or the variable of a MATLAB file.
    - `max_bytes`: the limit on the unpacked size. By default 4 GiB, and at most 100 times the file or 128 MiB.
    - `two_mode`: whether there are two kinds of node, which gives a `TwoModeNetwork`. An incidence table and a file
      that declares two modes do so by default. An edge table or a list of groups needs True.
    - `nodes`: a node table, with ids in its first column and an attribute in each of the others.
    - `directed`: True gives a `DirectedNetwork`. Without it only a .dcn file does; another that declares directions
      gives a warning, unless this is False.
    """
    options = Options(
        format, columns, header, delimiter, comments, encoding, part, max_bytes, two_mode, nodes, directed
    )
    network, reading = read_file(path, options)
    reading.warn()
    return network
