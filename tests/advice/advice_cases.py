"""For each message that names an option: a step that gives it, and each way to follow it."""

from typing import NamedTuple

import networkx as nx
import numpy as np
import pandas as pd
from inputs import KARATE
from steps import Call, Command

import degcorr as dc


class Case(NamedTuple):
    """`advice` has one entry for each way out.

    `fragment` is from one string of the source, as it is spelt there, with {} for a value that is filled in.
    """

    fragment: str
    step: Command | Call
    advice: tuple[str | dict, ...]


def case(fragment, step, *advice):
    return Case(fragment, Command(step) if isinstance(step, str) else step, advice)


AS_GROUPS = ("--format groups", "--format adjlist")
TARGETS = ("--r -0.3", "--alpha -0.1", "--knn knn.txt")
RANDOMIZE = "randomize karate.txt -o out.txt --seed 1"
GENERATE = "generate -o out.txt --seed 1"
SIR = "simulate sir karate.txt --points 3 --seed 1"
FEW = "--samples 3 --seed 1 --statistic assortativity"
CLUBS = "--node-table clubs.csv --attribute club"
NETWORK = dc.Network(KARATE)
WEIGHTS = 1 + np.add.outer(np.arange(12), np.arange(12)) - np.diag(1 + 2 * np.arange(12))


def _without(flag):
    return f"leave out {flag.split()[0]}"


EDGE_TABLES = [
    case("group of nodes that are all joined", "measure uneven.csv", *AS_GROUPS),
    case(
        "group of nodes that are all joined",
        "measure uneven.csv --density 0.5",
        *(f"{way} in the place of --density" for way in AS_GROUPS),
    ),
    case("the heads of its arcs", "measure uneven.csv --directed", "--format adjlist"),
    case("followed by other values", "measure ragged.txt", *AS_GROUPS, "--format edgelist"),
    case("which may be nodes too", "measure third-names.csv", *AS_GROUPS, "--format edgelist"),
    case("hold the same ids", "measure same-ids.txt", *AS_GROUPS, "--format edgelist"),
    case("Name the two with columns=. ", "measure third-nodes.txt", "--columns 0,2", *AS_GROUPS),
    case("Most lines have fewer cells", "measure bars.txt", "--delimiter ~"),
    case("To leave out such rows, give skip_incomplete=True.", "measure lacks-an-end.csv", "--skip-incomplete"),
    case("may stand for a missing value", "measure missing-node.csv", "--skip-incomplete"),
    case("no edges, only comments", "measure hashtags.txt", '--comments ""'),
    case("with the shape of a row", "measure some-hashtags.txt", '--comments ""'),
    case("could give the numbers of nodes and edges", "measure size-or-edge.txt", "--header"),
    case("read as the size of the network", "measure size.txt", "--no-header"),
    case("occur nowhere else", "measure odd-first-row.txt", "--header"),
    case("pandas' column numbers", "measure pandas-numbers.csv", "--no-header"),
    case("If it numbers the columns", "measure pandas-or-edge.csv", "--header"),
    case("taken for R's row names", "measure row-names.txt", "--columns 0,1"),
    case("If the first names the row", "measure row-names-or-ends.txt", "--columns 1,2"),
    case("only one row, of many names", "measure one-row.csv", "--columns 0,1"),
    case("probably columns=", "measure decimals.csv", "--columns 0,2"),
    case("with columns=, counting from 0.", "measure two-names.csv", "--columns 0,2"),
    case("If all is well", "measure wide.txt", "--columns 3,4", "--format edgelist"),
    case("If the ends are in other columns", "measure repeats.txt", "--columns 2,3"),
    case("could be ends too", "measure two-pairs.csv", "--columns 2,3"),
    case("{}. If they are two kinds of node, give two_mode=True", "measure visits.txt", "--two-mode"),
    case("has scores such as", "measure scores.txt", "--columns 0,2"),
    case("the first and the third word", "measure references.txt", "--columns 0,2", "--format sif"),
]

WEIGHTED_FILES = [
    case("To keep the strong ones", "measure square.txt", "--min-weight 20", "--density 0.3"),
    case("weight= to name them", "measure complete.txt", "--min-weight 5 --weight 2", "--density 0.3 --weight 2"),
    case("negative weights make edges", "measure negative.txt", "--min-weight 0", "--density 0.2"),
    case("rows with weight 0", "measure zeros.txt", "--weight 2"),
    case("it lists every pair", "measure melted.txt", "--format edgelist"),
    case("its edges have several numbers", "measure two-numbers.csv --min-weight 1", "--weight age"),
    case("was taken for the weight", "measure one-number.csv --min-weight 1", "--weight age"),
    case("position of the weights", "measure unnamed-numbers.txt --min-weight 1", "--weight 3"),
    case(
        "min_weight= or density=, not both",
        "measure weights.csv --min-weight 9 --density 0.1",
        "leave out --min-weight",
        "leave out --density",
    ),
]

RULES = ("--combine sum", "--combine mean", "--combine max")
COUNT = "--combine count"
WEIGHTED_GRAPH = nx.karate_club_graph()
WEIGHTED_READING = [
    case(". To keep the weights, give weighted=True{}", "measure weights.csv", "--weighted"),
    case(". To keep the weights, give weighted=True{}", "measure two-numbers.csv", "--weighted --weight 2"),
    case("and their column, as in", "measure unnamed-numbers.txt", "--weighted --weight 2"),
    case("and their column, as in", "measure unix-times.txt", "--weighted --weight 2"),
    case("or leave out such edges with", "measure lacks-a-weight.csv --weighted", "--skip-incomplete"),
    case("added up the weights of {}. To", "measure repeated-weights.txt --weighted", *RULES, "--combine min"),
    case("it is not symmetric, so the two", "measure opposite-weights.txt --weighted", *RULES),
    case("which was counted once", "measure nearest.txt --weighted", "--combine sum"),
    case("from 0 was read as the weight", "measure repeated-weights.txt --weighted", "--weight 2", COUNT),
    case("To count the lines, give", "measure unix-times.txt --weighted", "--weight 2", COUNT),
    case("was taken for a time", "measure contacts.csv --weighted", "--weight time", COUNT),
    case("each pair occurs instead", "measure one-number.csv --weighted", "--weight age", COUNT),
    case("several numbers could be the weight", "measure two-numbers.csv --weighted", "--weight age", COUNT),
    case("a position, counting from 0", "measure zeros.txt --weighted --weight size", "--weight 2"),
    case("is a rule for weights that", "measure weights.csv --combine max", "--weighted", "leave out --combine"),
    case(
        "ignores the weights that",
        f"measure contacts.csv --weighted --weight time {COUNT}",
        "leave out --weight",
        "leave out --combine",
    ),
    case("complex or skew-symmetric", "measure skew.mtx --weighted", "leave out --weighted"),
    case("convert it with weighted=True", Call(dc.Network.from_networkx, graph=WEIGHTED_GRAPH), {"weighted": True}),
    case(
        "need weighted=True, which keeps",
        Call(dc.measure, network=WEIGHTED_GRAPH, min_weight=2, density=None),
        {"weighted": True},
    ),
    case(
        "For a graph, weight= names",
        Call(dc.Network.from_networkx, graph=WEIGHTED_GRAPH, weight="weight"),
        {"weighted": True},
    ),
    case(
        "For a table, weight= names",
        Call(dc.Network.from_pandas, table=nx.to_pandas_edgelist(WEIGHTED_GRAPH), weight="weight"),
        {"weighted": True},
    ),
]

MATRICES = [
    case("a matrix or a list of edges", "measure small-square.txt", "--format matrix", "--format edgelist"),
    case(" To read it as no edge, give skip_incomplete=True.", "measure matrix-with-gap.csv", "--skip-incomplete"),
    case("To read it as no edge, give skip_incomplete=True", "measure table-with-gap.csv", "--skip-incomplete"),
    case("If it is two-mode", "measure other-labels.csv --no-two-mode", "--format incidence"),
    case("If rows and columns are two kinds", "measure short-matrix.csv", "--two-mode"),
    case("have different labels", "measure other-labels.csv", "--two-mode"),
    case("read as a two-mode table", "measure bare-table.txt", "--two-mode", "--format edgelist"),
    case(
        "it could be a table or a list", "measure two-by-two.txt --two-mode", "--format incidence", "--format edgelist"
    ),
    case(
        "rows by columns, or a list of edges",
        "measure table-or-edges.csv --two-mode",
        "--format incidence",
        "--format edgelist",
    ),
    case("it was read as a list of edges", "measure names-or-data.csv", "--format incidence"),
    case('by columns, give format="incidence"{}', "measure shares.csv", "--format incidence"),
    case("read as the names of the columns", "measure numbered-columns.txt", "--no-header"),
    case("the first row was read as data", "measure data-or-names.csv --format incidence", "--header"),
    case("no two columns of ends", "measure visits.csv --format incidence --columns 0,1", "leave out --columns"),
    case("the matrix has NaN", "measure nan.npy", "--skip-incomplete"),
    case("If its rows and columns are two kinds", "measure dense.npy", "--two-mode"),
    case(". If that is right, give two_mode=True", "measure counts.npy", "--two-mode"),
    case("and not the stack", "measure stack.mat", "--part mean", "--part each[0]"),
]

OTHER_FILES = [
    case("it has more than one", "measure two.mat", "--part second"),
    case("relations were merged", "measure relations.net", "--part 2"),
    case("raise max_bytes=", "measure karate.txt --max-bytes 10", "--max-bytes 10000"),
    case("to do without", "measure no-sizes.mtx", "--format edgelist"),
    case("If this is an edge list", "measure edges.graph", "--format edgelist"),
    case("Each was added", "measure undeclared.gml", "--skip-incomplete"),
    case("To leave out such edges", "measure lacks-an-end.json", "--skip-incomplete"),
    case("If labels look wrong", "measure western.txt", "--encoding cp1252"),
    case("does not name its encoding", "measure cyrillic.txt", "--encoding cp1251"),
    case("Give the right", "measure cyrillic.txt --encoding utf-8", "--encoding cp1251"),
    case("read a node table", "measure karate.txt --attribute club", "--node-table clubs.csv"),
]

KINDS = [
    case("give directed=True", "measure arcs.txt", "--directed"),
    case("give directed=True", "measure some-both-ways.txt", "--directed"),
    case("leave out --joint-out", "measure arcs.txt --joint-out p.csv", "--directed and leave out --joint-out"),
    case("leave out columns=", "measure arcs.gml --format gml --columns 0,1", "--directed and leave out --columns"),
    case("chosen or turned round", "measure arcs.gml --format gml --columns 0,1 --directed", "leave out --columns"),
    case("share no label", "measure visits.csv --directed", "--two-mode in the place of --directed"),
    case(" in the place of directed=True", "measure dense.npy --directed", "--two-mode in the place of --directed"),
    case(
        "a directed network has one kind of node",
        "measure bare-table.txt --format incidence --directed",
        "--no-two-mode",
    ),
    case("lists of groups have no directions", "measure visits.txt --two-mode --directed", "leave out --directed"),
    case("lists of groups have no directions", "measure groups.txt --format groups --directed", "leave out --directed"),
    case("is defined only for undirected networks", "measure arcs.txt --directed --joint-out p.csv", "--no-directed"),
    case("read the file with directed=True", "randomize arcs.txt -o out.txt --no-directed --mutual", "--directed"),
    case("leave out {}", "randomize arcs.txt -o out.txt --alpha 0", "--directed and leave out --alpha"),
    case("leave out {}=True", "simulate walk arcs.txt --t-max 2 --annealed", "--directed and leave out --annealed"),
    case("ignore the sides with", "randomize visits.csv -o out.txt --connected", "--no-two-mode"),
    case("ignore directions with", "randomize arcs.txt -o out.txt --directed --connected", "--no-directed"),
    case("read it with directed=True", f"test arcs.txt {FEW}", "--directed"),
    case("read it with two_mode=True", f"test visits.txt {FEW}", "--two-mode"),
    case(
        "Read the file with two_mode=True and", f"test groups.txt --format groups {FEW}", "--two-mode --project columns"
    ),
    case("To read a file as one, give {}", "test karate.txt --samples 3 --statistic reciprocity", "--directed"),
    case("To read a file as one, give {}", "test visits.txt --samples 3 --statistic nodf", "--two-mode"),
    case(
        "has a projection", f"test visits.txt {FEW} --project rows --no-two-mode", "leave out --project", "--two-mode"
    ),
    case("To project, use", f"test visits.csv {FEW} --project rows --method weber-porto", "--method exact"),
    case("has no triangles", "test visits.csv --samples 3 --seed 1 --statistic triangles", "--project rows"),
    case("The network is bipartite (two-mode), but", f"test visits.csv {FEW} --method weber-porto", "--method exact"),
    case("joins nodes of one kind. method=", "randomize visits.csv -o out.txt --method weber-porto", "--method exact"),
    case(
        "cannot keep two sides apart",
        f"{GENERATE} --row-degrees degrees.txt --column-degrees degrees.txt --r 0.1 --method weber-porto",
        "--method exact",
    ),
    case(
        "needs bipartite samples",
        "test visits.csv --samples 3 --statistic nodf --method weber-porto",
        "--method exact",
    ),
    case(
        "needs both sides, not a", "test visits.csv --samples 3 --statistic nodf --project rows", "leave out --project"
    ),
    case(
        "This model ignores the two sides",
        "randomize visits.csv -o out.txt --r 0 --ansatz linear",
        "--r 0.01, leave out --ansatz",
    ),
    case(
        "Leave out --out-format", f"{GENERATE} --degrees degrees.txt --out-format incidence", "leave out --out-format"
    ),
    case("read the input with two_mode=True", "randomize visits.txt -o out.txt --out-format incidence", "--two-mode"),
    case(
        "read as directed and others not", "simulate walk karate.txt arcs.dcn --t-max 2", "--directed", "--no-directed"
    ),
]

NULL_MODELS = [
    case('use preserve="{}"', f"{RANDOMIZE} --preserve joint_in_out", "--preserve joint"),
    case('preserve="{}" needs {} network', f"{RANDOMIZE} --preserve joint_in_out", "--directed"),
    case("You can use ", "randomize arcs.txt -o out.txt --directed --mutual --preserve joint", "--preserve degrees"),
    case("leave out mutual=True", f"{RANDOMIZE} --mutual", "leave out --mutual"),
    case("leave out connected=True", f"{RANDOMIZE} --connected --directed", "leave out --connected"),
    case('use method="exact"', f"test karate.txt {FEW} --method weber-porto --connected", "--method exact"),
    case("Porto cannot keep {}", f"{RANDOMIZE} --method weber-porto --connected", "--method exact"),
    case("Porto cannot keep {}", f"{RANDOMIZE} --method weber-porto {CLUBS}", "--method exact"),
    case("only for the degrees of undirected", f"{RANDOMIZE} --method weber-porto --directed", "--method exact"),
    case(
        "Porto does no mixing", f"{RANDOMIZE} --method weber-porto --sweeps 3", "leave out --sweeps", "--method exact"
    ),
    case("draws each network directly", f"{RANDOMIZE} --preserve edges --sweeps 3", "leave out --sweeps"),
    case(
        "draws each network directly",
        f"test karate.txt {FEW} --preserve edges --check-mixing",
        "leave out --check-mixing",
    ),
    case("Connected samples need", "randomize pieces.txt -o out.txt --connected", "--largest-component"),
    case("Connected samples need", f"test pieces.txt {FEW} --connected", "--largest-component"),
    case("ignore the node table", f"test karate.txt {FEW} --node-table clubs.csv", "--attribute club"),
    case(
        "Every node needs a value",
        f"test karate.txt {FEW} --node-table some-clubs.csv --attribute club",
        "--missing drop",
        "--missing group",
    ),
    case("so no value can be missing", f"test karate.txt {FEW} --missing drop", "leave out --missing"),
    case("--partition goes with", f"test karate.txt {FEW} --partition communities.csv", "--statistic modularity"),
    case(
        "the triangles explain",
        "test karate.txt --samples 39 --seed 1 --statistic modularity --preserve degrees",
        "--preserve clustering",
    ),
    case(
        "Confirm the finding with",
        "test karate.txt --samples 39 --seed 1 --statistic modularity --preserve expected_degrees",
        "--preserve degrees",
    ),
    case("will be a folder", f"test karate.txt {FEW} -o results.csv", "--table table.csv"),
    case(
        "The mixing check failed",
        "test lattice.txt --statistic transitivity --preserve joint --samples 40 --seed 1 --sweeps 1 --check-mixing",
        "--sweeps 10",
    ),
]

TARGET_FLAGS = [
    *(
        case("keep only the degrees", f"{RANDOMIZE} {flag} --preserve joint", "leave out --preserve")
        for flag in TARGETS
    ),
    *(
        case("cannot go with --attribute", f"{RANDOMIZE} {flag} {CLUBS}", _without(flag))
        for flag in (*TARGETS, "--clustering 0.4")
    ),
    case("cannot go with --attribute", f"{RANDOMIZE} --directed --r -0.3 --mutual", "leave out --mutual"),
    case("--clustering goes with", f"{RANDOMIZE} --clustering 0.4 --preserve edges", "--preserve degrees"),
    case("--ansatz has no effect", f"{RANDOMIZE} --ansatz linear", "--r 0", "--alpha 0", "--knn flat-knn.txt"),
    case("Only a directed network has several r", f"{RANDOMIZE} --r out-in=-0.3", "--r -0.3"),
    case("--r takes a number", f"{RANDOMIZE} --directed --r high", "--r -0.3", "--r out-in=-0.3,in-in=0"),
    case("The only target for a", f"{RANDOMIZE} --directed --r -0.3 --alpha 0", "leave out --alpha"),
    case(
        "The linear ansatz gives", f"{GENERATE} --gamma 3 --nodes 200 --ansatz linear --alpha -0.5", "--ansatz maxent"
    ),
    case("reached with the linear ansatz", f"{RANDOMIZE} --ansatz linear --r -0.6", "--ansatz maxent"),
    case("asks for more edges", f"{RANDOMIZE} --ansatz linear --alpha 0", "--ansatz maxent"),
    case(
        "varies but gives r = 0",
        f"{GENERATE} --distribution three-degrees.txt --nodes 110 --knn bent-knn.txt --ansatz linear",
        "--ansatz maxent",
    ),
]

COMMAND_FLAGS = [
    case("Give --nodes", f"{GENERATE} --gamma 3", "--nodes 50"),
    case("sets the number of nodes", f"{GENERATE} --degrees degrees.txt --nodes 8", "leave out --nodes"),
    case("go together", f"{GENERATE} --row-degrees degrees.txt", "--column-degrees degrees.txt"),
    case("go together", f"{GENERATE} --out-degrees degrees.txt", "--in-degrees degrees.txt"),
    case(
        "Give exactly one of",
        f"{GENERATE} --nodes 50",
        "--gamma 3",
        "--distribution distribution.txt",
        "--joint joint.csv",
    ),
    case("Give exactly one of", GENERATE, "--degrees degrees.txt"),
    *(
        case("Give exactly one of", f"{GENERATE} --degrees degrees.txt {pair}", "leave out --degrees")
        for pair in (
            "--row-degrees degrees.txt --column-degrees degrees.txt",
            "--out-degrees degrees.txt --in-degrees degrees.txt",
        )
    ),
    *(
        case("--joint sets the correlations", f"{GENERATE} --joint joint.csv --nodes 50 {flag}", _without(flag))
        for flag in TARGETS
    ),
    case("Standard output can take one network", "randomize karate.txt -o - --samples 2 --seed 1", "-o folder"),
    case(
        "cannot both use standard output",
        "measure karate.txt --json --joint-out -",
        "--joint-out p.csv",
        "leave out --json",
    ),
    case("--cumulative goes with", "measure karate.txt --cumulative", "--plot figure.svg"),
    case("--plot-dpi go with", "measure karate.txt --plot-size 3 --plot-dpi 50", "--plot figure.svg"),
    case("--plot-size takes a width", "measure karate.txt --plot figure.svg --plot-size wide", "--plot-size 7x3"),
]

SIMULATIONS = [
    case("the infection rate, for", SIR, "--beta 1"),
    case("counts random networks", f"{SIR} --beta 1 --samples 2", "--runs 2 in the place of --samples"),
    case("{}= does not go with", "simulate percolation karate.txt --points 3 --beta 1", "leave out --beta"),
    case("needs a single", f"{SIR} --beta 1,2 --by-degree", "--beta 1"),
    case("initial=1.0 is a fraction", f"{SIR} --beta 1 --initial 1.0", "--initial 1"),
    case("To run it to its end", f"{SIR} --beta 1 --t-max 0.1 --initial 5", "--t-max none"),
    case(
        "every run counts as an outbreak",
        "simulate sir karate.txt lattice.txt --beta 1 --points 3 --seed 1 --initial 3",
        "--initial 1",
        "--outbreak 0.5",
    ),
]


WEIGHTED_PROCESSES = [
    *(
        case("has no weighted form. To ignore", f"simulate {line} --points 3 --weighted", "--no-weighted")
        for line in (
            "percolation weights.csv",
            "sir weights.csv --beta 1 --annealed",
            "sis weights.csv --beta 1 --compare",
            "walk weights.csv --r -0.3",
        )
    ),
    case(
        "A process takes weights as rates",
        "simulate sir negative.txt --beta 1 --points 3 --seed 1 --weighted",
        "--min-weight 0",
        "--no-weighted",
    ),
]


def _on_a_projection(project=None):
    network = dc.read("visits.csv")
    dc.significance(network if project else network.project("rows"), "transitivity", 3, project=project, rng=1)


def _needs_one_component(network):
    if not nx.is_connected(network.to_networkx()):
        raise dc.InputError("The network has several components.")
    return 1.0


def _reopened(**reading):
    dc.Model.from_network(dc.read("visits.csv", two_mode=False)).write("one-mode-run", 2, rng=1)
    dc.Model.from_network(dc.read("visits.csv", **reading)).write("one-mode-run", 2, rng=1)


def _own_annealed_model(preserve=None):
    own = dc.Model.from_network(NETWORK, "degrees", clustering=0.4)
    dc.significance(NETWORK, "assortativity", 2, preserve=preserve or own, rng=1)


def _visits(**reading):
    return dc.read("visits.txt", **{"two_mode": False} | reading)


def _write_incidence(**reading):
    dc.write(_visits(**reading), "out.csv", format="incidence")


WEIGHTS_KEPT = ({"min_weight": 18}, {"density": 0.2})
PYTHON = [
    case(
        "at least one null model", Call(dc.compare, networks=NETWORK, samples=3, preserve=[]), {"preserve": "degrees"}
    ),
    case("To keep only the strong ones", Call(dc.Network.from_scipy, matrix=WEIGHTS), *WEIGHTS_KEPT),
    case("To keep only the strong ones", Call(dc.compare, networks=WEIGHTS, samples=3), *WEIGHTS_KEPT),
    case(
        "read takes the path of a file",
        Call(lambda **kept: dc.Network.from_scipy(WEIGHTS, **kept) if kept else dc.read(WEIGHTS)),
        *WEIGHTS_KEPT,
    ),
    case(
        "nodes must be the path",
        Call(lambda **given: dc.Network(KARATE, **given) if given else dc.read("karate.txt", nodes=pd.DataFrame())),
        {"attributes": pd.DataFrame({"club": ["a", "b"] * 17})},
    ),
    case("Pass simplify=True", Call(dc.Network, edges=[(0, 1), (1, 1)]), {"simplify": True}),
    case(
        "hold the ends of the edges. Name them",
        Call(dc.Network.from_pandas, table=pd.DataFrame({"x": [0.5, 0.25], "y": ["a", "b"], "z": ["b", "c"]})),
        {"columns": ("y", "z")},
    ),
    case(
        "directed=True or two_mode=True, not both",
        Call(dc.measure, network=pd.DataFrame({"a": ["x", "y"], "b": ["u", "v"]}), directed=True, two_mode=True),
        {"directed": None},
        {"two_mode": None},
    ),
    *(
        case(
            "cannot change",
            Call(lambda name=name, **given: dc.measure(_visits(**given), **{name: True})),
            {name: True},
        )
        for name in ("directed", "two_mode")
    ),
    case(
        "or else a DirectedNetwork alone",
        Call(lambda r, **given: dc.Model.directed(_visits(**given), r=r), r=0),
        {"directed": True},
    ),
    case(
        "or else a TwoModeNetwork alone",
        Call(lambda r, **given: dc.Model.two_mode(_visits(**given), r=r), r=0),
        {"two_mode": True},
    ),
    case(
        ", directed=True",
        Call(lambda **given: dc.Model.directed(dc.read("visits.txt", **given) if given else "visits.txt")),
        {"directed": True},
    ),
    case(
        ", two_mode=True",
        Call(lambda **given: dc.Model.two_mode(dc.read("visits.txt", **given) if given else "visits.txt")),
        {"two_mode": True},
    ),
    case("Read the input with two_mode=True", Call(_write_incidence), {"two_mode": True}),
    case("holds a run that ignored the two sides", Call(_reopened), {"two_mode": False}),
    case("Test the two-mode network with", Call(_on_a_projection), {"project": "rows"}),
    case(
        "make it a TwoModeNetwork",
        Call(lambda **given: dc.significance(_visits(**given) if given else dc.Network(_visits().edges), samples=3)),
        {"two_mode": True},
    ),
    case(
        "only for a model with degrees",
        Call(lambda preserve: dc.Model.from_network(NETWORK, preserve).annealed(), preserve="edges"),
        {"preserve": "degrees"},
    ),
    case(
        "A new clustering goes with",
        Call(dc.Model.from_network, network=NETWORK, preserve="edges", mutual=False, clustering=0.4),
        {"preserve": "degrees"},
        {"preserve": "joint"},
    ),
    case(
        "reaches its clustering by annealing",
        Call(_own_annealed_model),
        {"preserve": "mean_clustering"},
        {"preserve": "clustering"},
    ),
    case(
        "failed on a random sample",
        Call(
            dc.significance,
            network=nx.cycle_graph(12),
            statistics=_needs_one_component,
            samples=9,
            preserve="degrees",
            rng=1,
        ),
        {"connected": True},
    ),
]

SOME = "--samples 3 --seed 1"
LOCAL_TESTS = [
    case("It takes at least samples=", f"test karate.txt {FEW}", "--samples 39"),
    case("If the list was fixed", f"pairs karate.txt {SOME} --pairs two-pairs.txt", "--planned"),
    case("Only a list of pairs can", f"pairs karate.txt {SOME} --planned", "leave out --planned"),
    case("--backbone-by goes with", f"pairs karate.txt {SOME} --backbone-by q", "--backbone out.graphml"),
    case("Only a bipartite network has sides", f"pairs visits.txt {SOME} --side columns", "leave out --side"),
    case(", or read the file with two_mode=True", f"pairs visits.txt {SOME} --side columns", "--two-mode"),
    case(
        "and draws none",
        f"sets karate.txt sets.gmt {SOME} --preserve edges --bin-size 9 --draw both",
        "leave out --bin-size and --draw",
    ),
    case("match some sets badly", f"sets karate.txt sets.gmt {SOME} --bin-size 20", "leave out --bin-size"),
    case("Drawing sets anew leaves", f"sets karate.txt sets.gmt {SOME} --connected", "--preserve degrees"),
    case("Give at most min_size=", f"sets karate.txt sets.gmt {SOME} --min-size 9", "--min-size 4"),
    case("is that of one set", f"sets karate.txt sets.gmt {SOME} --statistic lcc --against a", "leave out --against"),
    case("needs a path between", f"sets pieces.txt sets.gmt {SOME} --statistic proximity", "--largest-component"),
    case("There is only one set", f"sets karate.txt members.txt {SOME} --statistic proximity", "--against sets.gmt"),
    case("whose values repeat", f"sets karate.txt partition.txt {SOME}", "--set-columns 1,0"),
    case(
        "Name the column of sets", f"sets karate.txt scored-members.csv {SOME}", "--set-columns y,x", "--set-columns x"
    ),
]

WITH_WEIGHTS = "randomize weights.csv -o out.txt --seed 1 --weighted"
WEIGHTED_NETWORK = dc.Network(KARATE, weights=1 + np.arange(len(KARATE)) % 3)


def _with_new_clustering(weighted):
    return dc.Model.from_network(dc.Network.from_networkx(WEIGHTED_GRAPH, weighted=weighted), clustering=0.4)


def _against_a_weighted_model(weighted):
    network = WEIGHTED_NETWORK if weighted else NETWORK
    return dc.significance(network, "transitivity", 39, dc.Model.from_network(WEIGHTED_NETWORK), 1)


WEIGHTED_NULL_MODELS = [
    case("A new clustering is for unweighted", Call(_with_new_clustering, weighted=True), {"weighted": False}),
    case("New correlations are for", f"{WITH_WEIGHTS} --strengths --r -0.3", "leave out --weighted and --strengths"),
    case("The model draws weighted networks", Call(_against_a_weighted_model, weighted=False), {"weighted": True}),
    case(
        "The sampler of Weber and Porto has no weights",
        Call(dc.Model.from_network(WEIGHTED_NETWORK).sample, rng=1, method="weber-porto"),
        {"method": "exact"},
    ),
    case("leave out strengths=True", f"{WITH_WEIGHTS} --strengths --connected", "leave out --strengths"),
    case("read the network with weighted=True", "randomize weights.csv -o out.txt --strengths", "--weighted"),
    case("needs weights. Read the network", f"test weights.csv {SOME} --statistic weighted_clustering", "--weighted"),
    case("The tolerance is that of the strengths", f"{WITH_WEIGHTS} --tolerance 0.1", "leave out --tolerance"),
    case("needs positive weights, but", "randomize negative.txt -o out.txt --weighted --strengths", "--min-weight 0"),
    case(
        "A sample missed the tolerance", f"{WITH_WEIGHTS} --strengths --sweeps 2", "--sweeps 1000", "--tolerance 0.99"
    ),
    case(
        "for the strengths. The worst node",
        f"test weights.csv {SOME} --weighted --strengths --statistic weighted_clustering --sweeps 4 --tolerance 0.2",
        "--sweeps 1000",
        "--tolerance 0.99",
    ),
    case("lets the weights vary", f"test counts.csv {SOME} --weighted --statistic entropy", "--preserve totals"),
    case(
        "is for counts: positive whole",
        "randomize rates.csv -o out.txt --weighted --preserve totals",
        "--preserve degrees",
    ),
]

CASES = [
    *WEIGHTED_NULL_MODELS,
    *LOCAL_TESTS,
    *EDGE_TABLES,
    *WEIGHTED_FILES,
    *WEIGHTED_READING,
    *MATRICES,
    *OTHER_FILES,
    *KINDS,
    *NULL_MODELS,
    *TARGET_FLAGS,
    *COMMAND_FLAGS,
    *SIMULATIONS,
    *WEIGHTED_PROCESSES,
    *PYTHON,
]
