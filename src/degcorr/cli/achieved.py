"""What `generate` and `randomize` print of their samples."""

from typing import Any

from degcorr.networks.directed import ASSORTATIVITIES
from degcorr.networks.kinds import DIRECTED, TWO_MODE, UNDIRECTED, Kind
from degcorr.support import text

# The keys in the JSON that are printed, with their names.
_PRINTED = {
    UNDIRECTED: {"assortativity": "r"},
    TWO_MODE: {"side_correlation": "side correlation"},
    DIRECTED: {name: f"{name} r" for name in ASSORTATIVITIES} | {"reciprocity": "reciprocity"},
}


def _decimal(value: float | None) -> str:
    """JSON has None for NaN."""
    return text.decimal(float("nan") if value is None else value)


def _against_asked(facts: dict[str, Any], key: str) -> str:
    asked = facts.get(f"asked_{key}")
    return _decimal(facts[key]) if asked is None else f"asked {_decimal(asked)}, achieved {_decimal(facts[key])}"


def achieved_rows(facts: dict[str, Any], kind: Kind, are_means: bool) -> list[tuple[str, str]]:
    """For a reader."""
    mean = "mean " if are_means else ""
    has_clustering = facts.get("clustering_miss") is not None
    rows = [("nodes", f"{facts['nodes']:,}"), (f"{mean}{kind.edge_noun}s", f"{facts['edges']:,.0f}")]
    rows += [(mean + name, _against_asked(facts, key)) for key, name in _PRINTED[kind].items()]
    if has_clustering:
        rows.append((f"{mean}clustering", _against_asked(facts, "mean_clustering")))
    if facts.get("knn_miss") is not None:
        rows.append(("k_nn", f"achieved within {facts['knn_miss']:.2%} of what was asked, on average over edge ends"))
    if has_clustering:
        is_mixed = facts["uniform_given_clustering"] == 1
        way = "by a chain whose limit is uniform for it" if is_mixed else "by annealing, which is not uniform"
        rows.append((f"{mean}clustering error", f"{facts['clustering_miss']:.2%}, {way}"))
    if facts.get("strength_error") is not None:
        rows.append(
            (f"{mean}worst strength", f"off by {facts['strength_error']:.2%}, of {facts['tolerance']:.2%} allowed")
        )
    if outside := facts.get("provenance", {}).get("edges_outside_support"):
        rows.append(("outside P(j,k)", f"{outside:,} edges"))
    return rows
