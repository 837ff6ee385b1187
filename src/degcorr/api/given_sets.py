"""The forms in which a user may give sets of nodes, and lists of pairs."""

import os
import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from degcorr.api.loading import Loader, is_path
from degcorr.formats.opening import Options, Source
from degcorr.formats.tables.rows import Row, Table
from degcorr.formats.tables.set_tables import open_sets, sets_in
from degcorr.networks.attributes import attribute_array
from degcorr.networks.lookup import Lookup, name_key
from degcorr.networks.node_sets import NodeSet, node_sets
from degcorr.networks.nodes import Nodes
from degcorr.support.atomic import PathLike
from degcorr.support.checks import brief, counted, is_list
from degcorr.support.errors import InputError, warn

Sets: TypeAlias = Mapping[Any, Any] | Iterable[Any] | PathLike
SetColumns: TypeAlias = Sequence[int | str] | int | str
Pairs: TypeAlias = Iterable[Sequence[Hashable]] | PathLike
_Named: TypeAlias = Mapping[Any, Iterable[object]]


def _is_frame(value: object) -> bool:
    return hasattr(value, "columns") and hasattr(value, "to_numpy")


def _as_table(frame: Any) -> Table:
    """An index that only counts the rows is left out."""
    import pandas as pd

    if not isinstance(frame, pd.DataFrame):
        frame = pd.DataFrame({name: list(frame[name]) for name in frame.columns})
    if any(frame.index.names) or frame.index.dtype.kind == "O":
        frame = frame.reset_index(allow_duplicates=True)
    lines = [list(frame.columns), *frame.astype(object).where(frame.notna(), "").to_numpy().tolist()]
    rows = [Row(number, list(map(name_key, line))) for number, line in enumerate(lines, 1)]
    source = Source("the table", "set", b"", Options(header=True), 0)
    return Table(source, [row for row in rows if any(row.cells)])


def _by_value(names: Iterable[object], values: Iterable[object]) -> _Named:
    """A set for each value. A node without a value is in none."""
    sets: dict[Any, list[object]] = {}
    for name, value in zip(names, attribute_array(values).tolist(), strict=True):
        if value is not None and value == value:
            sets.setdefault(value, []).append(name)
    return sets


@dataclass(frozen=True)
class SetReader:
    """The `loader` has the options for files."""

    nodes: Nodes
    lookup: Lookup
    columns: SetColumns | None
    loader: Loader

    def _from_table(self, table: Table) -> _Named:
        sets = sets_in(table, self.lookup, self.columns)
        source = table.source
        if self.loader.verbose:
            print(f"read {source.name} as {', '.join(source.notes)}: {counted(len(sets), 'set')}", file=sys.stderr)
        for doubt in source.doubts + table.doubts_about_comments():
            warn(f"{source.name}: {doubt}.")
        return sets

    def _from_text(self, given: PathLike) -> _Named:
        if isinstance(given, str) and given in self.nodes.attributes:
            return _by_value(self.nodes.names, self.nodes.attributes[given])
        if given == "-" or os.path.exists(given):
            return self._from_table(open_sets(given, self.loader.options))
        attributes = ", ".join(map(brief, self.nodes.attributes)) or "none"
        raise InputError(f"{brief(os.fspath(given))} is neither a file nor a node attribute. Attributes: {attributes}.")

    def _is_collection(self, entry: object) -> bool:
        """A label may be a tuple."""
        return is_list(entry) and not (isinstance(entry, tuple) and entry in self.lookup)

    def _from_mapping(self, given: Any) -> _Named:
        """From names to sets; or from nodes to groups, as community detection gives them."""
        items = list(given.items())
        if any(self._is_collection(value) for _, value in items) or not any(key in self.lookup for key, _ in items):
            return {key: value if self._is_collection(value) else [value] for key, value in items}
        return _by_value(*zip(*items, strict=True))

    def _named(self, given: Any) -> _Named:
        if is_path(given):
            return self._from_text(given)
        if _is_frame(given):
            return self._from_table(_as_table(given))
        if hasattr(given, "items") and not _is_column_of_nodes(given, self.lookup):
            return self._from_mapping(given)
        if not is_list(given):
            raise InputError(f"Expected sets by name, a list of nodes, an attribute or a file, not {brief(given)}.")
        entries = list(given)
        are_sets = list(map(self._is_collection, entries))
        if any(are_sets) and not all(are_sets):
            raise InputError(f"A list must hold only nodes or only sets, unlike {brief(entries)}.")
        return dict(enumerate(entries)) if any(are_sets) else {getattr(given, "name", None) or "set": entries}

    def read(self, given: Sets) -> list[NodeSet]:
        return node_sets(self._named(given), self.lookup)

    def read_against(self, given: Sets | Hashable, sets: list[NodeSet]) -> list[NodeSet]:
        """The names of some of the `sets` come first."""
        known = {name_key(one.name): one for one in sets}
        if isinstance(given, str | int) and name_key(given) in known:
            return [known[name_key(given)]]
        if isinstance(given, list | tuple) and given and all(name_key(name) in known for name in given):
            if all(name in self.lookup for name in given):
                raise InputError(
                    f"{brief(given)} could be sets or nodes. For nodes, give them a name: {{'name': {brief(given)}}}. "
                    "For sets, test against one at a time."
                )
            return [known[key] for key in dict.fromkeys(map(name_key, given))]
        if isinstance(given, str) and not (given in self.nodes.attributes or given == "-" or os.path.exists(given)):
            raise InputError(
                f"{brief(given)} is not a file, a node attribute or one of the sets, which have names such as "
                f"{brief(list(known)[:3])}."
            )
        return node_sets(self._named(given), self.lookup)


def _is_column_of_nodes(given: Any, lookup: Lookup) -> bool:
    """A Series that was cut from a table, whose index only numbers the rows."""
    index = getattr(given, "index", None)
    if index is None or getattr(index, "name", None) or getattr(getattr(index, "dtype", None), "kind", "") not in "iu":
        return False
    values = list(given)
    return 2 * len({name_key(value) for value in values if value in lookup}) > len(values)


def given_pairs(given: Pairs, lookup: Lookup, options: Options) -> list[Sequence[object]]:
    """From the first two columns of a file or a table, or from a list."""
    if not is_path(given) and not _is_frame(given):
        pairs: list[Any] = list(given) if isinstance(given, Iterable) else [given]
        pairs = [tuple(pair) if is_list(pair) else pair for pair in pairs]
        for pair in pairs:
            if not isinstance(pair, tuple) or len(pair) != 2:
                raise InputError(f"Each pair must have two nodes, unlike {brief(pair)}.")
        return pairs
    table = _as_table(given) if _is_frame(given) else open_sets(given, options)  # type: ignore[arg-type]
    rows = list(table.rows())
    for row in rows:
        if len(row.cells) < 2 or not all(row.cells[:2]):
            table.refuse_row(row, "a list of pairs needs two nodes in each row.")
    has_header = table.source.options.header or not any(cell in lookup for cell in rows[0].cells[:2])
    return [row.cells[:2] for row in rows[has_header and len(rows) > 1 :]]
