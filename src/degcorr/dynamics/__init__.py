"""Processes that run on a quenched or an annealed network. `degcorr.branching` and `.meanfield` have their theory."""

from degcorr.dynamics.endemics import sis
from degcorr.dynamics.outbreaks import sir
from degcorr.dynamics.percolation import percolate
from degcorr.dynamics.results import Epidemic, Percolation, Walk
from degcorr.dynamics.walks import walk

__all__ = ["Epidemic", "Percolation", "Walk", "percolate", "sir", "sis", "walk"]
