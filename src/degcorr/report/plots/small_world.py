"""The two ratios that make a small world, and their quotient σ."""

from typing import Any

import numpy as np

from degcorr.inference.result import Result
from degcorr.inference.topics import Topic
from degcorr.report.plots.labels import add_title
from degcorr.report.plots.legends import Key, line
from degcorr.report.plots.marks import Series, all_series, draw_dots, mark_missing_verdicts, offsets, z_and_p
from degcorr.report.plots.style import baseline, ink
from degcorr.report.text.effects import RATIO
from degcorr.statistics.small_world import SMALL_WORLD
from degcorr.statistics.weighted import WEIGHTED_SMALL_WORLD
from degcorr.support.arrays import Array
from degcorr.support.text import capitalized

_SPREAD = 0.72
_LABEL_INCHES = 0.26
# What C and L are.
_INGREDIENTS = {
    SMALL_WORLD.name: ("transitivity", "mean distance"),
    WEIGHTED_SMALL_WORLD.name: ("weighted clustering", "distance"),
}


def is_small_world(topic: Topic) -> bool:
    return topic.blocks[0].built_in_name in _INGREDIENTS


def _name(topic: Topic) -> str:
    return str(topic.blocks[0].built_in_name)


def ingredient_label(topic: Topic, ingredient: str) -> str:
    if ingredient == "distance":
        return r"Distance $L/L_\mathrm{null}$"
    return rf"{capitalized(_INGREDIENTS[_name(topic)][0])} $C/C_\mathrm{{null}}$"


def small_world_caption(topic: Topic) -> str:
    clustering, distance = _INGREDIENTS[_name(topic)]
    return (
        f"Bars show the {clustering} C and the {distance} L, each divided by its null mean, and the small-world "
        "coefficient σ = (C/C_null)/(L/L_null). Only σ is tested."
    )


def _ratios(result: Result, topic: Topic) -> tuple[Array, Array]:
    """The observed C/C_null, L/L_null and σ, and a row of them for each sample."""
    details = result.details[_name(topic)]
    observed = [*(details[name] for name in SMALL_WORLD.ingredients), result.comparison.observed[topic.rows[0]]]
    ingredients = result.ingredients[_name(topic)]
    means = ingredients.mean(axis=0)
    samples = np.hstack([ingredients / np.where(means > 0, means, np.nan), result.null_values(topic.rows)])
    return np.array(observed), samples


def _draw_bars(ax: Any, key: Key, series: Series, topic: Topic, x: Array, width: float) -> None:
    observed, samples = _ratios(series.result, topic)
    low, high = np.quantile(samples, [0.025, 0.975], axis=0)
    ax.bar(x, observed, 0.85 * width, facecolor=(series.colour, 0.55), edgecolor=series.colour, linewidth=0.7)
    ax.errorbar(x, (low + high) / 2, (high - low) / 2, linestyle="none", color=ink(), linewidth=0.8, capsize=2)
    draw_dots(ax, key, x[-1:], observed[-1:], series.result.comparison[topic.rows], series.colour)
    is_narrow = width / 3 * ax.bbox.width / ax.figure.dpi < _LABEL_INCHES
    place = {"textcoords": "offset points", "ha": "center", "va": "bottom", "rotation": 90 if is_narrow else 0}
    for position, value, top in zip(x, observed, np.fmax(observed, high), strict=True):
        text = "undefined" if np.isnan(value) else f"{value:.2f}" if value < 10 else f"{value:,.1f}"
        ax.annotate(text, (position, np.nan_to_num(top)), (0, 3), fontsize="small", **place)


def draw_small_world(results: list[Result], topic: Topic, ax: Any, key: Key) -> None:
    series = all_series(results)
    for one, offset in zip(series, offsets(len(series), _SPREAD), strict=True):
        one.enter(key)
        _draw_bars(ax, key, one, topic, np.arange(3) + offset, _SPREAD / len(series))
    whisker = line(color=ink(), linestyle="none", marker="|", markersize=7, markeredgewidth=0.8)
    key.add_mark("95% of null ratios", whisker, "Whiskers hold the central 95% of the same ratios in the null samples.")
    ax.axhline(1, **baseline())
    ax.set_xticks(range(3), [r"$C/C_\mathrm{null}$", r"$L/L_\mathrm{null}$", "σ"], fontsize="medium")
    headroom = 1.3 if len(series) > 1 else 1.15
    ax.set(xlim=(-0.6, 2.6), ylim=(0, headroom * max(ax.get_ylim()[1], 1)), ylabel=capitalized(RATIO))
    clustering, distance = _INGREDIENTS[_name(topic)]
    ax.set_xlabel(f"{capitalized(clustering)} $C$ and {distance} $L$")
    if len(results) == 1 and (verdict := z_and_p(results[0], topic.rows[0])):
        add_title(ax, f"σ: {verdict}")
    mark_missing_verdicts(ax, results, topic)
