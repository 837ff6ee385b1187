"""The column of an edge table whose weights are kept. A time, or an id, must never pass for it in silence."""

from collections.abc import Callable, Iterator
from itertools import islice

import numpy as np

from degcorr.formats.tables.edge_columns import Columns, commented_names
from degcorr.formats.tables.edge_values import (
    dictionary_weights,
    is_konect,
    numeric_places,
    refuse_end_as_weight,
    unnamed_weight,
)
from degcorr.formats.tables.rows import OWN_EDGE_LIST, Row, Table
from degcorr.formats.tables.thousands import check_thousands
from degcorr.formats.weights import BAD_WEIGHT, kept_weight_name, weight_of
from degcorr.networks.combining import edge_keys
from degcorr.networks.foreign import Pairs
from degcorr.networks.weight_values import is_surely_weight
from degcorr.networks.weighting import unusable
from degcorr.support.arrays import Array

# Goes through the rows that became pairs.
NumberedRows = Callable[[], Iterator[Row]]


def _has_repeats(read: Pairs) -> bool:
    return len(np.unique(edge_keys(read.pairs, directed=True))) < len(read.pairs)


def _unnamed_place(table: Table, columns: Columns, read: Pairs) -> int | None:
    source = table.source
    if source.options.weight not in (None, "weight"):
        source.refuse("it has no header, so give weight= a position, counting from 0.")
    if source.data.startswith(OWN_EDGE_LIST):
        return 2 if table.head and table.width > 2 else None
    place, doubt = unnamed_weight(table, columns)
    if doubt:
        source.refuse(f'{doubt}. For the weights, give weight={place}. To count the lines, give combine="count".')
    if place is not None and not is_konect(table) and _has_repeats(read):
        source.doubts.append(
            f"column {place} from 0 was read as the weight. If that is right, give weight={place}. If it is a time, "
            'count the lines with combine="count"'
        )
    return place


def _named_place(table: Table, columns: Columns, names: list[str]) -> int | None:
    given = table.source.options.weight
    numeric = numeric_places(table, columns)
    named = {
        name: place
        for place, name in enumerate(names)
        if name and place not in columns.ends and (place in numeric or name == given or is_surely_weight(name))
    }
    name = kept_weight_name(table.source, list(named))
    return None if name is None else named[name]


def _place(table: Table, columns: Columns, read: Pairs) -> int | None:
    source, names = table.source, columns.names or commented_names(table)
    if isinstance(source.options.weight, int):
        place: int | None = source.options.weight
        refuse_end_as_weight(table, columns, source.options.weight)
    elif names is not None and not source.data.startswith(OWN_EDGE_LIST):
        return _named_place(table, columns, names)
    else:
        place = _unnamed_place(table, columns, read)
    if place is not None:
        source.notes.append(f"weights from column {place} from 0")
    return place


def _values(table: Table, columns: Columns, rows: NumberedRows, read: Pairs) -> Array | None:
    if not isinstance(table.source.options.weight, int) and next(rows()).cells[-1].endswith("}"):
        return dictionary_weights(table, (row.cells for row in rows()), len(read.pairs))
    place = _place(table, columns, read)
    if place is None:
        return None
    cells = [row.cells[place] if place < len(row.cells) else "" for row in rows()]
    check_thousands(table, cells)
    return np.fromiter(map(weight_of, cells), float)


def with_kept_weights(table: Table, columns: Columns, rows: NumberedRows, read: Pairs) -> Pairs:
    """Without values if the lines are to be counted."""
    options = table.source.options
    if not options.needs_values or not len(read.pairs):
        return read
    read = read._replace(values=_values(table, columns, rows, read), weights=len(read.pairs))
    if (bad := unusable(read)).any() and not options.skip_incomplete:
        table.refuse_row(next(islice(rows(), int(bad.argmax()), None)), BAD_WEIGHT)
    return read
