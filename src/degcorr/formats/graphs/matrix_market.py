"""Matrix Market. SciPy's reader refuses the malformed banners and size lines that are in circulation."""

import io
import re
from collections.abc import Iterator
from itertools import islice

import numpy as np

from degcorr.formats.decoding import content_lines, is_count, lines, offset_of_line
from degcorr.formats.edge_lines import leave_out, table_lines
from degcorr.formats.naming import counted_sides, counting_labels
from degcorr.formats.opening import Source
from degcorr.networks.foreign import EDGE, Pairs, matrix_directions
from degcorr.networks.kinds import kind_of
from degcorr.networks.network import Network, nodes_of
from degcorr.networks.sides import rows_first
from degcorr.networks.two_mode import as_two_mode, shape_of, side_places
from degcorr.support.arrays import Array
from degcorr.support.errors import warn

BANNER = re.compile(rb"\s*%*[ \t]*matrix ?market\b[^\r\n]*", re.I)
# A square incidence matrix would otherwise be taken for an adjacency matrix.
_TWO_MODE = b"% degcorr two-mode matrix, version 1"
_COMMENTS = ("%", "#", "MatrixMarket")


def _numbers(source: Source, skipped: int) -> Array:
    """The lines of numbers after the first `skipped`, as rows."""
    first = next(islice(content_lines(source, _COMMENTS), skipped, None), None)
    if first is None:
        return np.empty((0, 2))
    body = source.data[offset_of_line(source, first[0]) :].replace(b"\r", b"\n").replace(b",", b" ")
    try:
        return np.loadtxt(io.BytesIO(body), comments="%", ndmin=2, encoding="utf-8")
    except ValueError:
        for number, line in islice(content_lines(source, _COMMENTS), skipped, None):
            try:
                if len(np.array(line.replace(",", " ").split(), float)) == len(first[1].replace(",", " ").split()):
                    continue
            except ValueError:
                pass
            source.refuse_line(number, line, "each entry must be a line of numbers, as long as the first.")
        source.refuse("its entries are not all numbers.")


def _dense(source: Source, banner: str, shape: list[int]) -> Array:
    values = _numbers(source, 1)
    rows, columns = shape
    triangle, diagonal = bool(re.search("symmetric|hermitian", banner)), "skew" not in banner
    if len(values) != (rows * (rows + (1 if diagonal else -1)) // 2 if triangle else rows * columns):
        source.refuse(f"a {rows}×{columns} array cannot have {len(values):,} entries. Is it truncated?")
    column, row = (
        np.triu_indices(rows, 0 if diagonal else 1) if triangle else np.divmod(np.arange(len(values)), max(rows, 1))
    )
    return np.column_stack([row + 1, column + 1, values])


def _sizes(source: Source) -> tuple[list[int], int]:
    """The size line, and 1 if it is a line of its own or 0 if it hides in a comment."""
    number, line = next(content_lines(source, _COMMENTS), (1, ""))
    words = line.split()
    comments = [text.lstrip("% ").split() for _, text in islice(lines(source), number - 1)]
    hidden = [list(map(int, c)) for c in comments if len(c) == 3 and all(map(is_count, c))]
    if hidden and hidden[-1][2] == sum(1 for _ in content_lines(source, _COMMENTS)):
        return hidden[-1], 0
    if len(words) not in (2, 3) or not all(map(is_count, words)):
        source.refuse_line(number, line, "expected the numbers of rows, columns and entries.")
    return list(map(int, words)), 1


def read_matrix_market(source: Source) -> Pairs:
    match = BANNER.match(source.data)
    banner = match[0].decode().lower() if match else ""
    sizes, skipped = _sizes(source)
    source.check_declared(sizes[0] + sizes[1] * (sizes[0] != sizes[1]))
    if "array" in banner:
        entries = _dense(source, banner, sizes[:2])
    elif len(sizes) == 2:
        source.refuse(
            'it has no line with the numbers of rows, columns and entries. Give format="edgelist" to do without.'
        )
    else:
        entries = _numbers(source, skipped)
        if len(entries) != sizes[2] or entries.shape[1] < 2:
            source.refuse(
                f"it declares {sizes[2]:,} entries of two or more numbers, but has {len(entries):,}. Is it truncated?"
            )
    ends, values = entries[:, :2], entries[:, 2:]
    bad = ~((ends >= 1) & (ends <= sizes[:2]) & (ends == np.floor(ends))).all(axis=1) | np.isnan(values).any(axis=1)
    if bad.any():
        place = next(islice(content_lines(source, _COMMENTS), skipped + int(bad.argmax()), None), (1, ""))
        source.refuse_line(
            *place, f"an entry needs a row from 1 to {sizes[0]}, a column from 1 to {sizes[1]}, and no NaN."
        )
    if source.options.weighted:
        return _weighted(source, banner, sizes, skipped, entries)
    pairs = (ends[values.any(axis=1)] if values.size else ends).astype(np.int32) - 1
    kept = values[values.any(axis=1), 0] if values.size else None
    weights = len(pairs) * bool(values.size and not np.isin(values, (0, 1)).all())
    return _of_its_kind(source, banner, sizes, Pairs(pairs, 0, None, weights, values=kept))


def _weighted(source: Source, banner: str, sizes: list[int], skipped: int, entries: Array) -> Pairs:
    """A stored 0 stays, to be counted. The zeros of a whole array do not."""
    if "skew" in banner or (entries.shape[1] > 3 and entries[:, 3:].any()):
        source.refuse(
            "its entries are complex or skew-symmetric, and an edge has one real weight. Leave out weighted=True."
        )
    values = entries[:, 2] if entries.shape[1] > 2 else None
    lines = None
    if values is not None and np.isinf(values).any():
        lines = np.array([number for number, _ in content_lines(source, _COMMENTS)][skipped:])
    weights = 0 if values is None else len(values)
    read = Pairs(entries[:, :2].astype(np.int32) - 1, 0, None, weights, values=values, lines=lines)
    return _of_its_kind(source, banner, sizes, read.only(entries[:, 2] != 0) if "array" in banner else read)


def _of_its_kind(source: Source, banner: str, sizes: list[int], read: Pairs) -> Pairs:
    """`read` has pairs of a row and a column, and no nodes yet."""
    pairs, kept = read.pairs, read.values
    asked, one_triangle = source.options.two_mode, re.search("symmetric|hermitian", banner)
    if sizes[0] == sizes[1] and not asked and _TWO_MODE not in source.data[:200]:
        directions = EDGE if one_triangle else matrix_directions(pairs)
        return read._replace(n_nodes=sizes[0], labels=counting_labels(source, sizes[0]), directions=directions)
    if sizes[0] == sizes[1] and one_triangle:
        apart = pairs[:, 0] != pairs[:, 1]
        pairs, kept = np.vstack([pairs, pairs[apart, ::-1]]), None if kept is None else np.append(kept, kept[apart])
        read = read._replace(lines=None)
    return counted_sides(rows_first(pairs, sizes[0], sizes[1], read.weights)._replace(values=kept, lines=read.lines))


def write_matrix_market(network: Network) -> Iterator[bytes]:
    """The adjacency matrix, or its lower triangle if it is symmetric, or the incidence matrix of a two-mode network."""
    if kind_of(network).has_sides:
        network = as_two_mode(network)
        shape, numbers, entries = shape_of(network), side_places(network) + 1, network.edges
        kind = "general" + (f"\n{_TWO_MODE.decode()}" if shape[0] == shape[1] else "")
    else:
        shape, numbers, kind = (network.n_nodes, network.n_nodes), np.arange(1, network.n_nodes + 1), "symmetric"
        entries = np.column_stack([np.maximum(*network.edges.T), np.minimum(*network.edges.T)])
        if nodes_of(network).directed:
            entries, kind = network.edges, "general"
    if network.labels is not None and list(map(str, nodes_of(network).own_ids)) != list(map(str, numbers.tolist())):
        warn("Matrix Market cannot hold labels: nodes are written as their index plus 1. GraphML and .dcn keep them.")
    leave_out(network.attributes, "Matrix Market")
    field = "pattern" if network.weights is None else "real"
    yield f"%%MatrixMarket matrix coordinate {field} {kind}\n{shape[0]} {shape[1]} {network.n_edges}\n".encode()
    yield from table_lines(entries, numbers, network.weights, " ")
