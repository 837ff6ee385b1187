"""Degrees from a power law, whose cut-off can depend on the correlations."""

from typing import NamedTuple

import numpy as np

from degcorr import cutoffs
from degcorr.degrees.sources import DegreeLaw, degree_law
from degcorr.support.checks import require_memory, whole_number
from degcorr.support.errors import InputError


class PowerLaws(NamedTuple):
    """P(k) ∝ k^-gamma from kmin to kmax. Without kmax there is one law for each alpha, with the paper's cut-off."""

    n_nodes: int
    gamma: float
    kmin: int
    kmax: int | None

    def largest(self, alpha: float) -> int:
        n_nodes, gamma, kmin, kmax = self
        top = cutoffs.final(n_nodes, gamma, alpha) if kmax is None else whole_number(kmax, "kmax", 1)
        if kmin > top:
            origin = "" if kmax is not None else f", the cut-off for {n_nodes:,} nodes. Give kmax, or use more nodes"
            raise InputError(f"kmin must not exceed kmax, but kmin = {kmin} and kmax = {top}{origin}.")
        if top >= n_nodes:
            raise InputError(f"kmax must be below the number of nodes, but kmax = {top:,} with {n_nodes:,} nodes.")
        return top

    def law(self, alpha: float) -> DegreeLaw:
        top = self.largest(alpha)
        require_memory(64 * (top - self.kmin), f"A law of {top - self.kmin + 1:,} degrees")
        degrees = np.arange(self.kmin, top + 1)
        return degree_law(degrees, (degrees / (self.kmin if self.gamma > 0 else top)) ** -self.gamma, self.n_nodes)
