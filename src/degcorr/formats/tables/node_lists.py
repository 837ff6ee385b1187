"""Lines with any number of nodes: a group such as the cast of a film, or a node and its neighbours."""

from collections import defaultdict

import numpy as np

from degcorr.formats.naming import Collector, name_nodes
from degcorr.formats.tables.rows import Table
from degcorr.networks.foreign import Pairs
from degcorr.networks.sizes import require_size


def read_groups(table: Table) -> Pairs:
    collector = Collector()
    by_size = defaultdict(list)
    for i, row in enumerate(table.rows()):
        if i or not table.source.options.header:
            group = [collector.node(cell) for cell in row.cells if cell]
            by_size[len(group)].append(group)
    require_size(len(collector.index), sum(len(groups) * size * (size - 1) // 2 for size, groups in by_size.items()))
    parts = [np.empty((0, 2), np.int32)]
    for size, groups in by_size.items():
        parts.append(np.array(groups, np.int32)[:, np.column_stack(np.triu_indices(size, 1))].reshape(-1, 2))
    named = name_nodes(table.source, np.concatenate(parts), list(collector.index))
    first, second = named.pairs.T  # A group has no directions, so a pair that meets again is a plain repeat.
    return named._replace(pairs=np.column_stack([np.minimum(first, second), np.maximum(first, second)]))


def read_adjacency_list(table: Table) -> Pairs:
    collector = Collector()
    for row in table.rows():
        node, *neighbors = filter(None, row.cells)
        collector.node(node)
        for neighbor in neighbors:
            collector.edge(node, neighbor)
    return name_nodes(table.source, collector.pairs(), list(collector.index))
