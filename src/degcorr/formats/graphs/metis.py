"""METIS and DIMACS10: a line of sizes, then each node's neighbours on a line of its own, which may be empty."""

import re
from array import array

import numpy as np

from degcorr.formats.decoding import content_lines, is_count, lines
from degcorr.formats.naming import counting_labels
from degcorr.formats.opening import Source
from degcorr.formats.weights import weight_of
from degcorr.networks.edges import simplify
from degcorr.networks.foreign import EDGE, Pairs

_HEADER = re.compile(r"(\d{1,18})\s+(\d{1,18})(?:\s+([01]{1,3})(?:\s+(\d{1,6}))?)?", re.ASCII)


def may_be_metis(source: Source) -> bool:
    """Whether the first line could be a header that counts the other lines."""
    header = _HEADER.fullmatch(next(content_lines(source, ("%",)), (0, ""))[1])
    if (
        header is None
        or int(header[1]) < 3
        or not 2 * int(header[2]) < len(source.data) < 50 * (int(header[1]) + 2 * int(header[2])) + 4096
    ):
        return False
    n_lines = source.data.count(b"\n") or source.data.count(b"\r")
    return -1 <= n_lines - int(header[1]) <= 3 + source.data.count(b"%")


def read_metis(source: Source) -> Pairs:
    rows = ((number, line) for number, line in lines(source) if not line.startswith("%"))
    number, line = next((row for row in rows if row[1].strip()), (1, ""))
    header = _HEADER.fullmatch(line.strip())
    if header is None:
        source.refuse_line(number, line, "a METIS file starts with its numbers of nodes and edges.")
    n_nodes, n_edges = int(header[1]), int(header[2])
    labels = counting_labels(source, n_nodes)
    has_size, has_node_weights, has_weights = (digit == "1" for digit in (header[3] or "").zfill(3))
    skipped = has_size + has_node_weights * int(header[4] or 1)
    ends, values, numbers = array("i"), array("d"), array("q")
    for node, (number, line) in enumerate(rows, 1):
        words = line.split()
        if words and node > n_nodes:
            source.refuse_line(number, line, f"the header declares only {n_nodes:,} nodes.")
        if words and (len(words) < skipped or (len(words) - skipped) % (1 + has_weights)):
            source.refuse_line(number, line, "a weight is missing.")
        for word in words[skipped :: 1 + has_weights]:
            if not (is_count(word) and 1 <= int(word) <= n_nodes):
                source.refuse_line(number, line, f"neighbours must be numbers from 1 to {n_nodes}.")
            ends.extend((node - 1, int(word) - 1))
        if has_weights and source.options.needs_values:
            values.extend(map(weight_of, words[skipped + 1 :: 2]))
            numbers.extend([number] * (len(values) - len(numbers)))
    pairs = np.frombuffer(ends, np.int32).reshape(-1, 2)
    forward, backward = pairs[pairs[:, 0] <= pairs[:, 1]], pairs[pairs[:, 0] >= pairs[:, 1]]
    if n_edges not in (len(forward), len(pairs) / 2):
        source.refuse(
            f"the header declares {n_edges:,} edges, but the lines hold {len(pairs):,} edge ends. Is it truncated?"
        )
    if not np.array_equal(simplify(forward)[0], simplify(backward)[0]):
        source.refuse("in a METIS file each edge is listed at both its ends, but here some are not.")
    if values and source.options.weighted:  # Both ends list the weight, and may disagree.
        read = Pairs(pairs, n_nodes, labels, len(pairs), directions=EDGE)
        return read._replace(values=np.array(values), lines=np.array(numbers))
    weights = np.array(values)[pairs[:, 0] <= pairs[:, 1]] if values else None
    return Pairs(forward, n_nodes, labels, len(forward) * has_weights, directions=EDGE, values=weights)
