"""The methods of a test, and their references, as a referee needs them."""

from typing import Any

from degcorr.inference.built_in import IGNORES_DIRECTIONS
from degcorr.inference.meanings import meaning
from degcorr.inference.results import Significance
from degcorr.networks.edges import Dropped
from degcorr.report.caveats import mixing_checks, setting
from degcorr.report.findings import LEVEL, kind_of, rows_of, topics, words
from degcorr.support.checks import counted
from degcorr.support.version import is_before

_SWAPS = "double-edge swaps (Maslov and Sneppen 2002)"
_TRADES = "Curveball trades (Strona et al. 2014)"
# By the names in a sample's provenance.
_MOVES = {
    "swap": _SWAPS,
    "swap and trade": f"{_SWAPS}, with {_TRADES} between them,",
    "trade": f"{_TRADES} between nodes of one class,",
    "connected swap": "double-edge swaps, each rejected if it would split the network,",
    "annealed swap": "swaps that were accepted by their effect on the clustering (after Orsini et al. 2015),",
    "Hastings swap": "Metropolis–Hastings swaps, with a weight that depends on the clustering alone,",
}
_STARTS = {
    "Havel-Hakimi": "the Havel–Hakimi network of the degrees",
    "Ryser": "Ryser's table of the degrees",
    "Kleitman-Wang": "Kleitman and Wang's network of the degrees",
    "even spread": "a network in which each class's edges are spread evenly over its nodes",
    "random pairing": "a random pairing of edge ends, with collisions drawn again",
}
_REFERENCES = {
    "Benjamini and Hochberg 1995": "Controlling the false discovery rate: a practical and powerful approach to "
    "multiple testing. Journal of the Royal Statistical Society B 57, 289.",
    "Berger and Müller-Hannemann 2010": "Uniform sampling of digraphs with a fixed degree sequence. Graph-Theoretic "
    "Concepts in Computer Science, WG 2010.",
    "Besag and Clifford 1989": "Generalized Monte Carlo significance tests. Biometrika 76, 633.",
    "Colizza et al. 2006": "Detecting rich-club ordering in complex networks. Nature Physics 2, 110.",
    "Czabarka et al. 2013": "On realizations of a joint degree matrix. arXiv:1302.3548.",
    "Fosdick et al. 2018": "Configuring random graph models with fixed degree sequences. SIAM Review 60, 315.",
    "Humphries and Gurney 2008": "Network 'small-world-ness': a quantitative method for determining canonical network "
    "equivalence. PLoS ONE 3, e2051.",
    "Maslov and Sneppen 2002": "Specificity and stability in topology of protein networks. Science 296, 910.",
    "Milo et al. 2002": "Network motifs: simple building blocks of complex networks. Science 298, 824.",
    "Milo et al. 2004": "Superfamilies of evolved and designed networks. Science 303, 1538.",
    "Orsini et al. 2015": "Quantifying randomness in real networks. Nature Communications 6, 8627.",
    "Ryser 1957": "Combinatorial properties of matrices of zeros and ones. Canadian Journal of Mathematics 9, 371.",
    "Strona et al. 2014": "A fast and unbiased procedure to randomize ecological binary matrices with fixed row and "
    "column totals. Nature Communications 5, 4114.",
    "Taylor 1981": "Constrained switchings in graphs. Lecture Notes in Mathematics 884, 314.",
    "Weber and Porto 2007": "Generation of arbitrarily two-point correlated random networks. "
    "Physical Review E 76, 046111.",
}


def _stages(mixing: dict[str, Any], paired: bool) -> list[str]:
    """What was done to a sample after its start, in order."""
    earlier = _stages(mixing["start"], paired) if "start" in mixing else []
    if "move" not in mixing:
        return earlier
    length = f"{'at most ' if mixing['move'] == 'annealed swap' else ''}{counted(mixing['sweeps'], 'sweep')}"
    if paired and "lowest_degree" in mixing:
        length = f"up to {length}, the most at the hubs"
    accepted = f"{mixing['accepted']:,} of {mixing['attempted']:,} moves changed it"
    return [*earlier, f"{_MOVES[mixing['move']]} for {length} ({accepted})".replace(", for", " for")]


def _chain(facts: dict[str, Any]) -> str:
    if facts["first_sample"] is None:
        return f"The samples were stored by degcorr {facts['version']}, whose manual describes its chain."
    repair = facts["first_sample"]["repair"]
    stages = _stages(
        facts["first_sample"]["mixing"], repair.get("start") == "random pairing" and facts["sweeps"] is None
    )
    start = _STARTS.get(repair.get("start"), repair.get("start"))
    joins = (
        f" Its components were joined by {counted(repair['joins'], 'swap')} on the way." if repair.get("joins") else ""
    )
    rule = "by degcorr's default rule" if facts["sweeps"] is None else "by the user"
    return (
        f"Each sample had a Markov chain of its own, which started at {start}. In the first sample it ran "
        f"{', and then '.join(stages) or 'no further, since that start needs no mixing'}.{joins} The length was set "
        f"{rule}; a sweep is one attempted swap for each edge, or one trade for each node."
    )


def _clustering(facts: dict[str, Any]) -> str:
    check = facts["second_start"]
    if is_before(facts["version"], "0.3.0") or (check and "frozen" in check):
        return "That the matrix is kept is proved, and the miss is measured. The distribution is unknown."
    law = "The last chain obeys detailed balance, so networks of equal clustering are equally likely in its limit."
    if check is None:
        return law
    outcome = f"They differed in {', '.join(check['no_verdict'])}" if check["no_verdict"] else "No mean differed"
    return (
        f"{law} As a check that it got there, {check['samples']:,} more chains started at the input. {outcome}, by a "
        f"permutation test at the level {check['level']}."
    )


def _null_model(result: Significance) -> str:
    facts, own = result.provenance, words(result)
    sentences = [
        f"{facts['samples']:,} samples were {own.drawn} {own.kept} (method {facts['method']}, seed {facts['seed']})."
    ]
    if facts["method"] == "exact":
        sentences.append(_chain(facts))
        if facts["connected"]:
            sentences.append(
                "Wherever the first chain's network was not connected, swaps joined the components, and a "
                "chain followed that rejects just the swaps that would split it."
            )
        if facts["clustering_miss"]:
            sentences.append(_clustering(facts))
        elif not facts["starts_at_input"]:
            sentences.append(
                f"The chain is proved to keep the uniform distribution. {own.reach} That it runs long enough is not "
                "proved: the default lengths are tested against enumerated ensembles and longer chains."
            )
    return " ".join(sentences + mixing_checks([result]))


def _definition(result: Significance, name: str) -> str:
    notes = {part for note in result.table.loc[rows_of(result, name), "note"] for part in note.split("; ")}
    remarks = [note for note in notes if note.startswith("sampled")]
    if IGNORES_DIRECTIONS in notes:
        remarks.append("with directions ignored")
    remark = "".join(f", {note}" for note in remarks)
    if kind_of(result, name) == "census":
        profile = "Its significance profile is the z of the connected ones, scaled to length 1 (Milo et al. 2004)."
        return f"“{name}” is {meaning(name)}{remark}. {profile}"
    built_in = result.provenance["statistics"][name]
    return f"“{name}” is {meaning(built_in) if built_in else 'a function supplied by the user'}{remark}."


def methods(results: list[Significance]) -> list[str]:
    """A paragraph on the network, one on each null model, and one on the statistics."""
    first = results[0].provenance
    network = [
        f"The network has {first['network']['n_nodes']:,} nodes and {first['network']['n_edges']:,} edges, taken as "
        f"simple and {'' if 'directed' in first['network'] else 'un'}directed. "
        f"It was compared with random networks from degcorr {first['version']}, which builds on Weber and Porto 2007.",
        *setting(results),
    ]
    if source := first["source"]:
        dropped = str(Dropped(*(source[name] for name in Dropped._fields)))
        network.insert(
            0, f"The file was read as {'; '.join(filter(None, [source['format'], *source['notes'], dropped]))}."
        )
    testing = [
        "With n samples, of which b are at least as extreme as the observed value on its nearer side, the two-sided p "
        "is min(1, 2(b + 1)/(n + 1)). Within each null model, p was adjusted over all rows (Benjamini and Hochberg "
        f"1995), and called significant at {LEVEL}. z is the observed value minus the mean, over the standard "
        "deviation, and the ratio is the observed value over the mean. A statistic with the observed value in every "
        "sample is called fixed, and is not tested.",
        *(_definition(results[0], name) for name in topics(results[0])),
    ]
    return [" ".join(network), *map(_null_model, results), " ".join(testing)]


def references(paragraphs: list[str]) -> list[str]:
    return [f"{key}. {entry}" for key, entry in _REFERENCES.items() if any(key in text for text in paragraphs)]
