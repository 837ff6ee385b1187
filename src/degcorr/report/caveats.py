"""What a reader must know about a test as a whole."""

import math

from degcorr.inference import mixing_check
from degcorr.inference.results import Significance, at_floor, nothing_tested
from degcorr.report.findings import LEVEL, number, words
from degcorr.support.checks import counted

_FEASIBLE_SAMPLES = 10**6


def leading_caveats(results: list[Significance]) -> list[str]:
    """Signs that the null model does not fit the data, or tests nothing."""
    found = [caveat for result in results for caveat in result.provenance["caveats"]]
    return list(dict.fromkeys(found + nothing_tested(results)))


def setting(results: list[Significance]) -> list[str]:
    """What sets this test apart from that of a plain network."""
    facts, sentences = results[0].provenance, []
    if "rows" in facts["network"] and facts["method"] == "exact":
        rows, columns = counted(facts["network"]["rows"], "row"), counted(facts["network"]["columns"], "column")
        sentences.append(f"The network is two-mode, with {rows} and {columns}, and samples keep those apart.")
    if facts["project"]:
        sentences.append(f"The statistics are those of its projection on the {facts['project']}, and of each sample's.")
    if all(result.provenance["connected"] for result in results):
        sentences.append("All samples are connected.")
    for result in results:
        subject = f"The null model that keeps {words(result).explainer}"
        if result.provenance["starts_at_input"]:
            sentences.append(
                f"{subject} starts at the input and rewires it. Its p is valid. Its mean and z can be biased, since "
                "rewiring may not reach every network."
            )
        if miss := result.provenance["clustering_miss"]:
            sentences.append(
                f"{subject} misses that clustering by {miss['mean']:.2%} on average, and by at most {miss['max']:.2%}."
            )
    return [" ".join(sentences)] if sentences else []


def _floor_note(results: list[Significance]) -> list[str]:
    floors = [result.table.loc[at_floor(result), "z"].abs() for result in results]
    if not any(map(len, floors)):
        return []
    most = max(len(result.null) for result, z in zip(results, floors, strict=True) if len(z))
    decade = math.floor(math.log10(2 / (most + 1)) - 0.01)
    z = min(float(own.min()) for own in floors if len(own))
    # Some ten samples should lie beyond the observed value.
    needed = max(20 / max(math.erfc(z / math.sqrt(2)), 1e-300), 10 * most)
    if needed <= _FEASIBLE_SAMPLES:
        nearest = f"about {float(f'{needed:.1g}'):,.0f} samples would give the least extreme one a p of its own"
    else:
        nearest = f"which is {number(z, 3)} or more in size, further samples would only lower the bound"
    return [
        "A p after ≤ is a bound: no sample reached the observed value, and n samples cannot give less than 2/(n + 1). "
        f"To show p ≤ {10.0**decade:.{max(0, -decade)}f} takes {2 * 10**-decade:,} samples. Judging by z, {nearest}."
    ]


def mixing_checks(results: list[Significance]) -> list[str]:
    checks = [(words(result).name, result.provenance["mixing_check"]) for result in results]
    return [f"{name[0].upper()}{name[1:]}: {mixing_check.verdict(check)}" for name, check in checks if check]


def caveats(results: list[Significance]) -> list[str]:
    fewest = min(result.provenance["samples"] for result in results)
    few = f"With {fewest} samples no p can be below {2 / (fewest + 1):.2g}, so real differences may go unnoticed."
    return _floor_note(results) + ([few] if 2 / (fewest + 1) > LEVEL / 5 else [])
