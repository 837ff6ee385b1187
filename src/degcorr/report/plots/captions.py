"""What the captions of all tests say."""

from collections.abc import Iterable

from degcorr.inference.alternatives import LEVEL
from degcorr.inference.result import Result
from degcorr.report.text.effects import sidedness
from degcorr.support.text import listed, printable


def null_in_words(result: Result) -> str:
    """The name of an attribute within it gets single quotation marks."""
    name = printable(result.words.name).replace("“", "‘").replace("”", "’")
    return f"“{name}”"


def _samples_of(count: int, names: list[str]) -> str:
    which = "each of the null models" if len(names) > 1 else "the null model"
    return f"{count:,} samples of {which} {listed(names)}"


def sampling_sentences(results: Iterable[Result]) -> str:
    """The null models, the number of samples and the level."""
    names_by_count: dict[int, dict[str, None]] = {}
    results = list(results)
    for result in results:
        names_by_count.setdefault(result.provenance.samples, {})[null_in_words(result)] = None
    groups = [_samples_of(count, list(names)) for count, names in names_by_count.items()]
    sides = sidedness(results[0].provenance.alternative)
    return (
        f"Expected values are means over {listed(groups)}. A difference is significant if its {sides} empirical p, "
        f"adjusted for the familywise error rate, is at most {LEVEL}."
    )
