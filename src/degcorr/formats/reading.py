"""Detect a file's format from its content and its name, and read it."""

import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from degcorr.formats import array_files
from degcorr.formats.dcn import read_dcn
from degcorr.formats.decoding import content_lines, recode
from degcorr.formats.graphs import gml, graphml_gexf, matrix_market, metis, pajek, sif
from degcorr.formats.opening import Options, Source, load
from degcorr.formats.tables.adjacency_matrix import find_frame, read_matrix
from degcorr.formats.tables.edge_table import read_edge_table
from degcorr.formats.tables.node_lists import read_adjacency_list, read_groups
from degcorr.formats.tables.rows import OWN_EDGE_LIST, OWN_VERSION, Table, TextTable
from degcorr.formats.tables.workbook import read_worksheet
from degcorr.networks.edges import Dropped, simplify
from degcorr.networks.foreign import Pairs
from degcorr.networks.network import Network, trusted_network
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
FORMATS = ("edgelist", "csv", "matrix", "groups", "adjlist", "xlsx", *_TEXT, *_BINARY, "dcn")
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

    def record(self) -> dict[str, Any]:
        return {"file": self.file, "format": self.format, "notes": self.notes + self.doubts, **self.dropped._asdict()}

    def warn(self) -> None:
        for message in [*self.doubts, str(self.dropped)]:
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
    if format != "edgelist" and options.columns is None:
        frame = find_frame(table)
        if frame or format == "matrix":
            return "matrix", read_matrix(table, frame)
        if table.delimiter in (" ", "\t") and sif.looks_like_sif(table):
            return "sif", sif.read_sif(table.source)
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
        if not re.match(OWN_EDGE_LIST + OWN_VERSION + rb"\b", source.data):
            source.refuse("it has a later format version than this degcorr reads. Upgrade degcorr.")
        return "edgelist", read_edge_table(TextTable(source, "\t"))
    if format is None and source.options.columns is None:
        format = _text_format(source)
        if format is None and (pairs_found := _try_metis(source)):
            return "metis", pairs_found
    if format in _TEXT:
        return format, _TEXT[format](source)
    return _read_table(TextTable(source), format)


def read_source(source: Source) -> tuple[Network, Reading]:
    if (source.options.format or source.zip_format) == "dcn":
        return read_dcn(source), Reading(source.name, "dcn", [], Dropped(), [])
    format, read = _parse(source)
    source.data = b""
    edges, dropped = simplify(read.pairs)
    reading = Reading(source.name, format, source.notes, dropped._replace(weights=read.weights), source.doubts)
    return trusted_network(edges, read.nodes(), {"source": reading.record()}), reading


def read_file(path: PathLike, options: Options) -> tuple[Network, Reading]:
    if options.format is not None:
        one_of(options.format, "format", FORMATS)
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
) -> Network:
    """Read a network from a file, or from standard input for "-". It may be packed with gz, bz2, xz, zip or tar.

    Everything is detected; the options override that. Self-loops and repeats are dropped, directions merged and weights
    ignored, with a warning that counts them. `network.provenance["source"]` says how the file was understood.

    - `format`: edgelist, csv, matrix, groups, adjlist, xlsx, mtx, pajek, gml, graphml, gexf, sif, metis, mat, npz, dcn.
    - `columns`: the two columns with the ends of each edge, by name or by position from 0.
    - `header`: whether the first row names the columns.
    - `delimiter`: one character; " " stands for any run of spaces and tabs.
    - `comments`: the characters that start a comment line; "" for none.
    - `encoding`: such as "cp1251".
    - `part`: the sheet of a workbook, the member of an archive, or the variable of a MATLAB file.
    - `max_bytes`: the limit on the unpacked size. By default 4 GiB, and at most 100 times the file or 128 MiB.
    """
    network, reading = read_file(path, Options(format, columns, header, delimiter, comments, encoding, part, max_bytes))
    reading.warn()
    return network
