"""How large a network can be."""

from degcorr.support.checks import MAX_INDEX, require_memory
from degcorr.support.errors import InputError

# Nodes and edge ends are numbered with 32-bit integers.
MAX_NODES = MAX_INDEX
MAX_EDGES = MAX_INDEX // 2
# The least that any sampler needs. Those that need more check again.
_BYTES_PER_NODE = 16
_BYTES_PER_EDGE = 11


def require_size(n_nodes: int, n_edges: float = 0) -> None:
    """Refuse a network that is too large, before anything is allocated."""
    what = f"A network of {n_nodes:,} nodes" + (f" and {n_edges:,.0f} edges" if n_edges else "")
    require_memory(min(n_nodes, 10**30) * _BYTES_PER_NODE + n_edges * _BYTES_PER_EDGE, what)
    if n_nodes > MAX_NODES or n_edges > MAX_EDGES:
        raise InputError(f"{what} is too large: the limits are {MAX_NODES:,} nodes and {MAX_EDGES:,} edges.")


def check_matrix_fits(n_classes: int) -> None:
    require_memory(32 * n_classes**2, f"A matrix of {n_classes:,} classes of nodes")
