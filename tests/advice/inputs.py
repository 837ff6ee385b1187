"""The small files that the steps read."""

import io
import json
from itertools import combinations

import networkx as nx
import numpy as np
import scipy.io

import degcorr as dc

KARATE = list(nx.karate_club_graph().edges)
# Each of 8 plants meets 3 or 4 of 9 bees.
VISITS = [(i, (i + step) % 9) for i in range(8) for step in (0, 1, 3, 5)[: 3 + i % 2]]


def rows(cells, delimiter=" "):
    return "".join(delimiter.join(map(str, row)) + "\n" for row in cells)


def _npy(array):
    stream = io.BytesIO()
    np.save(stream, np.array(array))
    return stream.getvalue()


def _mat(**variables):
    stream = io.BytesIO()
    scipy.io.savemat(stream, variables)
    return stream.getvalue()


def _ring(size):
    return np.roll(np.eye(size), 1, 0) + np.roll(np.eye(size), -1, 0)


def _labelled(row_labels, column_labels, matrix):
    body = ([label, *entries] for label, entries in zip(row_labels, matrix, strict=True))
    return rows([["", *column_labels], *body], ",")


_INCIDENCE = [[int((i, j) in VISITS) for j in range(9)] for i in range(8)]
_PLANTS, _BEES = [f"plant{i}" for i in range(8)], [f"bee{j}" for j in range(9)]
_RING = _ring(5).astype(int).tolist()
_GML = "graph [ {} node [ id 1 ] node [ id 2 ] node [ id 3 ] {} ]"

FILES = {
    "karate.txt": rows(KARATE),
    "arcs.txt": "# Directed graph\n" + rows(KARATE + [(v, u) for u, v in KARATE[::5]]),
    "some-both-ways.txt": rows(KARATE + [(v, u) for u, v in KARATE[::5]]),
    "clubs.csv": rows([("id", "club"), *((i, "ab"[i % 2]) for i in range(34))], ","),
    "some-clubs.csv": rows([("id", "club"), *((i, "ab"[i % 2] if i > 1 else "") for i in range(34))], ","),
    "visits.txt": rows((_PLANTS[i], _BEES[j]) for i, j in VISITS),
    "visits.csv": _labelled(_PLANTS, _BEES, _INCIDENCE),
    "counts.csv": _labelled(_PLANTS, _BEES, 3 * np.asarray(_INCIDENCE)),
    "rates.csv": _labelled(_PLANTS, _BEES, 0.5 * np.asarray(_INCIDENCE)),
    "kinds.csv": rows([("id", "club"), *((name, "ab"[i % 2]) for i, name in enumerate(_PLANTS + _BEES))], ","),
    "lattice.txt": rows((i, (i + step) % 100) for i in range(100) for step in (1, 2, 3)),
    "pieces.txt": rows([*KARATE, (40, 41)]),
    "two-pairs.txt": "0 1\n32 33\n",
    "members.txt": "1\n2\n3\n7\n",
    "sets.gmt": rows([("a", "-", 0, 1, 2, 3), ("b", "-", 30, 32, 33), ("hub", "-", 33)], "\t"),
    "partition.txt": rows((i, i % 3) for i in range(34)),
    "scored-members.csv": rows([("x", "y", "z"), *((i, "ab"[i % 2], 0.5 * i) for i in range(12))], ","),
    "degrees.txt": rows([k] for k in (3, 3, 2, 2, 2, 2, 1, 1)),
    "joint.csv": "j,k,p\n3,3,1\n",
    "distribution.txt": "2 .7\n4 .3\n",
    "knn.txt": rows([(1, 9), (17, 6)]),
    "flat-knn.txt": rows([(1, 1), (17, 1)]),
    "three-degrees.txt": rows([(2, 6), (3, 4), (4, 3)]),
    "bent-knn.txt": rows([(2, 3.1), (3, 2.8), (4, 3.1)]),
    # Edge tables.
    "groups.txt": "a b c\nb d\nc d e f\na f\nb e f\n",
    "ragged.txt": "a b\nb c\nc d\nd e f\na e\n",
    "third-names.csv": "ant,bee,cow\nbee,dog,elk\nfox,gnu,hen\n",
    "same-ids.txt": rows((i, (i + 2) % 7 + 1, (i + 4) % 7 + 1) for i in (3, 1, 2, 5, 4, 7, 6)),
    "third-nodes.txt": "a b c\nb c d\nc d a\nd a b\na c b\n",
    "uneven.csv": "a,b,c\nd\nb,d\nc,e,f\n",
    "bars.txt": "a~b\nb~c\nc~a\n",
    "lacks-an-end.csv": "source,target\na,b\nb,\nb,c\n",
    "missing-node.csv": "source,target\na,b\nb,NA\nb,c\n",
    "hashtags.txt": "#ant bee\n#cow bee\n",
    "some-hashtags.txt": "a b\n#c a\nb d\n",
    "size-or-edge.txt": "6 6\n1 2\n2 3\n3 4\n4 5\n5 6\n6 1\n",
    "size.txt": "5 7\n1 2\n2 3\n3 4\n4 5\n5 1\n1 3\n2 4\n",
    "odd-first-row.txt": "ant bee\ncow dog\ndog elk\nelk cow\n",
    "pandas-numbers.csv": "0,1\n10,11\n11,12\n12,10\n",
    "pandas-or-edge.csv": "0,1\n1,2\n2,3\n3,1\n",
    "row-names.txt": "from to\n2 1 2\n5 2 3\n7 3 1\n9 3 4\n",
    "row-names-or-ends.txt": "from to\n7 1 2\n5 2 3\n2 3 1\n9 3 4\n",
    "one-row.csv": "ant,bee,cow,dog\n",
    "decimals.csv": "a,0.5,b\nb,0.25,c\nc,0.75,a\nc,0.5,d\n",
    "two-names.csv": "x,y,z\n" + rows(((f"g{i % 3}", f"G{i % 3}", f"path{i}") for i in range(6)), ","),
    "wide.txt": rows((u, v, 50 + u * v, 70 + u + v, 90 + i) for i, (u, v) in enumerate(KARATE[10:30])),
    "repeats.txt": rows((100 + i % 2, 101 + i % 2, i, i + 1) for i in range(12)),
    "two-pairs.csv": "idA,idB,nameA,nameB\n1,2,a,b\n2,3,b,c\n3,4,c,a\n4,1,a,d\n1,3,b,d\n",
    "shares.csv": rows(((name, 0.5 + i, 9.25 - i) for i, name in enumerate(_PLANTS)), ","),
    "scores.txt": "a pp b 0.8\nb pp c 0.5\nc pp a 0.7\n",
    "references.txt": "a pp b Smith\nb pp c Jones\nc pp a Brown\n",
    # Weights.
    "weights.csv": rows([("a", "b", "weight"), *((u, v, 1 + i) for i, (u, v) in enumerate(KARATE))], ","),
    "complete.txt": rows((u, v, 0.1 + u + v / 16) for u, v in combinations(range(12), 2)),
    "negative.txt": "a b 0.5\nb c -0.5\nc d 0.7\nd e 0.9\n",
    "zeros.txt": "a b 0.5\nb c 0\nc d 0.7\nd e 0.9\n",
    "melted.txt": rows((u, v, 0.5 * _RING[i][j]) for i, u in enumerate("abcde") for j, v in enumerate("abcde")),
    "two-numbers.csv": "source,target,age,size\na,b,1.5,2.5\nb,c,2.5,0.5\nc,d,3.5,1.5\n",
    "one-number.csv": "source,target,age\na,b,1.5\nb,c,2.5\nc,d,3.5\n",
    "unnamed-numbers.txt": "a b 1.5 2.5\nb c 2.5 0.5\nc d 3.5 1.5\n",
    "repeated-weights.txt": "a b 1.5\na b 2.5\nb c 0.5\nc d 3.5\n",
    "opposite-weights.txt": "a b 1.5\nb a 2.5\nb c 0.5\nc d 3.5\n",
    "nearest.txt": "a b 1.5\nb a 1.5\nb c 0.5\nc d 3.5\n",
    "lacks-a-weight.csv": "source,target,weight\na,b,1.5\nb,c,NA\nc,d,3.5\n",
    "contacts.csv": "source,target,time\na,b,20\nb,c,20\na,b,40\nc,d,60\n",
    "unix-times.txt": "a b 1700000020\nb c 1700000020\na b 1700000040\nc d 1700000060\n",
    "skew.mtx": "%%MatrixMarket matrix coordinate real skew-symmetric\n3 3 2\n2 1 0.5\n3 2 1.5\n",
    # Matrices and incidence tables.
    "small-square.txt": "1 2 3\n2 1 4\n3 4 1\n",
    "two-by-two.txt": "0 2\n2 0\n",
    "square.txt": rows(np.arange(1, 26).reshape(5, 5).tolist()),
    "matrix-with-gap.csv": _labelled("abcde", "abcde", [[0, "NA", 0, 0, 1], *_RING[1:]]),
    "label-twice.csv": _labelled("abcdd", "abcdd", _RING),
    "short-matrix.csv": _labelled("abcd", "abcde", _RING[:4]),
    "other-labels.csv": _labelled(_PLANTS[:5], _BEES[:5], _RING),
    "table-with-gap.csv": _labelled(_PLANTS, _BEES, [["NA", *_INCIDENCE[0][1:]], *_INCIDENCE[1:]]),
    "bare-table.txt": rows(_INCIDENCE),
    "table-or-edges.csv": rows(((name, 3 + i, 9 - i) for i, name in enumerate(_PLANTS)), ","),
    "numbered-columns.txt": rows([range(1, 10), *_INCIDENCE]),
    "names-or-data.csv": rows([("site", 3, 1, 2), ("a", 0, 4, 2), ("b", 5, 0, 1), ("c", 1, 1, 0)], ","),
    "data-or-names.csv": rows([("wood", 3, 1, 2), ("bog", 0, 4, 2), ("fen", 5, 0, 1)], ","),
    "nan.npy": _npy(np.where(np.eye(5, k=2), np.nan, _RING)),
    "dense.npy": _npy(np.arange(1.5, 21).reshape(4, 5)),
    "counts.npy": _npy(2 * np.array(_INCIDENCE)),
    "stack.mat": _mat(mean=_ring(5), each=np.stack([_ring(5)] * 2, axis=2)),
    "two.mat": _mat(first=_ring(5), second=_ring(6)),
    # Other formats, and encodings.
    "no-sizes.mtx": "%%MatrixMarket matrix coordinate pattern general\n1 2\n2 3\n3 1\n",
    "edges.graph": "1 2\n2 3\n3 1\n",
    "relations.net": "*Vertices 3\n*Edges :1\n1 2\n*Edges :2\n2 3\n",
    "undeclared.gml": _GML.format("", "edge [ source 1 target 2 ] edge [ source 2 target 4 ]"),
    "arcs.gml": _GML.format("directed 1", "edge [ source 1 target 2 ] edge [ source 2 target 3 ]"),
    "lacks-an-end.json": json.dumps({"links": [{"source": "a", "target": "b"}, {"source": "a"}]}),
    "western.txt": "Zoë Bob\nBob Eve\n".encode("cp1252"),
    "cyrillic.txt": "Анна Иван\nИван Пётр\n".encode("cp1251"),
}


def write_files(folder):
    for name, content in FILES.items():
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    dc.write(dc.DirectedNetwork(KARATE), folder / "arcs.dcn")
