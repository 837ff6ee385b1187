"""A node table: ids in the first column, and an attribute in each of the others."""

import re
from dataclasses import replace
from itertools import islice
from pathlib import PurePath
from typing import Any

import numpy as np

from degcorr.formats.decoding import is_number
from degcorr.formats.naming import typed
from degcorr.formats.opening import Options, Source
from degcorr.formats.tables.edge_columns import MAX_TITLE_ROWS, MISSING_VALUES
from degcorr.formats.tables.rows import BLANKS, Row, Table, split_cells
from degcorr.formats.tables.side_files import open_table, table_in
from degcorr.networks.attributes import attribute_array, missing_values
from degcorr.networks.column_names import is_column_word
from degcorr.networks.foreign import Pairs
from degcorr.networks.labels import Labels
from degcorr.networks.lookup import name_key, nodes_by_name
from degcorr.networks.nodes import Nodes
from degcorr.support.arrays import Array
from degcorr.support.atomic import PathLike
from degcorr.support.checks import brief, counted
from degcorr.support.spreadsheet import unguard


def _column(cells: list[str]) -> Array:
    """Numbers, if all cells are numbers or missing and no two spellings become one. Otherwise text."""
    numbers: dict[str, Any] = {cell: typed(cell) for cell in set(cells) - MISSING_VALUES - {""}}
    plain = not any(isinstance(value, str) or re.match(r"[-+]?0\d", cell) for cell, value in numbers.items())
    if numbers and plain and len(set(numbers.values())) == len(numbers):
        return attribute_array(map(numbers.get, cells))
    return attribute_array(cell or None for cell in cells)


def _looks_like_data(row: Row, below: list[Row]) -> bool:
    """For a first row whose id is no node: whether it is like the rows below, unlike a header."""

    def pattern(cell: str) -> str:
        return re.sub(r"\d+", "0", cell)

    def is_usual(i: int) -> bool:
        return pattern(row.cells[i]) in {pattern(other.cells[i]) for other in below if i < len(other.cells)}

    if is_column_word(row.cells[0]):
        return False
    return is_usual(0) or (bool(row.cells[0]) and all(map(is_usual, range(1, len(row.cells)))))


def _header(table: Table, known: dict[str, list[int]]) -> tuple[int, list[str]]:
    """The number of rows above the data, and the names of all columns."""
    head = table.head
    start = next((i for i, row in enumerate(head[:MAX_TITLE_ROWS]) if sum(map(bool, row.cells)) > 1), None)
    if start is None:
        table.source.refuse("a node table needs ids in its first column, and attributes in the others.")
    start = next((i for i in range(start) if name_key(head[i].cells[0]) in known), start)
    first = head[start]
    if (
        len(first.cells) == table.width - 1
        and not any(map(is_number, first.cells))
        and name_key(first.cells[0]) not in known
    ):
        return start + 1, ["", *first.cells]  # R gives the column of ids no name.
    if name_key(first.cells[0]) not in known and not _looks_like_data(first, head[start + 1 :]):
        return start + 1, first.cells
    for comment in table.leading_comments[-1:]:
        names = split_cells(comment.lstrip("#% \t"), table.delimiter or BLANKS) or []
        if len(names) == table.width:
            return start, names
    return start, [""] * table.width


def _partition(table: Table, nodes: Nodes) -> dict[str, Array]:
    """Pajek's .clu and .vec files have no ids: they follow the order of the vertices."""
    cells = [cell for row in islice(table.rows(), 1, None) for cell in row.cells if cell]
    if len(cells) != nodes.count:
        table.source.refuse(f"it has {counted(len(cells), 'value')} for {counted(nodes.count, 'node')}.")
    return {PurePath(table.source.inner_name).stem: _column(cells)}


def _row_numbers(table: Table, start: int, header: list[str], known: dict[str, list[int]]) -> int:
    """1 if the first column is the unnamed one in which R and pandas number the rows, and the ids come next."""
    if len(header) < 3 or header[0] or not header[1]:
        return 0
    first, second = (["".join(row.cells[i : i + 1]) for row in table.head[start:]] for i in (0, 1))
    counts = first in ([str(i + base) for i in range(len(first))] for base in (0, 1))
    holds_ids = len(set(second)) == len(second) and 2 * sum(name_key(cell) in known for cell in second) > len(second)
    if not holds_ids or not (counts or is_column_word(header[1])):
        return 0
    if not is_column_word(header[1]):
        table.source.doubts.append(
            f"the ids were taken from {brief(header[1])}, since the first column counts the rows"
        )
    return 1


def _columns(table: Table, nodes: Nodes) -> dict[str, Array]:
    source, known = table.source, nodes_by_name(nodes)
    plain = unguard if table.delimiter in (",", ";") else str
    start, header = _header(table, known)
    skipped = _row_numbers(table, start, header, known)
    found: dict[int, list[str]] = {}
    strangers = []
    for row in islice(table.rows(), start, None):
        if any(row.cells[len(header) :]) or (table.delimiter == BLANKS and len(row.cells) < len(header)):
            table.refuse_row(row, f"each row of this node table needs {len(header)} cells. Quote text with spaces.")
        name, *cells = map(plain, (row.cells + [""] * len(header))[skipped : len(header)])
        matches = known.get(name_key(name), [])
        if len(matches) > 1:
            table.refuse_row(row, f"both sides have the id {brief(name)}. Put L before it for a row, R for a column.")
        if not matches:
            strangers.append(name)
        elif found.setdefault(matches[0], cells) != cells:
            table.refuse_row(row, f"the id {brief(name)} occurs twice, with different values.")
    lacking = [nodes.names[i] for i in range(nodes.count) if i not in found]
    if not found or (len(strangers) > len(found) and len(lacking) > len(found)):
        source.refuse(
            f"its ids do not match the network's labels: {len(found):,} of {len(found) + len(strangers):,} are nodes. "
            f"Its first column has {brief(strangers[:3])}, and the network has {brief(lacking[:3])}."
        )
    if strangers:
        source.doubts.append(
            f"left out {counted(len(strangers), 'id')} that no node has, such as {brief(strangers[0])}"
        )
    missing = missing_values(~np.isin(np.arange(nodes.count), list(found)), nodes.sides)
    if missing.any():
        example = brief(nodes.names[int(missing.argmax())])
        source.doubts.append(f"there is no row for {counted(int(missing.sum()), 'node')}, such as {example}")
    columns: dict[str, Array] = {}
    for place, name in enumerate(map(plain, header[1 + skipped :])):
        cells = [found[i][place] if i in found else "" for i in range(nodes.count)]
        if name in columns:
            source.refuse(f"two columns are named {brief(name)}.")
        if name or any(cells):
            columns[name or f"column{place + 1}"] = _column(cells)
    return columns


def _with_its_nodes(nodes: Nodes, table: Table) -> Nodes:
    """A table that came with the edges also declares the nodes that have none. A single column will do."""
    known = nodes_by_name(nodes)
    first = table.head[0].cells[0]
    ids = (row.cells[0] for row in islice(table.rows(), name_key(first) not in known and not is_number(first), None))
    added = [name for name in dict.fromkeys(ids) if name_key(name) not in known]
    if not added or nodes.sides is not None:
        return nodes
    return replace(nodes, count=nodes.count + len(added), labels=Labels((*nodes.names, *added)))


def _with_columns(nodes: Nodes, table: Table, network: Source) -> Nodes:
    is_pajek = table.head[0].cells[0].lower().startswith("*vertices")
    columns = _partition(table, nodes) if is_pajek else _columns(table, nodes)
    if replaced := [name for name in columns if name in nodes.attributes]:
        table.source.doubts.append(f"{', '.join(map(brief, replaced))} replaced the network's own")
    network.notes.append(f"node table {brief(table.source.name)}")
    network.doubts += [f"in the node table, {doubt}" for doubt in table.source.doubts]
    return replace(nodes, attributes={**nodes.attributes, **columns})


def with_archived_nodes(read: Pairs, network: Source) -> Pairs:
    """With the nodes and the attributes of a table that came in one archive with the edges."""
    if network.node_table is None:
        return read
    with network.naming_the_file():
        table = table_in(network.node_table)
        nodes = _with_its_nodes(read.nodes(), table)
        nodes = _with_columns(nodes, table, network) if table.width > 1 else nodes
    return read._replace(n_nodes=nodes.count, labels=nodes.labels, attributes=nodes.attributes)


def with_node_table(nodes: Nodes, path: PathLike, network: Source) -> Nodes:
    """The nodes, with the table's attributes beside their own. Notes and doubts go to the network's source."""
    table = open_table(path, Options(encoding=network.options.encoding, max_bytes=network.options.max_bytes))
    if not table.head:
        table.source.refuse("it is empty.")
    return _with_columns(nodes, table, network)
