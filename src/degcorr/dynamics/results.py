"""What a process returns, from a simulation or from theory."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Literal, TypeAlias

import numpy as np

from degcorr.support.arrays import Array
from degcorr.support.checks import finite_number, require_memory, whole_number
from degcorr.support.errors import InputError, warn

if TYPE_CHECKING:
    import pandas

Removal: TypeAlias = Literal["edges", "nodes", "hubs"] | str
REMOVALS = ("edges", "nodes", "hubs")
# SIR counts as cut off if more than this share of all who were ever infected still are.
_STILL_INFECTED = 1e-3


def time_limit(process: str, t_max: float | None, mu: float) -> float:
    """Infinite for an epidemic that is to run to its end."""
    if t_max is None:
        if process == "sis" or not mu:
            raise InputError("Only SIR with mu above 0 is sure to end. Anything else needs a finite t_max.")
        return np.inf
    if finite_number(t_max, "t_max") <= 0:
        raise InputError(f"t_max must be positive, not {t_max:g}.")
    return float(t_max)


def checked_points(points: int, n_classes: int) -> int:
    points = whole_number(points, "points", 2)
    require_memory(48 * points * (n_classes + 1), f"{points:,} points")
    return points


def _frame(t: Array, degrees: Array | None, columns: dict[str, Array]) -> "pandas.DataFrame":
    import pandas as pd

    if degrees is None:
        return pd.DataFrame({"t": t} | columns)
    keys = {"t": np.repeat(t, len(degrees)), "degree": np.tile(degrees, len(t))}
    return pd.DataFrame(keys | {name: values.ravel() for name, values in columns.items()})


@dataclass(frozen=True, eq=False, repr=False)
class Epidemic:
    """Fractions of nodes at the times `t`. Arrays by degree have a row for each time and a column for each degree.

    `degree_distribution` is the share of nodes in each class. In SIS nobody stays recovered. `events` counts infections
    and recoveries; it and `seed` are None for theory.
    """

    process: str
    t: Array
    degrees: Array
    degree_distribution: Array
    infected_by_degree: Array
    recovered_by_degree: Array
    events: int | None = None
    seed: int | None = None

    def _overall(self, by_degree: Array) -> Array:
        return np.clip((by_degree * self.degree_distribution).sum(axis=1) / self.degree_distribution.sum(), 0, 1)

    @property
    def infected(self) -> Array:
        return self._overall(self.infected_by_degree)

    @property
    def recovered(self) -> Array:
        return self._overall(self.recovered_by_degree)

    @property
    def susceptible(self) -> Array:
        return self._overall(1 - self.infected_by_degree - self.recovered_by_degree)

    def to_pandas(self, by_degree: bool = False) -> "pandas.DataFrame":
        """A DataFrame with a row for each time, or for each time and degree."""
        infected, recovered = self.infected_by_degree, self.recovered_by_degree
        columns = {"susceptible": np.maximum(1 - infected - recovered, 0), "infected": infected}
        columns |= {"recovered": recovered} if self.process == "sir" else {}
        if by_degree:
            return _frame(self.t, self.degrees, columns)
        return _frame(self.t, None, {name: self._overall(values) for name, values in columns.items()})

    def __repr__(self) -> str:
        recovered = f", {self.recovered[-1]:.4f} recovered" if self.process == "sir" else ""
        return f"<{self.process.upper()} epidemic: at t = {self.t[-1]:g}, {self.infected[-1]:.4f} infected{recovered}>"


def warn_if_cut_off(run: Epidemic, mu: float) -> None:
    infected, recovered = run.infected[-1], run.recovered[-1]
    if run.process == "sir" and mu and infected > _STILL_INFECTED * (infected + recovered):
        warn(
            f"The epidemic was cut off at t = {run.t[-1]:g} while nodes were still infected, so the last share of "
            "recovered nodes is not its final size. To run it to its end, give t_max=None."
        )


@dataclass(frozen=True, eq=False, repr=False)
class Percolation:
    """Point i is the network with i of its edges or nodes kept.

    `giant` is the share of all nodes, removed ones included, in the largest component. `small` is the mean size of the
    other components as seen by their nodes, Σs²/Σs, or 0 if there are none. It peaks near the threshold.
    """

    remove: str
    giant: Array
    small: Array
    seed: int

    @cached_property
    def kept(self) -> Array:
        """The share of the edges or nodes that are kept, ascending from 0 to 1."""
        return np.arange(len(self.giant)) / (len(self.giant) - 1)

    def to_pandas(self) -> "pandas.DataFrame":
        """A DataFrame with the columns kept, giant and small."""
        import pandas as pd

        return pd.DataFrame({"kept": self.kept, "giant": self.giant, "small": self.small})

    def __repr__(self) -> str:
        return (
            f"<Percolation, removing {self.remove}: the largest component has {self.giant[-1]:.4f} of the nodes, and "
            f"{np.interp(0.5, self.kept, self.giant):.4f} with half kept>"
        )


@dataclass(frozen=True, eq=False, repr=False)
class Walk:
    """`occupation[i, c]` is the share of walkers on nodes of degree `degrees[c]` after `t[i]` steps."""

    t: Array
    degrees: Array
    occupation: Array
    positions: Array | None = None
    seed: int | None = None

    @property
    def mean_degree(self) -> Array:
        """The mean degree of the nodes that the walkers are on."""
        return (self.occupation * self.degrees).sum(axis=1)

    def to_pandas(self, by_degree: bool = False) -> "pandas.DataFrame":
        """A DataFrame with a row for each step, or for each step and degree."""
        if by_degree:
            return _frame(self.t, self.degrees, {"occupation": self.occupation})
        return _frame(self.t, None, {"mean_degree": self.mean_degree})

    def __repr__(self) -> str:
        return f"<Walk: after {self.t[-1]} steps, walkers are at mean degree {self.mean_degree[-1]:.4g}>"
