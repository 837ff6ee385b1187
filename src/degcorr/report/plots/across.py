"""The picture of a study: each statistic across its networks and densities."""

from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from matplotlib.figure import Figure

from degcorr.inference.cases import StudyResult
from degcorr.inference.comparing import Comparison
from degcorr.inference.effects import Effect, Effects, effects_of
from degcorr.inference.profiles import census_profile, usual_profile
from degcorr.report.plots.captions import sampling_sentences
from degcorr.report.plots.censuses import PROFILE_LABELS, census_width, profile_caption
from degcorr.report.plots.glyphs import label_with_glyphs
from degcorr.report.plots.labels import axis_label, short_names, without_file_parts
from degcorr.report.plots.legends import Key, line
from degcorr.report.plots.marks import DOT_SIZE, Series, all_series, draw_dots, offsets
from degcorr.report.plots.panels import report_figures, whole_figure
from degcorr.report.plots.sheets import Captioned, Grid, Panel, captioned, grid_of, sheet
from degcorr.report.plots.small_world import ingredient_label, is_small_world
from degcorr.report.plots.style import COLUMN_WIDTH, baseline, ink
from degcorr.report.plots.ticks import linear_ticks, plain_log_ticks
from degcorr.report.text.effects import RATIO
from degcorr.statistics.record import Domain
from degcorr.statistics.small_world import SMALL_WORLD
from degcorr.support.arrays import Array
from degcorr.support.checks import counted
from degcorr.support.errors import InputError
from degcorr.support.text import capitalized

_INCHES_FOR_A_NAME = 0.135
# More networks, or more keys, are drawn without their names.
_MAX_NAMES = 60
_MAX_KEYS = 16
_INGREDIENT_CAPTIONS = {"clustering": "Transitivity C", "distance": "Mean distance L"}

_SeriesByNull = dict[str, Series]


class _Quantity(NamedTuple):
    """A single value of each test. With an `ingredient`, it is that ratio of a small world, which has no verdict."""

    effects: Effects
    ingredient: str | None = None

    def values(self, each: list[Effect]) -> Array:
        if self.ingredient is None:
            return np.concatenate(self.effects.sizes(each))
        return np.array(
            [effect.result.details[effect.topic.blocks[0].built_in_name][self.ingredient] for effect in each]
        )

    @property
    def title(self) -> str:
        topic = self.effects.topic
        return axis_label(topic) if self.ingredient is None else ingredient_label(topic, self.ingredient)

    @property
    def scale(self) -> str:
        return self.effects.scale if self.ingredient is None else RATIO

    @property
    def caption(self) -> str:
        subject = self.effects.topic.subject if self.ingredient is None else _INGREDIENT_CAPTIONS[self.ingredient]
        return f"{capitalized(subject)}, as {self.scale}."

    def draw_dots(self, ax: Any, key: Key, x: Array, y: Array, each: list[Effect], colour: str, size: float) -> None:
        if self.ingredient is None:
            draw_dots(ax, key, x, y, _joined(each), colour, size)
            return
        square: dict[str, Any] = {"marker": "s", "linestyle": "none"}
        ax.plot(x, y, color=colour, markersize=0.7 * size, **square)
        sentence = "Squares mark the two ratios that make up σ, which are not tested by themselves."
        key.add_mark("Component of σ (not tested)", line(color=ink(), markersize=3, **square), sentence)


def _joined(each: list[Effect]) -> Comparison:
    columns = zip(*(vars(effect.rows).values() for effect in each), strict=True)
    return Comparison(*map(np.concatenate, columns))


def _tested_nulls(effects: Effects) -> dict[str, list[Effect]]:
    return {null: each for null, each in effects.by_null.items() if any(effect.is_tested for effect in each)}


def _by_network(study: StudyResult, quantity: _Quantity, series: _SeriesByNull, ax: Any, key: Key) -> None:
    networks = study.networks
    places = {name: i for i, name in enumerate(networks)}
    nulls = _tested_nulls(quantity.effects)
    for (null, each), offset in zip(nulls.items(), offsets(len(nulls), 0.5), strict=True):
        series[null].enter(key)
        y = np.array([places[effect.case.network] + offset for effect in each])
        size = DOT_SIZE if len(networks) <= _MAX_NAMES else 2.5
        quantity.draw_dots(ax, key, quantity.values(each), y, each, series[null].colour, size)
    ax.axvline(int(quantity.scale == RATIO), **baseline())
    ax.set(title=quantity.title, xlabel=capitalized(quantity.scale), ylim=(len(networks) - 0.5, -0.5), xmargin=0.08)
    linear_ticks(ax.xaxis)
    if len(networks) > _MAX_NAMES:
        ax.set(ylabel="Networks, in the order given", yticks=[])
        return
    ax.set_yticks(range(len(networks)), short_names(without_file_parts(networks)))
    ax.tick_params(labelleft=ax.get_subplotspec().is_first_col())
    ax.grid(axis="y", color=ink(), alpha=0.1, linewidth=0.5)
    ax.set_axisbelow(True)


def _by_density(study: StudyResult, quantity: _Quantity, series: _SeriesByNull, ax: Any, key: Key) -> None:
    """A line for each network, and a heavy one for their median."""
    is_alone = len(study.networks) == 1
    for null, each in _tested_nulls(quantity.effects).items():
        series[null].enter(key)
        colour = series[null].colour
        x = np.array([effect.case.density for effect in each])
        y = quantity.values(each)
        names = np.array([effect.case.network for effect in each])
        for name in study.networks:
            style = {"linewidth": 1} if is_alone else {"linewidth": 0.5, "alpha": 0.4}
            ax.plot(x[names == name], y[names == name], color=colour, **style)
        if not is_alone:
            densities = np.unique(x[~np.isnan(y)])
            medians = [np.nanmedian(y[x == density]) for density in densities]
            ax.plot(densities, medians, color=colour, linewidth=2, zorder=2.5)
            sentence = "Thin lines follow single networks, and heavy lines their median."
            key.add_mark(f"Median of {len(study.networks):,} networks", line(color=ink(), linewidth=2), sentence)
        quantity.draw_dots(ax, key, x, y, each, colour, DOT_SIZE if is_alone else 2.8)
    ax.axhline(int(quantity.scale == RATIO), **baseline())
    ax.set(title=quantity.title, xlabel="Edge density", ylabel=capitalized(quantity.scale))
    linear_ticks(ax.xaxis)


def _label_keys(ax: Any, shown: list[Effect], keys: list[Any]) -> None:
    topic = shown[0].topic
    if topic.domain == Domain.DEGREES:
        ax.set(xlabel="Degree $k$", xscale="log")
        plain_log_ticks(ax.xaxis, are_counts=True)
    elif topic.is_census:
        parts = {part.key: part for effect in shown for part in effect.topic.parts}
        label_with_glyphs(ax, [parts[key] for key in keys])
    elif len(keys) <= _MAX_KEYS:
        ax.set_xticks(range(len(keys)), short_names(list(map(str, keys))), rotation=90)
    else:
        ax.set(xlabel="Keys, in the order of the table")
        linear_ticks(ax.xaxis, are_counts=True)


def _by_key(effects: Effects, shown: list[Effect], title: str, series: _SeriesByNull, ax: Any, key: Key) -> None:
    """A line for each network. That of a census is its usual profile."""
    topic = effects.topic
    is_by_degree = topic.domain == Domain.DEGREES
    places = {own: i for i, own in enumerate(dict.fromkeys(own for effect in shown for own in effect.topic.keys))}
    for effect, sizes in zip(shown, effects.sizes(shown), strict=True):
        series[effect.null].enter(key)
        x = np.array(effect.topic.keys if is_by_degree else [places[own] for own in effect.topic.keys], float)
        y = census_profile(effect.result, effect.topic, usual_profile(topic)) if topic.is_census else sizes
        ax.plot(x, y, color=series[effect.null].colour, linewidth=0.6, alpha=0.6)
        draw_dots(ax, key, x, y, effect.rows, series[effect.null].colour, 2.8)
    ax.axhline(int(effects.is_ratio and not topic.is_census), **baseline())
    ax.set(title=title, ylabel=PROFILE_LABELS[usual_profile(topic)] if topic.is_census else capitalized(effects.scale))
    _label_keys(ax, shown, list(places))


def _single_panels(study: StudyResult, effects: Effects, series: _SeriesByNull) -> Iterator[Panel]:
    draw = _by_density if len(study.densities) > 1 else _by_network
    ingredients = SMALL_WORLD.ingredients if is_small_world(effects.topic) else ()
    for quantity in (_Quantity(effects, ingredient) for ingredient in (*ingredients, None)):
        yield Panel(partial(draw, study, quantity, series), quantity.caption)


def _curve_panels(study: StudyResult, effects: Effects, series: _SeriesByNull) -> Iterator[Panel]:
    topic = effects.topic
    tested = [effect for each in _tested_nulls(effects).values() for effect in each]
    if topic.is_census:
        title = capitalized(topic.subject.removeprefix("the "))
        caption = profile_caption([effect.result for effect in tested], topic, usual_profile(topic))
    else:
        title = axis_label(topic)
        caption = f"{capitalized(topic.subject)}, as {effects.scale}."
    if len(study.densities) < 2:
        yield Panel(partial(_by_key, effects, tested, title, series), caption)
        return
    for density in study.densities:
        if shown := [effect for effect in tested if effect.case.density == density]:
            draw = partial(_by_key, effects, shown, f"{title}, density {density:g}", series)
            yield Panel(draw, f"{caption} The edge density is {density:g}.")


def _grids(study: StudyResult) -> Iterator[tuple[str, Grid]]:
    """Each with its title. A heat map has no place here, nor has what was never tested."""
    firsts = [next(iter(results.values())) for results in study.by_null.values()]
    series = dict(zip(study.by_null, all_series(firsts), strict=True))
    shown = [one for one in effects_of(study) if _tested_nulls(one) and one.topic.domain != Domain.DEGREE_PAIRS]
    scope = counted(len(study.networks), "network")

    if panels := [panel for one in shown if one.topic.is_single for panel in _single_panels(study, one, series)]:
        grid = grid_of(panels, 3)
        if len(study.densities) < 2 and len(study.networks) <= _MAX_NAMES:
            grid = grid._replace(row_height=max(1.5, 0.75 + _INCHES_FOR_A_NAME * len(study.networks)))
        yield f"Effect sizes in {scope}", grid
    curves = [one for one in shown if one.topic.is_curve]
    if panels := [panel for one in curves for panel in _curve_panels(study, one, series)]:
        yield f"Effect sizes in {scope}, with a line for each network and null model", grid_of(panels, 3)
    for census in (one for one in shown if one.topic.is_census):
        is_wide = census_width(census.topic) > COLUMN_WIDTH
        grid = grid_of(list(_curve_panels(study, census, series)), 1 if is_wide else 2)._replace(is_wide=is_wide)
        yield f"Subgraph profiles of {scope}, with a line for each network and null model", grid


def study_figure(study: StudyResult) -> Figure:
    if len(study.cases) == 1:
        return whole_figure(list(study.first.values()))
    grids = [grid for _, grid in _grids(study)]
    if not grids:
        raise InputError(
            "There is nothing to draw across the networks: no statistic was tested, other than any correlation "
            "profile. Plot that for one network at a time."
        )
    return sheet(grids)


def study_figures(study: StudyResult) -> list[Captioned]:
    """Those of its report. There may be none."""
    if len(study.cases) == 1:
        return report_figures(list(study.first.values()))
    closing = sampling_sentences(result for results in study.cases.values() for result in results.values())
    closing += " The adjustment is within each network and null model."
    return [captioned(title, [grid], closing) for title, grid in _grids(study)]
