"""Networks whose degrees are hard on a chain. Each function gives a table of 0 and 1, which the three kinds share.

An undirected network is the part of a square table above its diagonal, and a directed one all but the diagonal.
"""

import numpy as np

import degcorr as dc


def _drawn(chances):
    """RandomState draws the same numbers in every version of NumPy."""
    return np.random.RandomState(1).random_sample(np.shape(chances)) < chances


def _core(size, density):
    return _drawn(np.full((size, size), density))


def _with_leaves(core, n_leaves, degrees=(1,)):
    """Last nodes, which take the `degrees` in turn and join random nodes of the core, as rows and as columns."""
    size, random = len(core), np.random.RandomState(2)
    table = np.pad(core, (0, n_leaves))
    for leaf in range(n_leaves):
        for line in (table[size + leaf], table[:, size + leaf]):
            line[random.choice(size, degrees[leaf % len(degrees)], replace=False)] = True
    return table


def _with_hubs(table, n_hubs, n_gaps):
    """First nodes, which are joined to all but `n_gaps` random others."""
    random = np.random.RandomState(3)
    table = np.pad(table, (n_hubs, 0), constant_values=True)
    for hub in range(n_hubs):
        for line in (table[hub], table[:, hub]):
            line[random.choice(np.arange(n_hubs, len(table)), n_gaps, replace=False)] = False
    return table


def hub_and_leaves(size, density, count):
    """The hub lacks `count` nodes of the core. As many leaves hang on it, and could take their places."""
    table = np.pad(_with_hubs(_core(size, density), 1, count), (0, count))
    table[0, -count:] = table[-count:, 0] = True
    return table


def nearly_full_hub():
    return hub_and_leaves(110, 0.27, 2)


def hub_under_full_nodes():
    """Nodes that are joined to all raise every other degree, which hides the leaves."""
    return _with_hubs(hub_and_leaves(44, 0.35, 2), 2, 0)


def several_nearly_full_hubs():
    table = np.pad(_with_hubs(_core(50, 0.35), 3, 2), (0, 2))
    table[:3, -2:] = table[-2:, :3] = True
    return table


def hub_in_a_sparse_network():
    return _with_hubs(_core(130, 0.01), 1, 20)


def dense_core_with_leaves():
    return _with_leaves(_core(20, 0.9), 24, (1, 2, 3))


def nearly_nested():
    place = np.arange(20)
    return _drawn(1 / (1 + np.exp((place[:, None] + place - 19) / 1.5)))


def nearly_split():
    """A clique, and nodes that are not joined to each other, but for a few pairs."""
    inside = np.arange(36) < 12
    between = 0.3 * np.linspace(0.1, 1.9, 36)
    return _drawn(np.where(inside[:, None] == inside, np.where(inside, 0.97, 0.007), between))


def small_part_in_a_fixed_frame():
    """Four hubs are joined to all of the core. They share out the leaves, which can join nothing else."""
    table = np.pad(_with_hubs(_core(22, 0.4), 4, 0), (0, 9))
    for leaf in range(9):
        table[-1 - leaf, :4] = table[:4, -1 - leaf] = np.roll(np.arange(4) <= leaf % 3, leaf % 2)
    return table


def giant_classes():
    """Three degrees: a ring that is nearly a clique, nodes of degree 4, and leaves."""
    place = np.arange(16)
    table = np.pad(np.isin((place[:, None] - place) % 16, (0, 1, 15), invert=True), (0, 64))
    for node in range(16, 80):
        partners = (node + 5 * np.arange(4 if node < 48 else 1)) % 16
        table[node, partners] = table[partners, node] = True
    return table


# With the sweeps between two states of the plain chain for the degrees, which is about the time that it remembers.
FAMILIES = {
    nearly_full_hub: 10,
    hub_under_full_nodes: 15,
    several_nearly_full_hubs: 15,
    hub_in_a_sparse_network: 10,
    dense_core_with_leaves: 15,
    nearly_nested: 60,
    nearly_split: 15,
    small_part_in_a_fixed_frame: 40,
    giant_classes: 10,
}
KINDS = ("undirected", "two-mode", "directed")


def network_of(table, kind):
    if kind == "two-mode":
        return dc.TwoModeNetwork.from_incidence(table.astype(int))
    if kind == "directed":
        return dc.DirectedNetwork(np.argwhere(table & ~np.eye(len(table), dtype=bool)), len(table))
    return dc.Network(np.argwhere(np.triu(table, 1)), len(table))
