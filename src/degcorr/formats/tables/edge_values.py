"""What an edge table says of its edges beside their ends: weights, directions, and whether they exist at all."""

import math
import re
from collections.abc import Callable, Iterable, Iterator

import numpy as np

from degcorr.formats.decoding import is_number
from degcorr.formats.tables.edge_columns import MISSING_VALUES, Columns, commented_names, without_remarks
from degcorr.formats.tables.rows import OWN_EDGE_LIST, Table
from degcorr.formats.tables.thousands import refuse_thousands
from degcorr.formats.weights import EdgeNumbers, doubt_negatives, weight_name, weight_of
from degcorr.networks.column_names import is_weight, name_a_direction
from degcorr.networks.foreign import ARC, EDGE, UNSTATED, Pairs, lists_every_pair, stated_directions
from degcorr.networks.weight_values import choose_weight, look_like_times
from degcorr.support.arrays import Array
from degcorr.support.checks import counted
from degcorr.support.errors import InputError

# Goes through the cells of the rows that became pairs.
EdgeRows = Callable[[], Iterator[list[str]]]
_DIRECTED = re.compile(
    r"(?i)^[#%\s]*(asym\b|(?P<un>un)?directed\b(?!\s*[:=]\s*(false|no|0)))|(?<![\w-])(?<!not )directed (graph|network)"
)
_DICTIONARY_ENTRY = re.compile(r"""['"]([^'"]+)['"]: (?:np\.\w+\()?([^,})]+)""")


def _numbers(rows: EdgeRows, place: int) -> Array:
    return np.fromiter((weight_of(cells[place]) if place < len(cells) else math.nan for cells in rows()), float)


def _numeric_columns(table: Table, columns: Columns, places: Iterable[int]) -> Iterator[tuple[int, Array]]:
    """Those of `places` that mostly hold numbers where they are filled, each with its first ones."""
    for i in places:
        body = (without_remarks(table, row.cells) for row in table.head[columns.start :])
        cells = [cells[i] for cells in body if i < len(cells) and cells[i] and cells[i] not in MISSING_VALUES]
        known = {cell: weight_of(cell) for cell in set(cells)}
        values = np.array([known[cell] for cell in cells])
        values = values[~np.isnan(values)]
        if 2 * len(values) > len(cells) or (len(values) and _is_named(columns, i)):
            yield i, values


def _other_places(table: Table, columns: Columns) -> list[int]:
    return [i for i in range(max((len(row.cells) for row in table.head), default=0)) if i not in columns.ends]


def _is_named(columns: Columns, place: int) -> bool:
    return columns.names is not None and place < len(columns.names) and is_weight(columns.names[place])


def numeric_places(table: Table, columns: Columns) -> dict[int, Array]:
    """The columns of numbers beside the ends, each with its first ones."""
    return dict(_numeric_columns(table, columns, _other_places(table, columns)))


def is_konect(table: Table) -> bool:
    """Its third column has the weights, and its fourth the times."""
    return bool(table.leading_comments) and table.leading_comments[0].startswith("%")


def refuse_end_as_weight(table: Table, columns: Columns, place: int) -> None:
    if place in columns.ends:
        table.source.refuse(f"column {place} from 0 holds an end of each edge, so it cannot be the weight.")


def _has_dictionary_weight(cells: list[str]) -> bool:
    return cells[-1].endswith("}") and "weight" in dict(_DICTIONARY_ENTRY.findall(" ".join(cells[2:])))


def dictionary_weights(table: Table, rows: Iterable[list[str]], n_edges: int) -> Array | None:
    """NetworkX writes a dictionary after each edge."""
    numbers = EdgeNumbers(table.source)
    for edge, cells in enumerate(rows):
        for name, value in _DICTIONARY_ENTRY.findall(" ".join(cells[2:])):
            numbers.add(edge, name, value)
    return numbers.weights(n_edges)


def unnamed_weight(table: Table, columns: Columns) -> tuple[int | None, str]:
    """In a table without a header: the first column of numbers after the ends, and any reason not to trust it."""
    found = {place: values for place, values in numeric_places(table, columns).items() if place > max(columns.ends)}
    place = next(iter(found), None)
    if place is None:
        return _partly_numeric(table, columns), ""
    if len(found) > 1 and not is_konect(table):
        return place, f"it has no header, and numbers in the columns {', '.join(map(str, found))} from 0"
    if look_like_times(found[place]) and not table.source.data.startswith(OWN_EDGE_LIST):
        return place, f"it has no header, and the numbers in column {place} from 0 could be times"
    return place, ""


def _partly_numeric(table: Table, columns: Columns) -> int | None:
    """The column after the ends, if it has a number at all. Its other cells are then faults, and no remarks."""
    place = max(columns.ends) + 1
    body = (without_remarks(table, row.cells) for row in table.head[columns.start :])
    return place if any(place < len(cells) and is_number(cells[place]) for cells in body) else None


def _advise_on_weights(table: Table, columns: Columns, place: int, values: Array) -> None:
    """If weighted=True alone would not take this column, the advice must name it."""
    names = columns.names or commented_names(table)
    if len(_other_places(table, columns)) == 1:
        is_found = names is not None or table.source.data.startswith(OWN_EDGE_LIST) or not look_like_times(values)
    elif names is not None and [name for name in names if is_weight(name)] == names[place : place + 1]:
        is_found = True
    elif names is None:
        is_found = unnamed_weight(table, columns) == (place, "")
    else:
        try:
            choose_weight([names[i] for i in numeric_places(table, columns) if i < len(names)], None)
            is_found = True
        except InputError:
            is_found = False
    if not is_found:
        table.source.to_keep_weights = f", and their column, as in weight={place}"


def _chosen_weights(table: Table, columns: Columns, rows: EdgeRows, n_edges: int) -> Array | None:
    source, given = table.source, table.source.options.weight

    def column(place: int) -> Array:
        refuse_thousands(table, [row.cells[place] for row in table.head[columns.start :] if place < len(row.cells)])
        return _numbers(rows, place)

    if isinstance(given, int):
        refuse_end_as_weight(table, columns, given)
        source.notes.append(f"weights from column {given} from 0")
        return column(given)
    if n_edges and next(rows())[-1].endswith("}"):
        return dictionary_weights(table, rows(), n_edges)
    names, places = columns.names or commented_names(table), list(numeric_places(table, columns))
    if names is None:
        places = [place for place in places if place > max(columns.ends)]
        if (len(places) > 1 and not is_konect(table)) or given not in (None, "weight"):
            source.refuse("it has no header. Give the position of the weights with weight=, counting from 0.")
        return column(places[0]) if places else None
    named = {names[place]: place for place in places if place < len(names) and names[place]}
    if given in names and names.index(str(given)) not in columns.ends:
        named[str(given)] = names.index(str(given))
    return column(named[weight_name(source, list(named))])


def with_weights(table: Table, columns: Columns, rows: EdgeRows, read: Pairs) -> Pairs:
    source, n_edges = table.source, len(read.pairs)
    if source.options.chooses:
        return read._replace(values=_chosen_weights(table, columns, rows, n_edges))
    if n_edges and _has_dictionary_weight(table.head[columns.start].cells):
        return read._replace(weights=n_edges)
    others = _other_places(table, columns)
    likely = [i for i in others if _is_named(columns, i)] or [i for i in others if i > max(columns.ends)]
    if (found := next(_numeric_columns(table, columns, likely), None)) is None:
        return read
    place, values = found
    _advise_on_weights(table, columns, place, values)
    is_sure = place == max(columns.ends) + 1 or _is_named(columns, place)
    read = read._replace(weights=n_edges if len(table.head) - columns.start < n_edges else len(values))
    if is_sure and (0 in values or len(values) < len(table.head) - columns.start):
        if source.options.format != "edgelist" and lists_every_pair(read):
            absent = ~(np.abs(_numbers(rows, place)) > 0)
            source.doubts.append(
                f"it lists every pair, like a matrix, so {counted(int(absent.sum()), 'row')} with 0 or no value gave "
                'no edge. To keep them, give format="edgelist"'
            )
            read = read.only(~absent)
        elif 0 in values:
            source.doubts.append(f"rows with weight 0 were read as edges. To leave them out, give weight={place}")
    if is_sure:
        doubt_negatives(source, values)
    return read


def at_the_end(table: Table, rows: EdgeRows, read: Pairs) -> Pairs:
    """In KONECT's dynamic files +1 adds an edge and -1 removes it, at the time in the next column."""
    signs, times, pairs = _numbers(rows, 2), _numbers(rows, 3), read.pairs.astype(np.int64)
    if read.sides is None and np.all(read.directions == EDGE):
        pairs.sort(axis=1)
    latest_first = np.argsort(times, kind="stable")[::-1]
    last = latest_first[np.unique((pairs[:, 0] << 32 | pairs[:, 1])[latest_first], return_index=True)[1]]
    kept = np.zeros(len(pairs), bool)
    kept[last] = ~(signs[last] < 0)
    removed = counted(len(last) - int(kept.sum()), "edge")
    table.source.doubts.append(f"it records changes in time. This is its last state, without {removed} that it removes")
    return read.only(kept)


def directions(table: Table, columns: Columns, rows: EdgeRows) -> Array | int:
    """What Gephi's column Type declares, or else a comment at the top, as in KONECT and SNAP, or else the header."""
    names = [name.lower() for name in columns.names or ()]
    if "type" in names:
        place = names.index("type")
        if (stated_directions("".join(row.cells[place : place + 1]) for row in table.head) != UNSTATED).any():
            return stated_directions("".join(cells[place : place + 1]) for cells in rows())
    found = next(filter(None, map(_DIRECTED.search, table.leading_comments[:5])), None)
    if found is not None:
        return EDGE if found["un"] else ARC
    return ARC if names and name_a_direction([names[i] for i in columns.ends if i < len(names)]) else UNSTATED
