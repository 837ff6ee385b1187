"""A model in a line, or in a few rows."""

from degcorr.networks.kinds import kind_of_nodes
from degcorr.samplers.interface import Sampler
from degcorr.support.checks import counted

_NUMBERS = ("gamma", "kmin", "kmax", "preserve", "strengths", "alpha", "r")
_MARKS = ("two_mode", "directed", "mutual", "connected", "weighted")
# By the entry "kind" of a description, for the models whose samples each draw their own degrees.
_DRAWN_DEGREES = ("scale_free", "distribution", "joint")


def short_description(sampler: Sampler) -> str:
    """Such as "scale-free: 1,000 nodes, gamma=2.5"."""
    facts = sampler.description
    shown = [counted(sampler.nodes.count, "node")]
    shown += [f"{name}={facts[name]!r}" for name in _NUMBERS if name in facts]
    shown += [name.replace("_", "-") for name in _MARKS if name in facts]
    if "clustering" in facts and sampler.steering is None:
        shown.append("a c(k) curve" if isinstance(facts["clustering"], dict) else f"clustering={facts['clustering']}")
    if "attribute" in facts:
        shown.append("an attribute")
    if "knn" in facts:
        shown.append("a k_nn curve")
    if "ansatz" in facts:
        shown.append(f"ansatz={facts['ansatz']!r}")
    origin = "scale-free" if facts["kind"] == "scale_free" else f"from {facts['kind']}"
    return f"{origin}: {', '.join(shown)}"


def model_facts(sampler: Sampler) -> list[tuple[str, str]]:
    words = sampler.words.on(sampler.nodes)
    samples = f"{words.drawn} {words.kept}"
    if sampler.description["kind"] in _DRAWN_DEGREES:
        samples = f"each draws its own degrees, and is then {samples}"
    rows = [("model", short_description(sampler)), ("kind", kind_of_nodes(sampler.nodes).name), ("samples", samples)]
    if sampler.starts_at_input or sampler.from_another_start() is not None:
        rows.append(("caution", "Compute no p from these samples yourself: significance allows for their chain."))
    return rows
