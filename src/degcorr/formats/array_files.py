"""Matrices and arrays of edges in MATLAB's .mat and SciPy's .npz files. Nothing is unpickled."""

import io
import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np

from degcorr.formats.mat_check import check_mat
from degcorr.formats.naming import counted_sides, counting_labels, number_nodes
from degcorr.formats.opening import Source
from degcorr.formats.weights import doubt_negatives
from degcorr.networks.foreign import Pairs, layers_of, matrix_pairs, sparse_form
from degcorr.networks.sides import incidence_pairs, split_ends
from degcorr.networks.weight_values import refuse_complex
from degcorr.support.arrays import Array
from degcorr.support.checks import brief, counted
from degcorr.support.errors import InputError


class StackError(InputError):
    """No part was chosen among several matrices of one shape. A caller that takes many networks may read them all."""

    source: Source
    parts: list[str]

    def __reduce__(self) -> tuple[Any, ...]:
        """Another process needs only the message, and not the whole file."""
        return InputError, self.args


def _matrices(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    """The numeric matrices in a variable, looking into structs, cells and stacks."""
    shape = getattr(value, "shape", ())
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _matrices(f"{name}.{key}" if name else key, inner)
    elif isinstance(value, list) or (shape and value.dtype == object):
        for i, inner in enumerate(value if isinstance(value, list) else value.ravel()):
            yield from _matrices(f"{name}[{i}]", inner)
    elif len(shape) == 3:
        yield from _matrices(name, layers_of(value))
    elif len(shape) == 2 and min(shape) > 1 and value.dtype.kind in "biufc":
        yield name, value


def _edge_rows(matrix: Any) -> Array | None:
    """The rows of an array of edges: two whole numbers and perhaps a weight. PyTorch Geometric has them as columns."""
    if not isinstance(matrix, np.ndarray) or matrix.dtype.kind not in "iuf" or len(set(matrix.shape)) == 1:
        return None
    rows = matrix.T if len(matrix) == 2 and matrix.shape[1] > 2 else matrix
    ends = rows[:, :2]
    if rows.shape[1] > 3 or not ((ends >= 0) & (ends < 2**53) & (ends == np.floor(ends))).all() or ends.max() < 2:
        return None
    return rows


def _read_edges(source: Source, rows: Array) -> Pairs:
    source.notes.append("an array of edges")
    if rows.shape[1] == 3:
        source.doubts.append("its rows were read as two nodes and a weight. A table of counts must be saved as CSV")
    read = number_nodes(rows[:, :2].astype(np.int64))
    read = read._replace(weights=len(rows), values=rows[:, 2].astype(float)) if rows.shape[1] == 3 else read
    return split_ends(read) if source.options.two_mode else read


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


def _without_nan(source: Source, entries: Any) -> Any:
    missing = np.isnan(entries.data)
    if count := int(np.count_nonzero(missing & ((entries.row != entries.col) | (len(set(entries.shape)) > 1)))):
        if not source.options.skip_incomplete:
            source.refuse("the matrix has NaN entries. To read them as no edge, give skip_incomplete=True.")
        source.doubts.append(f"skipped {counted(count, 'entry', 'entries')} with NaN")
    entries.data[missing] = 0
    return entries


def _choose_matrix(source: Source, found: dict[str, Any]) -> Any:
    """A part that names a whole stack chooses none of its layers."""
    part = source.part
    likely = ["Problem.A"] if "Problem.A" in found else [name for name in found if "[" not in name] or list(found)
    try:
        chosen = source.choose_part(list(found), likely, "matrix")
    except InputError as error:
        layers = likely if part is None else [name for name in found if name.startswith(f"{part}[")]
        if len({found[name].shape for name in layers}) != 1:
            raise
        stack = StackError(f"{error} To test them all, use degcorr.compare or `degcorr test`.")
        stack.source = source
        stack.parts = layers
        raise stack from None
    stacks = [name.partition("[")[0] for name in found if "[" in name and not name.startswith("Problem.")]
    if part is None and stacks and "[" not in chosen:
        source.doubts.append(
            f"the matrix {brief(chosen)} was read, and not the stack {brief(stacks[0])}. Choose with part="
        )
    return found[chosen]


def _choose(source: Source, variables: dict[str, Any]) -> Pairs:
    from scipy import sparse

    source.variables = variables
    every, asked = dict(_matrices("", variables)), bool(source.options.two_mode)
    if (layer := [name for name in every if name.endswith(f"[{source.part}]")]) and len(layer) == 1:
        source.part = layer[0]
    found = {name: matrix for name, matrix in every.items() if matrix.shape[0] == matrix.shape[1]}
    # SuiteSparse keeps the matrix in Problem.A, whatever its shape.
    if asked or not found or "Problem.A" in every or (source.part in every and source.part not in found):
        found |= {
            name: matrix
            for name, matrix in every.items()
            if _is_incidence(matrix, asked) or name == "Problem.A" or _edge_rows(matrix) is not None
        }
    if every and not found:
        would_help = not asked and any(_is_incidence(matrix, True) for matrix in every.values())
        way_out = f" If its rows and columns are two kinds of node, give two_mode=True{source.options.for_two_mode}."
        hint = way_out if would_help else ""
        source.refuse(f"it has no square matrix, no array of edges, and no clear incidence table.{hint}")
    matrix = _choose_matrix(source, found)
    if (rows := _edge_rows(matrix)) is not None and not (asked and rows.shape[1] == 3):
        return _read_edges(source, rows)
    source.check_declared(max(matrix.shape))
    if hasattr(matrix, "check_format"):
        matrix.check_format(full_check=True)  # SciPy's compiled code trusts the indices.
    if not asked and matrix.shape[0] != matrix.shape[1] and not sparse.issparse(matrix) and matrix.max() > 1:
        # With two_mode=False the user wants no sides, and is not told to ask for them.
        way_out = "" if source.options.two_mode is False else ". If that is right, give two_mode=True"
        source.doubts.append(f"it was read as a table of rows by columns{way_out}")
    signed, matrix = (
        sparse.issparse(matrix) or source.options.chooses or bool(source.options.weighted),
        sparse_form(matrix),
    )
    if np.isnan(matrix.data).any():
        matrix = _without_nan(source, matrix.tocoo())
    with source.naming_the_file():
        if source.options.weighted:
            refuse_complex(matrix)
        if asked or matrix.shape[0] != matrix.shape[1]:
            return incidence_pairs(matrix, signed)
        doubt_negatives(source, matrix.data.real)
        return matrix_pairs(matrix, source.options.needs_values)


def _mat_variables(source: Source) -> dict[str, Any]:
    from scipy.io import loadmat

    if source.data.startswith(b"MATLAB"):
        check_mat(source)
    with warnings.catch_warnings(action="ignore"):
        return loadmat(io.BytesIO(source.data), simplify_cells=True)


def read_mat(source: Source) -> Pairs:
    if source.data.startswith(b"MATLAB 7.3"):
        source.refuse("MATLAB's version 7.3 files are HDF5, which degcorr does not read. Save it with -v7.")
    with source.reading_as("MATLAB file"):
        read = _choose(source, source.variables or _mat_variables(source))
    if read.labels is not None:
        return read
    return read._replace(labels=counting_labels(source, read.n_nodes)) if read.sides is None else counted_sides(read)


def read_npz(source: Source) -> Pairs:
    from scipy.sparse import load_npz

    with source.reading_as("NumPy file"):
        if source.variables:
            return _choose(source, source.variables)
        archive = np.load(io.BytesIO(source.data), allow_pickle=False)
        if isinstance(archive, np.ndarray):
            return _choose(source, {"array": archive})
        if "format" not in archive:
            return _choose(source, dict(archive))
        source.check_declared(int(max(archive["shape"])))
        return _choose(source, {"matrix": load_npz(io.BytesIO(source.data))})
