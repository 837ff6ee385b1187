"""How a null model and its verdicts look in a picture."""

from typing import Any, NamedTuple

import numpy as np

from degcorr.inference.alternatives import LEVEL
from degcorr.inference.comparing import Comparison, Status
from degcorr.inference.normality import is_far_from_normal
from degcorr.inference.result import Result
from degcorr.inference.topics import Topic
from degcorr.report.plots.labels import add_title, literal, null_name
from degcorr.report.plots.legends import Key, line, patch
from degcorr.report.plots.style import ink, paper
from degcorr.report.text.effects import rounded_up, z_text
from degcorr.support.arrays import Array
from degcorr.support.palette import BLUE, BROWN, GREEN, GREY, ORANGE, PURPLE, SKY
from degcorr.support.text import number

SIGNIFICANT = f"Significant (adjusted p ≤ {LEVEL})"
BAND_ALPHA = 0.25
# In points.
DOT_SIZE = 4.5

_SPARE_COLOURS = (SKY, BROWN, GREY, GREEN, PURPLE, ORANGE, BLUE)


class Series(NamedTuple):
    """A null model in a picture."""

    result: Result
    colour: str

    def enter(self, key: Key) -> None:
        key.add_series(null_name(self.result), patch(facecolor=self.colour))


class _Verdict(NamedTuple):
    marker: str
    is_filled: bool
    label: str
    sentence: str


_DIFFERS = _Verdict("o", True, SIGNIFICANT, "Filled circles mark significant differences from the null model.")
_AGREES = _Verdict("o", False, "Not significant", "Open circles mark differences that are not significant.")
_UNSURE = _Verdict(
    "D",
    False,
    "Too few samples to tell",
    "Open diamonds mark values beyond all null samples, which are too few to establish significance.",
)
_UNTESTED = _Verdict(
    "x",
    True,
    "Not tested",
    "Crosses mark values that were not tested, such as those that the null model fixes or constrains.",
)


def colours_of(results: list[Result]) -> list[str]:
    """Each null model's own, unless an earlier one has it."""
    own = [result.provenance.null.colour for result in results]
    spare = (colour for colour in _SPARE_COLOURS if colour not in own)
    return [next(spare, colour) if colour in own[:i] else colour for i, colour in enumerate(own)]


def all_series(results: list[Result]) -> list[Series]:
    return list(map(Series, results, colours_of(results)))


def varies(result: Result, topic: Topic) -> bool:
    """Whether the samples have anything to show."""
    rows = result.comparison[topic.rows]
    return bool((~rows.is_constant & np.isfinite(rows.mean)).any())


def varying_series(results: list[Result], topic: Topic) -> list[Series]:
    """All, if none varies."""
    series = all_series(results)
    return [one for one in series if varies(one.result, topic)] or series


def offsets(count: int, spread: float) -> Array:
    """They put so many series side by side."""
    return spread * ((np.arange(count) + 0.5) / count - 0.5)


def null_interval(result: Result, rows: Array) -> Array:
    """The ends of the range with 95% of the samples, for each row."""
    import pandas as pd

    with np.errstate(invalid="ignore"):
        return pd.DataFrame(result.null_values(rows)).quantile([0.025, 0.975]).to_numpy()


def explain_interval(key: Key, colour: str) -> None:
    sentence = "Shaded ranges hold the central 95% of the null samples."
    key.add_mark("95% of null samples", patch(facecolor=colour, alpha=BAND_ALPHA), sentence)


def interval_colour(series: list[Series]) -> str:
    return series[0].colour if len(series) == 1 else ink()


def explain_observed(key: Key) -> None:
    key.add_series("Observed", line(color=ink(), linewidth=1.4))


def z_and_p(result: Result, row: int) -> str:
    """Without z where the null is far from normal, and empty for a row that was not tested."""
    own = result.comparison[row]
    if not own.has(Status.TESTED):
        return ""
    name = "p" if result.comparison.has(Status.TESTED).sum() == 1 else "adjusted p"
    value = float(own.p_familywise)
    p = f"{name} ≤ {rounded_up(value)}" if own.is_familywise_bound else f"{name} = {number(value, 2)}"
    if not np.isfinite(own.z) or is_far_from_normal(result, np.array([row]))[0]:
        return p
    return f"{z_text(float(own.z))}, {p}"


def mark_missing_verdicts(ax: Any, results: list[Result], topic: Topic) -> None:
    withheld = [result for result in results if result.comparison[topic.rows].has(Status.NO_VERDICT).any()]
    if withheld:
        names = "; ".join(literal(result.words.name) for result in withheld)
        add_title(ax, f"No verdict, since the chain did not mix: {names}")


def _explain(key: Key, verdict: _Verdict) -> None:
    face = ink() if verdict.is_filled else paper()
    style = {"color": ink(), "markerfacecolor": face, "markersize": 4, "markeredgewidth": 0.7}
    key.add_mark(verdict.label, line(linestyle="none", marker=verdict.marker, **style), verdict.sentence)


def draw_dots(ax: Any, key: Key, x: Array, y: Array, rows: Comparison, colour: str, size: float = DOT_SIZE) -> None:
    """Filled where the network differs significantly, and crosses where that is not tested."""
    is_shown = np.isfinite(x) & np.isfinite(y)
    is_tested = is_shown & rows.has(Status.TESTED)
    differs = is_tested & rows.is_significant
    is_unsure = is_tested & rows.lacks_samples
    is_untested = is_shown & ~is_tested
    style = {"linewidths": 0.7, "zorder": 3}
    for chosen, marker, area in ((is_tested & ~is_unsure, "o", size**2), (is_unsure, _UNSURE.marker, 0.7 * size**2)):
        fills = np.where(differs[chosen], colour, paper()).tolist()
        ax.scatter(x[chosen], y[chosen], area, marker=marker, facecolors=fills, edgecolors=colour, **style)
    ax.scatter(x[is_untested], y[is_untested], 0.8 * size**2, colour, marker=_UNTESTED.marker, **style)

    # The level is stated even if nothing reaches it.
    used = {_DIFFERS: is_tested, _AGREES: is_tested & ~differs & ~is_unsure, _UNSURE: is_unsure, _UNTESTED: is_untested}
    for verdict, chosen in used.items():
        if chosen.any():
            _explain(key, verdict)
