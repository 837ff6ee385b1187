"""Networks whose degrees are hard on a chain. Each function gives a table of 0 and 1, and the three kinds share it.

An undirected network is the part of a square table above its diagonal, and a directed one all but the diagonal.
"""

import numpy as np

import degcorr as dc


def _drawn(chances, seed=1):
    return np.random.default_rng(seed).random(np.shape(chances)) < chances


def _with_leaves(core, n_leaves, degrees=(1,)):
    """Further nodes, which take the `degrees` in turn and join random nodes of the core, both as rows and as columns."""
    size, generator = len(core), np.random.default_rng(2)
    table = np.pad(core, (0, n_leaves))
    for leaf in range(n_leaves):
        for line in (table[size + leaf], table[:, size + leaf]):
            line[generator.choice(size, degrees[leaf % len(degrees)], replace=False)] = True
    return table


def _with_hubs(table, n_hubs, n_gaps):
    """First nodes that lack `n_gaps` others: half of them among the last, from which they take the edges."""
    generator = np.random.default_rng(3)
    table = np.pad(table, (n_hubs, 0), constant_values=True)
    for hub in range(n_hubs):
        for line in (table[hub], table[:, hub]):
            line[generator.choice(np.arange(n_hubs, len(table)), n_gaps, replace=False)] = False
    return table


def _hub_with_leaves(size, density, n_leaves, n_gaps):
    """Half of the leaves hang on the hub, and the others are among its gaps."""
    table = _with_hubs(_with_leaves(_drawn(np.full((size, size), density)), n_leaves), 1, n_gaps)
    on_hub = len(table) - 1 - np.arange(n_leaves // 2)
    off_hub = on_hub - n_leaves // 2
    table[on_hub] = table[:, on_hub] = table[0, off_hub] = table[off_hub, 0] = False
    table[0, on_hub] = table[on_hub, 0] = True
    return table


def nearly_full_hub():
    return _hub_with_leaves(100, 0.4, 10, 5)


def hub_under_full_nodes():
    """Nodes that are joined to all raise every other degree, which hides the leaves."""
    return _with_hubs(_hub_with_leaves(70, 0.5, 8, 4), 12, 0)


def several_nearly_full_hubs():
    return _with_hubs(_with_leaves(_drawn(np.full((70, 70), 0.5)), 12, (0, 0, 1)), 3, 6)


def hub_in_a_sparse_network():
    return _with_hubs(_drawn(np.full((200, 200), 0.008)), 1, 25)


def dense_core_with_leaves():
    return _with_leaves(_drawn(np.full((50, 50), 0.95)), 30, (1, 2, 3))


def nearly_nested():
    place = np.arange(40)
    return _drawn(1 / (1 + np.exp((place[:, None] + place - 39) / 1.5)))


def nearly_split():
    """A clique, and nodes that are not joined to each other, but for a few pairs."""
    inside = np.arange(70) < 25
    chances = np.where(inside[:, None] == inside, np.where(inside, 0.99, 0.003), 0.3 * np.linspace(0.1, 1.9, 70))
    return _drawn(chances)


def small_part_in_a_fixed_frame():
    """Six hubs are joined to all of the core. They share out the leaves, which can join nothing else."""
    table = np.pad(_with_hubs(_drawn(np.full((60, 60), 0.4)), 6, 0), (0, 12))
    for leaf in range(12):
        table[-1 - leaf, : 1 + leaf % 4] = table[: 1 + leaf % 4, -1 - leaf] = True
        table[-1 - leaf, :6] = table[:6, -1 - leaf] = np.roll(table[-1 - leaf, :6], leaf % 3)
    return table


def giant_classes():
    """Three degrees: a ring lattice that is nearly a clique, nodes of degree 4, and leaves."""
    place = np.arange(30)
    table = np.pad(np.isin((place[:, None] - place) % 30, (0, 1, 29), invert=True), (0, 120))
    for node in range(30, 150):
        partners = (node + 7 * np.arange(4 if node < 90 else 1)) % 30
        table[node, partners] = table[partners, node] = True
    return table


FAMILIES = {
    family.__name__: family
    for family in (
        nearly_full_hub,
        hub_under_full_nodes,
        several_nearly_full_hubs,
        hub_in_a_sparse_network,
        dense_core_with_leaves,
        nearly_nested,
        nearly_split,
        small_part_in_a_fixed_frame,
        giant_classes,
    )
}


def network_of(table, kind):
    if kind == "two-mode":
        return dc.TwoModeNetwork.from_incidence(table.astype(int))
    if kind == "directed":
        return dc.DirectedNetwork(np.argwhere(table & ~np.eye(len(table), dtype=bool)), len(table))
    return dc.Network(np.argwhere(np.triu(table, 1)), len(table))
