"""The methods of a test as one paragraph, which can be pasted into a paper."""

from collections.abc import Sequence
from pathlib import PurePath

from degcorr.inference.alternatives import LEVEL, TWO_SIDED
from degcorr.inference.cases import StudyResult
from degcorr.inference.comparing import Status
from degcorr.inference.corrections import count_tested, has_many_rows
from degcorr.inference.inputs import Input
from degcorr.inference.profiles import usual_profile
from degcorr.inference.result import Result
from degcorr.inference.soft_degrees import is_soft
from degcorr.inference.topics import Topic, topics
from degcorr.networks.kinds import Kind
from degcorr.report.text.caveats import on_disconnected_samples
from degcorr.report.text.chains import moves_of
from degcorr.report.text.communities import optimisation
from degcorr.report.text.missing import on_missing_values, on_missing_values_of_many
from degcorr.statistics.record import Statistic
from degcorr.support.checks import counted
from degcorr.support.references import HOLM, MILO_PROFILES, WEBER_PORTO, WESTFALL_YOUNG
from degcorr.support.text import listed

_PROFILES = {
    "z": "the significance profile is the vector of their z",
    "ratio": "the subgraph ratio profile is the vector of (N − ⟨N⟩)/(N + ⟨N⟩ + 4), for counts N with null means ⟨N⟩",
}


def network_name(result: Result) -> str:
    source = result.provenance.network.source
    return "the network" if source is None else PurePath(source.file).name


def _adjective(kind: Kind) -> str:
    return "bipartite" if kind.has_sides else kind.name


def _weightedness(networks: list[Input]) -> str:
    return listed(sorted({"weighted" if network.is_weighted else "unweighted" for network in networks}), "or")


def _sizes(network: Input) -> str:
    nodes = counted(network.n_nodes, "node")
    if network.side_sizes is not None:
        nodes = f"{counted(network.side_sizes[0], 'row')}, {counted(network.side_sizes[1], 'column')}"
    return f"{nodes} and {counted(network.n_edges, network.kind.edge_noun)}"


def _software(release: str, seeds: set[int]) -> str:
    seeded = f"{'seeds' if len(seeds) > 1 else 'seed'} {listed(list(map(str, sorted(seeds))))}"
    return f"degcorr {release} ({seeded}), which builds on {WEBER_PORTO.in_text}"


def null_model_sentences(result: Result) -> list[str]:
    provenance = result.provenance
    sampling = provenance.sampling
    words = result.words
    sentences = [f"For {provenance.null.called}, {provenance.samples:,} samples were {words.drawn} {words.kept}."]
    if not sampling.starts_at_input and (moves := moves_of(sampling)):
        sentences.append(f"Each came from an independent Markov chain of {listed(moves)}.")
    if is_soft(provenance.null):
        sentences.append("That distribution was fitted to the observed degrees, so its p values are only approximate.")
    if provenance.null.keeps_strengths and sampling.miss is not None:
        if sampling.miss.n_beyond:
            sentences.append(f"That tolerance was only an aim, which {sampling.miss.n_beyond:,} of them missed.")
        sentences.append(f"No node's strength was off by more than {sampling.miss.greatest:.1%}.")
    if result.comparison.has(Status.NO_VERDICT).any():
        sentences.append("Where these chains did not mix, no test was made.")
    return sentences


def with_sources(statistic: Statistic, called: str | None = None) -> str:
    """A short name in brackets, as in "nestedness (NODF)", shares them with the sources."""
    subject, _, short_name = (called or statistic.subject).partition(" (")
    within = filter(None, [short_name.removesuffix(")"), *map(str, statistic.references)])
    return f"{subject} ({'; '.join(within)})"


def _statistics(every: list[Topic]) -> list[str]:
    names = [with_sources(one.statistic) if one.statistic else f"the custom statistic {one.subject}" for one in every]
    sentences = [f"We measured {listed(list(dict.fromkeys(names)))}."]
    if undirected := list(dict.fromkeys(one.subject for one in every if one.blocks[0].ignores_directions)):
        sentences.append(f"Directions were ignored for {listed(undirected)}.")
    if unweighted := list(dict.fromkeys(one.subject for one in every if one.blocks[0].ignores_weights)):
        sentences.append(f"Weights were ignored for {listed(unweighted)}.")
    for kind in dict.fromkeys(usual_profile(topic) for topic in every if topic.is_census):
        sentences.append(f"For the connected subgraphs, {_PROFILES[kind]}, scaled to length 1 ({MILO_PROFILES}).")
    return sentences


def p_sentences(alternative: str) -> list[str]:
    moments = "Expected values are null means, given ± the SD of the samples, and z = (observed − expected)/SD."
    if alternative == TWO_SIDED:
        formula = "Two-sided empirical p values are min(1, 2(b + 1)/(n + 1))"
        reached = "at least as extreme"
    else:
        formula = "One-sided empirical p values are (b + 1)/(n + 1)"
        reached = "at least as high" if alternative == "greater" else "at least as low"
    return [moments, f"{formula}, where b of the n samples are {reached} as the observed value."]


def _correction(results: list[Result], within: str) -> str:
    steps = []
    if any(map(has_many_rows, results)):
        steps.append(f"over the values of each statistic by the maxT method ({WESTFALL_YOUNG})")
    if any(count_tested(result) > 1 for result in results):
        steps.append(f"over the statistics by Holm's method ({HOLM})")
    if not steps:
        return f"They were called significant at {LEVEL}."
    return (
        f"They were adjusted for the familywise error rate within each {within}, {' and then '.join(steps)}, and "
        f"called significant at {LEVEL}."
    )


def _testing(results: list[Result], within: str) -> list[str]:
    sentences = []
    if side := results[0].provenance.project:
        sentences.append(f"All statistics are those of the projections on the {side}.")
        if results[0].provenance.null.is_weighted:
            sentences.append(
                "A pair's weight is the sum, over its shared neighbours, of the product of the two weights."
            )
    return [*sentences, *p_sentences(results[0].provenance.alternative), _correction(results, within)]


def _thresholding(densities: Sequence[float]) -> list[str]:
    if not densities:
        return []
    noun = "densities" if len(densities) > 1 else "a density"
    return [f"Thresholding kept the strongest edges, at {noun} of {listed([f'{one:g}' for one in densities])}."]


def opening_sentence(results: list[Result], compared_with: str = "it with random networks") -> str:
    provenance = results[0].provenance
    network = provenance.network
    seeds = {result.provenance.seed for result in results}
    software = _software(provenance.release, seeds)
    subject = "the largest component of the network" if network.is_largest_component else "the network"
    kind = f"{_adjective(network.kind)} and {_weightedness([network])}"
    return f"We treated {subject} ({_sizes(network)}) as {kind}, and compared {compared_with} from {software}."


def methods_paragraph(results: list[Result], densities: Sequence[float] = ()) -> str:
    """Of one network."""
    opening = [*_thresholding(densities), opening_sentence(results), *on_missing_values(results)]
    nulls = [sentence for result in results for sentence in null_model_sentences(result)]
    statistics = [*_statistics(topics(results[0])), *optimisation(results), *on_disconnected_samples(results)]
    return " ".join([*opening, *nulls, *statistics, *_testing(results, "null model")])


def _span(counts: list[int]) -> str:
    return " to ".join(f"{count:,}" for count in sorted({min(counts), max(counts)}))


def _networks(study: StudyResult) -> list[str]:
    provenances = [next(iter(results.values())).provenance for results in study.cases.values()]
    networks = [provenance.network for provenance in provenances]
    kinds = listed(list(dict.fromkeys(_adjective(network.kind) for network in networks)), "or")
    nodes = _span([network.n_nodes for network in networks])
    edges = _span([network.n_edges for network in networks])
    subject = counted(len(study.networks), "network")
    if any(network.is_largest_component for network in networks):
        subject = f"the largest components of {subject}"
    analysed = f"We analysed {subject} ({nodes} nodes and {edges} edges), as {kinds} and {_weightedness(networks)}."
    sentences = [*_thresholding(study.densities), analysed]
    software = _software(provenances[0].release, {study.seed})
    return [*sentences, f"Each network was compared with random networks from {software}."]


def study_paragraph(study: StudyResult) -> str:
    """Networks of different kinds can have different null models. Each is described once."""
    if len(study.cases) == 1:
        return methods_paragraph(list(study.first.values()), study.densities)
    results = study.results
    nulls: dict[str, dict[str, None]] = {}
    for result in results:
        first, *others = null_model_sentences(result)
        nulls.setdefault(first, {}).update(dict.fromkeys(others))
    described = [sentence for first, others in nulls.items() for sentence in (first, *others)]
    statistics = _statistics([topic for result in results for topic in topics(result)])
    statistics += optimisation(results) + on_disconnected_samples(results)
    return " ".join(
        [
            *_networks(study),
            *on_missing_values_of_many(results),
            *described,
            *statistics,
            *_testing(results, "network and null model"),
        ]
    )
