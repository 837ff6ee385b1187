"""Sets of nodes, in a file or a table. Its layout follows from which of its cells are nodes of the network."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import PurePath
from typing import NoReturn

from degcorr.formats.decoding import content_lines
from degcorr.formats.opening import Options, Source
from degcorr.formats.tables.edge_columns import MISSING_VALUES
from degcorr.formats.tables.rows import Row, Table, TextTable
from degcorr.formats.tables.side_files import open_table
from degcorr.networks.column_names import endpoint_columns, is_column_word, plain_name
from degcorr.networks.lookup import Lookup, name_key
from degcorr.support.atomic import PathLike
from degcorr.support.checks import brief, counted, is_list
from degcorr.support.spreadsheet import unguard
from degcorr.support.text import first_few

Named = dict[str, list[str]]
Columns = Sequence[int | str]

_SET_WORD = re.compile(
    r"(gene)?(set|group|community|module|cluster|class|pathway|term|category|disease|drug|complex|partition|membership)"
    r"s?(id|name)?"
)
_MARKS = {"1": True, "1.0": True, "true": True, "0": False, "0.0": False, "false": False, "": False}
# A column holds nodes rather than names of sets if so many times more of its values are nodes.
_DOMINANCE = 4
_FEW = 5


@dataclass
class _Sheet:
    """The cells of a table, without the empty ones at the ends of its rows."""

    table: Table
    rows: list[Row]
    lookup: Lookup
    has_header: bool

    @property
    def source(self) -> Source:
        return self.table.source

    @property
    def width(self) -> int:
        return max(len(row.cells) for row in self.rows)

    @property
    def header(self) -> list[str]:
        return (self.rows[0].cells + [""] * self.width)[: self.width] if self.has_header else []

    def column(self, place: int) -> list[str]:
        return ["".join(row.cells[place : place + 1]) for row in self.rows[self.has_header :]]

    def members(self, cells: Sequence[str]) -> list[str]:
        return [cell for cell in cells if cell and (cell not in MISSING_VALUES or cell in self.lookup)]

    def node_rate(self, cells: Sequence[str]) -> float:
        """The fraction of the distinct values that are nodes."""
        distinct = set(self.members(cells))
        return sum(cell in self.lookup for cell in distinct) / max(1, len(distinct))

    def repeats(self, place: int) -> bool:
        """Whether a column has its values more than once, beyond a stray double."""
        cells = self.members(self.column(place))
        return len(set(cells)) < 0.9 * len(cells)

    def title(self, place: int) -> str:
        return brief(self.header[place]) if self.has_header else f"column {place}"

    def refuse_as_unclear(self, reason: str) -> NoReturn:
        first = first_few([f"{brief(cell)} ({place})" for place, cell in enumerate(self.rows[0].cells)], 8)
        self.source.refuse(
            f"{reason}. Name the column of sets and then that of nodes with set_columns=, or for one set only that of "
            f"its nodes. The first row has {first}."
        )


def _without_titles(rows: list[Row], table: Table, lookup: Lookup) -> list[Row]:
    """Lines of one cell above a table. In GMT those are sets with no member."""
    start = next((i for i, row in enumerate(rows) if len(row.cells) > 1 or row.cells[0] in lookup), 0)
    if not start or len(rows[start].cells) == 1 or table.source.suffix == ".gmt":
        return rows
    table.source.notes.append(f"skipped {counted(start, 'title line')}")
    return rows[start:]


def _sheet(table: Table, lookup: Lookup, has_header: bool | None) -> _Sheet:

    plain = unguard if table.delimiter in (",", ";") else str
    rows = []
    for number, cells in table.rows():
        last = max(i for i, cell in enumerate(cells) if cell)
        rows.append(Row(number, [name_key(plain(cell)) for cell in cells[: last + 1]]))
    rows = _without_titles(rows, table, lookup)
    if has_header is None:
        has_header = len(rows) > 1 and not any(cell in lookup for cell in rows[0].cells)
    return _Sheet(table, rows, lookup, has_header)


def _without_idle_column(sheet: _Sheet) -> _Sheet:
    """Without an empty first column, or one in which R or pandas number the rows."""
    cells = sheet.column(0)
    is_unnamed = not sheet.rows[0].cells[0]
    counts_rows = any(cells == [str(i + base) for i in range(len(cells))] for base in (0, 1))
    has_other_nodes = any(sheet.node_rate(sheet.column(i)) and not sheet.repeats(i) for i in range(1, sheet.width))
    is_index = counts_rows and (has_other_nodes or not sheet.node_rate(cells) or sheet.width == 3)
    if is_unnamed and (not any(cells) or (is_index and not _is_matrix(sheet))):
        rows = [Row(number, cells[1:]) for number, cells in sheet.rows if len(cells) > 1]
        return _Sheet(sheet.table, rows, sheet.lookup, sheet.has_header)
    return sheet


def _one_set(sheet: _Sheet, cells: Sequence[str], note: str) -> Named:
    sheet.source.notes.append(note)
    return {PurePath(sheet.source.inner_name).stem: sheet.members(cells)}


def _list(sheet: _Sheet, cells: list[str]) -> Named:
    """A first name that is no node may only be missing from the network, so it takes a column's word to be skipped."""
    is_title = cells[0] not in sheet.lookup and (is_column_word(cells[0]) or sheet.source.options.header)
    if len(cells) > _FEW and 2 * len(set(cells)) <= len(cells):
        sheet.source.refuse(
            "most of its names repeat, so it is no list of nodes. If it has a group for each node, add a column with "
            "the nodes."
        )
    if cells[0] == "0" and not is_title and sheet.source.suffix == ".csv":
        sheet.source.doubts.append("its first line, 0, was read as a node. If it is pandas' header, delete it")
    return _one_set(sheet, cells[1:] if is_title else cells, "a list of nodes")


def _doubt_near_twins(source: Source, names: Iterable[str]) -> None:
    spellings: dict[str, str] = {}
    for name in names:
        other = spellings.setdefault(unicodedata.normalize("NFKC", name).casefold().strip(" ."), name)
        if other != name:
            source.doubts.append(f"{brief(other)} and {brief(name)} count as two sets")
            return


def _long(sheet: _Sheet, of_sets: int, of_nodes: int) -> Named:
    """A row for each member. A node without a set is in none."""
    names = sheet.column(of_sets)
    nodes = sheet.column(of_nodes)
    first = sheet.rows[0].cells + [""] * sheet.width
    if sheet.has_header and not sheet.source.options.header and first[of_sets] in names:
        # What looked like a header is a member that the network lacks.
        return _long(_Sheet(sheet.table, sheet.rows, sheet.lookup, False), of_sets, of_nodes)
    sets: Named = {}
    for name, node in zip(names, nodes, strict=True):
        if name:
            sets.setdefault(name, []).extend(sheet.members([node]))
    _doubt_near_twins(sheet.source, sets)
    if marks := sorted(MISSING_VALUES.intersection(sets)):
        sheet.source.doubts.append(f"{brief(marks[0])} counts as the name of a set, and not as a missing value")
    sheet.source.notes.append(f"a table with sets in {sheet.title(of_sets)} and nodes in {sheet.title(of_nodes)}")
    return sets


def _by_rows(sheet: _Sheet, first_member: int) -> Named:
    """A row for each set. It starts with a name, unless the members do."""
    sets: Named = {}
    for count, row in enumerate(sheet.rows, 1):
        name = row.cells[0] if first_member else str(count)
        if not name or name in sets:
            sheet.table.refuse_row(row, f"the set {brief(name)} occurs twice." if name else "this set has no name.")
        sets[name] = sheet.members(row.cells[first_member:])
    starts = ("with only its nodes", "with its name first", "with its name and a description first (GMT)")
    sheet.source.notes.append(f"a set in each row, {starts[first_member]}")
    return sets


def _by_columns(sheet: _Sheet) -> Named:
    """A column for each set, under its name. GMX has a description below that."""
    if doubled := [name for name, count in Counter(sheet.header).items() if count > 1]:
        sheet.source.refuse(f"two columns are named {brief(doubled[0])}.")
    sheet.source.notes.append("a set in each column")
    skipped = int(sheet.source.suffix == ".gmx")
    return {name: sheet.members(sheet.column(place)[skipped:]) for place, name in enumerate(sheet.header)}


def _is_matrix(sheet: _Sheet) -> bool:
    are_marks = all(cell.lower() in _MARKS for row in sheet.rows[1:] for cell in row.cells[1:])
    return sheet.has_header and sheet.width > 2 and are_marks and sheet.node_rate(sheet.column(0)) > 0


def _matrix(sheet: _Sheet) -> Named:
    """A row for each node, and a column of marks for each set."""
    if doubled := [name for name, count in Counter(sheet.header[1:]).items() if count > 1]:
        sheet.source.refuse(f"two columns are named {brief(doubled[0])}.")
    sheet.source.notes.append("a table of nodes, with 0 or 1 for each set")
    nodes = sheet.column(0)
    return {
        name: sheet.members([node for node, mark in zip(nodes, sheet.column(i), strict=True) if _MARKS[mark.lower()]])
        for i, name in enumerate(sheet.header[1:], 1)
    }


def _named_for_sets(sheet: _Sheet) -> list[int]:
    return [place for place, name in enumerate(sheet.header) if _SET_WORD.fullmatch(plain_name(name))]


def _has_sets_as_columns(sheet: _Sheet, rates: list[float]) -> bool:
    are_titles = sheet.has_header and all(name and not is_column_word(name) for name in sheet.header)
    are_titles = are_titles and endpoint_columns(sheet.header) is None
    are_alike = _DOMINANCE * min(rates) > max(rates)
    return are_titles and are_alike and not _named_for_sets(sheet) and not any(map(sheet.repeats, range(sheet.width)))


def _two_columns(sheet: _Sheet, rates: list[float]) -> Named:
    named = _named_for_sets(sheet)
    if _DOMINANCE * min(rates) < max(rates):
        of_sets = rates.index(min(rates))
    elif len(named) == 1:
        of_sets = named[0]
    elif sheet.repeats(0) != sheet.repeats(1):
        of_sets = int(sheet.repeats(1))
        sheet.source.doubts.append(
            f"both columns could hold nodes. The sets were taken from {sheet.title(of_sets)}, whose values repeat. "
            "To choose, give set_columns="
        )
    else:
        sheet.refuse_as_unclear("both columns could hold nodes")
    if of_sets not in named and len(sheet.rows) > 3 and not sheet.repeats(of_sets):
        sheet.refuse_as_unclear(f"nearly every row has another value in {sheet.title(of_sets)}, so those are no sets")
    return _long(sheet, of_sets, 1 - of_sets)


def _first_member(sheet: _Sheet) -> int | None:
    """The column in which the members start, if each row is a set."""
    whole = _Sheet(sheet.table, sheet.rows, sheet.lookup, False)
    names = whole.column(0)
    later = whole.node_rate([cell for row in sheet.rows for cell in row.cells[2:]])
    is_ragged = len({len(row.cells) for row in sheet.rows}) > 1
    if not later or (sheet.has_header and not is_ragged):
        return None
    counts_rows = any(names == [str(i + base) for i in range(len(names))] for base in (0, 1))
    if _DOMINANCE * whole.node_rate(names) > later and not counts_rows:
        if not is_ragged or sheet.has_header:
            return None
        sheet.source.doubts.append("its rows start with nodes, so the sets have no names, and are numbered from 1")
        return 0
    if whole.repeats(0) or (not is_ragged and any(map(whole.repeats, range(2, sheet.width))) and counts_rows):
        return None
    return 1 if _DOMINANCE * whole.node_rate(whole.column(1)) > later else 2


def _many_columns(sheet: _Sheet, rates: list[float]) -> Named:
    if _is_matrix(sheet):
        return _matrix(sheet)
    named = _named_for_sets(sheet)
    with_nodes = [place for place, rate in enumerate(rates) if _DOMINANCE * rate > max(rates) and place not in named]
    if len(named) == 1 and len(with_nodes) == 1:
        return _long(sheet, named[0], with_nodes[0])
    if (first_member := _first_member(sheet)) is not None:
        return _by_rows(sheet, first_member)
    sheet.refuse_as_unclear(f"it is not clear which of its {sheet.width:,} columns hold the sets")


def _place(sheet: _Sheet, column: object) -> int:
    if isinstance(column, str) and column in sheet.rows[0].cells:
        return sheet.rows[0].cells.index(column)
    if isinstance(column, int) and not isinstance(column, bool) and 0 <= column < sheet.width:
        return column
    sheet.refuse_as_unclear(f"it has no column {brief(column)}")


def _as_told(sheet: _Sheet, columns: Columns | int | str) -> Named:
    given = list(columns) if isinstance(columns, Sequence) and is_list(columns) else [columns]
    places = [_place(sheet, column) for column in given]
    if len(set(places)) != len(places) or len(places) not in (1, 2):
        sheet.refuse_as_unclear(f"{brief(columns)} are not one column or two")
    sheet.has_header |= any(isinstance(column, str) for column in given)
    if len(places) == 2:
        return _long(sheet, *places)
    return _one_set(sheet, sheet.column(places[0]), f"a table with the nodes of one set in {sheet.title(places[0])}")


def _whole_lines(sheet: _Sheet) -> list[str] | None:
    """If they are the names. Those may hold spaces and commas."""
    if sheet.table.delimiter is None:
        return None
    lines = [line for _, line in content_lines(sheet.source, ("# ",))]
    has_nodes = sheet.node_rate(lines) > 0 and sheet.node_rate(lines) >= sheet.node_rate(sheet.column(0))
    has_cells = sheet.node_rate([cell for row in sheet.rows for cell in row.cells[1:]]) > 0
    return lines if has_nodes and sheet.width > 1 and not has_cells else None


def sets_in(table: Table, lookup: Lookup, columns: Columns | int | str | None = None) -> Named:
    """How the table was read goes into the notes and the doubts of its source."""
    sheet = _sheet(table, lookup, table.source.options.header)
    if not sheet.rows:
        table.source.refuse("it is empty.")
    if columns is not None:
        return _as_told(sheet, columns)
    if table.source.suffix == ".gmt" and sheet.rows[0].cells[0]:
        if sheet.node_rate(["".join(row.cells[1:2]) for row in sheet.rows]) > 0.5:
            table.source.doubts.append(
                "in GMT the second column is a description, but most of these are nodes. If they are members, "
                "rename the file to end in .txt"
            )
        return _by_rows(sheet, 2)
    if lines := _whole_lines(sheet):
        return _list(sheet, lines)
    sheet = _without_idle_column(sheet)
    if sheet.width == 1:
        return _list(sheet, [row.cells[0] for row in sheet.rows])
    if len(sheet.rows) == 1 and sheet.rows[0].cells[0] in lookup:
        return _list(sheet, sheet.rows[0].cells)
    rates = [sheet.node_rate(sheet.column(place)) for place in range(sheet.width)]
    if not any(rates):
        found = brief(sheet.rows[-1].cells[-3:])
        table.source.refuse(f"no cell is a node. It has {found}, and the network has {brief(list(lookup.names[:3]))}.")
    if table.source.suffix == ".gmx" or (_has_sets_as_columns(sheet, rates) and not _is_matrix(sheet)):
        return _by_columns(sheet)
    return _two_columns(sheet, rates) if sheet.width == 2 else _many_columns(sheet, rates)


def open_sets(path: PathLike, options: Options) -> Table:
    """GMT is separated by tabs, whatever its descriptions hold."""
    table = open_table(path, Options(encoding=options.encoding, max_bytes=options.max_bytes))
    if table.source.suffix in (".gmt", ".gmx") and table.delimiter is not None and b"\t" in table.source.data:
        return TextTable(table.source, "\t")
    return table
