"""The results of a test, in plain words."""

import math
from itertools import groupby, pairwise
from typing import Any

from degcorr.inference.built_in import IGNORES_DIRECTIONS
from degcorr.inference.comparing import AIMED_AT, BY_MODEL, NO_VERDICT
from degcorr.inference.results import CENSUSES, Significance, at_floor, census_rows, is_disconnected, unvaried
from degcorr.samplers.interface import Words
from degcorr.samplers.null_models import TRIANGLES
from degcorr.support.checks import counted

LEVEL = 0.05
COLUMNS = ("mean", "std", "ratio", "z", "p", "adjusted p")
# A step from one null model to the next counts if it moves the mean by this many standard errors, and this share of
# the way to the observed value.
_CLEAR_ERRORS, _CLEAR_SHARE = 4, 0.05
_NAMED = 4
_KNOWN = {"030T": "the feed-forward loop 030T", "030C": "the cycle 030C"}


def words(result: Significance) -> Words:
    return Words(**result.provenance["null_model"])


def number(value: float, digits: int = 5) -> str:
    if math.isnan(value):
        return "-"
    return f"{value:,.0f}" if abs(value) >= 10**digits or value % 1 == 0 else f"{value:.{digits}g}"


def _rounded_up(p: float) -> str:
    """A bound must not be rounded down."""
    unit = 10.0 ** (math.floor(math.log10(p)) - 1)
    return number(math.ceil(p / unit - 1e-9) * unit, 2)


def table_of(result: Significance) -> Any:
    return result.table.assign(floor=at_floor(result))


def cells(row: Any) -> list[str]:
    """The `COLUMNS` of a row of `table_of`, as text."""
    if row["fixed"]:
        return [number(row["mean"]), "fixed", "-", "-", "-", "-"]
    p = [f"≤{_rounded_up(row[name])}" if row["floor"] else number(row[name], 2) for name in ("p", "p_adjusted")]
    return [number(row["mean"]), *(number(row[name], 3) for name in ("std", "ratio", "z")), *p]


def rows_of(result: Significance, statistic: str) -> list[str]:
    """The statistic's own row of the table, or the rows of its points."""
    index = result.table.index
    if statistic in index:
        return [statistic]
    return [name for name in index if name.startswith(f"{statistic}[")] or census_rows(result, statistic)


def kind_of(result: Significance, statistic: str) -> str:
    """One of "single", "census", "profile", "degrees" for a curve over those, and "curve" for a user's."""
    rows, built_in = rows_of(result, statistic), result.provenance["statistics"].get(statistic)
    if rows == [statistic]:
        return "single"
    if any(rows and rows[0] in census_rows(result, census) for census in CENSUSES):
        return "census"
    return "profile" if built_in == "correlation_profile" else "degrees" if built_in else "curve"


def topics(result: Significance) -> list[str]:
    """The statistics, with most or all of a census taken together."""
    whole = {name: c for c in CENSUSES if len(rows := census_rows(result, c)) > 3 for name in rows}
    return list(dict.fromkeys(whole.get(name, name) for name in result.provenance["statistics"]))


def key_of(row: str) -> str:
    return row.rpartition("[")[2][:-1]


def _untested(row: Any, explainer: str) -> str | None:
    if AIMED_AT in row["note"]:
        return f"The null model that keeps {explainer} aims at it, so it is not tested there."
    if NO_VERDICT in row["note"]:
        return f"There is no verdict against {explainer}, since the chain did not mix."
    if row["fixed"]:
        by_model = BY_MODEL in row["note"]
        return f"It is fixed by {explainer}." if by_model else f"It did not vary in the samples that keep {explainer}."
    return f"It is undefined in the samples that keep {explainer}." if math.isnan(row["p"]) else None


def _verdict(row: Any, explainer: str) -> str:
    if reason := _untested(row, explainer):
        return reason
    p = cells(row)[-1].replace("≤", "≤ ") if row["floor"] else f"= {cells(row)[-1]}"
    null = f"{number(row['mean'], 4)} ± {number(row['std'], 2)}, adjusted p {p}"
    if row["p_adjusted"] <= LEVEL:
        return f"It is {'higher' if row['observed'] > row['mean'] else 'lower'} than {explainer} explain ({null})."
    if row["floor"]:
        return f"It lies beyond all samples that keep {explainer} ({null}), but they are too few to be sure."
    return f"It does not differ significantly from what {explainer} give ({null})."


def _step(weak: Any, strong: Any, counts: tuple[int, int], added: str, later: bool = False) -> list[str]:
    """What keeping more does to a difference that remains."""
    if not (weak["p_adjusted"] <= LEVEL and strong["p_adjusted"] <= LEVEL) or weak["observed"] == weak["mean"]:
        return []
    moved = strong["mean"] - weak["mean"]
    error, share = (
        math.sqrt(weak["std"] ** 2 / counts[0] + strong["std"] ** 2 / counts[1]),
        moved / (weak["observed"] - weak["mean"]),
    )
    if abs(moved) <= _CLEAR_ERRORS * error or abs(share) < _CLEAR_SHARE:
        return [f"Keeping {added} makes little or no difference."]
    if share < 0:
        return [f"Keeping {added} moves the samples further from the observed value."]
    if share > 1:
        first, then = ("low", "high") if moved > 0 else ("high", "low")
        return [f"Samples are too {first} without {added}, and too {then} with that kept."]
    return [f"Keeping {added} accounts for {min(share, 0.99):.0%} of the difference{' that is left' if later else ''}."]


def _steps(results: list[Significance], statistic: str) -> list[str]:
    added = {"joint": "the correlations", "joint_in_out": "all four correlations"}
    added |= {"mean_clustering": "the mean clustering", "clustering": "c(k)"}
    sentences = []
    for weak, strong in pairwise(results):
        changed = [
            name
            for name in ("preserve", "attribute", "mutual", "connected")
            if weak.provenance[name] != strong.provenance[name]
        ]
        what = added.get(strong.provenance["preserve"]) if changed == ["preserve"] else None
        if changed == ["attribute"] and weak.provenance["attribute"] is None:
            what = "the attribute"
        if what is not None:
            rows = weak.table.loc[statistic], strong.table.loc[statistic]
            sentences += _step(*rows, (len(weak.null), len(strong.null)), what, weak is not results[0])
    return sentences


def _listed(parts: list[str]) -> str:
    if len(parts) > _NAMED:
        parts = [*parts[: _NAMED - 1], f"{len(parts) - _NAMED + 1} more"]
    return " and ".join(filter(None, [", ".join(parts[:-1]), parts[-1]]))


def _degree_ranges(table: Any, differs: Any) -> str:
    keys = [int(key_of(name)) for name in table.index]
    runs = [
        [key for key, _ in run] for marked, run in groupby(zip(keys, differs, strict=True), lambda p: p[1]) if marked
    ]
    if len(runs) >= _NAMED:
        inside = sum(runs[0][0] <= key <= runs[-1][-1] for key in keys)
        return f"at {differs.sum()} of the {inside} degrees from {runs[0][0]:,} to {runs[-1][-1]:,}"
    spans = [f"{run[0]:,}" if len(run) == 1 else f"{run[0]:,} to {run[-1]:,}" for run in runs]
    return f"at degree{'s' if differs.sum() > 1 else ''} {_listed(spans)}"


def _where(table: Any, differs: Any, kind: str, higher: bool) -> str:
    rows = table[differs]
    if kind == "degrees":
        ratios = rows["ratio"][rows["mean"] > 0]
        extreme = ratios.max() if higher else ratios.min()
        reach = (
            f" ({'up' if higher else 'down'} to {number(extreme, 3)} times the samples' mean)" if len(ratios) else ""
        )
        return _degree_ranges(table, differs) + reach
    rows = rows.loc[rows["z"].abs().sort_values(ascending=False, kind="stable").index]
    keys = [key_of(name) for name in rows.index]
    if kind == "profile":
        keys = [key.replace(",", " with ") for key in keys]
    parts = [
        f"{_KNOWN.get(key, key)} (ratio {number(ratio, 3)})" for key, ratio in zip(keys, rows["ratio"], strict=True)
    ]
    return f"for {'the degrees ' if kind == 'profile' else ''}{_listed(parts)}"


def _many_verdict(result: Significance, statistic: str) -> str:
    table, explainer, kind = (
        table_of(result).loc[rows_of(result, statistic)],
        words(result).explainer,
        kind_of(result, statistic),
    )
    tested = table[table["p"].notna() & ~is_disconnected(result, table.index)]
    if not len(tested):
        # It is only said to be fixed if no point was free to vary.
        free = table[unvaried(table) | table["note"].str.contains(NO_VERDICT)]
        return str(_untested((free if len(free) else table).iloc[-1], explainer))
    fewest = int(result.null[tested.index].count().min())
    partial = f" Some points exist in only {fewest:,} of the samples." if fewest < len(result.null) else ""
    significant, above = tested["p_adjusted"] <= LEVEL, tested["observed"] > tested["mean"]
    sides = {"higher": significant & above, "lower": significant & ~above}
    found = [
        (word, _where(tested, differs, kind, word == "higher")) for word, differs in sides.items() if differs.any()
    ]
    if found:
        rest = "".join(f", and {word} {where}" for word, where in found[1:])
        tied = " The degrees tie these counts together, so a surplus of one implies a lack of others."
        remark = tied if kind == "census" and len(found) > 1 else ""
        return f"It is {found[0][0]} than {explainer} explain {found[0][1]}{rest}.{remark}{partial}"
    values = counted(len(tested), "tested value")
    if beyond := int(tested["floor"].sum()):
        lie = f"{counted(beyond, 'lies', 'lie')} beyond all samples that keep {explainer}"
        return f"Of its {values}, {lie}, but those are too few to be sure.{partial}"
    return f"None of its {values} differs significantly from what {explainer} give.{partial}"


def finding(results: list[Significance], statistic: str) -> str:
    """A few sentences on one of the `topics`. `results` has the weaker null model first."""
    rows = rows_of(results[0], statistic)
    if not rows:
        return "This network has no value for it."
    lead = []
    if IGNORES_DIRECTIONS in results[0].table.loc[rows[0], "note"]:
        lead = ["It ignores directions; triads does not." if statistic == "motifs" else "It ignores directions."]
    # What one null model fixes, those after it fix too.
    given = [all(BY_MODEL in note or AIMED_AT in note for note in result.table.loc[rows, "note"]) for result in results]
    results = [result for i, result in enumerate(results) if not (i and given[i - 1] and given[i])]
    if results[0].provenance["statistics"].get(statistic) in ("components", "largest_component") and given[0]:
        return "It is fixed, since all samples are connected."
    if (
        results[0].provenance["statistics"].get(statistic) in TRIANGLES
        and given[0]
        and "rows" in results[0].provenance["network"]
    ):
        return "It is 0, since a two-mode network has no triangles."
    if rows != [statistic]:
        return " ".join(lead + [_many_verdict(result, statistic) for result in results])
    if results[0].provenance["statistics"][statistic] == "small_world":
        rule = "A small world has many times the transitivity of its samples, and about their mean distance."
        return " ".join([*(_small_world(result, statistic) for result in results), rule])
    found = [table_of(result).loc[statistic] for result in results]
    if not math.isfinite(found[0]["observed"]):
        return "It is undefined for this network."
    sampled = " (from a sample of nodes)" if found[0]["note"].startswith("sampled") else ""
    sentences = [*lead, f"The observed value is {number(found[0]['observed'])}{sampled}."]
    sentences += [_verdict(row, words(result).explainer) for row, result in zip(found, results, strict=True)]
    return " ".join(sentences + _steps(results, statistic))


def _small_world(result: Significance, statistic: str) -> str:
    row, parts, explainer = table_of(result).loc[statistic], result.provenance["small_world"], words(result).explainer
    if not math.isfinite(row["observed"]):
        return f"σ is undefined, since no sample that keeps {explainer} has a triangle."
    clustering, distance = (number(parts[name], 3) for name in ("clustering", "distance"))
    ratios = f"{clustering} times the transitivity and {distance} times the mean distance"
    return f"σ = {number(row['observed'], 3)}, from {ratios} of the samples. {_verdict(row, explainer)}"
