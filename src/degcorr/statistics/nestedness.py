"""Nestedness and co-occurrence in two-mode networks."""

import math
from typing import TYPE_CHECKING

import numpy as np

from degcorr.measures.moments import moments
from degcorr.networks.kinds import HAS_SIDES
from degcorr.networks.sides import SIDES
from degcorr.statistics.record import Family, Part, Scalar
from degcorr.support.arrays import Array
from degcorr.support.references import Reference

if TYPE_CHECKING:
    from degcorr.measures.stack import Stack

_ALMEIDA_NETO = Reference(
    "Almeida-Neto, M.; Guimarães, P.; Guimarães, P. R.; Loyola, R. D.; Ulrich, W.",
    2008,
    "A consistent metric for nestedness analysis in ecological systems: reconciling concept and measurement",
    "Oikos",
    117,
    "1227",
)
_STONE_ROBERTS = Reference(
    "Stone, L.; Roberts, A.", 1990, "The checkerboard score and species distributions", "Oecologia", 85, "74"
)


def _pairs_among(chosen: Array) -> int:
    return math.comb(int(np.count_nonzero(chosen)), 2)


def pairs_on_either_side(sides: Array) -> int:
    return _pairs_among(sides) + _pairs_among(~sides)


def _nodf(stack: "Stack") -> Array:
    """Nestedness by overlap and decreasing fill (Almeida-Neto et al. 2008), from 0 to 100.

    For two rows or two columns of unequal degree, take the share of the smaller one's neighbours that the other has
    too. NODF is the mean over all pairs of rows and all pairs of columns, with 0 for equal degrees.
    """
    return 100 * stack.overlaps / (pairs_on_either_side(stack.sides) or np.nan)


def _c_score(stack: "Stack", side: str) -> Array:
    """The mean of (j - s)(k - s) over pairs on one side, with degrees j and k and s shared neighbours.

    Multiplied out, only Σ s² depends on more than the degrees of each edge, and Σ s(s - 1)/2 counts four-cycles.
    """
    is_on_side = stack.sides == (side == "columns")
    own = moments(stack.degrees, stack.degrees * is_on_side)
    other = moments(stack.degrees, stack.degrees * ~is_on_side)
    from_degrees = (own.ends**2 + own.total + other.total - own.ends) // 2
    units = from_degrees - stack.degree_products + 2 * stack.four_cycles
    return units / (_pairs_among(is_on_side) or np.nan)


def _side(side: str) -> Part:
    return Part(
        key=side,
        label=f"C-score of the {side}",
        subject=f"the C-score of the {side}",
        definition=f"the mean number of checkerboard units for a pair of {side}, not normalised",
    )


NODF = Scalar(
    name="nodf",
    label="nestedness (NODF)",
    subject="nestedness (NODF)",
    definition="nestedness by overlap and decreasing fill, from 0 to 100",
    formula="100 × the mean of s_uv/min(k_u, k_v) over all pairs of rows and all pairs of columns, with 0 if k_u = k_v",
    references=(_ALMEIDA_NETO,),
    since="0.2.0",
    needs=(HAS_SIDES,),
    shows_incidence=True,
    is_batched=True,
    compute=_nodf,
)
C_SCORE = Family(
    name="c_score",
    label="C-score",
    subject="the C-score",
    definition="the mean number of checkerboard units for a pair of rows, or of columns, not normalised",
    formula="the mean of (k_u − s_uv)(k_v − s_uv) over the pairs of that side",
    references=(_STONE_ROBERTS,),
    since="0.2.0",
    needs=(HAS_SIDES,),
    is_batched=True,
    parts=tuple(map(_side, SIDES)),
    compute=_c_score,
)
