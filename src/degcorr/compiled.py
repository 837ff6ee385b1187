"""Draw neighbours inside your own Numba function, on a quenched or an annealed network.

Make a table and a stream in Python and pass them in. Call `random_neighbor`, `random_below` and `random_fraction` from
compiled code. See examples/annihilation.py. Numba's `cache=True` does not notice when degcorr is upgraded.
"""

from __future__ import annotations

from degcorr.dynamics.annealed import Medium, as_either_kind, table_of
from degcorr.dynamics.weights import refuse_weights
from degcorr.networks.neighbors import NeighborTable, random_neighbor
from degcorr.support.stream import new_stream, random_below, random_fraction

__all__ = ["NeighborTable", "neighbor_table", "new_stream", "random_below", "random_fraction", "random_neighbor"]


def neighbor_table(network: Medium) -> NeighborTable:
    """Index the neighbours of a quenched or annealed network for `random_neighbor`.

    Parameters
    ----------
    network : Network, AnnealedNetwork, graph, matrix, table or path
        A quenched or annealed network. A NetworkX or igraph graph, a SciPy or NumPy matrix or a pandas table is
        converted. The path of a file is read with the defaults of `degcorr.read`.

    Returns
    -------
    NeighborTable
        The table to pass to your own Numba function. It has one type for both kinds of network, and its fields are
        private.

    Raises
    ------
    InputError
        If the network is weighted, since `random_neighbor` draws each neighbour with the same chance.

    Examples
    --------
    A random walk from the centre of a star is back there after every second step:

    >>> import degcorr as dc
    >>> import numba
    >>> from degcorr.compiled import neighbor_table, new_stream, random_neighbor
    >>> @numba.njit
    ... def position_after(table, node, steps, stream):
    ...     for _ in range(steps):
    ...         node = random_neighbor(table, node, stream)
    ...     return node
    >>> star = dc.Network([(0, 1), (0, 2), (0, 3)])
    >>> position_after(neighbor_table(star), 0, 10, new_stream(1))
    0
    """
    network = as_either_kind(network)
    refuse_weights(network, "A table for random_neighbor")
    return table_of(network)
