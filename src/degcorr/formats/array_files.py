"""Adjacency and incidence matrices in MATLAB's .mat and SciPy's .npz files. Nothing is unpickled."""

import io
import struct
import warnings
import zlib
from collections.abc import Iterator
from typing import Any

import numpy as np

from degcorr.formats.naming import counted_sides, counting_labels
from degcorr.formats.opening import Source
from degcorr.networks.foreign import Pairs, matrix_pairs
from degcorr.networks.sides import incidence_pairs

_MAT_HEADER = 128
_MAT_COMPRESSED = 15


def _matrices(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    """The numeric matrices in a variable, looking into structs."""
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _matrices(f"{name}.{key}" if name else key, inner)
    elif getattr(value, "ndim", 0) == 2 and min(value.shape) > 1 and value.dtype.kind in "biufc":
        yield name, value


def _is_incidence(matrix: Any, asked: bool) -> bool:
    """An array of a few columns or rows of numbers is more likely a list of edges."""
    if not isinstance(matrix, np.ndarray) or np.isin(matrix, (0, 1)).all():
        return True
    return (
        min(matrix.shape) > 2
        if asked
        else min(matrix.shape) > 4
        and min((part == 0).mean() for part in (matrix[:2], matrix[:, :2])) > 0.1
        and (matrix == 0).mean() > 0.2
    )


def _choose(source: Source, variables: dict[str, Any]) -> Pairs:
    from scipy import sparse

    every, asked = dict(_matrices("", variables)), bool(source.options.two_mode)
    found = {name: matrix for name, matrix in every.items() if matrix.shape[0] == matrix.shape[1]}
    if asked or not found or (source.options.part in every and source.options.part not in found):
        found |= {name: matrix for name, matrix in every.items() if _is_incidence(matrix, asked)}
    if every and not found:
        hint = "" if asked else " If its rows and columns are two kinds of node, give two_mode=True."
        source.refuse(f"it has no square matrix, and none that is clearly an incidence table.{hint}")
    likely = ["Problem.A"] if "Problem.A" in found else list(found)  # SuiteSparse keeps the matrix there.
    matrix = found[source.choose_part(list(found), likely, "matrix")]
    source.check_declared(max(matrix.shape))
    if hasattr(matrix, "check_format"):
        matrix.check_format(full_check=True)  # SciPy's compiled code trusts the indices.
    if not asked and matrix.shape[0] != matrix.shape[1] and not sparse.issparse(matrix) and matrix.max() > 1:
        source.doubts.append("it was read as a table of rows by columns. If that is right, give two_mode=True")
    if not sparse.issparse(matrix):
        matrix = sparse.coo_array(matrix.astype(np.result_type(matrix, 1.0, np.float32)))
    with source.naming_the_file():
        return incidence_pairs(matrix) if asked or matrix.shape[0] != matrix.shape[1] else matrix_pairs(matrix)


def _check_unpacked_size(source: Source) -> None:
    order = "<" if source.data[_MAT_HEADER - 2 : _MAT_HEADER] == b"IM" else ">"
    at, total = _MAT_HEADER, 0
    while at < len(source.data):
        kind, size = struct.unpack_from(order + "II", source.data, at)
        at += 8 + size
        if at > len(source.data) + 7:
            raise EOFError("a variable reaches past the end")
        stream, rest = zlib.decompressobj(), source.data[at - size : at] if kind == _MAT_COMPRESSED else b""
        while rest and not stream.eof:
            total += len(stream.decompress(rest, 1 << 24))
            source.check_size(total)
            rest = stream.unconsumed_tail


def read_mat(source: Source) -> Pairs:
    from scipy.io import loadmat

    if source.data.startswith(b"MATLAB 7.3"):
        source.refuse("MATLAB's version 7.3 files are HDF5, which degcorr does not read. Save it with -v7.")
    with source.reading_as("MATLAB file"):
        if source.data.startswith(b"MATLAB"):
            _check_unpacked_size(source)
        with warnings.catch_warnings(action="ignore"):
            variables = loadmat(io.BytesIO(source.data), simplify_cells=True)
        read = _choose(source, variables)
    return read._replace(labels=counting_labels(source, read.n_nodes)) if read.sides is None else counted_sides(read)


def read_npz(source: Source) -> Pairs:
    from scipy.sparse import load_npz

    with source.reading_as("NumPy file"):
        archive = np.load(io.BytesIO(source.data), allow_pickle=False)
        if isinstance(archive, np.ndarray):
            return _choose(source, {"array": archive})
        if "format" not in archive:
            return _choose(source, dict(archive))
        source.check_declared(int(max(archive["shape"])))
        return _choose(source, {"matrix": load_npz(io.BytesIO(source.data))})
