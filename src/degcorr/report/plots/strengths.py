"""The weighted half of the picture of `degcorr measure`: the weights, s(k), and the weighted k_nn(k)."""

import math
from functools import partial
from typing import Any

import numpy as np

from degcorr.inference.weight_facts import StrengthProfile, strength_profiles
from degcorr.networks.network import Network, weights_of
from degcorr.report.plots.degrees import KNN_LABEL, draw_points, label_axes
from degcorr.report.plots.legends import Key, line
from degcorr.report.plots.sheets import Panel
from degcorr.report.plots.style import baseline, ink
from degcorr.report.plots.ticks import linear_ticks, plain_log_ticks
from degcorr.report.text.effects import signed, with_decimals
from degcorr.support.arrays import Array

_Profiles = dict[str, StrengthProfile]

# More points of the weights' distribution would not show, and would make a PDF large.
_POINTS = 400
_EXPECTED: dict[str, Any] = {"linestyle": ":", "linewidth": 1}
_UNWEIGHTED: dict[str, Any] = {"markerfacecolor": "none", "markeredgewidth": 0.5}


def _tail(weights: Array) -> tuple[Array, Array]:
    """Some of the weights, with the fraction that are at least as large. Both ends of the range are resolved."""
    ordered = np.sort(weights)
    from_an_end = np.geomspace(1, len(ordered), _POINTS).round().astype(np.int64)
    values = np.unique(ordered[np.append(from_an_end - 1, -from_an_end)])
    return values, 1 - np.searchsorted(ordered, values) / len(ordered)


def _draw_weights(weights: Array, ax: Any, key: Key) -> None:
    values, fractions = _tail(weights)
    is_logarithmic = values[0] > 0
    ax.plot(values, fractions, drawstyle="steps-pre", color=ink(), marker="o" if len(values) == 1 else "", markersize=2)
    ax.set(xscale="log" if is_logarithmic else "linear", yscale="log")
    ax.set(xlabel="Weight $w$", ylabel="Fraction with weight ≥ $w$")
    ax.set_title(rf"$\langle w\rangle$ = {signed(f'{weights.mean():.3g}')}")
    (plain_log_ticks if is_logarithmic else linear_ticks)(ax.xaxis)
    plain_log_ticks(ax.yaxis)


def _exponents(profiles: _Profiles) -> str:
    fitted = {name: one.exponent for name, one in profiles.items() if math.isfinite(one.exponent)}
    values = (with_decimals(value, 2) + ("" if len(profiles) == 1 else f" ({name})") for name, value in fitted.items())
    return rf"$\beta$ = {', '.join(values)}" if fitted else ""


def _draw_strengths(profiles: _Profiles, is_signed: bool, ax: Any, key: Key) -> None:
    for i, one in enumerate(profiles.values()):
        draw_points(ax, one.degrees, one.strength, None, color=f"C{i}")
        if math.isfinite(one.exponent):
            fitted = one.prefactor * one.degrees**one.exponent
            ax.plot(one.degrees, fitted, color=f"C{i}", linewidth=0.7)
            key.add_mark(r"Fit $s \propto k^\beta$", line(color=ink(), linewidth=0.7))
    degrees = np.concatenate([one.degrees for one in profiles.values()])
    span = np.geomspace(degrees.min(), degrees.max())
    first = next(iter(profiles.values()))
    ax.plot(span, span * first.expected_strength[0] / first.degrees[0], color=ink(), **_EXPECTED)
    key.add_mark(r"$\langle w\rangle k$ (weights independent of degrees)", line(color=ink(), **_EXPECTED))
    label_axes(ax, "Mean strength $s(k)$", "linear" if is_signed else "log")
    if is_signed:
        ax.axhline(0, **baseline())
    ax.set_title("Sums of signed weights" if is_signed else _exponents(profiles))


def _draw_knn(profiles: _Profiles, ax: Any, key: Key) -> None:
    for i, one in enumerate(profiles.values()):
        draw_points(ax, one.degrees, one.knn, None, color=f"C{i}", **_UNWEIGHTED)
        draw_points(ax, one.degrees, one.weighted_knn, None, color=f"C{i}")
    hollow = line(color=ink(), marker="o", markersize=3, linestyle="none", **_UNWEIGHTED)
    key.add_mark(r"Unweighted $k_\mathrm{nn}$", hollow)
    label_axes(ax, KNN_LABEL)
    ax.set_title("Weighted, out–in and in–out" if "out" in profiles else "Weighted and unweighted")


def weight_panels(network: Network) -> list[Panel]:
    """Sides and directions have the colours that they have in the panel of P(k)."""
    weights, profiles = weights_of(network), strength_profiles(network)
    is_signed = bool(weights.min() < 0)
    panels = [Panel(partial(_draw_weights, weights)), Panel(partial(_draw_strengths, profiles, is_signed))]
    return panels if is_signed else [*panels, Panel(partial(_draw_knn, profiles))]
