"""Sets of nodes in files: each layout, and those that cannot be told."""

import gzip

import pandas as pd
import pytest

import degcorr as dc
from degcorr.formats.opening import Options
from degcorr.formats.tables.set_tables import open_sets, sets_in
from degcorr.networks.labels import Labels
from degcorr.networks.lookup import Lookup
from degcorr.networks.nodes import Nodes

GENES = Lookup(Nodes(8, Labels((*"abcdef", "Smith, J. K.", "New York"))))
NUMBERS = Lookup(Nodes(20))
TWO = {"x": ["a", "b", "c"], "y": ["d", "e"]}


def read(tmp_path, name, text, lookup=GENES, columns=None):
    (tmp_path / name).write_text(text)
    table = open_sets(tmp_path / name, Options())
    return sets_in(table, lookup, columns), table.source.doubts


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("s.gmt", "x\tone, two, three\ta\tb\tc\ny\tna\td\te\t\t\n", TWO),
        ("s.gmt", "x\t\ta\tb\tc\r\ny\tna\td\te\r\n", TWO),
        ("s.gmt", "x y\tabout it\ta\n", {"x y": ["a"]}),
        ("s.txt", "x\thttp://one\ta\tb\tc\ny\thttp://two\td\te\n", TWO),
        ("s.tsv", "\tx\ta\tb\tc\n\ty\td\te\n", TWO),
        ("s.csv", "x,a,b,c\ny,d,e,\n", TWO),
        ("s.csv", "x,y\na,d\nb,e\nc,\n", TWO),
        ("s.csv", "x,y\na,d\nb,e\nc,NA\n", TWO),
        ("s.gmx", "x\ty\nna\tna\na\td\nb\te\nc\t\n", TWO),
        ("s.csv", "gene,kind\na,x\nb,x\nc,x\nd,y\ne,y\nf,\n", TWO),
        ("s.csv", "Table S1\nx,y\na,d\nb,e\nc,\n", TWO),
        ("s.csv", "Zo\u00eb,a\nZoe\u0308,b\n", {"Zo\u00eb": ["a", "b"]}),
        ("s.txt", "x a\nx b\nx c\ny d\ny e\n", TWO),
        ("s.txt", "x lost\nx a\ny d\ny e\n", {"x": ["lost", "a"], "y": ["d", "e"]}),
        ("s.csv", '"","pathway","gene"\n"1","x","a"\n"2","x","b"\n"3","x","c"\n"4","y","d"\n"5","y","e"\n', TWO),
        ("s.csv", "gene,score,disease\na,0.1,x\nb,0.2,x\nc,0.3,x\nd,0.4,y\ne,0.5,y\n", TWO),
        ("s.csv", "gene,x,y\na,1,0\nb,1,0\nc,TRUE,0\nd,0,1\ne,,1\nf,0,0\n", TWO),
        ("s.txt", "# my genes\na\nb\nlost\n", {"s": ["a", "b", "lost"]}),
        ("s.txt", "lost\na\n", {"s": ["lost", "a"]}),
        ("s.csv", "gene\na\nb\n", {"s": ["a", "b"]}),
        ("s.txt", "a, b, c\n", {"s": ["a", "b", "c"]}),
        ("s.txt", "Smith, J. K.\nNew York\nSan Jose\n", {"s": ["Smith, J. K.", "New York", "San Jose"]}),
    ],
)
def test_each_layout(tmp_path, name, text, expected):
    assert read(tmp_path, name, text) == (expected, [])


@pytest.mark.parametrize(
    ("text", "expected", "doubt"),
    [
        ("node,community\n0,0\n1,0\n2,1\n3,1\n4,1\n", {"0": ["0", "1"], "1": ["2", "3", "4"]}, None),
        (",community\n0,0\n1,0\n2,1\n3,1\n4,1\n", {"0": ["0", "1"], "1": ["2", "3", "4"]}, None),
        ("0 0\n1 0\n2 1\n3 1\n4 1\n", {"0": ["0", "1"], "1": ["2", "3", "4"]}, "whose values repeat"),
        (
            "5 6 7\n9 8\n11 12 13 14\n",
            {"1": ["5", "6", "7"], "2": ["9", "8"], "3": ["11", "12", "13", "14"]},
            "no names",
        ),
    ],
)
def test_sets_and_nodes_that_are_both_numbers(tmp_path, text, expected, doubt):
    sets, doubts = read(tmp_path, "s.txt", text, NUMBERS)
    assert sets == expected
    assert doubts == [] if doubt is None else doubt in doubts[0]


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("s.gmt", "x\tna\ta\nx\tna\tb\n", "line 2: the set 'x' occurs twice"),
        ("s.csv", "gene,logFC\na,1.5\nb,0.3\nc,2.5\nd,0.1\n", "those are no sets"),
        ("s.csv", "source,target\na,b\nb,c\nc,a\nd,e\n", "both columns could hold nodes"),
        ("s.csv", "gene,organ,stage\na,eye,late\nb,eye,early\nc,ear,late\n", "which of its 3 columns"),
        ("s.csv", "x,a,0.5\nx,b,0.7\ny,c,0.1\n", "which of its 3 columns"),
        ("s.csv", "x,A\nx,B\n", "no cell is a node"),
        ("s.csv", "x,x\na,b\nc,d\n", "two columns are named 'x'"),
        ("s.txt", "a\na\nb\nb\na\nb\n", "most of its names repeat"),
        ("s.csv", "", "it is empty"),
    ],
)
def test_what_cannot_be_told_is_refused(tmp_path, name, text, message):
    with pytest.raises(dc.InputError, match=message):
        read(tmp_path, name, text)


def test_names_that_differ_only_in_case_are_pointed_out(tmp_path):
    assert read(tmp_path, "s.csv", "asthma,a\nAsthma,b\nasthma,c\n")[1] == ["'asthma' and 'Asthma' count as two sets"]


def test_gmt_without_descriptions_is_pointed_out(tmp_path):
    assert "most of these are nodes" in read(tmp_path, "s.gmt", "x\ta\tb\tc\ny\td\te\n")[1][0]
    assert read(tmp_path, "s.txt", "x\ta\tb\tc\ny\td\te\n") == (TWO, [])


def test_columns_can_be_named(tmp_path):
    text = "gene,organ,stage\na,eye,late\nb,eye,early\nc,ear,late\n"
    for columns in (("stage", "gene"), (2, 0)):
        assert read(tmp_path, "s.csv", text, columns=columns)[0] == {"late": ["a", "c"], "early": ["b"]}
    assert read(tmp_path, "s.csv", text, columns="gene")[0] == {"s": ["a", "b", "c"]}
    with pytest.raises(dc.InputError, match="no column 'Gene'"):
        read(tmp_path, "s.csv", text, columns="Gene")


def test_workbooks_and_packed_files(tmp_path):
    pd.DataFrame({"set": list("xxxyy"), "gene": list("abcde")}).to_excel(tmp_path / "s.xlsx", index=False)
    (tmp_path / "s.gmt.gz").write_bytes(gzip.compress(b"x\t\ta\tb\tc\ny\t\td\te\n"))
    for name in ("s.xlsx", "s.gmt.gz"):
        assert sets_in(open_sets(tmp_path / name, Options()), GENES) == TWO
