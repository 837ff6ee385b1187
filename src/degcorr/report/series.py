"""Several null models in one picture or page."""

from collections.abc import Sequence
from pathlib import PurePath
from typing import TypeAlias

from degcorr.inference.cases import Case, StudyResult
from degcorr.inference.holders import HoldsResults, results_in
from degcorr.inference.result import Result
from degcorr.support.checks import brief
from degcorr.support.errors import InputError

Results: TypeAlias = HoldsResults | Sequence[HoldsResults]


def _subject(result: Result) -> tuple[object, ...]:
    statistics = [block.built_in_name for block in result.blocks]
    provenance = result.provenance
    return provenance.network.fingerprint, provenance.project, provenance.alternative, *statistics, *result.row_names


def checked_results(results: Results) -> list[Result]:
    """One or more results for the same network and statistics, the weaker null model first."""
    given = list(results) if isinstance(results, list | tuple) else [results]
    if not given or not all(isinstance(holder, HoldsResults) for holder in given):
        raise InputError(
            f"Expected the result of significance() or compare(), or a list of them, not {brief(results)}."
        )
    checked = [result for holder in given if isinstance(holder, HoldsResults) for result in results_in(holder)]
    n_subjects = len(set(map(_subject, checked)))
    n_null_models = len({result.words.name for result in checked})
    if n_subjects > 1 or n_null_models < len(checked):
        raise InputError(
            "Results shown together must have the same network and statistics, the same alternative, and different "
            "null models."
        )
    return sorted(checked, key=lambda result: result.provenance.null.rank)


def as_study(results: list[Result]) -> StudyResult:
    """Of one network. Null models of one title, as with two attributes, go by their names in words."""
    titles = [result.provenance.null.title for result in results]
    names = titles if len(set(titles)) == len(titles) else [result.words.name for result in results]
    source = results[0].provenance.network.source
    case = Case("network" if source is None else PurePath(source.file).name)
    return StudyResult({case: dict(zip(names, results, strict=True))}, results[0].provenance.seed, is_many=False)
