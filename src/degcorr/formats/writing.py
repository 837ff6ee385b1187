"""Write a network in the format that its file name asks for."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from pathlib import PurePath

from degcorr.formats.dcn import write_dcn
from degcorr.formats.graphs.gml import write_gml
from degcorr.formats.graphs.graphml_gexf import write_graphml
from degcorr.formats.graphs.matrix_market import write_matrix_market
from degcorr.formats.graphs.pajek import write_pajek, write_pajek_project
from degcorr.formats.saving import COMPRESSORS, write_blocks
from degcorr.formats.table_writers import write_csv, write_edge_list, write_incidence
from degcorr.networks.converting import as_network
from degcorr.networks.network import Network, NetworkLike
from degcorr.support.atomic import PathLike
from degcorr.support.checks import brief, one_of
from degcorr.support.errors import InputError

# Each format's usual suffix and its writer.
WRITERS: dict[str, tuple[str, Callable[[Network], Iterator[bytes]]]] = {
    "edgelist": (".txt", write_edge_list),
    "incidence": (".csv", write_incidence),
    "csv": (".csv", write_csv),
    "graphml": (".graphml", write_graphml),
    "gml": (".gml", write_gml),
    "pajek": (".net", write_pajek),
    "paj": (".paj", write_pajek_project),
    "mtx": (".mtx", write_matrix_market),
    "dcn": (".dcn", write_dcn),
}
_BY_SUFFIX = {suffix: name for name, (suffix, _) in WRITERS.items()} | {".xml": "graphml"}
_NOT_WRITTEN = {
    ".xlsx",
    ".xls",
    ".ods",
    ".gexf",
    ".sif",
    ".graph",
    ".metis",
    ".mat",
    ".npz",
    ".npy",
    ".zip",
    ".tar",
    ".json",
    ".cyjs",
    ".parquet",
    ".xgmml",
}


def format_for(path: PathLike, format: str | None) -> str:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Expected the path of a file, not {brief(path)}.")
    if format is not None:
        return one_of(format, "The format to write", WRITERS)
    name = PurePath(os.fspath(path).lower())
    suffix = PurePath(name.stem).suffix if name.suffix in COMPRESSORS else name.suffix
    if suffix in _NOT_WRITTEN:
        known = ", ".join(dict.fromkeys(suffix for suffix, _ in WRITERS.values()))
        raise InputError(f"Cannot write {path}: degcorr does not write {suffix} files. Use one of {known}.")
    return _BY_SUFFIX.get(suffix, "edgelist")


def write(network: NetworkLike, path: PathLike, format: str | None = None) -> None:
    """Write a network to a file.

    A write that fails or is interrupted leaves no partial file, and keeps an existing one.

    Parameters
    ----------
    network : Network, graph, matrix or DataFrame
        A network of degcorr, a NetworkX or igraph graph, a SciPy or NumPy matrix, or a table.
    path : str or path-like
        The file, or "-" for standard output. Add .gz, .bz2 or .xz to the name to compress it.
    format : {"edgelist", "csv", "incidence", "graphml", "gml", "pajek", "paj", "mtx", "dcn"}, optional
        By default the suffix decides: .txt, .csv, .graphml, .gml, .net (Pajek), .paj, .mtx or .dcn. An unknown suffix
        means an edge list. "incidence" is the CSV table of a bipartite (two-mode) network, and must be asked for.

    Raises
    ------
    InputError
        If the file cannot be written, or if the suffix is that of a format that degcorr does not write, such as .xlsx.

    Warns
    -----
    DegcorrWarning
        If the format must lose labels, attributes or isolated nodes.

    See Also
    --------
    read : Read a network from a file.

    Notes
    -----
    GraphML, GML and dcn keep labels, attributes and isolated nodes. Only dcn, degcorr's own format, keeps the
    provenance. An edge list or a CSV table does not declare directions, so read it back with ``directed=True``.
    Every format keeps weights exactly. Read them back with ``weighted=True``, which a .dcn file does not need.

    Examples
    --------
    >>> import degcorr as dc
    >>> from pathlib import Path
    >>> dc.write(dc.Network([(0, 1), (1, 2)], labels=["a", "b", "c"]), "path.csv")
    >>> Path("path.csv").read_text().splitlines()
    ['source,target', 'a,b', 'b,c']
    """
    writer = WRITERS[format_for(path, format)][1]
    try:
        write_blocks(writer(as_network(network)), path)
    except UnicodeEncodeError as error:
        raise InputError(
            f"A label is not valid Unicode ({error.reason}). Write a .dcn file, which keeps it."
        ) from error
