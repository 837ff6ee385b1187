"""Node attributes: how they are held, how they go to other programs, and the groups that one of them makes."""

import math
import numbers
import re
import sys
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping
from contextlib import suppress
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from degcorr.networks.edges import count_pairs
from degcorr.networks.nodes import Nodes
from degcorr.support.arrays import Array, dot
from degcorr.support.checks import brief, counted
from degcorr.support.errors import InputError, warn

# A mapping from labels, or one value for each node.
Values: TypeAlias = Mapping[Any, object] | Iterable[object]
AttributeLike: TypeAlias = str | Values
OWN_ID = "own_id"
# Values that were given by position are held under this name, to stay with their nodes when others are left out.
BY_POSITION = "values by position"
_MARKS = ("", "NA", "N/A", "NaN", "nan", "NULL", "null")


def _plain(value: Any) -> Any:
    """Python's own type for a NumPy scalar, and None for anything that marks a missing value."""
    value = value.item() if isinstance(value, np.generic) else value
    pandas = sys.modules.get("pandas")
    if (isinstance(value, float) and math.isnan(value)) or (pandas and (value is pandas.NA or value is pandas.NaT)):
        return None
    return value


def attribute_array(values: Iterable[Any]) -> Array:
    """Truth values, integers and floats get their own dtype. A missing value is NaN among floats, and else None."""
    plain = list(map(_plain, values))
    kinds = set(map(type, plain))
    with suppress(OverflowError):
        if kinds in ({bool}, {int}):
            return np.array(plain, bool if bool in kinds else np.int64)
        if float in kinds and kinds <= {float, int, type(None)}:
            return np.array(plain, np.float64)
    return np.fromiter(plain, object, len(plain))


def by_name(records: Collection[Mapping[Any, Any]]) -> dict[str, Array]:
    """Attributes from a mapping for each node."""
    names = dict.fromkeys(name for record in records for name in record)
    return {str(name): attribute_array(record.get(name) for record in records) for name in names}


def by_node(nodes: Nodes, values: Any, what: str) -> Array:
    """From a mapping or a sequence. The labels from a file are text, so the key 7 also stands for the label "7"."""
    if hasattr(values, "items") and getattr(values, "ndim", 1) == 1:
        found: dict[Any, Any] = {str(key): value for key, value in values.items()} | dict(values.items())
        return attribute_array(found.get(name, found.get(str(name))) for name in nodes.names)
    if isinstance(values, str) or not isinstance(values, Iterable) or getattr(values, "ndim", 1) != 1:
        raise InputError(f"{what} must be a mapping from labels, or one value for each node; not {brief(values)}.")
    array = attribute_array(values)
    if len(array) != nodes.count:
        raise InputError(f"{what} has {counted(len(array), 'value')} for {counted(nodes.count, 'node')}.")
    return array


def exported(
    nodes: Nodes,
    kind: str,
    side_names: Collection[str],
    is_reserved: Callable[[str], object] = lambda name: False,
    spelling: Callable[[str], str] = str,
) -> dict[str, list[Any]]:
    """The attributes for a format or a library, with None for a missing value. The sides go under `side_names`.

    A name that it cannot spell, or needs for itself, is changed with a warning.
    """
    columns: dict[str, list[Any]] = {}
    if nodes.sides is not None:
        # NetworkX marks the sides with 0 and 1, and igraph with truth values.
        columns = {name: nodes.sides.astype(int if name == "bipartite" else bool).tolist() for name in side_names}
        if nodes.ids is not None:
            columns[OWN_ID] = list(nodes.ids)
    for name, values in nodes.attributes.items():
        free = spelling(name)
        while is_reserved(free) or free in columns or (free != name and free in nodes.attributes):
            free += "_"
        if free != name:
            warn(f"{kind} cannot have an attribute named {brief(name)} here, so it is named {brief(free)}.")
        columns[free] = list(map(_plain, values.tolist()))
    return columns


def title_of(name: str | None) -> str:
    return "the attribute" if name is None else f"the attribute {brief(name)}"


class Grouping(NamedTuple):
    """Node i has the value values[codes[i]]. `name` is None for values that the user gave directly.

    `n_missing` nodes lack a value that they need, and form the group None.
    """

    name: str | None
    values: list[Hashable]
    codes: Array
    n_missing: int = 0

    @property
    def title(self) -> str:
        return title_of(self.name)

    @property
    def quoted(self) -> str:
        """For a report."""
        return "the attribute" if self.name is None else f"“{self.name}”"

    def mixing(self, edges: Array) -> Array:
        """The edge ends between each pair of values."""
        return count_pairs(edges, self.codes, len(self.values))

    def directed_mixing(self, arcs: Array) -> Array:
        """The arcs from the value of each row to that of each column."""
        size = len(self.values)
        cells = self.codes[arcs[:, 0]] * size + self.codes[arcs[:, 1]]
        return np.bincount(cells, minlength=size**2).reshape(size, size)


def missing_values(lacking: Array, sides: Array | None) -> Array:
    """The nodes that are `lacking` a value and need one. If only one of two sides has values, the other needs none."""
    if sides is None or lacking.all():
        return lacking
    return lacking & np.isin(sides, np.unique(sides[~lacking]))


def given_values(nodes: Nodes, attribute: AttributeLike) -> tuple[str | None, Array]:
    """Its name, if it has one, and the value of each node."""
    if not isinstance(attribute, str):
        return None, by_node(nodes, attribute, "attribute")
    if attribute in nodes.attributes:
        return None if attribute == BY_POSITION else attribute, nodes.attributes[attribute]
    known = ", ".join(map(brief, nodes.attributes))
    others = f"It has {known}." if known else "It has none: read a node table with nodes=."
    if unnamed := [name for name in nodes.attributes if re.fullmatch(r"column\d+", name) and nodes.count]:
        shown = (f"{name} holds values such as {brief(_plain(nodes.attributes[name][0]))}" for name in unnamed[:5])
        others += f" A node table without a header gets such names: {', '.join(shown)}."
    raise InputError(f"The network has no attribute {brief(attribute)}. {others}")


def _is_mark(value: object) -> bool:
    return isinstance(value, str) and value in _MARKS


def gaps(name: str | None, array: Array, sides: Array | None, are_expected: bool) -> Array:
    """The nodes that need a value and have none.

    "NA" may be North America. It is taken for a gap only if gaps `are_expected`, and there are no others.
    """
    values = list(map(_plain, array.tolist()))
    is_none = np.array([value is None for value in values], bool)
    lacking = missing_values(is_none, sides)
    if are_expected and not lacking.any() and (mark := next(filter(_is_mark, values), None)) is not None:
        warn(f"In {title_of(name)}, {brief(mark)} was taken for a missing value.")
        return np.array(list(map(_is_mark, values)), bool)
    return lacking


def grouping(nodes: Nodes, attribute: AttributeLike, gaps_are_a_group: bool = False) -> Grouping:
    """Each value is a category. Every node needs one, except that a whole side of a two-mode network may have none."""
    name, array = given_values(nodes, attribute)
    lacking = gaps(name, array, nodes.sides, gaps_are_a_group)
    n_lacking = int(lacking.sum())
    if n_lacking and n_lacking == nodes.count:
        raise InputError(f"No node has a value of {title_of(name)}. Check that it is given for these nodes' labels.")
    if n_lacking and not gaps_are_a_group:
        raise InputError(
            f"Every node needs a value of {title_of(name)}, but {counted(n_lacking, 'node has', 'nodes have')} "
            f'none, such as {brief(nodes.names[int(lacking.argmax())])}. Leave them out with missing="drop", or make '
            'them a group of their own with missing="group".'
        )
    values = [None if lacks else _plain(value) for value, lacks in zip(array.tolist(), lacking, strict=True)]
    try:
        distinct = sorted(set(values), key=_order)
    except TypeError as error:
        raise InputError(f"The values of {title_of(name)} must be categories, such as text or numbers.") from error
    if marks := list(filter(_is_mark, distinct)):
        warn(f"In {title_of(name)}, {brief(marks[0])} counts as a value like any other, and not as a missing one.")
    index = {value: i for i, value in enumerate(distinct)}
    return Grouping(name, distinct, np.array([index[value] for value in values], np.int64), n_lacking)


def _order(value: Any) -> tuple[int, Any, str]:
    return (0, value, "") if isinstance(value, numbers.Real) else (1, 0, f"{value}\0{type(value)}")


def attribute_assortativity(mixing: Array) -> float:
    """Newman's (Σ e_ii - Σ a_i·b_i)/(1 - Σ a_i·b_i), for the mixing matrix e scaled to sum 1, with margins a, b."""
    rows = mixing.sum(axis=1) / max(1, mixing.sum())
    columns = mixing.sum(axis=0) / max(1, mixing.sum())
    if np.count_nonzero(rows + columns) < 2:
        return float("nan")
    return float((mixing.trace() / mixing.sum() - dot(rows, columns)) / (1 - dot(rows, columns)))
