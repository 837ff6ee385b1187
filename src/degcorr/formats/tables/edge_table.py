"""Tables with one edge a row: SNAP, KONECT, CSV, and the exports of Gephi, STRING and BioGRID."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NoReturn

import numpy as np

from degcorr.formats.decoding import is_count, is_number, offset_of_line
from degcorr.formats.naming import Collector, name_nodes, number_nodes
from degcorr.formats.tables.edge_columns import (
    MAX_TITLE_ROWS,
    MISSING_VALUES,
    Columns,
    find_columns,
    usual_width,
    without_remarks,
)
from degcorr.formats.tables.edge_values import at_the_end, directions, with_weights
from degcorr.formats.tables.edge_weights import with_kept_weights
from degcorr.formats.tables.judging import SPACES_HINT, groups_hint, judge, judge_pairs
from degcorr.formats.tables.rows import BLANKS, OWN_EDGE_LIST, OWN_TWO_MODE, OWN_TWO_MODE_HEADERS, Row, Table, TextTable
from degcorr.networks.column_names import name_two_kinds
from degcorr.networks.foreign import EDGE, Pairs
from degcorr.networks.sides import split_ends
from degcorr.support.arrays import Array
from degcorr.support.checks import brief, counted
from degcorr.support.progress import Task
from degcorr.support.spreadsheet import unguard

# Below this size, loading the compiler takes longer than reading in Python.
_FAST_BYTES = 1 << 21
_KONECT = re.compile(r"%\s*(sym|asym|bip)(artite)?\b")
_TOTAL = re.compile(r"(?i)(grand )?totals?:?|sum:?")
# Pathway Commons puts a table of the nodes below that of the edges.
_PARTICIPANTS = re.compile(rb"\n\s*\nPARTICIPANT\t")


def _refuse_incomplete(table: Table, columns: Columns, row: Row) -> NoReturn:
    if columns.names is not None and max(columns.ends) < len(columns.names):
        where = "under " + " and ".join(brief(columns.names[i]) for i in columns.ends)
    else:
        where = "in columns {} and {} from 0".format(*columns.ends)
    body = [without_remarks(table, other.cells) for other in table.head[columns.start :]]
    sizes = {sum(map(bool, cells)) for cells in body if all(cells[: sum(map(bool, cells))])}
    if columns.names is None and len(sizes - {1}) > 1:
        way_out = groups_hint(table)
    elif 2 * sum(len(cells) > max(columns.ends) for cells in body) < len(body):
        way_out = "Most lines have fewer cells. If it is a list of edges, give its delimiter=."
    else:
        way_out = "To leave out such rows, give skip_incomplete=True."
    formulas = "" if table.delimiter else " A formula counts only once a spreadsheet has stored its result."
    table.refuse_row(row, f"an edge needs two nodes, {where}. {way_out}{formulas}")


def _check_width(table: Table, columns: Columns, row: Row, width: int, trusted: bool) -> None:
    """A row with another number of cells may be an edge with a missing weight, or no edge at all."""
    cells = without_remarks(table, row.cells)
    if len(cells) == width or trusted:
        return
    if table.delimiter == BLANKS and row.cells[-1].endswith("}"):
        table.refuse_row(row, f"a label seems to hold spaces, so it is not clear where it ends. {SPACES_HINT}")
    if columns.names is not None:
        if any(cells[max(width, len(columns.names)) :]):
            table.refuse_row(
                row, f"there are {len(cells)} cells, but the header has {len(columns.names)}. Is a quote missing?"
            )
        return
    usual = next(r.cells for r in table.head[columns.start :] if len(r.cells) >= width)
    shifted = any(is_number(a) != is_number(b) for a, b in zip(cells[2:], usual[2:], strict=False) if a and b)
    extra = (cells if len(cells) > width else usual)[min(len(cells), width) :]
    if (shifted and table.delimiter == BLANKS) or any(
        cell and (is_count(cell) or not is_number(cell)) for cell in extra
    ):
        table.refuse_row(
            row,
            f"there are {len(cells)} cells, but most lines have {width}. {groups_hint(table)} If each is an edge "
            'followed by other values, give format="edgelist". Labels with spaces need quotes, tabs or commas.',
        )


def _skips_footnotes(table: Table, row: Row, previous: Row | None) -> bool:
    """Whether this row and all after it are a few lines of prose, set apart from the table."""
    if previous is None or row.number == previous.number + 1 or " " not in "".join(row.cells):
        return False
    rest = list(islice((other for other in table.rows() if other.number >= row.number), MAX_TITLE_ROWS + 1))
    if len(rest) > MAX_TITLE_ROWS or any(sum(map(bool, other.cells)) > 1 for other in rest):
        return False
    table.source.doubts.append(
        f"skipped {counted(len(rest), 'line')} below the table, from {brief(''.join(row.cells))}"
    )
    return True


def _read_rows(table: Table, columns: Columns, width: int, trusted: bool, skipped: set[int]) -> Pairs:
    """The numbers of the rows that gave no pair are added to `skipped`."""
    collector, (first, second), repeated = Collector(), columns.ends, 0
    width_is_safe = max(first, second) < width and (table.delimiter != BLANKS or width == 2)
    no_node = MISSING_VALUES | {""} if table.source.options.skip_incomplete else {""}
    last, incomplete = None, []
    with Task("Reading") as task:
        for row in islice(table.rows(), columns.start, None):
            cells = row.cells
            if len(cells) != width or not width_is_safe or cells[first] in no_node or cells[second] in no_node:
                if sum(map(bool, cells)) == 1 and _skips_footnotes(table, row, last):
                    break
                if len(without_remarks(table, cells)) <= max(first, second) or {cells[first], cells[second]} & no_node:
                    if not table.source.options.skip_incomplete:
                        _refuse_incomplete(table, columns, row)
                    incomplete.append(row.number)
                    continue
                _check_width(table, columns, row, width, trusted)
            last = row
            if cells == columns.names:
                repeated += 1
                skipped.add(row.number)
            else:
                collector.edge(cells[first], cells[second])
            if not row.number % 100_000:
                task.advance()
    doubts, names = table.source.doubts, list(collector.index)
    if incomplete:
        skipped.update(incomplete)
        doubts.append(f"skipped {counted(len(incomplete), 'row')} without both nodes, first at line {incomplete[0]}")
    if repeated:
        doubts.append(f"skipped {counted(repeated, 'repeat')} of the header")
    if last and _TOTAL.fullmatch(last.cells[first]) and is_number(last.cells[second]):
        doubts.append(f"line {last.number} was read as an edge, but looks like a total. If it is one, delete it")
    doubts += table.doubts_about_comments()
    if missing := sorted(MISSING_VALUES & collector.index.keys()):
        doubts.append(
            f"what may stand for a missing value was read as a node: {', '.join(map(brief, missing))}. To leave out "
            "such rows, give skip_incomplete=True"
        )
    if table.delimiter in (",", ";"):
        names = list(map(unguard, names))
    return name_nodes(table.source, collector.pairs(), names)


def _read_pairs(table: Table, columns: Columns, trusted: bool, skipped: set[int]) -> Pairs:
    body = table.head[columns.start :]
    width = usual_width(table, body) if body else 2
    if body and table.delimiter and len(table.source.data) > _FAST_BYTES and not table.source.options.comments:
        if all(is_count(cell) for i, cell in enumerate(body[0].cells) if i in columns.ends):
            from degcorr.formats.tables.integer_edges import integer_pairs

            offset = offset_of_line(table.source, body[0].number)
            ids = integer_pairs(table.source.data, offset, table.delimiter, width, columns.ends)
            if ids is not None:
                return number_nodes(ids)
    return _read_rows(table, columns, width, trusted, skipped)


def _has_size(table: Table, n_nodes: int, n_edges: int) -> bool:
    """Whether the rows after the first are that many edges, on nodes numbered up to `n_nodes`."""
    seen, data = len(table.head) - 1, table.source.data
    # Counting line ends first spares most large files a slow pass over their rows.
    if n_edges < seen or (n_edges > seen and abs(data.count(b"\n") - n_edges) >= 100):
        return False
    if sum(1 for _ in table.rows()) - 1 != n_edges:
        return False
    ids = {int(cell) for row in islice(table.rows(), 1, None) for cell in row.cells[:2] if is_count(cell)}
    return 0 < len(ids) <= n_nodes and max(ids) <= n_nodes and n_edges > min(max(ids), n_nodes - 2)


def _size_line(table: Table, columns: Columns) -> Columns:
    """Step over a first line that gives the numbers of nodes and edges, or of nodes alone."""
    first, body, doubts = table.head[0], table.head[1:], table.source.doubts
    if columns.start or table.source.options.header is False or len(body) < 5 or not all(map(is_count, first.cells)):
        return columns
    sizes, width = list(map(int, first.cells)), len(body[0].cells)
    if len(sizes) == 1:
        fits = width > 1 and all(len(row.cells) == width for row in body)
    else:
        fits = (len(sizes) == 2 or (len(sizes) == 3 and sizes[0] == sizes[1])) and _has_size(table, sizes[0], sizes[-1])
    if not fits:
        return columns
    if len(sizes) == width and sizes[-1] <= sizes[0] + 1:  # Both numbers could be nodes.
        doubts.append(
            f"line {first.number} was read as an edge, but could give the numbers of nodes and edges. "
            "If it does, give header=True"
        )
        return columns
    doubts.append(f"line {first.number} was read as the size of the network. If it is an edge, give header=False")
    return columns._replace(start=1)


def _in_columns(pairs: Array, n_nodes: int) -> Array:
    """For each of the two columns, which nodes occur in it."""
    occurs = np.zeros((2, n_nodes), bool)
    occurs[0, pairs[:, 0]] = occurs[1, pairs[:, 1]] = True
    return occurs


def _sign_of_two_modes(read: Pairs, columns: Columns) -> str | None:
    names = [name for i, name in enumerate(columns.names or ()) if i in columns.ends]
    for count in (10_000, len(read.pairs)):  # The first rows settle it for nearly every large file.
        first, second = _in_columns(read.pairs[:count], read.n_nodes)
        if (first & second).any():
            numbered = read.labels is not None and read.labels.numbers is not None
            if numbered and len(names) == 2 and name_two_kinds(names):
                return f"the same number under {' and '.join(map(brief, names))} was taken as one node"
            return None
    # A star, single edges or a handful of them have this shape by chance.
    sizes = np.count_nonzero(first), np.count_nonzero(second)
    if min(sizes) > 1 and min(sizes) < len(read.pairs) and (len(read.pairs) > 4 or name_two_kinds(names)):
        return "the two columns share no node, so the network may be two-mode"
    return None


def _doubt_shared_names(table: Table, read: Pairs) -> None:
    """Two sides often use the same numbers, but seldom the same names."""
    if read.labels is not None and read.labels.numbers is None:
        shared = np.flatnonzero(_in_columns(read.pairs, read.n_nodes).all(axis=0))
        if len(shared):
            table.source.doubts.append(
                f"{counted(len(shared), 'name occurs', 'names occur')} in both columns, such as "
                f"{brief(read.labels.values[shared[0]])}. Each is two nodes, one on either side. If such a row is an "
                "edge within a side, or has its ends the other way round, the network is wrong"
            )


def read_edge_table(table: Table) -> Pairs:
    source, comments = table.source, table.leading_comments
    konect = _KONECT.match(comments[0]) if comments else None
    trusted = konect is not None or source.options.format == "edgelist" or source.options.columns is not None
    if isinstance(table, TextTable):
        source.notes.append(table.description)
    if source.data.startswith(b"PARTICIPANT_A\t"):
        source.data = _PARTICIPANTS.split(source.data, 1)[0]
        table = TextTable(source)
    if source.data.startswith(OWN_EDGE_LIST):
        columns = Columns(0, (0, 1), None)
    elif not table.head:
        source.refuse('it has no edges, only comments. If labels start with # or %, give comments="".')
    else:
        columns = find_columns(table)
        columns = columns if konect else _size_line(table, columns)
        if not trusted:
            judge(table, columns)
    skipped: set[int] = set()
    read = _read_pairs(table, columns, trusted, skipped)
    n_pairs = len(read.pairs)

    def numbered_rows() -> Iterator[Row]:
        body = islice(table.rows(), columns.start, None)
        return islice((row for row in body if row.number not in skipped), n_pairs)

    def rows() -> Iterator[list[str]]:
        body = islice(table.rows(), columns.start, None)
        return islice((row.cells for row in body if row.number not in skipped), n_pairs)

    if not n_pairs:
        if not trusted and not skipped and (columns.start > 1 or any(len(name) > 40 for name in columns.names or ())):
            source.refuse("no edges were found in it, though it holds data. It is not a format that degcorr reads.")
        source.doubts.append("there are no edges")
    if konect and len(comments) > 1 and (sizes := re.fullmatch(r"%\s*(\d{1,18})( \d+){2}", comments[1])):
        if int(sizes[1]) > len(read.pairs):
            source.doubts.append(f"it declares {int(sizes[1]):,} edges but has {len(read.pairs):,}. Is it truncated?")
    read = read._replace(directions=EDGE if konect and konect[1] == "sym" else directions(table, columns, rows))
    marked = source.data.startswith(OWN_EDGE_LIST + OWN_TWO_MODE) or columns.names in OWN_TWO_MODE_HEADERS
    if marked or (konect and konect[1] == "bip"):
        read = split_ends(read, prefixed=konect is not None)
    elif source.options.two_mode:
        _doubt_shared_names(table, read)
        read = split_ends(read)
    elif not konect and not source.options.directed and (reason := _sign_of_two_modes(read, columns)):
        source.may_be_two_mode = True
        if source.options.two_mode is None:
            source.doubts.append(
                f"{reason}. If they are two kinds of node, give two_mode=True{source.options.for_two_mode}"
            )
    if not trusted and n_pairs and read.sides is None:
        judge_pairs(table, columns, read)
    if konect and "dynamic" in comments[0].split():
        return at_the_end(table, rows, read)
    if source.options.weighted:
        return with_kept_weights(table, columns, numbered_rows, read)
    return with_weights(table, columns, rows, read)
