"""DIMACS: a line "p kind nodes edges", then "e u v" for each edge or "a u v" for each arc, perhaps with a weight."""

import re
from array import array

import numpy as np

from degcorr.formats.decoding import content_lines, is_count
from degcorr.formats.naming import counting_labels
from degcorr.formats.opening import Source
from degcorr.formats.weights import weight_of
from degcorr.networks.foreign import ARC, EDGE, Pairs

START = re.compile(rb"(?:\s*+c(?![^\s])[^\r\n]*+)*+\s*p[ \t]+[A-Za-z]+[ \t]+\d+[ \t]+\d+[ \t]*(?![^\r\n])")
_SKIPPED = ("c", "n", "v", "x", "d")


def read_dimacs(source: Source) -> Pairs:
    sizes: list[int] = []
    ends, values, directions = array("i"), array("d"), bytearray()
    numbers, has_weights = array("q"), False
    for number, line in content_lines(source, ()):
        kind, *words = line.split() or ["c"]
        if is_count(kind):  # The PACE challenges leave out the letter.
            kind, words = "e", [kind, *words]
        if kind == "p" and not sizes and len(words) == 3 and all(map(is_count, words[1:])):
            if words[0] in ("cnf", "sat", "wcnf"):
                source.refuse("it is a DIMACS file of logical clauses, not of a network.")
            sizes = list(map(int, words[1:]))
            source.check_declared(sizes[0])
        elif kind in ("e", "a") and sizes:
            if len(words) < 2 or not all(is_count(word) and 1 <= int(word) <= sizes[0] for word in words[:2]):
                source.refuse_line(number, line, f"an edge needs two nodes, numbered from 1 to {sizes[0]}.")
            ends.extend((int(words[0]) - 1, int(words[1]) - 1))
            values.append(weight_of(words[-1]) if len(words) > 2 else np.nan)
            if source.options.weighted:
                numbers.append(number)
                has_weights |= len(words) > 2
            directions.append(ARC if kind == "a" else EDGE)
        elif kind not in _SKIPPED:
            source.refuse_line(number, line, 'expected one line "p edge NODES EDGES", and then edges "e U V".')
    if not sizes:
        source.refuse('a DIMACS file needs a line "p edge NODES EDGES".')
    # Some files count each edge at both its ends.
    if sizes[1] not in (len(values), 2 * len(values), len(values) / 2):
        source.doubts.append(f"it declares {sizes[1]:,} edges but has {len(values):,}. Is it truncated?")
    pairs, weights = np.frombuffer(ends, np.int32).reshape(-1, 2), np.array(values)
    read = Pairs(pairs, sizes[0], counting_labels(source, sizes[0]), int(np.count_nonzero(~np.isnan(weights))))
    read = read._replace(directions=np.frombuffer(directions, np.uint8), values=weights)
    if source.options.weighted:
        return read._replace(values=weights if has_weights else None, lines=np.array(numbers))
    return read
