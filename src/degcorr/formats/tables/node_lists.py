"""Lines with any number of nodes: a group such as the cast of a film, or a node and its neighbours."""

from array import array
from collections import defaultdict
from itertools import islice

import numpy as np

from degcorr.formats.naming import Collector, name_nodes
from degcorr.formats.tables.rows import Table
from degcorr.networks.foreign import Pairs
from degcorr.networks.sides import named, rows_first
from degcorr.networks.sizes import require_size


def _read_two_mode(table: Table, named_rows: bool) -> Pairs:
    """Each line is a row, and lists its columns. A row without a name has the number of its line among the groups."""
    rows, columns, ends = Collector(), Collector(), array("i")
    for number, row in enumerate(islice(table.rows(), int(bool(table.source.options.header)), None), 1):
        cells = list(filter(None, row.cells))
        own = rows.node(cells.pop(0) if named_rows else str(number))
        for cell in cells:
            ends.extend((own, columns.node(cell)))
    pairs = np.array(ends, np.int32).reshape(-1, 2)
    members = name_nodes(table.source, pairs[:, 1:], list(columns.index))
    pairs[:, 1:] = members.pairs
    return named(rows_first(pairs, len(rows.index), members.n_nodes), [*rows.index, *members.nodes().names])


def read_groups(table: Table) -> Pairs:
    if table.source.options.two_mode:
        return _read_two_mode(table, named_rows=False)
    collector = Collector()
    by_size = defaultdict(list)
    for i, row in enumerate(table.rows()):
        if i or not table.source.options.header:
            group = [collector.node(cell) for cell in row.cells if cell]
            if table.source.options.weighted:  # A pair's weight is its number of groups.
                group = list(dict.fromkeys(group))
            by_size[len(group)].append(group)
    require_size(len(collector.index), sum(len(groups) * size * (size - 1) // 2 for size, groups in by_size.items()))
    parts = [np.empty((0, 2), np.int32)]
    for size, groups in by_size.items():
        parts.append(np.array(groups, np.int32)[:, np.column_stack(np.triu_indices(size, 1))].reshape(-1, 2))
    read = name_nodes(table.source, np.concatenate(parts), list(collector.index))
    first, second = read.pairs.T  # A group has no directions, so a pair that meets again is a plain repeat.
    return read._replace(pairs=np.column_stack([np.minimum(first, second), np.maximum(first, second)]))


def read_adjacency_list(table: Table) -> Pairs:
    if table.source.options.two_mode:
        return _read_two_mode(table, named_rows=True)
    collector = Collector()
    for row in table.rows():
        node, *neighbors = filter(None, row.cells)
        collector.node(node)
        for neighbor in neighbors:
            collector.edge(node, neighbor)
    return name_nodes(table.source, collector.pairs(), list(collector.index))
