"""The picture of each kind of simulation, with the title of its legend."""

import math
from collections.abc import Sequence
from functools import singledispatch
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from degcorr.report.plots import processes
from degcorr.report.plots.labels import literal, without_file_parts
from degcorr.report.text.effects import with_decimals
from degcorr.simulations.epidemics import Disease
from degcorr.simulations.results import EpidemicCourses, EpidemicSweep, PercolationCurves, Simulated, Walks
from degcorr.simulations.subjects import Subject
from degcorr.support.checks import counted


def _r_text(subject: Subject) -> str | None:
    r = math.nan if subject.pooled is None else subject.pooled.joint.assortativity
    return f"r = {with_decimals(r, 2)}" if math.isfinite(r) else None


def _have_same_degrees(subjects: Sequence[Subject]) -> bool:
    first, *others = (np.sort(subject.first.degrees) for subject in subjects)
    return all(np.array_equal(first, degrees) for degrees in others)


def _labels(subjects: Sequence[Subject]) -> dict[str, str]:
    """By name. Networks that differ only in their wiring go by their r, unless the user has named them."""
    names = [subject.name for subject in subjects]
    r_texts = list(map(_r_text, subjects))
    goes_by_r = None not in r_texts and len(set(r_texts)) == len(subjects) and _have_same_degrees(subjects)
    labels = {}
    for subject, short, r in zip(subjects, without_file_parts(names), r_texts, strict=True):
        if goes_by_r and not subject.is_named:
            labels[subject.name] = f"{r}, mean of {subject.count:,} networks" if subject.count > 1 else str(r)
        else:
            labels[subject.name] = literal(short) if r is None else f"{literal(short)} ({r})"
        if subject.is_weighted and not all(other.is_weighted for other in subjects):
            labels[subject.name] += " (weighted)"
    return labels


def _labelled(table: Any, simulation: Simulated) -> Any:
    return table.assign(network=table["network"].map(_labels(simulation.subjects)))


def _joints(simulation: Simulated) -> processes.Joints:
    labels = _labels(simulation.subjects)
    return {labels[one.name]: one.pooled.joint for one in simulation.subjects if one.pooled is not None}


def _title(what: str, simulation: Simulated) -> str:
    runs = simulation.plan.runs
    if simulation.is_weighted and not simulation.weighted_among_others:
        what += ", on weighted edges"
    if len(simulation.subjects) > 1:
        return f"{what}, {counted(runs, 'run')} on each network"
    return f"{what}, {counted(runs * simulation.subjects[0].count, 'run')}"


def _theories(disease: Disease, kinds: tuple[str, ...]) -> str:
    """For the legend."""
    kind_by_theory = {disease.theory_for(kind).replace(" ", "-"): kind for kind in kinds}
    if len(kind_by_theory) == 1:
        return f"{next(iter(kind_by_theory))} theory"
    return "theory: " + ", ".join(f"{theory} for {kind}" for theory, kind in kind_by_theory.items())


@singledispatch
def simulation_figure(simulation: Simulated) -> Figure:
    raise TypeError(f"There is no picture of {type(simulation).__name__}.")


@simulation_figure.register
def _percolation(simulation: PercolationCurves) -> Figure:
    return processes.percolation(_labelled(simulation.table, simulation), _title("Percolation", simulation))


@simulation_figure.register
def _walks(simulation: Walks) -> Figure:
    table = simulation.courses.table(by_degree=False)
    title = _title("Random walk", simulation)
    return processes.courses(_labelled(table, simulation), ["mean_degree"], "mean-field theory", title)


@simulation_figure.register
def _courses(simulation: EpidemicCourses) -> Figure:
    disease = simulation.disease
    title = _title(f"{disease.process.upper()} with β = {disease.beta:g} and μ = {disease.mu:g}", simulation)
    chances = [row["chance"] for row in simulation.courses.outbreaks]
    if any(0 < chance < 1 for chance in chances):
        fractions = ", ".join(f"{chance:.0%}" for chance in chances)
        title += f"\nOnly outbreaks are shown: {fractions} of the runs."
        if any(subject.pooled is not None for subject in simulation.subjects):
            title += " They start late, so theory gives only their final level."
    columns = ["infected", "recovered"] if disease.process == "sir" else ["infected"]
    table = simulation.courses.table(by_degree=False)
    return processes.courses(_labelled(table, simulation), columns, _theories(disease, simulation.plan.kinds), title)


@simulation_figure.register
def _sweep(simulation: EpidemicSweep) -> Figure:
    disease = simulation.diseases[0]
    size = "Fraction ever infected" if disease.process == "sir" else "Fraction infected at late times"
    title = _title(f"{disease.process.upper()} with μ = {disease.mu:g}", simulation)
    table = _labelled(simulation.table, simulation)
    return processes.sweep(table, _joints(simulation), size, _theories(disease, simulation.plan.kinds), title)
