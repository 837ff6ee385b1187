"""What a simulation of each kind gives."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ClassVar

import pandas as pd

from degcorr import branching, meanfield
from degcorr.simulations.epidemics import Courses, Disease
from degcorr.simulations.subjects import Plan, Subject


@dataclass(frozen=True)
class Simulated:
    """`table` has the column "network", and the further `groups` by which its JSON is nested."""

    groups: ClassVar[tuple[str, ...]] = ("kind",)
    process: str
    subjects: list[Subject]
    plan: Plan
    table: pd.DataFrame

    def settings(self) -> dict[str, Any]:
        """For its JSON: the settings of the process, and any summary of the runs."""
        return {}

    @property
    def is_weighted(self) -> bool:
        """Whether any run was."""
        return any(subject.is_weighted for subject in self.subjects)

    @property
    def weighted_among_others(self) -> list[str]:
        """The names of the weighted subjects, if there are unweighted ones too."""
        names = [subject.name for subject in self.subjects if subject.is_weighted]
        return names if len(names) < len(self.subjects) else []

    @property
    def tidy_table(self) -> pd.DataFrame:
        """With the labels of each subject in the place of its name."""
        labels = pd.DataFrame([subject.labels for subject in self.subjects], [one.name for one in self.subjects])
        by_row = labels.loc[self.table["network"]].set_axis(self.table.index)
        return pd.concat([by_row, self.table.drop(columns="network")], axis=1)

    def to_dict(self) -> dict[str, Any]:
        """A single subject needs no name."""
        is_single = len(self.subjects) == 1
        groups = self.groups if is_single else ("network", *self.groups)
        has_labels = len(self.subjects[0].labels) > 1
        rates = self.critical_rates()
        return {
            "process": self.process,
            "weighted": self.is_weighted,
            **({"weighted_networks": self.weighted_among_others} if self.weighted_among_others else {}),
            **self.settings(),
            "networks": sum(subject.count for subject in self.subjects),
            "runs": self.plan.runs,
            "seed": self.plan.seed,
            **{key: by_name[self.subjects[0].name] if is_single else by_name for key, by_name in rates.items()},
            **({"labels": {subject.name: subject.labels for subject in self.subjects}} if has_labels else {}),
            "results": _nested(self.table.drop(columns="network") if is_single else self.table, groups),
        }

    def critical_rates(self) -> dict[str, dict[str, float]]:
        """The critical beta/mu in each theory that applies, by subject."""
        with_theory = [subject for subject in self.subjects if subject.pooled is not None] if self.theories else []
        return {key: {one.name: rate(one) for one in with_theory} for key, rate in self.theories.items() if with_theory}

    @property
    def theories(self) -> dict[str, Callable[[Subject], float]]:
        return _THEORIES.get(self.process, {})


def _nested(table: pd.DataFrame, groups: tuple[str, ...]) -> Any:
    if not groups:
        return table.to_dict("list")
    parts = table.groupby(groups[0], sort=False)
    return {key: _nested(rows.drop(columns=groups[0]), groups[1:]) for key, rows in parts}


def _mean_field_rate(subject: Subject) -> float:
    rates = [meanfield.threshold(network.joint()) for network in subject if network.n_edges]
    return sum(rates) / len(rates)


def _branching_rate(subject: Subject) -> float:
    assert subject.pooled is not None
    transmissibility = branching.threshold(subject.pooled.joint)
    return transmissibility / (1 - transmissibility) if transmissibility < 1 else float("inf")


_THEORIES: dict[str, dict[str, Callable[[Subject], float]]] = {
    "sis": {"mean_field_threshold": _mean_field_rate},
    "sir": {"mean_field_threshold": _mean_field_rate, "branching_threshold": _branching_rate},
}


def _settings_of(disease: Disease) -> dict[str, Any]:
    return {name: value for name, value in vars(disease).items() if name != "process"}


@dataclass(frozen=True)
class PercolationCurves(Simulated):
    groups = ("remove",)
    removals: list[str]
    points: int
    thresholds: list[dict[str, Any]]

    def settings(self) -> dict[str, Any]:
        return {"remove": self.removals, "points": self.points, "thresholds": self.thresholds}


@dataclass(frozen=True)
class Walks(Simulated):
    courses: Courses
    steps: int
    walkers: int

    def settings(self) -> dict[str, Any]:
        return {"steps": self.steps, "walkers": self.walkers}


@dataclass(frozen=True)
class EpidemicCourses(Simulated):
    courses: Courses
    disease: Disease

    def settings(self) -> dict[str, Any]:
        return _settings_of(self.disease) | {"outbreaks": self.courses.outbreaks}


@dataclass(frozen=True)
class EpidemicSweep(Simulated):
    diseases: list[Disease]

    def settings(self) -> dict[str, Any]:
        return _settings_of(self.diseases[0]) | {"beta": [disease.beta for disease in self.diseases]}
