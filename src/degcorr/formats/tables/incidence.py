"""Incidence tables, such as species by sites: the rows are one kind of node, and the columns another."""

import re
from array import array
from itertools import islice

import numpy as np

from degcorr.formats.tables.edge_columns import MISSING_VALUES
from degcorr.formats.tables.incidence_shape import Shape, entry
from degcorr.formats.tables.rows import OWN_CORNER, Table
from degcorr.formats.tables.thousands import check_thousands
from degcorr.networks.column_names import plain_name
from degcorr.networks.foreign import ARC, Pairs
from degcorr.networks.labels import Labels
from degcorr.networks.sides import named, rows_first, sign_of_totals
from degcorr.support.checks import brief, counted
from degcorr.support.progress import Task
from degcorr.support.spreadsheet import unguard

# pandas calls its totals All.
_TOTAL = re.compile(r"(?i)((grand|row|column) )?(totals?|sums?|all):?|total .*")


def _as_arcs(table: Table, read: Pairs) -> Pairs:
    """Arcs from rows to columns, where a row and a column with one label are one node."""
    ids = list(map(str, read.nodes().own_ids))
    index = {name: i for i, name in enumerate(dict.fromkeys(ids))}
    spellings = {plain_name(name).removeprefix("x") for name in index}
    if len(index) == len(ids) or len(spellings) < len(index):
        table.source.refuse(
            "its rows and columns share no label, or spell one in two ways. For a directed network, give each node "
            f"one label. If they are two kinds of node, give two_mode=True{table.source.options.for_two_mode}."
        )
    table.source.doubts.append(
        f"its rows and columns list different nodes, and share {counted(len(ids) - len(index), 'label')}. Each entry "
        "was read as an arc from its row to its column"
    )
    pairs = np.array([index[name] for name in ids], np.int32)[read.pairs]
    return Pairs(pairs, len(index), Labels(tuple(index)), read.weights, directions=ARC, values=read.values)


def read_incidence(table: Table, shape: Shape) -> Pairs:
    source, own = table.source, table.head[0].cells[0] == OWN_CORNER
    if source.options.columns is not None:
        source.refuse("an incidence table has no two columns of ends, so leave out columns=.")
    source.doubts += shape.doubts
    names = shape.names or [str(i + 1) for i in range(shape.width - shape.labelled)]
    if "" in names:
        table.refuse_row(table.head[shape.start - 1], f"column {names.index('') + shape.labelled} from 0 has no name.")
    totals = [name for name in names if _TOTAL.fullmatch(name) and not own]
    columns = {place: name for place, name in enumerate(names, shape.labelled) if name not in totals}
    ends, values = array("i"), array("d")
    labels: list[str] = []
    missing = 0
    with Task("Reading") as task:
        for row in islice(table.rows(), shape.start, None):
            cells = row.cells
            if len(cells) < shape.width or any(cells[shape.width :]) or (shape.labelled and not cells[0]):
                label = "a label and " if shape.labelled else ""
                table.refuse_row(row, f"each row of this table needs {label}{counted(len(names), 'entry', 'entries')}.")
            if shape.labelled and _TOTAL.fullmatch(cells[0]) and not own:
                totals.append(cells[0])
                continue
            for column, place in enumerate(columns):
                if cells[place] != "0" and (value := entry(cells[place])) != 0:
                    if value is None and cells[place] in MISSING_VALUES and source.options.skip_incomplete:
                        missing += 1
                        continue
                    if value is None or (value < 0 and not (source.options.chooses or source.options.weighted)):
                        way_out = "Remove any column of remarks"
                        if cells[place] in MISSING_VALUES:
                            way_out = "To read it as no edge, give skip_incomplete=True"
                        table.refuse_row(
                            row,
                            f"an entry must be a positive number, or 0 or empty for no edge; "
                            f"not {brief(cells[place])}, under {brief(columns[place])}. {way_out}.",
                        )
                    ends.extend((len(labels), column))
                    values.append(value)
            labels.append(cells[0] if shape.labelled else str(len(labels) + 1))
            task.advance()
    if source.options.weighted:
        check_thousands(table, (row.cells[i] for row in islice(table.rows(), shape.start, None) for i in columns))
    pairs, entries = np.array(ends, np.int32).reshape(-1, 2), np.array(values)
    if missing:
        source.doubts.append(f"skipped {counted(missing, 'missing entry', 'missing entries')}")
    if totals:
        source.doubts.append(f"left out the totals under {' and '.join(map(brief, totals))}")
    source.doubts += sign_of_totals(pairs, entries, (len(labels), len(columns))) + table.doubts_about_comments()
    read = rows_first(pairs, len(labels), len(columns), len(pairs) * bool((entries != 1).any()))
    read = read._replace(values=entries)
    if shape.names is None and not shape.labelled:
        source.notes.append("without labels")
        return read
    source.notes.append("with labels")
    ids = [*labels, *columns.values()]
    with source.naming_the_file():
        read = named(read, list(map(unguard, ids)) if table.delimiter in (",", ";") else ids)
    return _as_arcs(table, read) if source.options.directed and shape.names and shape.labelled else read
