"""Cytoscape's simple interaction format: a node, a kind of relation, and the nodes it leads to."""

from degcorr.formats.decoding import content_lines
from degcorr.formats.naming import Collector, name_nodes
from degcorr.formats.opening import Source
from degcorr.formats.tables.rows import Table
from degcorr.networks.foreign import Pairs

_RELATIONS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts", "interacts with", "interacts-with"}


def looks_like_sif(table: Table) -> bool:
    middles = [row.cells[1] for row in table.head if len(row.cells) > 1]
    return bool(middles) and set(middles) <= _RELATIONS and all(len(row.cells) != 2 for row in table.head)


def read_sif(source: Source) -> Pairs:
    # By the specification, a single tab anywhere makes spaces part of the names.
    delimiter = "\t" if b"\t" in source.data else " "
    collector = Collector()
    for number, line in content_lines(source, ("# ",)):
        words = [word.strip(" ") for word in line.split(delimiter) if word.strip(" ")]
        if len(words) == 2:
            source.refuse_line(number, line, "a SIF line has a node alone, or a node, a relation and more nodes.")
        collector.node(words[0])
        for other in words[2:]:
            collector.edge(words[0], other)
    return name_nodes(source, collector.pairs(), list(collector.index))
