"""Incidence tables, such as species by sites: the rows are one kind of node, and the columns another."""

import re
from array import array
from itertools import islice, pairwise
from typing import NamedTuple

import numpy as np

from degcorr.formats.decoding import is_count, is_number, number_of
from degcorr.formats.tables.edge_columns import MAX_TITLE_ROWS, TOTAL
from degcorr.formats.tables.rows import HEAD_ROWS, OWN_CORNER, Table
from degcorr.networks.column_names import endpoint_columns, is_column_word, plain_name
from degcorr.networks.foreign import Pairs
from degcorr.networks.sides import named, rows_first
from degcorr.support.arrays import Array
from degcorr.support.checks import brief, counted
from degcorr.support.progress import Task
from degcorr.support.spreadsheet import unguard

_SURVEYED_ROWS = 200
_SURVEYED_COLUMNS = 500
_WORDS = {"": 0.0, "0": 0.0, "1": 1.0, "false": 0.0, "true": 1.0, "x": 1.0}


class Shape(NamedTuple):
    """`start` rows come before the entries, and each row after has `width` cells, with its label if `labelled`."""

    start: int
    width: int
    names: list[str] | None
    labelled: bool
    doubts: list[str]


def _entry(cell: str) -> float | None:
    return _WORDS[cell.lower()] if cell.lower() in _WORDS else number_of(cell)


def _ascend(cells: list[str]) -> bool:
    return len(cells) > 2 and all(map(is_count, cells)) and all(int(a) < int(b) for a, b in pairwise(cells))


def _number_the_rows(column: list[str], name: str | None, body: list[list[str]]) -> bool:
    """Whether a first column of numbers holds labels. Entries would repeat, since most are small or 0."""
    if len(set(column)) < len(column) or not all(map(is_count, column)):
        return False
    if len(column) > 3 and column in ([str(i + first) for i in range(len(column))] for first in (0, 1)):
        return True
    if name is None:
        return False
    binary = all(_entry(cell) in (0, 1) for cells in body for cell in cells[1:_SURVEYED_COLUMNS])
    return is_column_word(name) or len(column) > 9 or (len(column) > 2 and binary)


def find_shape(table: Table) -> Shape:
    """Where the labels and the entries lie, if this is an incidence table."""
    rows, doubts = [row.cells for row in table.head[:_SURVEYED_ROWS]], []
    if not rows:
        table.source.refuse("it has only comments.")
    start = 0
    while start < min(MAX_TITLE_ROWS, len(rows) - 1) and rows[0][0] != OWN_CORNER:
        filled = list(filter(None, rows[start]))
        if _entry(filled[0]) is not None or (len(filled) > 1 and len(rows[start]) >= table.width - 1):
            break
        start += 1
    if start:
        doubts.append(f"skipped {counted(start, 'line')} above the table, from {brief(' '.join(rows[0]).strip())}")
    rows = rows[start:]
    width = max(len(rows[0]), table.width)
    while width > 1 and not any("".join(cells[width - 1 :]) for cells in rows):
        width -= 1  # Some programs end each line with the delimiter.
    first, below = rows[0][:width], rows[1:]
    if len(first) == width - 1 and table.source.options.header is not False:
        first = ["", *first]  # R gives the column of labels no name.
    corner = first[0] == OWN_CORNER or (
        not first[0] and len(set(first)) == len(first) and all(cells[0] for cells in below)
    )
    header = table.source.options.header
    if header is None:
        header = corner or any(_entry(cell) is None and cell not in ("NA", "NaN") for cell in first[1:])
        if not header and _ascend(first[1:]):
            header = True
            doubts.append("the first row was read as the names of the columns. If it is data, give header=False")
    body = below if header else rows
    column = [cells[0] for cells in body]
    labelled = (header and corner) or 2 * sum(_entry(cell) is None for cell in column) > len(column)
    if not labelled and _number_the_rows(column, first[0] if header else None, body):
        labelled = True
        if not (header and is_column_word(first[0])):
            doubts.append("the numbers in the first column were read as the labels of the rows")
    return Shape(start + header, width, first[labelled:] if header else None, labelled, doubts)


def _may_be_adjacency(shape: Shape, labels: list[str], values: Array, square: bool) -> bool:
    """A whole adjacency matrix, one whose labels R has changed, or one that was cut short."""
    rows, columns = ({plain_name(name).removeprefix("x") for name in names} for names in (labels, shape.names or ()))
    words = {name for name in rows & columns if not is_number(name)}
    if 2 * len(words) >= max(3, min(len(rows), len(columns))):
        return True
    size = min(values.shape)
    leading = values[:size, :size] != 0
    symmetric, loops = (leading == leading.T).all() and leading.any(), leading.diagonal().any()
    if square:
        numbered = all(re.fullmatch(r"v?\d+", name) for name in columns)
        return bool(not (rows and columns) or numbered or symmetric or not loops)
    distinct = rows and columns and not rows & columns
    return bool(not distinct and size > 2 and symmetric and not loops)


def detect(table: Table) -> Shape | None:
    """The shape, if this is an incidence table rather than a list of edges or an adjacency matrix.

    With two_mode=True it cannot be an adjacency matrix, and less evidence will do.
    """
    if not table.head or (table.width < 3 and table.head[0].cells[0] != OWN_CORNER):
        return None
    asked, shape = table.source.options.two_mode, find_shape(table)
    if table.head[0].cells[0] == OWN_CORNER:
        return shape
    body, n_columns = [row.cells for row in table.head[shape.start : _SURVEYED_ROWS]], shape.width - shape.labelled
    labels = [cells[0] for cells in body] if shape.labelled else []
    if (
        asked is False
        or table.source.options.directed
        or len(body) < 2
        or n_columns < 2
        or endpoint_columns(table.head[max(0, shape.start - 1)].cells)
    ):
        return None
    if any(len(cells) < shape.width for cells in body[:5]) or 10 * len(set(labels)) < 9 * len(labels):
        return None
    stop = min(shape.width, _SURVEYED_COLUMNS)
    values = np.array([list(map(_entry, cells[shape.labelled : stop])) for cells in body if len(cells) >= stop], float)
    if np.isnan(values).mean() > 0.1 or (np.isnan(values).mean(axis=0) > 0.5).any() or (values < 0).any():
        return None
    zeros, binary = (values == 0).mean(axis=0), np.isin(values[~np.isnan(values)], (0, 1)).all()
    text_rows = bool(labels) and not any(map(is_number, labels))
    both_named = text_rows and shape.names is not None
    if text_rows:  # As an edge list, it would join each name to one number.
        bare_corner = both_named and not table.head[shape.start - 1].cells[0]
        likely = bare_corner or (n_columns > 2 and (asked or binary or zeros.mean() >= 0.15))
    elif binary:
        likely = n_columns > 2 and (asked or n_columns > 3 or len(body) > 4 or shape.names is not None)
    else:  # The columns with the ends of edges are seldom 0.
        sparse_start = zeros[:2].min() >= 0.15 and zeros.mean() >= 0.3 and n_columns > (2 if asked else 4)
        least_zeros, least_columns = (0.1, 6) if asked else (0.4, 12)
        likely = sparse_start or (zeros.mean() >= least_zeros and n_columns >= least_columns)
    if not likely or asked:
        return shape if likely else None
    n_rows = (len(table.head) if len(table.head) < HEAD_ROWS else sum(1 for _ in table.rows())) - shape.start
    if _may_be_adjacency(shape, labels, values, n_rows == n_columns):
        return None
    if n_rows == n_columns or (not both_named and (not binary or abs(n_rows - n_columns) == 1)):
        shape.doubts.append(
            f"it was read as a two-mode table of {n_rows:,} rows and {n_columns:,} columns. Give two_mode=True if that "
            'is right, or format="edgelist" if each row is an edge'
        )
    return shape


def read_incidence(table: Table, shape: Shape) -> Pairs:
    source, own = table.source, table.head[0].cells[0] == OWN_CORNER
    source.doubts += shape.doubts
    names = shape.names or [str(i + 1) for i in range(shape.width - shape.labelled)]
    if "" in names:
        table.refuse_row(table.head[shape.start - 1], f"column {names.index('') + shape.labelled} from 0 has no name.")
    totals = [name for name in names[-1:] if TOTAL.fullmatch(name) and not own]
    n_columns, ends, weighted = len(names) - len(totals), array("i"), False
    labels: list[str] = []
    with Task("Reading") as task:
        for row in islice(table.rows(), shape.start, None):
            cells = row.cells
            if len(cells) < shape.width or any(cells[shape.width :]) or (shape.labelled and not cells[0]):
                label = "a label and " if shape.labelled else ""
                table.refuse_row(row, f"each row of this table needs {label}{counted(len(names), 'entry', 'entries')}.")
            if shape.labelled and TOTAL.fullmatch(cells[0]) and not own:
                totals.append(cells[0])
                continue
            for column, cell in enumerate(cells[shape.labelled : shape.labelled + n_columns]):
                if cell != "0" and (value := _entry(cell)) != 0:
                    if value is None or value < 0:
                        reason = f"an entry must be a positive number, or 0 or empty for no edge; not {brief(cell)}."
                        table.refuse_row(row, reason)
                    ends.extend((len(labels), column))
                    weighted |= value != 1
            labels.append(cells[0] if shape.labelled else str(len(labels) + 1))
            task.advance()
    if totals:
        source.doubts.append(f"left out the totals under {' and '.join(map(brief, totals))}")
    pairs = np.array(ends, np.int32).reshape(-1, 2)
    read = rows_first(pairs, len(labels), n_columns, len(pairs) * weighted)
    if shape.names is None and not shape.labelled:
        source.notes.append("without labels")
        return read
    source.notes.append("with labels")
    ids = [*labels, *names[:n_columns]]
    with source.naming_the_file():
        return named(read, list(map(unguard, ids)) if table.delimiter in (",", ";") else ids)
