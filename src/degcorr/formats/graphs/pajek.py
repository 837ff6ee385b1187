"""Pajek networks: *Vertices, then any number of *Edges, *Arcs, *Edgeslist, *Arcslist and *Matrix sections.

A project may also have partitions and vectors, which are node attributes.
"""

import re
from array import array
from collections.abc import Iterator
from itertools import islice

import numpy as np

from degcorr.formats.decoding import content_lines, is_count, number_of
from degcorr.formats.edge_lines import leave_out, own_texts, table_lines, warn_of_labels
from degcorr.formats.graphs.entities import reference, unescape
from degcorr.formats.naming import counting_labels, declared_nodes, typed
from degcorr.formats.opening import Source
from degcorr.networks.attributes import attribute_array
from degcorr.networks.foreign import ARC, EDGE, Pairs
from degcorr.networks.network import Network, nodes_of
from degcorr.support.arrays import Array
from degcorr.support.checks import brief, counted

START = re.compile(r"\*\s*(vertices|network|partition|vector|permutation|cluster|hierarchy)\b", re.I)
_VERTICES = re.compile(r"\*\s*vertices\s+\d+(\s+\d+)?", re.I)
_MAX_TITLE_LINES = 10
_RELATION = re.compile(r':\s*(\d+)\s*(?:"([^"]*)"|(\S+))?')
_VERTEX = re.compile(r'(\S+)(?:\s+(?:"((?:\\"(?=[^"]*")|[^"])*)"|([^\s"]\S*)))?(?=\s|$)(?!\s*"[^"]*$)')
_AWKWARD = re.compile(r'["\\\x00-\x1f\x85\u2028\u2029]|&(?=#)')
# After the ends of an edge without a weight, these start its drawing instructions.
_DRAWING = re.compile("[wcpsal]|ap|l[prca]|lphi|fos|font|[hak][12]|[%#].*", re.I)
_OTHER_OBJECTS = ("partition", "vector", "permutation", "cluster", "hierarchy")


def title_lines(source: Source) -> int | None:
    """The number of lines above the start of a Pajek file. None if this is no such file."""
    head = [line for _, line in islice(content_lines(source, ("%", "#")), _MAX_TITLE_LINES)]
    if head and not START.match(head[0]) and not any(map(_VERTICES.fullmatch, head)):
        return None
    return next((i for i, line in enumerate(head) if START.match(line)), None)


class _Reader:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.place = (1, "")
        self.n_nodes = -1
        self.first_mode = 0
        self.names: dict[str, str] = {}
        self.ends = array("i")
        self.values = array("d")
        # For weights that are kept: the line of each edge, and the lines that leave the weight at Pajek's default.
        self.lines, self.defaulted = array("q"), array("q")
        # The names of the relations by their numbers, the section's, and the place at which each run of one starts.
        self.relations: dict[str, str] = {}
        self.relation = ""
        self.runs: list[tuple[int, str]] = []
        self.matrix_cells: int | None = None
        self.lists: list[tuple[str, list[str]]] = []

    def node(self, word: str) -> int:
        if not (is_count(word) and 1 <= int(word) <= self.n_nodes):
            self.source.refuse_line(*self.place, f"vertices must be numbers from 1 to {self.n_nodes}.")
        return int(word) - 1

    def declare(self, sizes: list[str]) -> None:
        if self.n_nodes >= 0:
            self.source.refuse_line(*self.place, "a second network starts here. Save each in a file of its own.")
        if len(sizes) not in (1, 2) or not all(map(is_count, sizes)) or int(sizes[-1]) > int(sizes[0]):
            self.source.refuse_line(*self.place, "*Vertices must be followed by their number.")
        self.n_nodes, self.first_mode = int(sizes[0]), int(sizes[1]) if len(sizes) == 2 else 0
        self.source.check_declared(self.n_nodes)

    def vertex(self, line: str) -> None:
        match = _VERTEX.match(line)
        if match is None:
            self.source.refuse_line(*self.place, "expected a vertex number and its label, in quotes that are closed.")
        number = str(self.node(match[1]) + 1)
        if match[2] is not None or match[3] is not None:
            name = unescape(match[3] or match[2].replace('\\"', '"'), named=False)
            if self.names.get(number, name) != name and len(self.source.doubts) < 3:
                self.source.doubts.append(
                    f"vertex {number} is declared twice, as {brief(self.names[number])} and as {brief(name)}. The "
                    "second was kept. Give each vertex a number of its own"
                )
            self.names[number] = name

    def in_relation(self, line: str) -> str:
        """Note the relation of a line of edges, and return the line without a prefix such as "2:"."""
        prefix, colon, rest = line.partition(":")
        relation, line = (prefix.strip(), rest) if colon and is_count(prefix.strip()) else (self.relation, line)
        if not self.runs or self.runs[-1][1] != relation:
            self.runs.append((len(self.values), relation))
        return line

    def chosen_relation(self, read: Pairs) -> Pairs:
        """The relation that the user named, or else all, with a warning."""
        source, numbers = self.source, list(dict.fromkeys(relation for _, relation in self.runs))
        names = [self.relations.get(number) or number or "0" for number in numbers]
        if source.part is None:
            if len(names) > 1:
                listed = ", ".join(map(brief, names[:12]))
                source.doubts.append(f"its {len(names)} relations were merged: {listed}. Choose one with part=")
            return read
        source.part = dict(zip(numbers, names, strict=True)).get(source.part, source.part)
        chosen = numbers[names.index(source.choose_part(names, [], "relation"))]
        lengths = np.diff([start for start, _ in self.runs], append=len(self.values))
        return read.only(np.repeat([relation == chosen for _, relation in self.runs], lengths))

    def edge(self, line: str) -> None:
        words = line.split()
        if len(words) < 2:
            self.source.refuse_line(*self.place, "an edge needs two vertices.")
        self.ends.extend((self.node(words[0]), self.node(words[1])))
        weight = number_of(words[2]) if len(words) > 2 else None
        if weight is None and self.source.options.weighted:
            if len(words) > 2 and not _DRAWING.fullmatch(words[2]):
                weight = np.nan
            else:
                self.defaulted.append(self.place[0])
        self.values.append(1 if weight is None else weight)

    def with_lines(self, read: Pairs) -> Pairs:
        """For weights that are kept. If no edge has one, its repeats are counted."""
        lines = np.array(self.lines)
        read = self.chosen_relation(read._replace(lines=lines))
        assert read.lines is not None
        defaulted = read.lines[np.isin(read.lines, self.defaulted)]
        if len(defaulted) == len(read.pairs):
            return read._replace(values=None)
        if len(defaulted) and self.source.options.needs_values:
            edges = counted(len(defaulted), "edge")
            self.source.doubts.append(f"{edges} without a weight got Pajek's default of 1, from line {defaulted[0]}")
        return read

    def neighbors(self, line: str) -> None:
        first, *others = line.split() or [""]
        own = self.node(first.removeprefix("-"))
        for word in others:
            self.ends.extend((own, self.node(word.removeprefix("-"))))
            self.values.append(-1 if word.startswith("-") else 1)

    def matrix_row(self, line: str) -> None:
        """A two-mode matrix has a row for each vertex of the first mode, and a column for each of the second."""
        for word in line.split():
            value = number_of(word)
            if value is None or self.matrix_cells is None or self.matrix_cells == self.matrix_size():
                self.source.refuse_line(*self.place, f"the matrix must be {self.matrix_size():,} numbers.")
            row, column = divmod(self.matrix_cells, self.n_nodes - self.first_mode)
            self.matrix_cells += 1
            if value:
                self.ends.extend((row, self.first_mode + column))
                self.values.append(value)

    def matrix_size(self) -> int:
        return (self.first_mode or self.n_nodes) * (self.n_nodes - self.first_mode)

    def attributes(self) -> dict[str, Array]:
        found: dict[str, Array] = {}
        for name, words in self.lists:
            if len(words) != self.n_nodes:
                self.source.doubts.append(
                    f"left out {brief(name)}, which has {len(words):,} values for {self.n_nodes:,} vertices"
                )
                continue
            while name in found:
                name += "_"
            found[name] = attribute_array(map(typed, words))
        return found

    def end_section(self) -> None:
        if self.matrix_cells not in (None, self.matrix_size()):
            self.source.refuse_line(
                *self.place, f"the matrix ends after {self.matrix_cells} of {self.matrix_size()} entries."
            )
        self.matrix_cells = None


def read_pajek(source: Source) -> Pairs:
    reader = _Reader(source)
    handlers = {"vertices": reader.vertex, "matrix": reader.matrix_row}
    handlers |= {"edges": reader.edge, "arcs": reader.edge, "edgeslist": reader.neighbors, "arcslist": reader.neighbors}
    section, directions = "", bytearray()
    for reader.place in islice(content_lines(source, ("%", "#")), title_lines(source), None):
        line = reader.place[1]
        if line.startswith("*"):
            reader.end_section()
            name, *sizes = line[1:].lower().split() or [""]
            if name in ("partition", "vector"):
                title = line[1:].strip()[len(name) :].strip()
                reader.lists.append((unescape(title.removeprefix('"').removesuffix('"'), named=False) or name, []))
            elif section in _OTHER_OBJECTS and name not in (*_OTHER_OBJECTS, "network"):
                continue
            if name not in (*handlers, *_OTHER_OBJECTS, "network") or (
                name in handlers and name != "vertices" and reader.n_nodes < 0
            ):
                source.refuse_line(*reader.place, "expected *Vertices, then *Edges, *Arcs, their lists, or *Matrix.")
            section, relation = name, _RELATION.search(line)
            reader.relation = relation[1] if relation else ""
            if relation and name in handlers:
                reader.relations[relation[1]] = relation[2] or relation[3]
            if name == "vertices":
                reader.declare(sizes)
            reader.matrix_cells = 0 if name == "matrix" else None
        elif section in handlers:
            handlers[section](line if section == "vertices" else reader.in_relation(line))
            added = len(reader.ends) // 2 - len(directions)
            directions += bytes([EDGE if section.startswith("edges") else ARC]) * added
            if source.options.weighted:
                reader.lines.extend([reader.place[0]] * added)
        elif section in ("partition", "vector"):
            reader.lists[-1][1].extend(line.split())
        elif section not in _OTHER_OBJECTS:
            source.refuse_line(*reader.place, "expected *Vertices.")
    reader.end_section()
    if reader.n_nodes < 0:
        source.refuse("a Pajek file needs a *Vertices line.")
    pairs, labels = np.frombuffer(reader.ends, np.int32).reshape(-1, 2), counting_labels(source, reader.n_nodes)
    sides = np.arange(reader.n_nodes) >= reader.first_mode if 0 < reader.first_mode < reader.n_nodes else None
    values = np.array(reader.values)
    read = Pairs(pairs, reader.n_nodes, labels, int(np.count_nonzero(values != 1)), reader.attributes(), sides)
    read = read._replace(directions=np.frombuffer(directions, np.uint8), values=values)
    read = reader.with_lines(read) if source.options.weighted else reader.chosen_relation(read)
    origin = "label_" if "label" in read.attributes else "label"
    return declared_nodes(read, list(map(str, labels.values)), reader.names, origin) if reader.names else read


def _order(network: Network) -> Array:
    """The nodes as Pajek lists them: the rows of a two-mode network first."""
    sides = nodes_of(network).sides
    return np.arange(network.n_nodes) if sides is None else np.argsort(sides, kind="stable")


def _network_section(network: Network) -> Iterator[bytes]:
    sides, order, texts = nodes_of(network).sides, _order(network), own_texts(network)
    awkward = list(filter(_AWKWARD.search, texts))
    warn_of_labels(awkward, "NetworkX and igraph do not both decode the entities that Pajek needs for such characters")
    yield f"*Vertices {network.n_nodes}{'' if sides is None else f' {np.count_nonzero(~sides)}'}\n".encode()
    yield "".join(f'{i} "{_AWKWARD.sub(reference, texts[u])}"\n' for i, u in enumerate(order.tolist(), 1)).encode()
    yield b"*Arcs\n" if nodes_of(network).directed else b"*Edges\n"
    yield from table_lines(network.edges, np.argsort(order) + 1, network.weights, " ")


def write_pajek(network: Network) -> Iterator[bytes]:
    leave_out(network.attributes, "a Pajek network")
    return _network_section(network)


def write_pajek_project(network: Network) -> Iterator[bytes]:
    """Whole numbers become partitions, and other numbers vectors. Pajek has no place for text or missing values."""
    attributes = network.attributes
    kept = [name for name, values in attributes.items() if values.dtype.kind in "bif" and np.isfinite(values).all()]
    leave_out([name for name in attributes if name not in kept], "a Pajek project")
    yield b"*Network network\n"
    yield from _network_section(network)
    for name in kept:
        kind, values = (
            "Vector" if attributes[name].dtype.kind == "f" else "Partition",
            attributes[name][_order(network)],
        )
        yield f"*{kind} {_AWKWARD.sub(reference, name)}\n*Vertices {network.n_nodes}\n".encode()
        yield "".join(f"{value + 0}\n" for value in values.tolist()).encode()
