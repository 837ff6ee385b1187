"""Write the made-up files that the recipes and the examples of --help read. Each has one feature planted in it.

Run it as `python examples/make_data.py [FOLDER]`. It uses only `random.random`, whose numbers never change, so the
files are the same everywhere.
"""

import math
import random
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import combinations
from pathlib import Path


def proteins() -> Iterator[str]:
    """Power-law degrees. The 25 largest hubs form a club, and the other proteins form complexes of six."""
    weights = [(i + 1) ** -0.55 for i in range(900)]
    yield "protein1\tprotein2"
    for u, v in combinations(range(len(weights)), 2):
        planted = 0.45 if v < 25 else 0.2 if u >= 25 and u // 6 == v // 6 else 0
        if random.random() < planted + 0.9 * weights[u] * weights[v]:
            yield f"P{u}\tP{v}"


def regulon() -> Iterator[str]:
    """Sixty regulators. A regulator also controls a third of the genes of any regulator that it controls."""
    direct = [{v for v in range(u + 1, 500) if random.random() < 0.08 / (u + 1) ** 0.55} for u in range(60)]
    yield "regulator\ttarget"
    for u, targets in enumerate(direct):
        shared = {w for v in sorted(targets) if v < 60 for w in sorted(direct[v]) if random.random() < 1 / 3}
        yield from (f"gene{u}\tgene{v}" for v in sorted(targets | shared))


def visits() -> Iterator[str]:
    """Common plants meet common bees, and nothing more is planted. That alone looks nested."""
    yield "," + ",".join(f"bee{j}" for j in range(45))
    for i in range(20):
        yield f"plant{i}," + ",".join(str(int(random.random() < 0.9**i * 0.96**j + 0.05)) for j in range(45))


def connectome() -> Iterator[str]:
    """A matrix of weights that fall with distance, with enough noise for some strong, long links."""
    places = [(random.random(), random.random()) for _ in range(100)]
    weights = [[0.0] * len(places) for _ in places]
    for u, v in combinations(range(len(places)), 2):
        weights[u][v] = weights[v][u] = math.exp(-6 * math.dist(places[u], places[v])) + 0.45 * random.random() ** 40
    yield from (",".join(f"{weight:.6f}" for weight in row) for row in weights)


def contacts() -> Iterator[str]:
    """Six classes of 25 pupils, who meet their classmates far more often. Within a class nothing is planted."""
    yield "pupil1,pupil2"
    for u, v in combinations(range(150), 2):
        if random.random() < (0.4 if u // 25 == v // 25 else 0.02):
            yield f"p{u},p{v}"


def sites() -> Iterator[str]:
    """Forty species at 80 sites. Five prefer the wet half of the sites, and five the dry half."""
    yield "site," + ",".join(f"{'wet' if j < 5 else 'dry' if j < 10 else 'sp'}{j}" for j in range(40))
    for i in range(80):
        own, other = (0.75, 0.12) if i < 40 else (0.12, 0.75)
        chances = [own] * 5 + [other] * 5 + [0.7 * 0.93**j for j in range(30)]
        yield f"site{i}," + ",".join(str(int(random.random() < chance)) for chance in chances)


def diseases() -> Iterator[str]:
    """Sets of the proteins. Those of A form a module, those of B are its neighbours, and the others are random."""
    neighbours = defaultdict(list)
    for u, v in (line.split() for line in list(proteins())[1:]):
        if min(int(u[1:]), int(v[1:])) >= 25:
            neighbours[u].append(v)
            neighbours[v].append(u)
    reached = ["P30"]
    for gene in reached:
        reached += [other for other in neighbours[gene] if other not in reached]
    planted = {"A": reached[:15], "B": reached[15:30]}
    for name in "ABCDEFGH":
        others = [f"P{int(900 * random.random())}" for _ in range(10 if name in planted else 25)]
        yield "\t".join([f"disease_{name}", "made up", *dict.fromkeys([*planted.get(name, []), *others])])


def tracts() -> Iterator[str]:
    """Streamlines between 90 regions. Large regions have more links and stronger ones, and nothing more is planted."""
    rates = [0.5 * 0.96**i for i in range(90)]
    yield "region1,region2,weight"
    for u, v in combinations(range(len(rates)), 2):
        rate = rates[u] + rates[v]
        if random.random() < 1 / (1 + 40 * rate):
            yield f"R{u},R{v},{-math.log(1 - random.random()) / rate:.4f}"


def visit_counts() -> Iterator[str]:
    """Visits of 30 bees to 14 plants. A bee prefers flowers as deep as its tongue is long."""
    depths = [random.random() for _ in range(14)]
    tongues = [random.random() for _ in range(30)]
    yield "," + ",".join(f"bee{j}" for j in range(len(tongues)))
    for i, depth in enumerate(depths):
        chances = [0.8**i * 0.9**j * math.exp(-5 * abs(depth - tongue)) for j, tongue in enumerate(tongues)]
        yield f"plant{i}," + ",".join(str(sum(random.random() < chance for _ in range(150))) for chance in chances)


def write_all(folder: Path) -> list[str]:
    files = {}
    for name, lines in {
        "proteins.tsv": proteins,
        "regulon.txt": regulon,
        "visits.csv": visits,
        "connectome.csv": connectome,
        "contacts.csv": contacts,
        "sites.csv": sites,
        "diseases.gmt": diseases,
        "tracts.csv": tracts,
        "visit-counts.csv": visit_counts,
    }.items():
        random.seed(1)
        files[name] = list(lines())
    files["pupils.csv"] = ["pupil,class", *(f"p{u},{'ABCDEF'[u // 25]}" for u in range(150))]
    degrees = Counter(node for line in files["proteins.tsv"][1:] for node in line.split())
    files["degrees.txt"] = list(map(str, degrees.values()))
    texts = {folder / name: "\n".join(lines) + "\n" for name, lines in files.items()}
    for path, text in texts.items():
        if path.exists() and path.read_bytes() != text.encode():
            sys.exit(f"{path} exists, and would be lost. Name another folder.")
    folder.mkdir(parents=True, exist_ok=True)
    for path, text in texts.items():
        path.write_bytes(text.encode())
    return list(files)


if __name__ == "__main__":
    print("wrote", ", ".join(write_all(Path(sys.argv[1] if len(sys.argv) > 1 else "."))))
