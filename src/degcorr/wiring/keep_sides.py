"""Uniform samples of the two-mode networks with given degrees: tables of 0 and 1 with fixed margins."""

import numpy as np

from degcorr.degrees.classes import Classes, DegreeSequence
from degcorr.degrees.graphical import has_one_network
from degcorr.support.arrays import Array, offsets
from degcorr.support.stream import shuffle
from degcorr.wiring.construct import lay_off
from degcorr.wiring.degree_chain import DegreeChain
from degcorr.wiring.mixing import Wired, mixing_record
from degcorr.wiring.swaps import MatrixSwaps, Swapper, Swaps

# A matrix of bits is used if it is no larger than a table of the edges would be.
_CELLS_PER_EDGE = 512


class SideWiring:
    """Works on *places*: the rows and then the columns, each in descending order of degree, numbered from 0."""

    def __init__(self, sequence: DegreeSequence) -> None:
        given = sequence.classes
        assert given.groups is not None
        order = np.lexsort((-given.degrees, given.groups))
        classes = Classes(given.degrees[order], given.sizes[order])
        places = np.arange(len(sequence.members), dtype=np.uint32)
        shifts = np.repeat(given.node_starts[order] - offsets(classes.sizes)[:-1], classes.sizes)
        self._members, self._places = sequence.members[places + shifts], DegreeSequence(classes, places, len(places))
        self._n_rows = int(given.sizes[given.groups == 0].sum())
        self._start = lay_off(places, np.repeat(classes.degrees, classes.sizes), self._n_rows)
        self.unique = has_one_network(given)

    def _swaps(self, ends: Array) -> Swapper:
        n_columns = len(self._members) - self._n_rows
        if self._n_rows * n_columns <= _CELLS_PER_EDGE * len(ends) // 2:
            return MatrixSwaps(ends, self._n_rows, n_columns)
        return Swaps(ends, (ends >= self._n_rows).view(np.uint8))

    def sample(self, stream: Array, sweeps: int | None) -> Wired:
        ends, mixing = self._start.copy(), mixing_record(0)
        if sweeps != 0 and not self.unique:
            mixing = DegreeChain(self._swaps(ends), self._places, stream, self._n_rows).run(sweeps)
        # Nodes of one side and degree take their places at random, so that the start favours none of them.
        members = shuffle(self._members.copy(), stream, self._places.classes.node_starts)
        return Wired(members.take(ends), {"start": "Ryser", "edges": 0}, mixing)
