import json
from html.parser import HTMLParser

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from helpers import CASES, call, quiet
from hypothesis import given, settings
from hypothesis import strategies as st
from test_writing import LABELS

import degcorr as dc

VALUES = {
    "age": [3, -4, 5],
    "size": [1e-7, 2.0, 1e22],
    "kind": ["<script>", "=1+1", "007"],
    "adult": [True, False, True],
    "note": ["a", None, "é"],
}
PATH = dc.Network([(0, 1), (1, 2)], labels="abc", attributes=VALUES)


def plain(network):
    return {name: values.tolist() for name, values in network.attributes.items()}


@pytest.mark.parametrize("suffix", ["graphml", "gml", "dcn"])
def test_round_trip(tmp_path, suffix):
    dc.write(PATH, tmp_path / f"a.{suffix}")
    back = dc.read(tmp_path / f"a.{suffix}")
    assert plain(back) == VALUES and back.labels == PATH.labels
    assert [back.attributes[name].dtype.kind for name in ("age", "size", "kind")] == ["i", "f", "O"]


@pytest.mark.parametrize(
    ("suffix", "read", "write"),
    [("graphml", nx.read_graphml, nx.write_graphml), ("gml", nx.read_gml, nx.write_gml), ("gexf", None, nx.write_gexf)],
)
def test_to_and_from_networkx_files(tmp_path, suffix, read, write):
    path = tmp_path / f"a.{suffix}"
    write(PATH.to_networkx(), path)
    assert plain(dc.read(path)) == VALUES
    if read:
        dc.write(PATH, path)
        assert {name: [read(path).nodes[node].get(name) for node in "abc"] for name in VALUES} == VALUES


def test_to_and_from_igraph_files(tmp_path):
    dc.write(PATH, tmp_path / "a.graphml")
    graph = igraph.read(tmp_path / "a.graphml")
    assert graph.vs["kind"] == VALUES["kind"] and graph.vs["age"] == VALUES["age"]
    PATH.to_igraph().write_graphml(str(tmp_path / "b.graphml"))
    back = dc.read(tmp_path / "b.graphml")
    assert back.labels == PATH.labels and plain(back)["kind"] == VALUES["kind"] and "name" not in back.attributes


@settings(max_examples=100)
@pytest.mark.parametrize("suffix", ["graphml", "gml", "dcn"])
@given(
    LABELS | st.sampled_from(["name", "label", "Label", "id", "type", "shared name", "source"]),
    LABELS,
    st.sampled_from([("a", "b"), ("n0", "n1")]),
)
def test_any_name_and_text_come_back_and_leave_the_labels_alone(tmp_path_factory, suffix, name, text, labels):
    path = tmp_path_factory.getbasetemp() / f"attribute.{suffix}"
    with quiet():
        dc.write(dc.Network([(0, 1)], labels=labels, attributes={name: [text, "other"]}), path)
    back = dc.read(path)
    assert back.labels == labels and list(plain(back).values()) == [[text, "other"]]
    assert suffix != "dcn" or list(back.attributes) == [name]


def test_defaults_and_nested_graphs(tmp_path):
    (tmp_path / "a.graphml").write_text(
        '<graphml><key id="k" for="node" attr.name="camp" attr.type="int"><default>7</default></key>'
        '<key id="e" for="edge" attr.name="year"><default>1</default></key><graph>'
        '<node id="a"><graph><node id="b"/></graph><data key="k">1</data></node></graph></graphml>'
    )
    (tmp_path / "a.gexf").write_text(
        '<gexf><graph><attributes class="node"><attribute id="0" title="camp" type="integer"><default>7</default>'
        '</attribute></attributes><attributes class="edge"><attribute id="0" title="year"><default>1</default>'
        '</attribute></attributes><nodes><node id="a"><attvalues><attvalue for="0" value="1"/></attvalues></node>'
        '<node id="b"/></nodes><edges><edge source="a" target="b"><attvalues><attvalue for="0" value="9"/>'
        "</attvalues></edge></edges></graph></gexf>"
    )
    assert plain(dc.read(tmp_path / "a.graphml")) == plain(dc.read(tmp_path / "a.gexf")) == {"camp": [1, 7]}


def test_pajek_partitions_and_vectors(tmp_path):
    assert plain(dc.read(CASES / "partition-first.paj")) == {"p": [1, 1, 2, 2]}
    with pytest.warns(dc.DegcorrWarning, match="Left out node attributes.*'kind', 'note'"):
        dc.write(PATH, tmp_path / "a.paj")
    (tmp_path / "camp.clu").write_text("*Vertices 3\n1\n2\n1\n")
    expected = {name: VALUES[name] for name in ("age", "size", "adult")} | {"camp": [1, 2, 1]}
    assert plain(dc.read(tmp_path / "a.paj", nodes=tmp_path / "camp.clu")) == expected


@pytest.mark.parametrize("name", ["a.txt", "a.csv", "a.net"])
def test_formats_without_attributes_say_so(tmp_path, name):
    with pytest.warns(dc.DegcorrWarning, match="Left out node attributes.*'age'"):
        dc.write(PATH, tmp_path / name)


@pytest.fixture
def with_table(tmp_path):
    def read(table, edges="1 2\n2 3\n"):
        (tmp_path / "edges.txt").write_text(edges)
        (tmp_path / "people").write_text(table)
        return plain(dc.read(tmp_path / "edges.txt", nodes=tmp_path / "people"))

    return read


@pytest.mark.parametrize(
    ("table", "names"),
    [
        ("id,class,age\n3,5B,\n1,5A,7\n2,5A,8\n", ["class", "age"]),
        ("People\n\n;class;age\n3;5B;NA\n1;5A;7\n2;5A;8\n", ["class", "age"]),
        ('"class" "age"\n"3" "5B" NA\n"1" "5A" 7\n"2" "5A" 8\n', ["class", "age"]),
        (",id,class,age\n1,3,5B,\n2,1,5A,7\n3,2,5A,8\n", ["class", "age"]),
        ("id,2019,2020\n3,5B,\n1,5A,7\n2,5A,8\n", ["2019", "2020"]),
        ("# id class age\n3 5B NA\n1 5A 7\n2 5A 8\n", ["class", "age"]),
        ("3\t5B\t\n1\t5A\t7\n2\t5A\t8\n1\t5A\t7\n", ["column1", "column2"]),
    ],
)
def test_node_tables(with_table, table, names):
    assert with_table(table) == dict(zip(names, [["5A", "5A", "5B"], [7, 8, None]], strict=True))


def test_a_node_table_in_a_workbook_and_codes_that_are_text(tmp_path, with_table):
    assert with_table("id,zip,v\n1,007,1.1\n2,7,1.10\n3,7,2\n") == {"zip": ["007", "7", "7"], "v": ["1.1", "1.10", "2"]}
    pd.DataFrame({"id": [2, 3, 1], "camp": list("bca")}).to_excel(tmp_path / "people.xlsx", index=False)
    assert plain(dc.read(tmp_path / "edges.txt", nodes=tmp_path / "people.xlsx")) == {"camp": list("abc")}


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("id,camp\nP1,a\nP2,b\nP3,a\n", r"people: its ids do not match.*0 of 3.*'P1'.*'1'"),
        ("id,camp\n1,a\n2,b\n1,b\n", "line 4: the id '1' occurs twice"),
        ("1\n2\n3\n", "needs ids in its first column"),
        ("id,camp,camp\n1,a,b\n2,a,b\n3,a,b\n", "two columns are named 'camp'"),
        ("1 a\n2 New York\n3 b\n", "line 2: each row of this node table needs 2 cells"),
    ],
)
def test_bad_node_tables(with_table, table, message):
    with pytest.raises(dc.InputError, match=message):
        with_table(table)


def test_a_node_table_that_fits_in_part(with_table):
    with pytest.warns(dc.DegcorrWarning) as caught:
        assert with_table("9,c\n1,a\n2,b\n") == {"column1": ["a", "b", None]}
    assert "1 id that no node has, such as '9'" in str(caught[0].message) and "no row for 1 node" in str(
        caught[1].message
    )
    with pytest.raises(dc.InputError, match="both sides have the id '1'"):
        with_table("1,a\n", "% bip\n1 1\n")
    assert with_table("R1,b\nL1,a\n", "% bip\n1 1\n") == {"column1": ["a", "b"]}


def test_measure_shows_the_mixing_matrix(tmp_path):
    graph = nx.karate_club_graph()
    nx.write_gml(graph, tmp_path / "karate.gml")
    facts = json.loads(call("measure", tmp_path / "karate.gml", "--attribute=club", "--json").stdout)["attribute"]
    assert (facts["values"], facts["nodes"], facts["mixing"]) == (["Mr. Hi", "Officer"], [17, 17], [[35, 11], [11, 32]])
    assert facts["assortativity"] == pytest.approx(nx.attribute_assortativity_coefficient(graph, "club"))
    assert "It has 'club'" in call("measure", tmp_path / "karate.gml", "--attribute=camp", code=2).stderr


@pytest.mark.parametrize("name", ["<script>$x^$", "=1+1"])
def test_an_attribute_stays_text_in_the_report(tmp_path, name):
    edges = nx.gnm_random_graph(20, 50, seed=1).edges
    dc.write(dc.Network(edges, attributes={name: np.resize(["<script>", "=1+1"], 20)}), tmp_path / "a.graphml")
    flags = ["--attribute", name, "--statistic=triangles", "--samples=20", "--report", tmp_path / "a.html"]
    assert "starts at the input" in " ".join(call("test", tmp_path / "a.graphml", *flags).stdout.split())
    tags, texts, parser = set(), [], HTMLParser()
    parser.handle_starttag, parser.handle_data = lambda tag, _: tags.add(tag), texts.append
    parser.feed((tmp_path / "a.html").read_text())
    assert "script" not in tags and f"“{name}”" in "".join(texts) and "Besag and Clifford" in "".join(texts)
