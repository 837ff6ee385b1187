"""A Markov chain in words: where it started, what it did, and what is known of its limit."""

from degcorr.inference import mixing_check
from degcorr.inference.result import Provenance, Sampling
from degcorr.null_models.record import CONNECTED
from degcorr.samplers.history import Stage
from degcorr.support.checks import counted
from degcorr.support.references import MASLOV_SNEPPEN, ORSINI, STRONA

_SWAPS = f"double-edge swaps ({MASLOV_SNEPPEN})"
_TRADES = f"Curveball trades ({STRONA})"
_ANNEALING = "annealed swap"
_EXCHANGES = "Metropolis exchanges of the weights of two edges"
_PAIRING = "random pairing"
# By the names in a sample's provenance. Any other name is printed as it is.
_MOVES = {
    "swap": _SWAPS,
    "swap and trade": f"{_SWAPS}, with {_TRADES} between them",
    "trade": f"{_TRADES} between nodes of one class",
    "connected swap": "double-edge swaps, each rejected if it would split the network",
    _ANNEALING: f"swaps that were accepted by their effect on the clustering (after {ORSINI})",
    "Hastings swap": "Metropolis–Hastings swaps, with a weight that depends on the clustering alone",
    "weight exchange": _EXCHANGES,
    "weight exchange and swap": f"{_EXCHANGES}, and of one end of each",
}
_IN_BRIEF = {
    "swap": [_SWAPS],
    "swap and trade": [_SWAPS, _TRADES],
    "trade": [_TRADES],
    "connected swap": [_SWAPS],
    _ANNEALING: ["annealed swaps"],
    "Hastings swap": ["Metropolis–Hastings swaps"],
    "weight exchange": ["annealed exchanges of weights"],
    "weight exchange and swap": ["annealed exchanges of weights and edge ends"],
}
_STARTS = {
    "shuffled weights": "the network with its weights shuffled",
    "Havel-Hakimi": "the Havel–Hakimi network of the degrees",
    "Ryser": "Ryser's table of the degrees",
    "Kleitman-Wang": "Kleitman and Wang's network of the degrees",
    "even spread": "a network in which each class's edges are spread evenly over its nodes",
    _PAIRING: "a random pairing of edge ends, with collisions drawn again",
}
_LAW_OF_STRENGTHS = (
    "Networks were weighted by exp(−Σ (s − t)²/(s·t) / 2τ²), for the nodes' strengths s and the observed strengths t. "
    "τ was "
    "lowered until even the worst node is nearly always within the tolerance, and then held. A chain that missed it "
    "went on."
)


def moves_of(sampling: Sampling) -> list[str]:
    """In a few words each."""
    stages = [] if sampling.history is None else sampling.history.stages
    return list(dict.fromkeys(move for stage in stages for move in _IN_BRIEF.get(stage.move, [stage.move])))


def _stage(stage: Stage, adapts_to_degree: bool) -> str:
    length = counted(stage.sweeps, "sweep")
    if stage.move == _ANNEALING:
        length = f"at most {length}"
    if adapts_to_degree and stage.by_degree:
        length = f"up to {length}, the most at the hubs"
    moves = _MOVES.get(stage.move, stage.move)
    return f"{moves} for {length} ({stage.accepted:,} of {stage.attempted:,} moves changed it)"


def _course(provenance: Provenance) -> str:
    history = provenance.sampling.history
    if history is None:
        return f"The samples were stored by degcorr {provenance.release}, whose manual describes its chain."
    is_default = provenance.sampling.sweeps is None
    start = "" if history.start is None else f", which started at {_STARTS.get(history.start, history.start)}"
    stages = [_stage(stage, is_default and history.start == _PAIRING) for stage in history.stages]
    sentences = [
        f"Each sample had a Markov chain of its own{start}.",
        f"In the first sample it ran {', and then '.join(stages) or 'no further, since that start needs no mixing'}.",
    ]
    if history.joins:
        sentences.append(f"Its components were joined by {counted(history.joins, 'swap')} on the way.")
    rule = "by degcorr's default rule" if is_default else "by the user"
    sweep = "one attempted swap for each edge, or one trade for each node"
    if provenance.null.keeps_strengths:
        sweep = "two attempted exchanges for each edge"
    sentences.append(f"The length was set {rule}; a sweep is {sweep}.")
    return " ".join(sentences)


def _law_of_steered_chain(sampling: Sampling) -> str:
    law = "The last chain obeys detailed balance, so networks of equal clustering are equally likely in its limit."
    check = sampling.second_start
    if check is None or check.shifts is None:
        return law
    outcome = f"They differed in {', '.join(check.no_verdict)}" if check.no_verdict else "No mean differed"
    return (
        f"{law} As a check that it got there, {check.shifts.samples:,} more chains started at the input. {outcome}, "
        f"by a permutation test at the level {mixing_check.LEVEL}."
    )


def _law(sampling: Sampling) -> list[str]:
    if sampling.miss is not None and not sampling.miss.are_mixed:
        return [
            "That the matrix is kept is proved, and the clustering's error is measured. The distribution is unknown."
        ]
    if sampling.miss is not None:
        return [_law_of_steered_chain(sampling)]
    if sampling.starts_at_input:
        return []
    return [
        f"The chain is proved to keep the uniform distribution. {sampling.words.reach} That it runs long enough is "
        "not proved: the default lengths are tested against enumerated ensembles and longer chains."
    ]


def chain_sentences(provenance: Provenance) -> list[str]:
    sentences = [_course(provenance)]
    if CONNECTED in provenance.null.options:
        sentences.append(
            "Wherever the first chain's network was not connected, swaps joined the components, and a chain followed "
            "that rejects just the swaps that would split it."
        )
    if provenance.null.keeps_strengths:
        return [*sentences, _LAW_OF_STRENGTHS, provenance.sampling.words.reach]
    return sentences + _law(provenance.sampling)
