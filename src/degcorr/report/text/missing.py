"""What became of the nodes without a value of the attribute."""

from degcorr.inference.result import Result
from degcorr.support.checks import counted
from degcorr.support.text import printable


def _without_a_value(count: int, name: str | None) -> str:
    attribute = "the attribute" if name is None else f"“{printable(name)}”"
    return f"{counted(count, 'node')} without a value of {attribute}"


def on_missing_values(results: list[Result]) -> list[str]:
    """Of one network."""
    network = results[0].provenance.network
    sentences = []
    if (left_out := network.left_out) is not None:
        edges = counted(left_out.n_edges, network.kind.edge_noun)
        sentences.append(f"We left out {_without_a_value(left_out.n_nodes, left_out.attribute)}, with {edges}.")
    for result in results:
        attribute = result.provenance.sampling.model.get("attribute")
        if isinstance(attribute, dict) and attribute.get("n_missing"):
            nodes = _without_a_value(attribute["n_missing"], attribute["name"])
            sentences.append(f"We treated the {nodes} as one more group.")
    return list(dict.fromkeys(sentences))


def on_missing_values_of_many(results: list[Result]) -> list[str]:
    if any(result.provenance.network.left_out for result in results):
        return ["We left out the nodes without a value of the attribute."]
    if any(on_missing_values([result]) for result in results):
        return ["We treated the nodes without a value of the attribute as one more group."]
    return []
