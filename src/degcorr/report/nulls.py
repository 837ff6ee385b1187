"""Pictures of null distributions."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from degcorr.inference.results import Significance
from degcorr.report.figures import RED, axes_or_new, literal, plain_log_ticks
from degcorr.report.findings import kind_of, rows_of
from degcorr.report.series import Results, checked_results, colour_of, legend
from degcorr.report.studies import correlation_profile, mark_missing_verdicts, significance_profile
from degcorr.support.arrays import Array
from degcorr.support.checks import brief
from degcorr.support.errors import InputError

_LINEAR_RATIO = 12


def _bins(values: Array) -> Any:
    low, high = values.min(), values.max()
    if (values % 1 == 0).all():  # Bins of whole width, or counts would alternate from bin to bin.
        width = np.ceil((high - low + 1) / 30)
        return np.arange(low - 0.5, high + width, width)
    return np.histogram_bin_edges(values, min(30, len(np.unique(values))))


def _histograms(results: list[Significance], name: str, ax: Any) -> None:
    for result in results:
        values = result.null[name].to_numpy()
        values, colour = values[np.isfinite(values)], colour_of(result)
        if len(values) and result.table.loc[name, "std"] > 0:
            counts, borders = np.histogram(values, _bins(values))
            # The outline keeps a distribution visible when it is narrow and far from the observed value.
            style = {"facecolor": (colour, 0.5), "edgecolor": colour, "linewidth": 1.2}
            ax.stairs(counts / counts.max(), borders, fill=True, label=legend(result), **style)
        elif len(values):
            ax.vlines(values[0], 0, 1, color=colour, linewidth=6, alpha=0.6, label=legend(result))
    observed = [result.table.loc[name, "observed"] for result in results]
    alike = len(set(observed)) == 1  # σ depends on the null model.
    for result, value in zip(results[:1] if alike else results, observed, strict=False):
        if np.isfinite(value):
            label = "observed" if result is results[0] else None
            ax.vlines(
                value, 0, 1.08, color=RED if alike else colour_of(result), linewidth=2, linestyle="--", label=label
            )
    ax.set(
        xlabel=literal(name),
        ylabel="samples, relative to the peak",
        ylim=(0, 1.25 + 0.16 * len(results)),
        yticks=[0, 0.5, 1],
    )
    ax.locator_params(axis="x", nbins=5)


def _bands(results: list[Significance], name: str, ratio: bool, ax: Any) -> None:
    """As ratios, each null model has its own points, and its band lies around 1."""
    rows = rows_of(results[0], name)
    keys = [row[len(name) + 1 : -1] for row in rows]
    numbered = all(key.isdecimal() for key in keys)
    x = np.array(keys, float) if numbered else np.arange(len(keys))
    order, observed = np.argsort(x), results[0].table.loc[rows, "observed"].to_numpy(float)
    ratio = ratio and not (observed < 0).any() and not any((result.null[rows] < 0).any().any() for result in results)
    ratio = ratio and any((result.table.loc[rows, "mean"] > 0).any() for result in results)
    varying = [result for result in results if not result.table.loc[rows, "fixed"].all()]
    style: dict[str, Any] = {"marker": "o", "linestyle": "", "markersize": 3.5 if len(x) < 100 else 2}
    drawn = (varying or results) if ratio else results
    for result in drawn:
        colour, mean = colour_of(result), result.table.loc[rows, "mean"].to_numpy(float)
        scale = np.where(mean > 0, mean, np.nan) if ratio else 1
        low, high = (result.null[rows].quantile([0.025, 0.975]).to_numpy() / scale)[:, order]
        ax.fill_between(x[order], low, high, color=colour, alpha=0.25, linewidth=0)
        if ratio:
            ax.plot(x, observed / scale, color=colour, label=f"against {legend(result)}", **style)
        else:
            ax.plot(x[order], mean[order], color=colour, linewidth=1, label=legend(result))
    if ratio:
        if (top := max(np.nanmax(line.get_ydata(), initial=0) for line in ax.lines)) > _LINEAR_RATIO:
            ax.set_yscale("symlog", linthresh=1)  # A count of 0 needs a place too.
            ticks = [0, *(step * 10**power for power in range(9) for step in ((1, 3) if top < 300 else (1,)))]
            ax.set_yticks([tick for tick in ticks if tick < 3 * top], [f"{tick:,}" for tick in ticks if tick < 3 * top])
            ax.set_ylim(0, top**1.5)
        ax.axhline(1, color="grey", linewidth=1, zorder=0)
    else:
        ax.plot(x, observed, color=RED, label="observed", **style)
    ax.fill_between(
        [],
        [],
        [],
        color=colour_of(drawn[0]) if len(drawn) == 1 else "grey",
        alpha=0.25,
        linewidth=0,
        label="95% of the samples",
    )
    ax.set_ylabel(f"{literal(name)}, over the samples' mean" if ratio else literal(name))
    if kind_of(results[0], name) == "degrees":
        ax.set(xscale="log", xlabel="degree $k$")
        plain_log_ticks(ax.xaxis)
    elif not numbered:
        ax.set_xticks(x, list(map(literal, keys)))
    if ax.get_yscale() == "linear":
        low, high = ax.get_ylim()
        ax.set_ylim(low, high + 0.3 * (high - low))  # Room for the legend.


def null_distribution(results: Results, statistic: str, *, ax: Axes | None = None, ratio: bool = True) -> Axes:
    """A statistic's distribution under one null model or several, with its observed value.

    A curve is drawn as its ratio to the samples' mean, with the band of 95% of them; unless it has negative values, or
    `ratio` is False. A census is drawn as its significance profile, and a correlation profile as a heat map.
    """
    checked = checked_results(results)
    if not rows_of(checked[0], statistic):
        if statistic in checked[0].provenance["statistics"]:
            raise InputError(f"There is nothing to draw: this network has no value for {brief(statistic)}.")
        raise InputError(
            f"The result has no statistic {brief(statistic)}, only {', '.join(checked[0].provenance['statistics'])}."
        )
    kind = kind_of(checked[0], statistic)
    if kind == "census":
        own = checked[0].provenance["statistics"][rows_of(checked[0], statistic)[0]]
        return significance_profile(checked, own.partition("[")[0], ax=ax)
    if kind == "profile":
        return correlation_profile(checked[0], ax=ax)
    ax = axes_or_new(ax)
    if kind == "single":
        _histograms(checked, statistic, ax)
    else:
        _bands(checked, statistic, ratio, ax)
    mark_missing_verdicts(ax, checked, rows_of(checked[0], statistic))
    if ax.get_legend_handles_labels()[0]:
        ax.legend(fontsize="small", loc="upper left")
    return ax
