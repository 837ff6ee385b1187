import networkx as nx
import numpy as np
import pytest

import degcorr as dc
from degcorr.formats.tables import number_tables

# A path of five nodes: two edges join degrees 1 and 2, and two lie within degree 2.
JOINT_FILES = {
    "both triangles": "j,k,p\n1,2,0.25\n2,1,0.25\n2,2,0.5\n",
    "one triangle of P": "1 2 0.25\n2 2 0.5\n",
    "shares of the edges": "j,k,p\n2,1,0.5\n2,2,0.5\n",
    "edges": "j,k,edges\n1,2,2\n2,1,2\n2,2,2\n",
    "ends": "j,k,ends\n1,2,2\n2,2,4\n",
    "spreadsheet": "\ufeffMy table;;\r\n;;\r\nP;K;J;note\r\n0,25;2;1;x\r\n0,25;1;2;\r\n5E-1;2,0;2;\r\n",
}


@pytest.mark.parametrize("kind", JOINT_FILES)
def test_ways_to_write_a_joint_distribution(tmp_path, kind):
    (tmp_path / "a.csv").write_text(JOINT_FILES[kind])
    assert dc.read_joint(tmp_path / "a.csv").p.tolist() == [[0, 0.25], [0.25, 0.5]]


def test_counts_that_fit_only_one_reading(tmp_path):
    (tmp_path / "a.csv").write_text("1,2,2\n2,1,2\n2,2,1\n")
    assert dc.read_joint(tmp_path / "a.csv").p[1, 1] == 1 / 3


def test_an_unclear_diagonal_is_announced(tmp_path):
    (tmp_path / "a.csv").write_text("1,2,2\n2,2,2\n")
    with pytest.warns(dc.DegcorrWarning, match='"edges" or "ends"'):
        assert dc.read_joint(tmp_path / "a.csv").p[1, 1] == 0.5


def test_joint_round_trip(tmp_path):
    joint = dc.Network(nx.karate_club_graph().edges).joint()
    dc.write_joint(joint, tmp_path / "a.csv")
    np.testing.assert_allclose(dc.read_joint(tmp_path / "a.csv").p, joint.p, rtol=1e-14)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("j,k,p\n1,2,0.2\n2,1,0.3\n", "symmetric"),
        ("j,k,p\n1,2,0.2\n2,1,0.2\n1,3,0.1\n", "symmetric"),
        ("j,k,p\n1,2,-0.2\n", "line 2.*not negative"),
        ("j,k,p\n1,2,nan\n", "line 2.*'nan'"),
        ("j,k,p\n1.5,2,1\n", "line 2.*degree"),
        ("j,k,p\n1,2,1\n1,2,1\n", "line 3.*same degrees"),
        ("j;k;count\n1;2;1,200\n", "decimals or thousands"),
        ("j,k,p\n1,2,0,5\n", "line 2.*columns j, k, p"),
        ("j,k,p\n", "no rows"),
    ],
)
def test_bad_joint_files(tmp_path, content, message):
    (tmp_path / "a.csv").write_text(content)
    with pytest.raises(dc.InputError, match=message):
        dc.read_joint(tmp_path / "a.csv")


@pytest.mark.parametrize(
    ("content", "labels"),
    [
        ("1\n2\n1\n", None),
        ("1 2 1", None),
        ("# degrees\r\n1,2,1\r\n", None),
        ("degree\n1.0\n2.0\n\n1.0\n", None),
        ("a\t1\nb\t2\nc\t1\n", ["a", "b", "c"]),
        ("Id,Group,Degree\n7,x,1\n8,x,2\n9,y,1\n", ["7", "8", "9"]),
    ],
)
def test_degree_files(tmp_path, content, labels):
    (tmp_path / "a").write_text(content, "utf-16")
    assert number_tables.read_degrees(tmp_path / "a") == ([1, 2, 1], labels)


@pytest.mark.parametrize("content", ["1 5\n2 3\n", "k,count\n1,5\n2,3\n", "1\nx\n", "1\n2 3\n"])
def test_files_that_are_not_a_list_of_degrees(tmp_path, content):
    (tmp_path / "a").write_text(content)
    with pytest.raises(dc.InputError):
        number_tables.read_degrees(tmp_path / "a")


def test_knn_files(tmp_path):
    (tmp_path / "a").write_text("# k knn\n1 2\n4 4\n")
    degrees = [1] * 20 + [2] * 10 + [4] * 10
    expected = dc.Model.from_degrees(degrees, alpha=0.5).joint.p
    np.testing.assert_allclose(dc.Model.from_degrees(degrees, knn=tmp_path / "a").joint.p, expected, atol=1e-7)
