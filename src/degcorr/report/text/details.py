"""What a referee may ask beyond the methods: how a file was read, the chains, the formulas, and the references."""

from typing import NamedTuple

from degcorr.inference.cases import StudyResult
from degcorr.inference.corrections import has_many_rows
from degcorr.inference.result import Result
from degcorr.inference.topics import topics
from degcorr.report.text.caveats import mixing_checks
from degcorr.report.text.chains import chain_sentences
from degcorr.statistics.record import SYMBOLS
from degcorr.support.references import GENERAL, Reference
from degcorr.support.text import capitalized

_OTHER_P = (
    "The two-sided p of vegan's oecosimu is (2b + 1)/(n + 1), which is smaller by 1/(n + 1). A statistic that has the "
    "observed value in every sample is not tested."
)
SCORES = (
    "For the maxT method, each value x has the score (x − mean)/√(variance + g²), with the observed network counted "
    "among the samples. g keeps rare and long-tailed values from hiding the others. It is 1 for a count, and what one "
    "unit adds for a count divided by a constant. Otherwise g² is the fourth cumulant over the variance, if that is "
    "positive, without the most extreme network. The adjusted p is the fraction of the networks whose most extreme "
    "score reaches that of x, and at least the value's own p."
)
_SMALL_COUNTS = (
    "In a significance profile, a count whose null distribution is far from normal has an SD of at least 1, so that "
    "one chance subgraph cannot fill the profile."
)


class Definition(NamedTuple):
    subject: str
    meaning: str
    formula: str
    source: str


def _reading(result: Result) -> list[str]:
    source = result.provenance.network.source
    if source is None:
        return []
    return [f"The file was read as {'; '.join(filter(None, [source.format, *source.notes, str(source.dropped)]))}."]


def _sampling(result: Result) -> str:
    provenance = result.provenance
    sentences = chain_sentences(provenance) if provenance.sampling.is_chain else [result.words.reach]
    return " ".join([f"{capitalized(result.words.name)}, with seed {provenance.seed}.", *filter(None, sentences)])


def _testing(results: list[Result]) -> str:
    has_census = any(topic.is_census for result in results for topic in topics(result))
    applies = {_OTHER_P: True, SCORES: any(map(has_many_rows, results)), _SMALL_COUNTS: has_census}
    return " ".join(text for text in applies if applies[text])


def how_sampled(results: list[Result]) -> list[str]:
    return [*_reading(results[0]), *map(_sampling, results), *mixing_checks(results)]


def details(results: list[Result]) -> list[str]:
    """Paragraphs on one network."""
    return [*how_sampled(results), _testing(results)]


def study_details(study: StudyResult) -> list[str]:
    """Each null model is described for the first network that has it."""
    nulls: dict[tuple[str, str], str] = {}
    for case, results in study.cases.items():
        for name, result in results.items():
            nulls.setdefault((name, result.words.kept), f"{case}, as an example. {_sampling(result)}")
    seeds = f"The seed of each network follows from its edges and the seed {study.seed}."
    return [seeds, *nulls.values(), _testing(study.results)]


def definitions(results: list[Result]) -> list[Definition]:
    """Of the built-in statistics."""
    records = dict.fromkeys(block.statistic for result in results for block in result.blocks if block.statistic)
    return [
        Definition(
            subject=capitalized(record.subject.removeprefix("the ")),
            meaning=capitalized(record.definition),
            formula=record.formula,
            source="; ".join(map(str, record.references)),
        )
        for record in records
    ]


def symbols() -> str:
    return " ".join(f"{names}: {meaning}." for names, meaning in SYMBOLS.items())


def references(results: list[Result], paragraphs: list[str]) -> list[Reference]:
    """Of all that the records of these tests may cite, those that the paragraphs do."""
    known = set(GENERAL)
    for result in results:
        known.update(result.provenance.null.model.references)
        for block in result.blocks:
            known.update(() if block.statistic is None else block.statistic.references)
    text = " ".join(paragraphs)
    cited = [reference for reference in known if str(reference) in text or reference.in_text in text]
    return sorted(cited, key=lambda reference: reference.entry)


def bibtex(cited: list[Reference]) -> str:
    return "\n".join(reference.bibtex for reference in cited)
