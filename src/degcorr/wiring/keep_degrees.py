"""Uniform samples of the simple networks with given degrees."""

import math

import numpy as np

from degcorr.degrees.classes import DegreeSequence
from degcorr.degrees.graphical import has_one_network
from degcorr.support.arrays import Array, dot
from degcorr.support.stream import shuffle
from degcorr.wiring.construct import havel_hakimi
from degcorr.wiring.degree_chain import DegreeChain
from degcorr.wiring.layout import lay_out, list_edge_ends
from degcorr.wiring.mixing import MIN_PAIRED_EDGES, TOLERATED_BIAS, Wired, mixing_record
from degcorr.wiring.pairing import pair_at_random
from degcorr.wiring.swaps import Swaps


def sample_degrees(sequence: DegreeSequence, stream: Array, sweeps: int | None) -> Wired:
    classes = sequence.classes
    n_ends = 2 * classes.n_edges
    paired = None
    if classes.n_edges >= MIN_PAIRED_EDGES and 4 * int(classes.degrees[-1]) ** 2 <= n_ends:
        paired = pair_at_random(list_edge_ends(classes, sequence.members), lay_out(np.array([[n_ends]])), stream)
    if paired is None:
        ends, redrawn = havel_hakimi(classes, shuffle(sequence.members.copy(), stream, classes.node_starts)), 0
    else:
        ends, redrawn = paired
        if sweeps is None:
            # Two nodes expect λ = j·k/2m edges. The error of order λ² is taken as λ^1.5, which leaves a margin, and
            # summed in squares over all pairs. A sweep leaves under a quarter of the bias.
            bias = dot(classes.sizes, classes.degrees**4.0) / n_ends**2
            sweeps = math.ceil(math.log(max(bias / TOLERATED_BIAS, 1), 4))
    repair = {"start": "Havel-Hakimi" if paired is None else "random pairing", "edges": redrawn}
    if sweeps == 0 or has_one_network(classes):
        return Wired(ends, repair, mixing_record(0))
    return Wired(ends, repair, DegreeChain(Swaps(ends), sequence, stream).run(sweeps))
