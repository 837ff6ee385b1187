"""Take node pairs out of a pandas DataFrame: an edge table, or an adjacency matrix."""

import re
import sys
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

from degcorr.networks.column_names import endpoint_columns, in_their_direction, is_weight, plain_name
from degcorr.networks.foreign import (
    Pairs,
    as_pandas,
    lists_every_pair,
    matrix_pairs,
    require_library,
    stated_directions,
)
from degcorr.networks.labels import Labels
from degcorr.networks.weight_values import WEIGHT_RULE, as_weights, choose_weight, is_real, is_surely_weight
from degcorr.networks.weighting import Weighting, unusable
from degcorr.support.arrays import Array
from degcorr.support.checks import brief, counted
from degcorr.support.errors import InputError, warn

# What read_csv calls the column in which to_csv wrote the index.
_FORMER_INDEX = "Unnamed: 0"
# An edge table can have two columns of numbers beside named rows, and hardly any zeros.
_MIN_INCIDENCE = 3
_MIN_ZEROS = 0.1
_MIN_WIDE = 8
_ZEROS_AMONG_ENDS = 0.15
_LABELS_NAME = re.compile(r"unnamed0|index|(site|plot|sample|station|quadrat|island)?(id|no|number|name)?")


def _unclear(table: Any) -> InputError:
    return InputError(
        f"It is not clear which of the columns {brief(list(table.columns))} hold the ends of the edges. Name them "
        "with Network.from_pandas(table, columns=...). For an adjacency matrix, give its rows and columns the same "
        "labels. For a table of rows by columns, use TwoModeNetwork.from_incidence."
    )


def _first_two(table: Any) -> tuple[int, int]:
    """They are the ends if no other column could be one."""
    numeric, ends = [dtype.kind in "iuf" for dtype in table.dtypes], table.iloc[:, :2]
    only_values = all(
        is_weight(str(name)) or dtype.kind == "f" or (dtype.kind in "iu" and not any(numeric[:2]))
        for name, dtype in table.dtypes.iloc[2:].items()
    )
    is_table = len(numeric) > 3 and all(numeric) and len(table) and (ends == 0).mean().min() > _ZEROS_AMONG_ENDS
    fractions = len(numeric) > 2 and numeric[1] and (ends.iloc[:, 1] % 1 > 0).any()
    if not only_values or is_table or fractions:
        raise _unclear(table)
    return 0, 1


def _adjacency(table: Any, with_values: bool) -> Pairs | None:
    """None unless the table is square and holds numbers. A round trip through CSV turns labels into text."""
    if table.shape[1] == len(table) + 1 and set(map(str, table.iloc[:, 0])) == set(map(str, table.columns[1:])):
        table = table.set_index(table.columns[0])
    size, rows, names = len(table), list(map(str, table.index)), list(map(str, table.columns))
    if size != len(names) or size < 2 or any(dtype.kind not in "biuf" for dtype in table.dtypes):
        return None
    numbered, matched = rows == list(map(str, range(size))), len(set(names)) == size and set(rows) == set(names)
    if not matched and endpoint_columns(names):
        return None
    values = table.iloc[:, list(map(names.index, rows)) if matched else slice(None)].to_numpy(float, na_value=np.nan)
    if numbered or not matched:  # Only the content tells it from an edge table with as many rows as columns.
        filled = np.nan_to_num(values)
        symmetric = np.allclose(filled, filled.T) and np.triu(filled, 1).any()
        if size == 2 or not (symmetric or (size > 3 and not filled.diagonal().any())):
            if size > 4 or (matched and size > 2):
                raise _unclear(table)
            return None
        if not matched and not numbered and rows != [str(i + 1) for i in range(size)]:
            raise _unclear(table)
    return matrix_pairs(values, with_values)._replace(labels=Labels.checked(table.index if matched else table.columns))


def _text(label: Hashable) -> str:
    return str(int(label)) if isinstance(label, float) and label.is_integer() else str(label)


def _one_spelling(codes: Array, labels: list[Hashable]) -> tuple[Array, list[Hashable]]:
    """pandas gives each column a type of its own, so that the same id can be 2 in one and "2" in the other."""
    texts = {label for label in labels if isinstance(label, str)}
    twins = [label for label in labels if isinstance(label, int | float) and _text(label) in texts] if texts else []
    if not twins:
        return codes, labels
    warn(
        f"The table has {counted(len(twins), 'id')} both as a number and as text, such as {brief(twins[0])}. "
        "Each is one node, and all numbers became text."
    )
    spelt = [_text(label) if isinstance(label, int | float) else label for label in labels]
    index = {label: i for i, label in enumerate(dict.fromkeys(spelt))}
    return np.array([index[label] for label in spelt])[codes], list(index)


def _is_numeric(dtype: Any) -> bool:
    return dtype.kind in "biuf"


def _holds_labels(column: Any) -> bool:
    """Numbers do if they all differ, and the column has no name or one such as "site"."""
    if not _is_numeric(column.dtype):
        return True
    return _LABELS_NAME.fullmatch(plain_name(str(column.name))) is not None and column.is_unique


def with_row_labels(table: Any) -> Any:
    """A first column of labels becomes the index, if that only counts the rows. Tables of polars have no other."""
    has_default_index = table.index.equals(sys.modules["pandas"].RangeIndex(len(table)))
    if has_default_index and table.shape[1] > 1 and _holds_labels(table.iloc[:, 0]):
        return table.iloc[:, 1:].set_axis(table.iloc[:, 0].tolist())
    return table


def _cannot_be_edges(table: Any) -> bool:
    """It is wide, and its first two columns have too many zeros to hold the ends."""
    is_wide = table.shape[1] >= _MIN_WIDE and table.shape[1] != len(table)
    return is_wide and (table.iloc[:, :2] == 0).mean().min() > _ZEROS_AMONG_ENDS


def incidence_table(table: Any) -> Any:
    """The table with its row labels as the index, if it is plainly one such as sites by species. Otherwise None.

    Its columns then have names, none of which is a row's, and many of its entries are 0.
    """
    names = list(map(str, table.columns))
    table = with_row_labels(table)
    if min(table.shape) < _MIN_INCIDENCE or not all(map(_is_numeric, table.dtypes)) or not table.index.is_unique:
        return None
    if not all(isinstance(label, str) for label in table.columns):
        return None
    if not all(isinstance(label, str) for label in table.index) and not _cannot_be_edges(table):
        return None
    if endpoint_columns(names) or any(map(is_weight, names)):
        return None
    if {plain_name(str(label)) for label in table.index} & {plain_name(label) for label in table.columns}:
        return None
    values = table.to_numpy(float, na_value=np.nan)
    return table if (values >= 0).all() and (values == 0).mean() > _MIN_ZEROS else None


def _weight_place(table: Any, ends: tuple[int, int], given: Hashable | None) -> int | None:
    """The position of the column with the weights, if there is one."""
    places = {
        str(name): i
        for i, name in enumerate(table.columns)
        if i not in ends
        and (
            _is_numeric(table.dtypes.iloc[i])
            or is_surely_weight(str(name))
            or (given is not None and name == given)
            or (is_weight(str(name)) and any(map(is_real, table.iloc[:, i])))
        )
    }
    try:
        name, doubt = choose_weight(list(places), given)
    except InputError as error:
        raise InputError(f"In this table, {error}") from error
    if doubt:
        warn(f"In this table, {doubt}.")
    return None if name is None else places[name]


def _numbers(column: Any) -> Array:
    return column.to_numpy(float, na_value=np.nan) if _is_numeric(column.dtype) else as_weights(column)


def _with_kept_weights(read: Pairs, table: Any, ends: tuple[int, int], weighting: Weighting) -> Pairs:
    place = None if weighting.counts else _weight_place(table, ends, weighting.weight)
    if place is None:
        return read
    read = read._replace(values=_numbers(table.iloc[:, place]), weights=len(table))
    if (bad := unusable(read)).any():
        row = table.iloc[[bad.argmax()], place]
        raise InputError(
            f"In row {brief(row.index.tolist()[0])} of the edge table, {WEIGHT_RULE}, not {brief(row.tolist()[0])}. "
            "Correct or drop such rows first."
        )
    return read


def _weights(table: Any, ends: tuple[int, int], given: Hashable | None) -> Array:
    """To choose edges by."""
    if given is not None:
        return _numbers(table.iloc[:, _weight_place(table, ends, given)])
    numeric = [i for i, dtype in enumerate(table.dtypes) if i not in ends and _is_numeric(dtype)]
    named = [i for i in numeric if is_weight(str(table.columns[i]))]
    if len(named) != 1:
        raise InputError(
            'To choose edges by their weights, the table needs one column of them. Name it "weight", and leave out '
            "any others."
        )
    return table.iloc[:, named[0]].to_numpy(float, na_value=np.nan)


def _with_ends_in_columns(table: Any) -> Any:
    """After groupby or set_index, the index has one end or both. A former index is no end."""
    if table.shape[1] > 2 and table.columns[0] == _FORMER_INDEX:
        table = table.set_index(_FORMER_INDEX)
    names = list(map(str, table.columns))
    levels = [str(name) for name in table.index.names if name is not None and name not in table.columns]
    if levels and not endpoint_columns(names) and (len(levels) > 1 or endpoint_columns([*levels, *names])):
        return table.reset_index()
    return table


def _places_of_ends(table: Any, columns: Sequence[Hashable] | None, ordered: bool) -> tuple[int, int]:
    names = list(table.columns)
    if columns is not None:
        if len(columns) != 2 or columns[0] == columns[1] or any(column not in names for column in columns):
            raise InputError(f"columns must name two of the columns {brief(names)}, not {brief(columns)}.")
        return names.index(columns[0]), names.index(columns[1])
    if len(names) < 2:
        raise InputError(f"An edge table needs two columns, but this one has {len(names)}.")
    texts = list(map(str, names))
    places = endpoint_columns(texts) or _first_two(table)
    return in_their_direction(texts, places) if ordered else places


def _pairs_in(table: Any, places: tuple[int, int], two_mode: bool) -> Pairs:
    """Without any values."""
    ends = table.iloc[:, list(places)]
    missing = ends.isna().any(axis=1)
    if missing.any():
        raise InputError(f"Row {brief(missing.idxmax())} of the edge table lacks a node. Drop such rows first.")
    if ends.dtypes.iloc[0] != ends.dtypes.iloc[1]:
        ends = ends.astype(object)
    codes, labels = sys.modules["pandas"].factorize(ends.to_numpy().ravel())
    if labels.dtype == object and not two_mode:
        codes, labels = _one_spelling(codes, labels.tolist())
    has_weights = any(is_weight(str(name)) for i, name in enumerate(table.columns) if i not in places)
    return Pairs(codes.reshape(-1, 2), len(labels), Labels.checked(labels), len(table) * has_weights)


def _as_melted_matrix(read: Pairs, table: Any, places: tuple[int, int]) -> Pairs | None:
    """Only the pairs with a value, if the table lists every pair and some have none."""
    if table.shape[1] != 3 or (third := table.iloc[:, 3 - sum(places)]).dtype.kind not in "biuf":
        return None
    absent = ~(np.abs(third.to_numpy(float, na_value=np.nan)) > 0)
    if not (absent.any() and lists_every_pair(read)):
        return None
    warn(
        f"The table lists every pair, like a matrix, so {counted(int(absent.sum()), 'row')} with 0 or no value "
        "gave no edge. To keep them, pass only the two columns of the ends."
    )
    return read.only(~absent)


def table_pairs(
    table: Any, columns: Sequence[Hashable] | None, weighting: Weighting, ordered: bool, two_mode: bool = False
) -> Pairs:
    """`ordered` says that it matters which end comes first."""
    weighting.check()
    if weighting.weight is not None and not weighting.needs_values:
        raise InputError("For a table, weight= names the weights to keep. Give weighted=True too, or leave it out.")
    require_library(table, "pandas", "a pandas DataFrame")
    table = as_pandas(table)
    if columns is None and weighting.weight is None and (matrix := _adjacency(table, weighting.needs_values)):
        if two_mode:
            raise _unclear(table)
        return matrix
    if columns is None:
        table = _with_ends_in_columns(table)
    places = _places_of_ends(table, columns, ordered)
    read = _pairs_in(table, places, two_mode)
    if weighting.weighted:
        read = _with_kept_weights(read, table, places, weighting)
    elif weighting.needs_values:
        read = read._replace(values=_weights(table, places, weighting.weight))
    elif (melted := _as_melted_matrix(read, table, places)) is not None:
        return melted
    types = [i for i, name in enumerate(table.columns) if str(name).lower() == "type" and i not in places]
    return read._replace(directions=stated_directions(table.iloc[:, types[0]])) if types else read
