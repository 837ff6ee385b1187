"""Judge whether a table makes sense as edges in the columns that were picked.

Almost any text can be split into two columns, so the syntax proves little. A right reading explains the file: the two
columns share nodes more than others do, no other column holds nodes, and most rows give an edge of their own.
"""

import re
from collections.abc import Callable
from itertools import combinations, islice
from typing import NamedTuple

import numpy as np

from degcorr.formats.decoding import is_count, is_number, number_of
from degcorr.formats.tables.edge_columns import MISSING_VALUES, Columns, commented_names, without_remarks
from degcorr.formats.tables.rows import BLANKS, OWN_TWO_MODE_HEADERS, Table
from degcorr.networks.column_names import plain_name, twin_columns
from degcorr.networks.foreign import Pairs
from degcorr.support.checks import brief
from degcorr.support.text import listed

_GLANCED_ROWS = 200
_SURVEYED_ROWS = 50_000
_SURVEYED_COLUMNS = 12
_QUOTED_NUMBER = re.compile(rb'"\d+"[ \t,;]\d')
SPACES_HINT = 'Labels with spaces need quotes, tabs or commas: in NetworkX, write with `delimiter="\\t"`.'
_OTHER_COLUMNS = "If the ends are in other columns, give columns="


def groups_hint(table: Table) -> str:
    """Groups have no directions, and neither of these formats has weights."""
    options = table.source.options
    by_weight = [f"{name}=" for name in ("weight", "min_weight", "density") if getattr(options, name) is not None]
    instead = f" in the place of {listed(by_weight)}" if by_weight else ""
    if options.directed:
        return f'If each line is a node and the heads of its arcs, give format="adjlist"{instead}.'
    return (
        f'If each line is a group of nodes that are all joined, give format="groups"{instead}; '
        f'if it is a node and its neighbours, format="adjlist"{instead}.'
    )


def _table_hint(table: Table) -> str:
    return f'If it is a table of rows by columns, give format="incidence"{table.source.options.for_incidence}.'


class _Column(NamedTuple):
    place: int
    cells: list[str]
    values: set[str]

    @classmethod
    def of(cls, rows: list[list[str]], place: int) -> "_Column":
        cells = [row[place] if place < len(row) else "" for row in rows]
        return cls(place, cells, set(cells) - MISSING_VALUES - {""})

    def share(self, test: Callable[[str], object]) -> float:
        first = [cell for cell in self.cells[:200] if cell in self.values]
        return sum(bool(test(cell)) for cell in first) / max(1, len(first))

    @property
    def is_text(self) -> bool:
        return bool(self.values) and self.share(is_number) < 0.5

    @property
    def is_fractional(self) -> bool:
        return self.share(lambda cell: (number_of(cell) or 0) % 1) > 1 / 3

    def overlap(self, other: "_Column") -> float:
        return len(self.values & other.values) / max(1, len(self.values | other.values))

    def copies(self, other: "_Column") -> bool:
        return 2 * sum(map(str.__eq__, self.cells, other.cells)) > len(self.cells)

    def renames(self, other: "_Column") -> bool:
        """Whether the two map one-to-one onto each other."""
        return len(set(self.cells)) == len(set(other.cells)) == len(set(zip(self.cells, other.cells, strict=True)))


class _Survey:
    """The first rows of a table, by column."""

    def __init__(self, table: Table, columns: Columns, count: int) -> None:
        self.table, self.names, self.width = table, columns.names or commented_names(table), table.width
        body = islice(table.rows() if count > len(table.head) else table.head, columns.start, count)
        self.rows = [row for row in (without_remarks(table, row.cells) for row in body) if len(row) > 1]
        self.first, self.second = (_Column.of(self.rows, place) for place in columns.ends)
        self.width = min(self.width, max(map(len, self.rows), default=0))
        places = range(columns.ends == (1, 2) and not (self.names or "x")[0], min(self.width, _SURVEYED_COLUMNS))
        self.others = [_Column.of(self.rows, place) for place in places if place not in columns.ends]
        self.nodes = self.first.values | self.second.values
        pairs = list(zip(self.first.cells, self.second.cells, strict=True))
        two_mode = table.source.options.two_mode or columns.names in OWN_TWO_MODE_HEADERS
        proper = [pair for pair in pairs if two_mode or pair[0] != pair[1]]
        self.loops, self.repeats = len(pairs) - len(proper), len(proper) - len(set(proper))

    def name(self, column: _Column) -> str:
        known = self.names and column.place < len(self.names) and self.names[column.place]
        return brief(known) if known else f"column {column.place} (counting from 0)"

    def naming_hint(self, among: list[_Column] | None = None) -> str:
        """With the two columns that share the most values, if two stand out."""
        columns = [column for column in among or [self.first, self.second, *self.others] if not column.is_fractional]
        shared = sorted(
            (len(a.values & b.values), a.place, b.place) for a, b in combinations(columns, 2) if not a.copies(b)
        )
        cells = ", ".join(map(brief, (self.names or self.rows[0])[:20]))
        shown = f"The columns are {cells}. " if self.names else f"The first row is {cells}. "
        if shared and shared[-1][0] > max(1, shared[-2][0] if len(shared) > 1 else 0):
            return f"{shown}Name the two with columns=, counting from 0: probably columns={shared[-1][1:]}."
        return f"{shown}Name the two with columns=, counting from 0."


def _wrong_shape(survey: _Survey) -> str | None:
    """Signs that the rows are not edges at all."""
    rows, first, second, width = survey.rows, survey.first, survey.second, survey.width
    if len(rows) == 1 and len(rows[0]) > 3 and not any(map(is_number, rows[0])):
        return "it has only one row, of many names. If that is one edge, name its ends with columns=."
    numeric = width > 2 and not any(column.is_text for column in [second, *survey.others])
    binary = len(rows) > 4 and second.values <= {"0", "1"} and (width > 3 or first.values <= {"0", "1"})
    collapses = 2 * (survey.loops + survey.repeats) > len(rows) and (width > 7 or (width > 4 and len(survey.nodes) < 4))
    if (width > 2 and binary) or (width > 4 and 2 * second.cells.count("0") > len(rows)) or (numeric and collapses):
        hint = _table_hint(survey.table)
        return f"it looks like a matrix, but is not square, or has labels that do not match. {hint}"
    if width > 3 and first.is_fractional and second.is_fractional:
        return "both columns for the ends hold decimal numbers. As a matrix, its rows and columns need the same labels."
    if survey.table.delimiter == BLANKS and width > 2 and survey.names is None:
        written_by_networkx = all(row.cells[-1].endswith("}") for row in survey.table.head[:100])
        repeated_word = width > 3 and first.is_text and len(rows) > 1 and survey.others[0].copies(first)
        if written_by_networkx or (repeated_word and second.overlap(survey.others[1]) > 0):
            return f"its labels seem to hold spaces, so it is not clear where one ends. {SPACES_HINT}"
    if survey.table.delimiter == "," and survey.names is None and survey.others and survey.others[0].is_text:
        # "Ash, A. Oak, B." falls into Ash, A. Oak and B.
        first_words, last_words = ({cell.split()[i] for cell in second.values if " " in cell.strip()} for i in (0, -1))
        later = {cell.partition(" ")[0] for cell in survey.others[0].values}
        if 4 * min(len(last_words & first.values), len(first_words & later)) > len(later) > 1:
            return f"its labels seem to hold commas and spaces, so it is not clear where one ends. {SPACES_HINT}"
    return None


def _wrong_columns(survey: _Survey) -> tuple[str, str] | None:
    """Signs that the ends are in other columns: the reason, and the way out."""
    first, second, others, n_rows = survey.first, survey.second, survey.others, len(survey.rows)
    a, b = first.values, second.values
    if second.is_fractional and (not first.is_fractional or survey.width > 4):
        return "the second column holds decimal numbers", f"{survey.naming_hint()} {_table_hint(survey.table)}"
    if not others:
        return None
    third, spaces = others[0], f" {SPACES_HINT}" if survey.table.delimiter == BLANKS and first.is_text else ""
    if len(a & b) < 0.1 * min(len(a), len(b)):
        for column in [third, *(other for other in others[1:] if other.is_text)]:
            least = 2 if column is third else 1
            for end in (first, second):
                if len(column.values & end.values) > least and column.overlap(end) > 0.25 and not column.copies(end):
                    reason = "the first two columns have few or no values in common, but one shares values with"
                    return f"{reason} {survey.name(column)}", survey.naming_hint() + spaces
    counts = first.cells in ([str(i + start) for i in range(n_rows)] for start in (0, 1))
    if _QUOTED_NUMBER.match(survey.table.source.data) and len(a) == n_rows:
        return "the first column is quoted, like R's row names", survey.naming_hint([second, *others])
    if counts and (
        (n_rows >= 10 and second.overlap(third) > 1 / 3) or (n_rows > 2 and second.is_text and third.is_text)
    ):
        return "the first column counts the rows", survey.naming_hint([second, *others])
    c = third.values
    if len(c) > 2 and not any(map(is_number, c)) and len(c & survey.nodes) > len(c) / 2:
        as_groups = groups_hint(survey.table)
        return "the third column holds nodes as well", f"Name the two with columns=. {as_groups}{spaces}"
    if len(a) > 1 and not a & b and first.renames(second) and (len(c) > len(a) or (survey.repeats and third.is_text)):
        return "the first two columns always go together, like two names for one node", survey.naming_hint()
    if 2 * survey.repeats >= n_rows and _other_pair(survey):
        return "the first two mostly repeat, and two others look like ends", survey.naming_hint()
    return None


def _unused_cells(survey: _Survey) -> str | None:
    """For a table whose header does not name the ends: columns that may matter, and went unused."""
    first, others = survey.first, survey.others
    texts = [column for column in others if column.is_text]
    as_groups = groups_hint(survey.table)
    if texts and survey.names is None:
        spaces = f" {SPACES_HINT}" if survey.table.delimiter == BLANKS else ""
        return (
            f"{survey.name(texts[0])} went unused, though it holds text such as {brief(min(texts[0].values))}, which "
            f'may be nodes too. {as_groups}{spaces} If the ends are the first two, give format="edgelist"'
        )
    whole = others and all(column.share(is_count) == 1 for column in others)
    if whole and len(first.values) == len(survey.rows) > 4 and all(c.overlap(first) > 1 / 3 for c in others):
        return (
            "all its columns hold the same ids, but only the first two were used. "
            f'{as_groups} If the others are weights, give format="edgelist"'
        )
    if survey.width > 4:
        has_zeros = any("0" in column.values for column in others[-2:])
        way_out = _table_hint(survey.table) if has_zeros else survey.naming_hint()
        return f'only two of its {survey.width} columns were used. {way_out} If all is well, give format="edgelist"'
    return None


def _mostly_repeats(survey: _Survey) -> str | None:
    if survey.others and 2 * survey.repeats > len(survey.rows) > 9:
        return f"most rows repeat the first two cells of another. {_OTHER_COLUMNS}"
    return None


def _other_pair(survey: _Survey) -> str | None:
    """Another pair of columns that holds about as many nodes, and gives another network."""
    names = survey.names or []
    if "biogrididinteractora" in map(plain_name, names):
        return None  # Its other ids are known to be worse.
    used = {survey.first.place, survey.second.place}
    twins = twin_columns(names)
    for i, j in twins + ([] if (0, 1) in twins else [(0, 1)]):
        if not used & {i, j}:
            a, b = _Column.of(survey.rows, i), _Column.of(survey.rows, j)
            plausible = (i, j) in twins or (a.is_text and b.is_text)
            if plausible and a.overlap(b) > 0.1 and len(a.values | b.values) > 0.4 * len(survey.nodes):
                own = survey.first.cells + survey.second.cells
                same = _Column(0, own, set()).renames(_Column(0, a.cells + b.cells, set()))
                if not same and not a.is_fractional and not a.copies(b):
                    return (
                        f"the ends were taken from {survey.name(survey.first)} and {survey.name(survey.second)}, but "
                        f"{survey.name(a)} and {survey.name(b)} could be ends too, and give another network. For "
                        f"those, give columns={i, j}"
                    )
    return None


def _findings(survey: _Survey, columns: Columns) -> tuple[str | None, list[str]]:
    """A reason to refuse, if any, and the doubts."""
    # The columns of a matrix may well be called gene1, gene2 and so on.
    stems = [name.rstrip("0123456789") for name in survey.names or ()]
    if (not columns.named or stems.count(stems[columns.ends[0]]) > 4) and (reason := _wrong_shape(survey)):
        return reason, []
    if not columns.named and columns.ends == (0, 1) and (found := _wrong_columns(survey)):
        return f"it is not clear which columns hold the ends of the edges: {found[0]}. {found[1]}", []
    doubts = [_other_pair(survey)] + ([] if columns.named else [_mostly_repeats(survey), _unused_cells(survey)])
    return None, list(filter(None, doubts))


def judge(table: Table, columns: Columns) -> None:
    """Refuse where the content speaks against the reading, and warn where it leaves doubt."""
    survey = _Survey(table, columns, _GLANCED_ROWS)
    if not survey.rows:
        return
    reason, doubts = _findings(survey, columns)
    # The start of a sorted file can mislead, so anything unusual gets a longer look.
    apart = not columns.named and not survey.first.values & survey.second.values
    apart = apart and any(column.values & survey.nodes for column in survey.others)
    if (reason or doubts or apart) and len(table.head) > _GLANCED_ROWS:
        reason, doubts = _findings(_Survey(table, columns, _SURVEYED_ROWS), columns)
    if reason:
        table.source.refuse(reason)
    table.source.doubts += doubts


def judge_pairs(table: Table, columns: Columns, read: Pairs) -> None:
    """What only the whole file can show."""
    n_rows, way_out = len(read.pairs), _OTHER_COLUMNS if table.width > 2 else "Check that it is a list of edges"
    if 2 * np.count_nonzero(read.pairs[:, 0] == read.pairs[:, 1]) > n_rows > 2:
        table.source.doubts.append(f"most rows join a node to itself. {way_out}")
    elif not columns.named and read.n_nodes == 2 * n_rows and n_rows > (4 if table.width > 2 else 19):
        table.source.doubts.append(f"each node has a single partner, as if it had a name in each column. {way_out}")
