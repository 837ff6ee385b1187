"""The forms in which a user may give sets of nodes, and lists of pairs."""

import os
import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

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
_UNNAMED = "the set"


class Given(NamedTuple):
    """They `are_groups` if they came as a group for each node, and so cannot overlap."""

    sets: list[NodeSet]
    are_groups: bool


class _Groups(dict[Any, list[object]]):
    """A set for each value. A node without a value is in none."""

    def __init__(self, names: Iterable[object], values: Iterable[object]) -> None:
        for name, value in zip(names, attribute_array(values).tolist(), strict=True):
            if value is not None and value == value:
                self.setdefault(value, []).append(name)


def _is_frame(value: object) -> bool:
    return hasattr(value, "columns") and hasattr(value, "to_numpy")


def _as_pandas(frame: Any) -> Any:
    import pandas as pd

    return (
        frame if isinstance(frame, pd.DataFrame) else pd.DataFrame({name: list(frame[name]) for name in frame.columns})
    )


def _as_table(frame: Any, keeps_index: bool = False) -> Table:
    """An index that only counts the rows is left out."""
    frame = _as_pandas(frame)
    if keeps_index or any(frame.index.names) or frame.index.dtype.kind == "O":
        frame = frame.reset_index(allow_duplicates=True)
    lines = [list(frame.columns), *frame.astype(object).where(frame.notna(), "").to_numpy().tolist()]
    rows = [Row(number, list(map(name_key, line))) for number, line in enumerate(lines, 1)]
    source = Source("the table", _UNNAMED, b"", Options(header=True), 0)
    return Table(source, [row for row in rows if any(row.cells)])


def _is_numbered(series: Any) -> bool:
    """Whether its index may only number the rows of the table that it was cut from."""
    index = getattr(series, "index", None)
    return not getattr(index, "name", None) and getattr(getattr(index, "dtype", None), "kind", "O") in "iu"


@dataclass
class SetReader:
    """The `loader` has the options for files."""

    nodes: Nodes
    lookup: Lookup
    columns: SetColumns | None
    loader: Loader
    _has_used_columns: bool = False

    def _columns_for(self, table: Table) -> SetColumns | None:
        """They are meant for the first table. A second gets them only if it has those names."""
        named = self.columns if isinstance(self.columns, list | tuple) else [self.columns]
        is_meant = not self._has_used_columns or all(name in table.head[0].cells for name in named)
        self._has_used_columns = True
        return self.columns if is_meant else None

    def _from_table(self, table: Table) -> _Named:
        sets = sets_in(table, self.lookup, self._columns_for(table))
        source = table.source
        if self.loader.verbose:
            print(f"read {source.name} as {', '.join(source.notes)}: {counted(len(sets), 'set')}", file=sys.stderr)
        for doubt in source.doubts + table.doubts_about_comments():
            warn(f"{source.name}: {doubt}.")
        return sets

    def _from_text(self, given: PathLike) -> _Named:
        if isinstance(given, str) and given in self.nodes.attributes:
            return _Groups(self.nodes.names, self.nodes.attributes[given])
        if given == "-" or os.path.exists(given):
            return self._from_table(open_sets(given, self.loader.options))
        attributes = ", ".join(map(brief, self.nodes.attributes)) or "none"
        raise InputError(f"{brief(os.fspath(given))} is neither a file nor a node attribute. Attributes: {attributes}.")

    def _from_frame(self, frame: Any) -> _Named:
        frame = _as_pandas(frame)
        if frame.shape[1] == 1 and _is_numbered(frame) and self.columns is None:
            return self._named(frame.iloc[:, 0])
        has_marks = frame.shape[1] > 1 and bool(frame.isin([0, 1]).all(axis=None))
        return self._from_table(_as_table(frame, keeps_index=has_marks))

    def _is_collection(self, entry: object) -> bool:
        """Labels may be tuples."""
        is_label = isinstance(entry, tuple) and (entry in self.lookup or isinstance(self.nodes.names[0], tuple))
        return is_list(entry) and not (is_label and not any(part in self.lookup for part in entry))  # type: ignore[attr-defined]

    def _rate(self, names: Iterable[object]) -> float:
        """The fraction of the distinct ones that are nodes."""
        distinct = set(map(name_key, names))
        return sum(name in self.lookup for name in distinct) / max(1, len(distinct))

    def _from_items(self, items: Sequence[Sequence[Any]]) -> _Named:
        """From names to sets or single nodes; or from nodes to their groups. A key may come again."""
        keys = [key for key, _ in items]
        values = [list(value) if self._is_collection(value) else [value] for _, value in items]
        members = [member for own in values for member in own]
        has_collections = any(self._is_collection(value) for _, value in items)
        are_keys_nodes = self._rate(keys) > 0 and (self._rate(keys) > self._rate(members) or not has_collections)
        if are_keys_nodes and not has_collections and len(set(map(name_key, keys))) < len(keys):
            are_keys_nodes = self._rate(keys) > self._rate(members) or len(set(keys)) > len(set(members))
        owners = [key for key, own in zip(keys, values, strict=True) for _ in own]
        if are_keys_nodes:
            groups = _Groups(owners, members)
            return dict(groups) if len(set(map(name_key, owners))) < len(owners) else groups
        if self._rate(keys) == 1 and 2 * len(set(map(name_key, members))) < len(keys):
            warn("The keys of this mapping were taken for the names of sets. If they are nodes, turn it round.")
        sets: dict[Any, list[object]] = {key: [] for key in keys}
        for key, member in zip(owners, members, strict=True):
            sets[key].append(member)
        return sets

    def _from_list(self, entries: list[Any], name: Hashable) -> _Named:
        are_sets = list(map(self._is_collection, entries))
        if not any(are_sets):
            is_by_node = len(entries) == self.nodes.count and 2 * len(set(map(name_key, entries))) <= len(entries)
            return _Groups(self.nodes.names, entries) if is_by_node else {name: entries}
        if not all(are_sets):
            raise InputError(f"A list must hold only nodes or only sets, unlike {brief(entries)}.")
        are_pairs = all(isinstance(entry, tuple) and len(entry) == 2 for entry in entries)
        if are_pairs and not all(self._rate(column) for column in zip(*entries, strict=True)):
            return self._from_items(entries)
        return dict(enumerate(entries))

    def _named(self, given: Any, name: str = _UNNAMED) -> _Named:
        if is_path(given):
            return self._from_text(given)
        if hasattr(given, "ngroups"):  # A column of a DataFrame, by group.
            return self._from_items(list(given))
        if _is_frame(given):
            return self._from_frame(given)
        if not is_list(given):
            raise InputError(f"Expected sets by name, a list of nodes, an attribute or a file, not {brief(given)}.")
        if hasattr(given, "items"):
            items = list(given.items())
            # NetworkX's views of nodes map them to their attributes.
            is_view = all(isinstance(value, dict) for _, value in items) and self._rate(given) == 1
            is_column = _is_numbered(given) and 2 * self._rate(given) * len(set(map(name_key, given))) > len(items)
            if not is_view and not is_column:
                return self._from_items(items)
        return self._from_list(list(given), getattr(given, "name", None) or name)

    def read(self, given: Sets) -> Given:
        named = self._named(given)
        return Given(node_sets(named, self.lookup), isinstance(named, _Groups))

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
        return node_sets(self._named(given, "the other set"), self.lookup)


def _rows_of_pairs(table: Table, lookup: Lookup) -> list[list[str]]:
    """Without a header, and without a column in which R or pandas number the rows."""
    rows = list(table.rows())
    skipped = int(len(rows[0].cells) > 2 and not rows[0].cells[0])
    for row in rows:
        if len(row.cells) < skipped + 2 or not all(row.cells[skipped : skipped + 2]):
            table.refuse_row(row, "a list of pairs needs two nodes in each row.")
    pairs = [row.cells[skipped : skipped + 2] for row in rows]
    has_header = table.source.options.header or skipped or not any(cell in lookup for cell in pairs[0])
    if not has_header and pairs[0] == ["0", "1"] and table.delimiter == ",":
        warn(f"{table.source.name}: its first row was read as a pair. If it is pandas' header, delete it.")
    return pairs[bool(has_header) and len(pairs) > 1 :]


def given_pairs(given: Pairs, lookup: Lookup, options: Options) -> list[Sequence[object]]:
    """From the first two columns of a file or a table, or from a list."""
    if not is_path(given) and not _is_frame(given):
        pairs: list[Any] = list(given) if isinstance(given, Iterable) else [given]
        pairs = [tuple(pair) if is_list(pair) else pair for pair in pairs]
        for pair in pairs:
            if not isinstance(pair, tuple) or len(pair) != 2:
                raise InputError(f"Each pair must have two nodes, unlike {brief(pair)}.")
        return pairs
    if _is_frame(given):
        return list(_rows_of_pairs(_as_table(given), lookup))
    assert isinstance(given, str | os.PathLike)
    if given != "-" and not os.path.exists(given):
        raise InputError(f"The pairs are all, occurring or those in a file, and {brief(os.fspath(given))} is none.")
    return list(_rows_of_pairs(open_sets(given, options), lookup))
