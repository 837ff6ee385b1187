"""What a reader must know about a test of nodes, pairs or sets."""

from degcorr.inference.alternatives import LEVEL
from degcorr.inference.comparing import Status
from degcorr.inference.corrections import samples_needed
from degcorr.inference.local_result import LocalResult
from degcorr.networks.node_sets import Draw
from degcorr.null_models.wiring import RANDOM_SETS
from degcorr.report.text.caveats import of_network
from degcorr.statistics.selections import Correction, PairChoice, PairSelection, SetSelection
from degcorr.support.checks import brief, counted
from degcorr.support.text import first_few

# Bins that change a set's total degree by more than this can make it significant by that alone.
_POOR_MATCH = 0.1
_DRAWN = {
    Draw.SETS: "The first set of each pair was drawn anew, and the second stayed.",
    Draw.BOTH: "Both sets of each pair were drawn anew, so a compact set seems far from any other.",
    Draw.JOINTLY: "All sets were drawn anew by one permutation of the nodes, which keeps their overlaps.",
}


def on_missing_names(selection: SetSelection) -> list[str]:
    every = selection.sets + selection.left_out
    missing = list(dict.fromkeys(name for one in every for name in one.missing))
    if not missing:
        return []
    n_names = len(missing) + len({node for one in every for node in one.nodes.tolist()})
    verb = "is not in the network, and was" if len(missing) == 1 else "are not in the network, and were"
    return [f"Of the {n_names:,} names in the sets, {len(missing):,} {verb} left out: {_quoted(missing)}."]


def _quoted(names: list[str]) -> str:
    return first_few(list(map(brief, names)))


def _draws_sets(local: LocalResult) -> bool:
    return local.provenance.null.model is RANDOM_SETS


def _on_poor_match(local: LocalResult) -> list[str]:
    error = local.provenance.sampling.model.get("degree_error")
    if not isinstance(error, float) or error <= _POOR_MATCH:
        return []
    return [
        f"These bins match some sets badly: the mean degree of a set's draws is off by up to {error:.0%}, which alone "
        "can make it significant. Leave out bin_size= for closer bins."
    ]


def leading(local: LocalResult) -> list[str]:
    """Signs that the test does not fit the data."""
    missing = on_missing_names(local.selection) if isinstance(local.selection, SetSelection) else []
    return [*local.provenance.caveats, *_on_poor_match(local), *missing]


def _on_pairs(selection: PairSelection, alternative: str) -> list[str]:
    if selection.correction is Correction.PLANNED:
        return ["The correction allows only for the listed pairs. It is valid if the list does not depend on the data."]
    if selection.choice is PairChoice.ALL:
        return []
    which = "listed pairs" if selection.choice is PairChoice.LISTED else "pairs that share a neighbour"
    sentence = (
        f"The table has the {len(selection.chosen):,} {which}, and the correction allows for all "
        f"{selection.n_possible:,} pairs."
    )
    if selection.choice is PairChoice.LISTED:
        sentence += " If the list was fixed before the data were seen, give planned=True."
    elif alternative != "greater":
        sentence += " Pairs that avoid each other altogether are not among them."
    return [sentence]


def _on_sets(local: LocalResult, selection: SetSelection) -> list[str]:
    sentences = []
    if selection.left_out:
        size = "no node" if selection.min_size == 1 else f"under {selection.min_size:,} nodes"
        names = _quoted([str(one.name) for one in selection.left_out])
        sentences.append(f"Left out {counted(len(selection.left_out), 'set')} with {size} in the network: {names}.")
    if not _draws_sets(local):
        sentences.append(
            "The sets stayed and the network was rewired, so any structure beyond the null model counts, even if "
            "random sets have it too."
        )
        return sentences
    if count := local.provenance.sampling.model["irreplaceable"]:
        assert isinstance(count, int)
        subject = "1 node of the sets has" if count == 1 else f"{count:,} nodes of the sets have"
        sentences.append(f"{subject} no other of like degree, and stayed in every draw.")
    if selection.pairs is not None and selection.draw is not None:
        sentences.append(_DRAWN[selection.draw])
        if selection.draw is not Draw.JOINTLY and selection.overlaps.any():
            sentences.append("The nodes that two sets share count as closeness.")
    return sentences


def _on_samples(local: LocalResult) -> list[str]:
    samples = local.provenance.samples
    least = samples_needed(1, local.provenance.alternative)
    if samples < least and local.rows.has(Status.TESTED).any():
        return [f"With {samples:,} samples, no result can be significant at {LEVEL}. That takes at least {least:,}."]
    return []


def closing(local: LocalResult) -> list[str]:
    """The paragraphs that follow the findings."""
    selection = local.selection
    sentences = []
    if isinstance(selection, PairSelection):
        sentences = _on_pairs(selection, local.provenance.alternative)
    elif isinstance(selection, SetSelection):
        sentences = _on_sets(local, selection)
    own = [" ".join(sentences)] if sentences else []
    return _on_samples(local) + own + ([] if _draws_sets(local) else of_network([local.result]))
