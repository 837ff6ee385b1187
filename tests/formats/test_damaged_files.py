import bz2
import gzip
import io
import lzma
import pickle
import random
import tracemalloc

import numpy as np
import pytest
from helpers import CASES, assert_simple, deep, quiet
from test_reading import LETTERED_FILES, NUMBERED_FILES, zipped

import degcorr as dc

TEXT = "".join(f"{i} {i * 7 % 1000}\n" for i in range(1000)).encode()
LAUGHS = '<?xml version="1.0"?>\n<!DOCTYPE graphml [<!ENTITY a "ha"><!ENTITY b "&a;&a;&a;">]>\n'
OUTSIDE = '<?xml version="1.0"?>\n<!DOCTYPE graphml [<!ENTITY b SYSTEM "secret.txt">]>\n'
GRAPH = '<graphml><graph><node id="a"><data key="name">&b;</data></node></graph></graphml>'


def object_array():
    buffer = io.BytesIO()
    np.savez(buffer, a=np.array([[None, 1], [1, None]]))
    return buffer.getvalue()


REFUSED = {
    "empty": (b"", "empty"),
    "blank": (b" \n\n", "empty"),
    "comments": (b"# nothing\n", "only comments"),
    "binary": (random.Random(1).randbytes(5000), "binary"),
    "gz": (gzip.compress(TEXT)[:-20], "truncated"),
    "bz2": (bz2.compress(TEXT)[:-20], "truncated"),
    "xz": (lzma.compress(TEXT)[:-20], "truncated"),
    "zip": (zipped(a=TEXT)[:-40], "truncated"),
    "nested": (gzip.compress(gzip.compress(gzip.compress(gzip.compress(gzip.compress(TEXT))))), "times over"),
    "entities": ((LAUGHS + GRAPH).encode(), "entities"),
    "outside entities": ((OUTSIDE + GRAPH).encode(), "entities"),
    "XML": (b'<graphml><graph><node id="a"/>', "truncated"),
    "HTML": (b"<!DOCTYPE html><html><body>Not found</body></html>", "neither"),
    "GML": (b"graph [ node [ id 1 ]", "truncated"),
    "Matrix Market": (b"%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n", "truncated"),
    "matrix": (b",a,b,c\na,0,1,0\nb,1,0,1\n", "no row for 'c'"),
    "unlabelled matrix": (b"0 1 0 0 1 0\n1 0 1 0 0 0\n0 1 0 1 0 0\n0 0 1 0 0 1\n1 0 0 0 0 0\n", "not square"),
    "pickle": (pickle.dumps([(0, 1)]), "pickle"),
    "pickle in npz": (object_array(), "pickle"),
    "JSON": (b'{"nodes": [], "links": []}', "JSON"),
    "declared nodes": (b"*Vertices 2000000000\n", "max_bytes"),
}


@pytest.mark.parametrize("kind", REFUSED)
def test_refusals_name_the_file_and_the_cause(tmp_path, kind):
    content, message = REFUSED[kind]
    (tmp_path / "input").write_bytes(content)
    with pytest.raises(dc.InputError, match=f"input[:,].*{message}"):
        dc.read(tmp_path / "input")


def test_missing_files_and_folders(tmp_path):
    for path in (tmp_path / "absent", tmp_path):
        with pytest.raises(dc.InputError, match="Cannot read"):
            dc.read(path)


def test_the_size_limit(tmp_path):
    (tmp_path / "plain").write_bytes(TEXT)
    with pytest.raises(dc.InputError, match="limit of 100 bytes"):
        dc.read(tmp_path / "plain", max_bytes=100)
    (tmp_path / "bomb").write_bytes(bz2.compress(b"1 2\n" * (1 << 20)) * 2500)  # 10 GB.
    tracemalloc.start()
    try:
        with pytest.raises(dc.InputError, match="limit of 134,217,728 bytes"):
            dc.read(tmp_path / "bomb")
        assert tracemalloc.get_traced_memory()[1] < 2 * 134_217_728
    finally:
        tracemalloc.stop()


def mutate(content, rng):
    data = bytearray(content)
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(data) + 1)
        source = rng.randrange(len(content))
        pieces = [b"", rng.randbytes(1), content[source : source + rng.randint(1, 20)], b"9" * rng.choice([3, 12, 30])]
        data[at : at + rng.choice([0, 1, 1, 5, 1000])] = rng.choice(
            [*pieces, bytes([rng.choice(b'\n\t ,;"#%*[]<>-0')])]
        )
    return bytes(data)


@pytest.mark.parametrize("count", [20, deep(150)])
def test_mutated_networks_give_a_network_or_an_input_error(tmp_path, count):
    originals = [text.encode() for text in (*LETTERED_FILES.values(), *NUMBERED_FILES.values())]
    for name in ("a.graphml", "a.dcn", "a.csv.gz"):
        dc.write(dc.Network([(0, 1), (1, 2)], labels="abc"), tmp_path / name)
        originals.append((tmp_path / name).read_bytes())
    sided = dc.TwoModeNetwork([(0, 2), (1, 2), (1, 3)], sides=[0, 0, 1, 1], attributes={"age": [1, 2, 3, 4]})
    for name in ("b.graphml", "b.gml", "b.paj", "b.dcn"):
        dc.write(sided, tmp_path / name)
        originals.append((tmp_path / name).read_bytes())
    for name in ("c.txt", "c.graphml", "c.gml", "c.net", "c.mtx", "c.dcn"):
        dc.write(dc.Network([(0, 1), (1, 2)], weights=[0.5, 3]), tmp_path / name)
        originals.append((tmp_path / name).read_bytes())
    originals += [(CASES / name).read_bytes() for name in ("incidence-labelled.csv", "incidence-counts.txt")]
    others = "node-link.json dimacs.col cytoscape.xgmml edges.parquet two-relations.paj out.dynamic melted-matrix.csv"
    originals += [(CASES / name).read_bytes() for name in [*others.split(), "subject-stack.mat", "edge-index.npy"]]
    rng, outcomes = random.Random(1), set()
    for original in originals:
        for _ in range(count):
            (tmp_path / "input").write_bytes(mutate(original, rng))
            options = rng.choice([{}, {}, {"two_mode": True}, {"directed": True}])
            try:
                with quiet():
                    network = dc.read(tmp_path / "input", **options, weighted=rng.choice([None, True]))
            except dc.InputError:
                outcomes.add("refused")
            else:
                dc.DirectedNetwork(network.edges, weights=network.weights)  # It would refuse a bad weight.
                if type(network) is dc.DirectedNetwork:
                    dc.DirectedNetwork(network.edges)  # It would refuse a loop or a repeat.
                else:
                    assert_simple(network)
                assert network.labels is None or len(set(network.labels)) == network.n_nodes
                outcomes.add("read")
    assert outcomes == {"read", "refused"}


def test_mutated_tables_give_a_distribution_or_an_input_error(tmp_path):
    rng, outcomes = random.Random(1), set()
    for _ in range(1000):
        (tmp_path / "input").write_bytes(mutate(b"j,k,p\n1,2,0.25\n2,1,0.25\n2,2,0.5\n", rng))
        try:
            with quiet():
                outcomes.add(round(dc.read_joint(tmp_path / "input").p.sum(), 9))
        except dc.InputError:
            outcomes.add("refused")
    assert outcomes == {1, "refused"}


@pytest.mark.parametrize(("place", "byte"), [(184, 14), (184, 99), (145, 8)])
def test_a_matlab_file_that_would_crash_scipy(read, place, byte):
    """The type of the values, and the mark of a complex array."""
    data = bytearray((CASES / "subject-stack.mat").read_bytes())
    data[place] = byte
    with pytest.raises(dc.InputError, match=r"no data type|lacks its values"):
        read(bytes(data))
