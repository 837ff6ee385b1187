"""Adjacency matrices written out as a table, with or without labels."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple, NoReturn

import numpy as np

from degcorr.formats.decoding import is_count, is_number, number_of
from degcorr.formats.tables.edge_columns import MAX_TITLE_ROWS, MISSING_VALUES
from degcorr.formats.tables.rows import HEAD_ROWS, Row, Table
from degcorr.formats.tables.thousands import check_thousands
from degcorr.formats.weights import doubt_negatives
from degcorr.networks.column_names import endpoint_columns
from degcorr.networks.foreign import Pairs, matrix_pairs
from degcorr.networks.labels import Labels
from degcorr.support.checks import brief, counted

# A square of numbers up to this size can just as well be a few weighted edges.
_SMALL = 4
_WORDS = {"": 0.0, "false": 0.0, "true": 1.0}
# Fisher's z of a correlation matrix has an infinite diagonal.
_NO_ENTRY = MISSING_VALUES | {"inf", "Inf", "-inf", "-Inf"}


class Frame(NamedTuple):
    """`start` rows come before the matrix. `names` has one entry for each cell of a row: None to skip it."""

    start: int
    names: Sequence[str | None] | None
    label_column: int | None


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def _trimmed(cells: list[str]) -> list[str]:
    return cells[:-1] if len(cells) > 1 and not cells[-1] else cells


def _mostly_entries(cells: list[str]) -> bool:
    return 2 * sum(is_number(cell) or cell.lower() in _WORDS or cell in _NO_ENTRY for cell in cells) >= len(cells)


def _labels_match(names: list[str], column: int, body: list[Row]) -> bool:
    """Whether one column repeats the names above all the others, and those hold numbers."""
    places = [i for i, name in enumerate(names) if i != column and name]
    wanted, labels = [names[i] for i in places], [row.cells[column] for row in body if column < len(row.cells)]
    if all(is_number(name) or name in _NO_ENTRY for name in wanted):
        corner = not is_number(names[column]) and names[column] not in _NO_ENTRY
        return corner and labels == wanted[: len(labels)] and len(labels) > 1 and len(wanted) > 1
    if any(
        row.cells[i] == names[i] for row in body[:20] for i in places if i < len(row.cells) and not is_number(names[i])
    ):
        return False  # A word that recurs below itself is data, not the name of a column.
    folded = set(map(_folded, labels))
    shared = [i for i in places if _folded(names[i]) in folded]
    enough = len(shared) > 1 and 2 * len(shared) > min(len(wanted), len(body))
    return enough and all(_holds_entries(i, body) for i in shared[:50])


def _holds_entries(column: int, body: list[Row]) -> bool:
    return _mostly_entries([row.cells[column] for row in body[:20] if column < len(row.cells)])


def _node_names(names: list[str], column: int, body: list[Row]) -> list[str | None]:
    """The header, spelt as the rows spell it if only case or stored accents differ, without columns of remarks."""
    labels = {row.cells[column] for row in body if column < len(row.cells)}
    spelling = {_folded(label): label for label in labels}
    spelt = [name if name in labels else spelling.get(_folded(name), name) for name in names]
    return [
        name if i != column and (name in labels or _holds_entries(i, body)) else None for i, name in enumerate(spelt)
    ]


def _labelled_both_ways(table: Table) -> Frame | None:
    for start, header in enumerate(table.head[:MAX_TITLE_ROWS], 1):
        body = table.head[start:]
        names = [""] * (table.width == len(header.cells) + 1) + header.cells
        if len(body) <= 2 * len(names) and (len(names) > _SMALL or not endpoint_columns(names)):
            for column in (0, len(_trimmed(names)) - 1, len(names) - 1):
                if _labels_match(names, column, body):
                    return Frame(start, _node_names(names, column, body), column)
        if len(header.cells) == table.width and all(header.cells) and any(map(is_number, header.cells)):
            break  # The data has begun.
    return None


def _is_small_matrix(table: Table, rows: list[list[str]]) -> bool:
    values = np.array([[number_of(cell) or 0 for cell in cells] for cells in rows])
    symmetric = bool((values == values.T).all())
    if not values.diagonal().any() and (symmetric or len(rows) > 2):
        return True
    if symmetric and len(rows) > 2:
        table.source.refuse('it could be a matrix or a list of edges. Give format="matrix" or format="edgelist".')
    return False


def is_r_header(names: Sequence[str]) -> bool:
    """R calls the columns of a matrix V1, V2 and so on, or X1 and X2 in a data frame."""
    return len(names) > 2 and list(names) in ([f"{letter}{i + 1}" for i in range(len(names))] for letter in "VX")


def _r_name(label: str) -> str:
    """What R makes of a label when it becomes the name of a column."""
    return re.sub(r"[^\w.]", ".", label if label[:1].isalpha() or label[:1] == "." else f"X{label}")


def framed_by_numbers(table: Table) -> Frame | None:
    """A matrix with numbers for labels on one side only. They are distinct, and the rest has an empty diagonal."""
    rows = [row.cells for row in table.head]
    if not _SMALL <= table.width < HEAD_ROWS or abs(len(rows) - table.width) != 1:
        return None
    above = len(rows) > table.width
    labels, inner = (rows[0], rows[1:]) if above else ([cells[0] for cells in rows], [cells[1:] for cells in rows])
    if len(set(labels)) < len(inner) or not all(map(is_count, labels)) or {len(c) for c in inner} != {len(inner)}:
        return None
    if len(inner) < _SMALL or any(number_of(cells[i]) != 0 for i, cells in enumerate(inner)):
        return None
    return Frame(1, labels, None) if above else Frame(0, None, 0)


def find_frame(table: Table) -> Frame | None:
    """Where the matrix and its labels lie, or None if this table is no matrix."""
    if not table.head:
        return None
    header = table.head[0].cells
    header = [""] * (table.width == len(header) + 1) + header
    if not header[0] and is_r_header(header[1:]) and sum(1 for _ in table.rows()) == len(header):
        rows = [row.cells[1:] for row in table.head[1:4]]
        diagonal = {cells[i] for i, cells in enumerate(rows) if i < len(cells)}
        if all(map(_mostly_entries, rows)) and (
            len(diagonal) == 1 or all(0 in map(number_of, cells) for cells in rows[:2])
        ):
            return Frame(1, None, 0)
    if not header[0] and len(header) > 3 and header[1:] == [_r_name(row.cells[0]) for row in table.head[1:]]:
        return Frame(1, [None, *(row.cells[0] for row in table.head[1:])], 0)
    if frame := _labelled_both_ways(table) or framed_by_numbers(table):
        return frame
    forced = table.source.options.format == "matrix"
    start = next((i for i, row in enumerate(table.head[:MAX_TITLE_ROWS]) if sum(map(bool, row.cells)) > 1), 0)
    rows = [row.cells for row in table.head[start:]]
    if all(not cells[-1] for cells in rows):
        rows = [_trimmed(cells) for cells in rows]
    size = len(rows[0])
    is_text = [[not _mostly_entries([cell]) for cell in cells[1:]] for cells in rows[1:6]]
    if not forced and len(is_text) > 2 and any(map(all, zip(*is_text, strict=False))):
        return None  # A table that happens to be square.
    n_rows = len(rows) if len(table.head) < HEAD_ROWS or size < HEAD_ROWS - 2 else sum(1 for _ in table.rows()) - start

    if n_rows == size and all(_mostly_entries(cells) and len(cells) >= size for cells in rows[:5]):
        square = all(len(row) == size and all(is_number(c) or c in _NO_ENTRY for c in row) for row in rows[:_SMALL])
        if forced or size > _SMALL or (square and _is_small_matrix(table, rows)):
            return Frame(start, None, None)
    elif n_rows == size + 1 and all(_mostly_entries(cells) and len(cells) == size for cells in rows[1:6]):
        counts_up = rows[0] in ([str(i + first) for i in range(size)] for first in (0, 1))
        if (counts_up or not any(map(is_number, rows[0]))) and not endpoint_columns(rows[0]):
            if forced or size > _SMALL or (size > 2 and _is_small_matrix(table, rows[1:])):
                return Frame(start + 1, rows[0], None)
    elif n_rows == size - 1 and all(not is_number(cells[0]) and all(map(is_number, cells[1:])) for cells in rows[:5]):
        if forced or size > _SMALL or (size > 3 and _is_small_matrix(table, [cells[1:] for cells in rows])):
            return Frame(start, None, 0)
    return None


def _entry(table: Table, row: Row, cell: str, on_diagonal: bool) -> float:
    """NaN for one that is skipped."""
    value = _WORDS.get(cell.lower(), number_of(cell))
    if value is not None or (on_diagonal and cell in _NO_ENTRY):
        return value or 0.0
    if cell not in MISSING_VALUES or not table.source.options.skip_incomplete:
        way_out = " To read it as no edge, give skip_incomplete=True." if cell in MISSING_VALUES else ""
        table.refuse_row(row, f"a matrix entry must be a number, 0 or empty for no edge, not {brief(cell)}.{way_out}")
    return np.nan


def _refuse_repeated_label(table: Table, label: str) -> NoReturn:
    """A number that repeats may be an entry. A name that does would be refused in an incidence table too."""
    way_out = "Give each node a label of its own"
    if is_number(label):
        way_out = f'If it is two-mode, give format="incidence"{table.source.options.for_incidence}'
    table.source.refuse(f"as a matrix, it has the label {brief(label)} twice. {way_out}.")


def read_matrix(table: Table, frame: Frame | None) -> Pairs:
    from scipy.sparse import coo_array

    hint = f"If rows and columns are two kinds of node, give two_mode=True{table.source.options.for_two_mode}."
    if frame is None:
        table.source.refuse(f"it is not a square matrix of numbers, with or without labels. {hint}")
    body = list(islice(table.rows(), frame.start, None))
    if frame.names is not None:
        places = [i for i, name in enumerate(frame.names) if name]
        labels = [name for name in frame.names if name]
    else:
        places = [i + (frame.label_column is not None) for i in range(len(body))]
        labels = [] if frame.label_column is None else [row.cells[0] for row in body]
    index = {label: i for i, label in enumerate(labels)}
    if len(index) < len(labels):
        _refuse_repeated_label(table, next(name for i, name in enumerate(labels) if index[name] != i))
    used, entries, done = (
        {*places, frame.label_column, *(i for i, n in enumerate(frame.names or ()) if n is None)},
        [],
        set(),
    )
    for u, row in enumerate(body):
        if len(row.cells) <= max(places[-1], frame.label_column or 0) or any(
            cell for i, cell in enumerate(row.cells) if i not in used
        ):
            table.refuse_row(row, f"each row of this matrix must have {counted(len(places), 'entry', 'entries')}.")
        if frame.label_column is not None:
            u = index.get(row.cells[frame.label_column], -1)
            if u < 0 or u in done:
                table.refuse_row(row, f"each row of a matrix must have the label of one column. {hint}")
        done.add(u)
        entries += [
            (u, v, _entry(table, row, row.cells[i], u == v)) for v, i in enumerate(places) if row.cells[i] != "0"
        ]
    if len(done) != len(places):
        lacking = (
            f" There is no row for {brief(next(n for n in labels if index[n] not in done))}."
            if len(done) < len(labels)
            else ""
        )
        table.source.refuse(f"the matrix has {len(places)} columns but {len(done)} rows.{lacking} {hint}")
    if table.source.options.weighted:
        check_thousands(table, (row.cells[i] for row in body for i in places))
    table.source.notes.append("with labels" if labels else "without labels")
    rows, columns, values = np.array(entries).reshape(-1, 3).T
    if missing := int(np.isnan(values).sum()):
        table.source.doubts.append(f"skipped {counted(missing, 'missing entry', 'missing entries')}")
    doubt_negatives(table.source, values := np.where(np.isnan(values), 0, values))
    matrix = coo_array((values, (rows.astype(np.int64), columns.astype(np.int64))), shape=(len(places), len(places)))
    return matrix_pairs(matrix, table.source.options.needs_values)._replace(
        labels=Labels(tuple(labels)) if labels else None
    )
