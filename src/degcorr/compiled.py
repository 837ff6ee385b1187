"""Draw neighbours inside your own Numba function, on a quenched or an annealed network.

Make a table and a stream in Python and pass them in. Call `random_neighbor`, `random_below` and `random_fraction` from
compiled code. See examples/annihilation.py. Numba's `cache=True` does not notice when degcorr is upgraded.
"""

from degcorr.dynamics.annealed import Medium, as_either_kind, table_of
from degcorr.networks.neighbors import NeighborTable, random_neighbor
from degcorr.support.stream import new_stream, random_below, random_fraction

__all__ = ["NeighborTable", "neighbor_table", "new_stream", "random_below", "random_fraction", "random_neighbor"]


def neighbor_table(network: Medium) -> NeighborTable:
    """What `random_neighbor` needs. It has one type for both kinds of network, and its fields are private."""
    return table_of(as_either_kind(network))
