"""The pictures of the classic studies."""

from itertools import compress
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm, Normalize

from degcorr.inference.comparing import NO_VERDICT
from degcorr.inference.results import Significance, at_floor, is_disconnected
from degcorr.report.figures import axes_or_new, literal, plain_log_ticks
from degcorr.report.findings import LEVEL, key_of, kind_of, rows_of, topics
from degcorr.report.glyphs import label_with_glyphs
from degcorr.report.series import Results, checked_results, colour_of, legend
from degcorr.support.checks import one_of
from degcorr.support.errors import InputError

_MAX_RATIO, _MAX_Z = 10, 20
_LADDER_RANGE = (-0.5, 2.0)


def _profile_grid(result: Significance, rows: list[str], column: str, ordered: bool) -> tuple[Any, list[list[str]]]:
    pairs = [key_of(row).split(",") for row in rows]
    bins = [sorted(set(names), key=lambda name: int(name.partition("-")[0])) for names in zip(*pairs, strict=True)]
    grid = np.full((len(bins[1]), len(bins[0])), np.nan)
    for (first, second), value in zip(pairs, result.table.loc[rows, column], strict=True):
        grid[bins[1].index(second), bins[0].index(first)] = value
        if not ordered:
            grid[bins[0].index(first), bins[1].index(second)] = value
    return grid, bins


def correlation_profile(result: Significance, *, value: str = "ratio", ax: Axes | None = None) -> Axes:
    """Maslov and Sneppen's heat map of a test of `correlation_profile`. `value` is "ratio" or "z".

    A dot marks a significant cell. Grey means that there is no value, as where no edge can be.
    """
    result = checked_results(result)[0]
    facts = result.provenance
    names = [name for name in topics(result) if kind_of(result, name) == "profile"]
    if not names:
        raise InputError("The result has no correlation profile. Test the statistic correlation_profile.")
    titles = ["degree $j$", "degree $k$"]
    if "directed" in facts["network"]:
        titles = ["tail's out-degree", "head's in-degree"]
    elif "rows" in facts["network"] and facts["method"] == "exact" and not facts["project"]:
        titles = ["row's degree", "column's degree"]
    rows, ordered, ax = rows_of(result, names[0]), "'" in titles[0], axes_or_new(ax)
    grid, bins = _profile_grid(result, rows, one_of(value, "value", ("ratio", "z")), ordered)
    if value == "ratio":
        reach = float(np.clip(np.nanmax([grid, 1 / np.maximum(grid, 1e-9)], initial=1), 1.5, _MAX_RATIO))
        norm: Normalize = LogNorm(1 / reach, reach)
    else:
        reach = float(np.clip(np.nanmax(np.abs(grid), initial=1), 3, _MAX_Z))
        norm = Normalize(-reach, reach)
    colours = colormaps["RdBu_r"].with_extremes(bad="#bbbbbb")
    image = ax.imshow(np.clip(grid, norm.vmin, norm.vmax), colours, norm, origin="lower", aspect="auto")
    y, x = np.nonzero(_profile_grid(result, rows, "p_adjusted", ordered)[0] <= LEVEL)
    ax.plot(x, y, "o", markersize=3, color="black", markeredgecolor="white", markeredgewidth=0.5)
    ax.set_xticks(range(len(bins[0])), bins[0], rotation=45, ha="right", rotation_mode="anchor", fontsize="small")
    ax.set_yticks(range(len(bins[1])), bins[1], fontsize="small")
    ax.set(xlabel=titles[0], ylabel=titles[1])
    ax.set_title(f"against {legend(result)} (• significant)", fontsize="medium")
    label = "edges, over the samples' mean" if value == "ratio" else "z"
    bar = ax.figure.colorbar(image, ax=ax, label=label, extend="both" if reach in (_MAX_RATIO, _MAX_Z) else "neither")
    if value == "ratio":
        plain_log_ticks(bar.ax.yaxis)
    return ax


def mark_missing_verdicts(ax: Any, results: list[Significance], rows: list[str]) -> None:
    names = [legend(result) for result in results if result.table.loc[rows, "note"].str.contains(NO_VERDICT).any()]
    if names:
        ax.set_title("\n".join(["No verdict, since the chain did not mix:", *names]), fontsize="small")


def _dots(ax: Any, x: Any, y: Any, result: Significance, rows: list[str]) -> set[str]:
    """Filled where the network differs significantly, and crosses where that is not tested. Gives the marks used."""
    x, y, colour = np.asarray(x, float), np.asarray(y, float), colour_of(result)
    p, floor = result.table.loc[rows, "p_adjusted"].to_numpy(float), at_floor(result)[rows].to_numpy(bool)
    tested, unsure = ~np.isnan(p), floor & (p > LEVEL)
    for chosen, marker in ((tested & ~unsure, "o"), (unsure, "D")):
        fills = [colour if value <= LEVEL else "white" for value in p[chosen]]
        ax.scatter(
            x[chosen], y[chosen], 30, marker=marker, facecolors=fills, edgecolors=colour, zorder=3, clip_on=False
        )
    ax.scatter(x[~tested], y[~tested], 30, colour, marker="x", zorder=3)
    return {marker for marker, chosen in (("D", unsure), ("x", ~tested)) if chosen.any()}


def _legend_above(ax: Any, marks: set[str]) -> None:
    ax.scatter([], [], s=30, c="grey", label="differs significantly")
    ax.scatter([], [], s=30, c="white", edgecolors="grey", label="does not differ")
    if "D" in marks:
        ax.scatter([], [], s=30, c="white", edgecolors="grey", marker="D", label="too few samples to tell")
    if "x" in marks:
        ax.scatter([], [], s=30, c="grey", marker="x", label="not tested")
    ax.legend(fontsize="small", loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, frameon=False)


def significance_profile(results: Results, census: str, *, ax: Axes | None = None) -> Axes:
    """The significance profile of "triads" or "motifs" under one null model or several, with each motif drawn."""
    checked = checked_results(results)
    profiles, ax = [result.profile(census) for result in checked], axes_or_new(ax)
    rows, marks = list(profiles[0].index), set()
    for result, profile in zip(checked, profiles, strict=True):
        ax.plot(profile.to_numpy(), color=colour_of(result), linewidth=1.2, label=f"against {legend(result)}")
        marks |= _dots(ax, range(len(rows)), profile.fillna(0), result, rows)
    ax.axhline(0, color="grey", linewidth=1, zorder=0)
    ax.set(ylabel="z, scaled to length 1", ylim=(-1.05, 1.05), xlim=(-0.6, len(rows) - 0.4))
    label_with_glyphs(ax, [key_of(checked[0].provenance["statistics"][row]) for row in rows])
    _legend_above(ax, marks)
    return ax


def ladder_rows(results: list[Significance]) -> list[str]:
    """Those with a single value that can be divided by."""
    table = results[0].table
    rows = [name for name in results[0].provenance["statistics"] if name in table.index]
    rows = list(compress(rows, ~is_disconnected(results[0], rows)))
    return [name for name in rows if np.isfinite(table.loc[name, "observed"]) and table.loc[name, "observed"] != 0]


def ladder(results: Results, *, ax: Axes | None = None) -> Axes:
    """How much of each statistic each null model explains: its mean over the observed value, with 95% of its samples.

    Curves and statistics whose observed value is 0 are left out. A cross marks what a null model does not test.
    """
    checked = checked_results(results)
    if not (rows := ladder_rows(checked)):
        raise InputError("There is nothing to draw: no statistic has a single value other than 0.")
    ax, marks = axes_or_new(ax), set()
    for step, result in enumerate(checked):
        table, colour = result.table.loc[rows], colour_of(result)
        y = np.arange(len(rows)) + 0.7 * ((step + 0.5) / len(checked) - 0.5)
        shares = (table["mean"] / table["observed"]).to_numpy(float)
        ends = np.sort((result.null[rows].quantile([0.025, 0.975]) / table["observed"]).to_numpy(), axis=0)
        low, high = np.clip(ends, *_LADDER_RANGE)
        ax.hlines(y, low, high, color=colour, linewidth=2, alpha=0.6, label=legend(result).replace("\n", " "))
        x = np.clip(shares, *_LADDER_RANGE)
        marks |= _dots(ax, x, y, result, rows)
        for shown, cut, arrow in ((low, ends[0] < low, "<"), (high, ends[1] > high, ">")):
            ax.plot(shown[cut], y[cut], arrow, color=colour, markersize=4, alpha=0.6)
        for i in np.flatnonzero((x != shares) & np.isfinite(shares)):
            outwards = 1 if x[i] > 0 else -1
            place: dict[str, Any] = {
                "textcoords": "offset points",
                "ha": "left" if outwards > 0 else "right",
                "va": "center",
            }
            ax.annotate(f"{shares[i]:.3g}", (x[i], y[i]), (6 * outwards, 0), color=colour, fontsize="x-small", **place)
    for row in range(1, len(rows), 2):
        ax.axhspan(row - 0.5, row + 0.5, color="#f2f2f2", zorder=0, linewidth=0)
    ax.axvline(1, color="grey", linewidth=1, zorder=1)
    low, high = ax.get_xlim()
    ax.set_yticks(range(len(rows)), list(map(literal, rows)), fontsize="small")
    ax.set(xlabel="the samples' mean over the observed value (1: all explained)", ylim=(len(rows) - 0.5, -0.5))
    ax.set_xlim(min(low, 0) - 0.1, max(high, 1) + 0.1)
    _legend_above(ax, marks)
    return ax
