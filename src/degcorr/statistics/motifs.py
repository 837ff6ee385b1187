"""Small subgraphs: mutual pairs, triads, and the motifs of four nodes."""

from typing import TYPE_CHECKING

import numpy as np

from degcorr.networks.constraints import MUTUAL_PAIRS
from degcorr.networks.kinds import HAS_DIRECTIONS
from degcorr.statistics.record import Family, Part, Scalar, Sketch
from degcorr.support.arrays import Array
from degcorr.support.references import MILO_PROFILES, Reference

if TYPE_CHECKING:
    from degcorr.measures.single import Measures
    from degcorr.measures.stack import Stack

_HOLLAND_LEINHARDT = Reference(
    "Holland, P. W.; Leinhardt, S.",
    1970,
    "A method for detecting structure in sociometric data",
    "American Journal of Sociology",
    76,
    "492",
)
_MILO = Reference(
    "Milo, R.; Shen-Orr, S.; Itzkovitz, S.; Kashtan, N.; Chklovskii, D.; Alon, U.",
    2002,
    "Network motifs: simple building blocks of complex networks",
    "Science",
    298,
    "824",
)
_NEWMAN = Reference(
    "Newman, M. E. J.; Forrest, S.; Balthrop, J.",
    2002,
    "Email networks and the spread of computer viruses",
    "Physical Review E",
    66,
    "035101",
)

_FOUR_NODES = {
    "path": "xw wz zy",
    "star": "wx wy wz",
    "cycle": "wx xy yz zw",
    "paw": "wx xz zw zy",
    "diamond": "wx xy yz zw wy",
    "clique": "wx xy yz zw wy xz",
}
# The first three are not connected.
_TRIADS = {
    "003": None,
    "012": None,
    "102": None,
    "021D": "ab ac",
    "021U": "ba ca",
    "021C": "ba ac",
    "111D": "ab ba ca",
    "111U": "ab ba ac",
    "030T": "ab ac bc",
    "030C": "ab bc ca",
    "201": "ab ba ac ca",
    "120D": "ab ac bc cb",
    "120U": "ba ca bc cb",
    "120C": "ba ac bc cb",
    "210": "ab ba bc cb ac",
    "300": "ab ba ac ca bc cb",
}
_KNOWN_AS = {"030T": "feed-forward loops", "030C": "three-node cycles"}


def _reciprocity(stack: "Stack") -> Array:
    return 2 * stack.mutual_pairs / (stack.like.n_edges or np.nan)


def _count_triads(stack: "Stack", key: str) -> Array:
    return stack.triads[key]


def _count_bifans(stack: "Stack") -> Array:
    return stack.square_motifs["bifans"]


def _count_biparallels(stack: "Stack") -> Array:
    return stack.square_motifs["biparallels"]


def _count_motifs(measures: "Measures", key: str) -> int:
    return measures.motifs[key]


def _motif(key: str) -> Part:
    return Part(
        key=key,
        label=f"number of four-node {key}s",
        subject=f"the number of four-node {key}s",
        definition=f"the number of sets of four nodes whose edges form just a {key}",
        title=f"{key}s",
        sketch=Sketch(_FOUR_NODES[key], is_directed=False),
    )


def _triad(key: str) -> Part:
    arcs = _TRIADS[key]
    title = f"{_KNOWN_AS[key]} ({key})" if key in _KNOWN_AS else f"{key} triads"
    return Part(
        key=key,
        label=f"number of {title}",
        subject=f"the number of {title}",
        definition=f"the number of sets of three nodes whose arcs form the pattern {key}",
        title=title,
        sketch=None if arcs is None else Sketch(arcs, is_directed=True),
        is_implied=arcs is None,
    )


RECIPROCITY = Scalar(
    name="reciprocity",
    label="reciprocity",
    subject="reciprocity",
    definition="the fraction of arcs whose reverse is an arc too",
    formula="2 × mutual pairs / m",
    references=(_NEWMAN,),
    since="0.2.0",
    needs=(HAS_DIRECTIONS,),
    determined_by=(MUTUAL_PAIRS,),
    is_batched=True,
    compute=_reciprocity,
)
TRIADS = Family(
    name="triads",
    label="number of triads",
    subject="the triad census",
    definition="the number of sets of three nodes with each of the 16 patterns of arcs, of which 030T is "
    "the feed-forward loop and 030C the cycle",
    formula="N_i = the number of induced subgraphs of type i",
    references=(_HOLLAND_LEINHARDT, _MILO),
    since="0.2.0",
    needs=(HAS_DIRECTIONS,),
    is_batched=True,
    is_census=True,
    parts=tuple(map(_triad, _TRIADS)),
    compute=_count_triads,
)
BIFANS = Scalar(
    name="bifans",
    label="number of bi-fans",
    subject="the number of bi-fans",
    definition="the number of sets of four nodes in which two point to both others, with no further arc",
    formula="the number of induced subgraphs a → c, a → d, b → c, b → d",
    references=(_MILO,),
    since="0.3.0",
    needs=(HAS_DIRECTIONS,),
    is_batched=True,
    compute=_count_bifans,
)
BIPARALLELS = Scalar(
    name="biparallels",
    label="number of bi-parallels",
    subject="the number of bi-parallels",
    definition="the number of sets of four nodes in which one reaches another by both others, with no further arc",
    formula="the number of induced subgraphs a → b → d, a → c → d",
    references=(_MILO,),
    since="0.3.0",
    needs=(HAS_DIRECTIONS,),
    is_batched=True,
    compute=_count_biparallels,
)
MOTIFS = Family(
    name="motifs",
    label="number of subgraphs",
    subject="the census of four-node subgraphs",
    definition="the number of sets of four nodes whose edges form just a path, star, cycle, paw, diamond or clique",
    formula="N_i = the number of induced subgraphs of type i",
    references=(MILO_PROFILES,),
    since="0.2.0",
    directed_form=TRIADS.name,
    is_census=True,
    usual_profile="ratio",
    parts=tuple(map(_motif, _FOUR_NODES)),
    compute=_count_motifs,
)
