"""What a process returns, from a simulation or from theory."""

from __future__ import annotations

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


def _frame(t: Array, degrees: Array | None, columns: dict[str, Array]) -> pandas.DataFrame:
    import pandas as pd

    if degrees is None:
        return pd.DataFrame({"t": t} | columns)
    keys = {"t": np.repeat(t, len(degrees)), "degree": np.tile(degrees, len(t))}
    return pd.DataFrame(keys | {name: values.ravel() for name, values in columns.items()})


@dataclass(frozen=True, eq=False, repr=False)
class Epidemic:
    """The course of an SIS or SIR epidemic, from a simulation or from theory.

    The properties `susceptible`, `infected` and `recovered` give fractions of all nodes at the times `t`. Theory counts
    only the nodes that have an edge, whereas a simulation counts isolated nodes too.

    Attributes
    ----------
    process : {"sis", "sir"}
        The epidemic model.
    t : numpy.ndarray
        The equally spaced times at which the state was recorded, starting at 0.
    degrees : numpy.ndarray
        The degrees that occur, ascending. In a directed network they are the out-degrees.
    degree_distribution : numpy.ndarray
        The fraction of the nodes that have each of `degrees`.
    infected_by_degree : numpy.ndarray
        The infected fraction of each degree class, with a row for each time and a column for each degree.
    recovered_by_degree : numpy.ndarray
        The recovered fraction, in the same form. All zero in SIS, where nobody stays recovered.
    events : int or None
        The number of infections and recoveries, not counting the initial infections. None for theory.
    seed : int or None
        The seed that repeats the simulation when passed as `rng`. None for theory.
    weighted : bool
        Whether infection passed along each edge at `beta` times its weight.

    Examples
    --------
    Only the hub of a star is infected at first:

    >>> import degcorr as dc
    >>> star = dc.Network([(0, 1), (0, 2), (0, 3)])
    >>> run = dc.dynamics.sir(star, beta=1e9, initial=[0], rng=1)
    >>> run.degrees.tolist(), run.degree_distribution.tolist(), run.infected_by_degree[0].tolist()
    ([1, 3], [0.75, 0.25], [0.0, 1.0])
    """

    process: str
    t: Array
    degrees: Array
    degree_distribution: Array
    infected_by_degree: Array
    recovered_by_degree: Array
    events: int | None = None
    seed: int | None = None
    weighted: bool = False

    def _overall(self, by_degree: Array) -> Array:
        return np.clip((by_degree * self.degree_distribution).sum(axis=1) / self.degree_distribution.sum(), 0, 1)

    @property
    def infected(self) -> Array:
        """The fraction of the nodes that are infected (the prevalence) at each of the times `t`.

        Examples
        --------
        >>> import degcorr as dc
        >>> star = dc.Network([(0, 1), (0, 2), (0, 3)])
        >>> run = dc.dynamics.sir(star, beta=1e9, initial=[0], rng=1)
        >>> run.infected[[0, -1]].tolist()
        [0.25, 0.0]
        """
        return self._overall(self.infected_by_degree)

    @property
    def recovered(self) -> Array:
        """The fraction of the nodes that have recovered at each of the times `t`. Always 0 in SIS.

        If SIR has run to its end, the last value is the final size of the epidemic.

        Examples
        --------
        >>> import degcorr as dc
        >>> star = dc.Network([(0, 1), (0, 2), (0, 3)])
        >>> run = dc.dynamics.sir(star, beta=1e9, initial=[0], rng=1)
        >>> run.recovered[[0, -1]].tolist()
        [0.0, 1.0]
        """
        return self._overall(self.recovered_by_degree)

    @property
    def susceptible(self) -> Array:
        """The fraction of the nodes that are susceptible at each of the times `t`.

        Examples
        --------
        >>> import degcorr as dc
        >>> star = dc.Network([(0, 1), (0, 2), (0, 3)])
        >>> run = dc.dynamics.sir(star, beta=1e9, initial=[0], rng=1)
        >>> run.susceptible[[0, -1]].tolist()
        [0.75, 0.0]
        """
        return self._overall(1 - self.infected_by_degree - self.recovered_by_degree)

    def to_pandas(self, by_degree: bool = False) -> pandas.DataFrame:
        """Return the course of the epidemic as a pandas table.

        Parameters
        ----------
        by_degree : bool, default False
            False gives a row for each time. True gives a row for each time and degree, with fractions of that degree
            class.

        Returns
        -------
        pandas.DataFrame
            The columns are t, degree (only with `by_degree`), susceptible, infected and recovered (only for SIR).

        Examples
        --------
        >>> import degcorr as dc
        >>> star = dc.Network([(0, 1), (0, 2), (0, 3)])
        >>> run = dc.dynamics.sir(star, beta=1e9, initial=[0], rng=1)
        >>> list(run.to_pandas().columns)
        ['t', 'susceptible', 'infected', 'recovered']
        >>> len(run.to_pandas()), len(run.to_pandas(by_degree=True))
        (201, 402)
        """
        infected, recovered = self.infected_by_degree, self.recovered_by_degree
        columns = {"susceptible": np.maximum(1 - infected - recovered, 0), "infected": infected}
        columns |= {"recovered": recovered} if self.process == "sir" else {}
        if by_degree:
            return _frame(self.t, self.degrees, columns)
        return _frame(self.t, None, {name: self._overall(values) for name, values in columns.items()})

    def __repr__(self) -> str:
        recovered = f", {self.recovered[-1]:.4f} recovered" if self.process == "sir" else ""
        name = f"{'Weighted ' if self.weighted else ''}{self.process.upper()}"
        return f"<{name} epidemic: at t = {self.t[-1]:g}, {self.infected[-1]:.4f} infected{recovered}>"


def warn_if_cut_off(run: Epidemic, mu: float) -> None:
    infected, recovered = run.infected[-1], run.recovered[-1]
    if run.process == "sir" and mu and infected > _STILL_INFECTED * (infected + recovered):
        warn(
            f"The epidemic was cut off at t = {run.t[-1]:g} while nodes were still infected, so the last fraction of "
            "recovered nodes is not its final size. To run it to its end, give t_max=None."
        )


@dataclass(frozen=True, eq=False, repr=False)
class Percolation:
    """A percolation curve, from `percolate`: point i is the network with i of its edges or nodes kept.

    The property `kept` gives the fraction that is kept at each point.

    Attributes
    ----------
    remove : {"edges", "nodes", "hubs"}
        What was removed.
    giant : numpy.ndarray
        The fraction of all nodes, removed ones included, that are in the largest component.
    small : numpy.ndarray
        The mean size s of the other components as seen by their nodes, Σs²/Σs, or 0 if there are none. It peaks near
        the percolation threshold.
    seed : int
        The seed that repeats the simulation when passed as `rng`.

    Examples
    --------
    Each edge of a star adds one node to the largest component:

    >>> import degcorr as dc
    >>> star = dc.Network([(0, 1), (0, 2), (0, 3), (0, 4)])
    >>> curve = dc.dynamics.percolate(star, "edges", rng=1)
    >>> curve.giant.tolist(), curve.small.tolist()
    ([0.2, 0.4, 0.6, 0.8, 1.0], [1.0, 1.0, 1.0, 1.0, 0.0])
    """

    remove: str
    giant: Array
    small: Array
    seed: int

    @cached_property
    def kept(self) -> Array:
        """The fraction of the edges or nodes that are kept at each point, ascending from 0 to 1.

        Examples
        --------
        >>> import degcorr as dc
        >>> star = dc.Network([(0, 1), (0, 2), (0, 3), (0, 4)])
        >>> curve = dc.dynamics.percolate(star, "edges", rng=1)
        >>> curve.kept.tolist()
        [0.0, 0.25, 0.5, 0.75, 1.0]
        """
        return np.arange(len(self.giant)) / (len(self.giant) - 1)

    def to_pandas(self) -> pandas.DataFrame:
        """Return the percolation curve as a pandas table.

        Returns
        -------
        pandas.DataFrame
            A row for each point, with the columns kept, giant and small.

        Examples
        --------
        >>> import degcorr as dc
        >>> star = dc.Network([(0, 1), (0, 2), (0, 3), (0, 4)])
        >>> curve = dc.dynamics.percolate(star, "edges", rng=1)
        >>> curve.to_pandas().iloc[2].to_dict()
        {'kept': 0.5, 'giant': 0.6, 'small': 1.0}
        """
        import pandas as pd

        return pd.DataFrame({"kept": self.kept, "giant": self.giant, "small": self.small})

    def __repr__(self) -> str:
        return (
            f"<Percolation, removing {self.remove}: the largest component has {self.giant[-1]:.4f} of the nodes, and "
            f"{np.interp(0.5, self.kept, self.giant):.4f} with half kept>"
        )


@dataclass(frozen=True, eq=False, repr=False)
class Walk:
    """The distribution of random walkers over the degree classes, step by step, from a simulation or from theory.

    Attributes
    ----------
    t : numpy.ndarray
        The number of steps taken: 0, 1, 2 and so on.
    degrees : numpy.ndarray
        The degrees that occur, ascending. In a directed network they are the out-degrees.
    occupation : numpy.ndarray
        ``occupation[i, c]`` is the fraction of walkers on nodes of degree ``degrees[c]`` after ``t[i]`` steps.
    positions : numpy.ndarray or None
        The index of the node that each walker is on after the last step. None for theory.
    seed : int or None
        The seed that repeats the simulation when passed as `rng`. None for theory.
    weighted : bool
        Whether walkers took each edge in proportion to its weight.

    Examples
    --------
    A walker goes from the hub of a star to a leaf and back:

    >>> import degcorr as dc
    >>> star = dc.Network([(0, 1), (0, 2), (0, 3)])
    >>> run = dc.dynamics.walk(star, steps=2, walkers=[0], rng=1)
    >>> run.degrees.tolist(), run.occupation.tolist()
    ([1, 3], [[0.0, 1.0], [1.0, 0.0], [0.0, 1.0]])
    """

    t: Array
    degrees: Array
    occupation: Array
    positions: Array | None = None
    seed: int | None = None
    weighted: bool = False

    @property
    def mean_degree(self) -> Array:
        """The mean degree of the nodes that the walkers are on, after each number of steps in `t`.

        Examples
        --------
        >>> import degcorr as dc
        >>> star = dc.Network([(0, 1), (0, 2), (0, 3)])
        >>> run = dc.dynamics.walk(star, steps=2, walkers=[0], rng=1)
        >>> run.mean_degree.tolist()
        [3.0, 1.0, 3.0]
        """
        return (self.occupation * self.degrees).sum(axis=1)

    def to_pandas(self, by_degree: bool = False) -> pandas.DataFrame:
        """Return the course of the random walk as a pandas table.

        Parameters
        ----------
        by_degree : bool, default False
            False gives a row for each step. True gives a row for each step and degree.

        Returns
        -------
        pandas.DataFrame
            The columns are t and mean_degree or, with `by_degree`, t, degree and occupation.

        Examples
        --------
        >>> import degcorr as dc
        >>> star = dc.Network([(0, 1), (0, 2), (0, 3)])
        >>> run = dc.dynamics.walk(star, steps=2, walkers=[0], rng=1)
        >>> run.to_pandas().to_dict("list")
        {'t': [0, 1, 2], 'mean_degree': [3.0, 1.0, 3.0]}
        """
        if by_degree:
            return _frame(self.t, self.degrees, {"occupation": self.occupation})
        return _frame(self.t, None, {"mean_degree": self.mean_degree})

    def __repr__(self) -> str:
        name = "Weighted walk" if self.weighted else "Walk"
        return f"<{name}: after {self.t[-1]} steps, walkers are at mean degree {self.mean_degree[-1]:.4g}>"
