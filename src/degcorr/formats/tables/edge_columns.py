"""Find the header of an edge table, and the two columns that hold the ends of its edges."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from degcorr.formats.decoding import is_count, is_number
from degcorr.formats.tables.rows import BLANKS, HEAD_ROWS, Row, Table, own_headers, split_cells
from degcorr.networks.column_names import endpoint_columns, in_their_direction, is_column_word, plain_name, twin_columns
from degcorr.support.checks import brief, counted

MISSING_VALUES = {
    "NA",
    "<NA>",
    "N/A",
    "n/a",
    "#N/A",
    "NaN",
    "nan",
    "NULL",
    "null",
    "None",
    "-",
    "#REF!",
    "#VALUE!",
    "#NAME?",
}
MAX_TITLE_ROWS = 20
_TRUTHS = ("true", "false")
_IF_ROW_NAMES = "If the first names the row, as in R, give columns=(1, 2)"
_QUOTED_ROW_NAME = re.compile(rb'"[^\r\n]*"[\r\n]+"\d+"')


class Columns(NamedTuple):
    """`start` is the number of rows before the first edge. `named` says that the header names the ends as such."""

    start: int
    ends: tuple[int, int]
    names: list[str] | None
    named: bool = False


def without_remarks(table: Table, cells: list[str]) -> list[str]:
    """Cut off a comment after the edge, or the attribute dictionary that NetworkX writes there."""
    if table.delimiter == BLANKS:
        for i in range(2, len(cells)):
            if cells[i].startswith(("#", "%", "{")):
                return cells[:i]
    return cells


def usual_width(table: Table, rows: Sequence[Row]) -> int:
    return Counter(len(without_remarks(table, row.cells)) for row in reversed(rows)).most_common(1)[0][0]


def _wanted(table: Table, names: list[str]) -> tuple[int, int] | None:
    """The ends according to this header: those that the user named, or else those that it names itself."""
    given = table.source.options.columns
    if given is None or not any(isinstance(column, str) for column in given):
        return endpoint_columns(names)
    found = []
    for column in given:
        matches = [i for i, name in enumerate(names) if name == column] or [
            i for i, name in enumerate(names) if isinstance(column, str) and plain_name(name) == plain_name(column)
        ]
        found += [column] if isinstance(column, int) else matches[:1]
    return (found[0], found[1]) if len(found) == 2 else None


def _holds_nodes(table: Table, index: int, ends: tuple[int, int]) -> bool:
    """Whether a row that might be a header is an edge like the others: its ends turn up again as nodes."""
    cells = table.head[index].cells
    own = {cells[i] for i in ends if i < len(cells) and cells[i]}
    below = [row.cells for row in table.head[index + 1 : index + 4] if row.cells != cells]
    following = {re.sub(r"\d+", "0", cell) for other in below for cell in other}
    if own and {re.sub(r"\d+", "0", cell) for cell in own} <= following:
        return True
    return _holds_nodes_again(table, index, ends)


def _holds_nodes_again(table: Table, index: int, ends: tuple[int, int]) -> bool:
    cells = table.head[index].cells
    own = {cells[i] for i in ends if i < len(cells) and cells[i]}
    if all(table.mentions(cell) < 2 for cell in own):
        return False
    return any(
        row.cells != cells and any(row.cells[i] in own for i in ends if i < len(row.cells)) for row in table.rows()
    )


def _continues_header(table: Table, index: int, ends: tuple[int, int]) -> bool:
    """Whether this row is the lower half of a header, such as "Gene" under both "Bait" and "Prey"."""
    own = [cell for row in table.head[index : index + 1] for i, cell in enumerate(row.cells) if i in ends]
    return len(own) == 2 and own[0] == own[1] and is_column_word(own[0]) and not _holds_nodes(table, index, ends)


def _named_header(table: Table) -> Columns | None:
    for index, row in enumerate(table.head[:MAX_TITLE_ROWS]):
        ends = _wanted(table, row.cells)
        if ends is None or (
            len(row.cells) < table.width - 1 and table.delimiter != BLANKS and index + 1 < len(table.head)
        ):
            continue
        sure = table.source.options.header or (
            index == 0 and row.cells in own_headers(table.source) and table.delimiter == ","
        )
        if sure or not _holds_nodes(table, index, ends):
            body = table.head[index + 1 :]
            if table.delimiter == BLANKS and body and len(row.cells) > usual_width(table, body):
                continue  # A sentence, or names with spaces in them.
            return Columns(index + 1 + _continues_header(table, index + 1, ends), ends, row.cells)
    return None


def _commented_header(table: Table) -> Columns | None:
    for comment in reversed(table.leading_comments[-3:]):
        names = split_cells(comment.lstrip("#% \t"), table.delimiter or BLANKS) or []
        if table.head and len(names) == usual_width(table, table.head) and (ends := _wanted(table, names)):
            return Columns(0, ends, names)
    return None


def commented_names(table: Table) -> list[str] | None:
    """The last comment above a table, if it could be its header."""
    for comment in table.leading_comments[-1:]:
        names = split_cells(comment.lstrip("#% \t"), table.delimiter or BLANKS) or []
        if len(names) == usual_width(table, table.head) and not any(map(is_number, names)):
            return names
    return None


def _is_text_above_numbers(row: Row, below: Sequence[Row], ends: tuple[int, int]) -> bool:
    def numeric(i: int) -> bool:
        cells = [other.cells[i] for other in below if i < len(other.cells) and other.cells[i]]
        return bool(cells) and sum(is_number(c) or c.lower() in _TRUTHS for c in cells) >= 0.9 * len(cells)

    text = [i for i, cell in enumerate(row.cells) if cell and not is_number(cell) and cell not in MISSING_VALUES]
    text = [i for i in text if row.cells[i].lower() not in _TRUTHS]
    if any(is_number(row.cells[i]) for i in ends if i < len(row.cells)):
        return False
    return any(numeric(i) for i in text)


def _has_twins(names: list[str]) -> bool:
    """Such as from_city and to_city. Nodes also differ by a digit or a letter, so that is not enough."""
    return len(names) > 2 and any(
        len(names[i]) != len(names[j]) or "source" in names[i] for i, j in twin_columns(names)
    )


def _plain_header(table: Table, ends: tuple[int, int]) -> Columns:
    """A header with no names that we know, and any titles above it."""
    head, forced = table.head, table.source.options.header
    start, width = 0, usual_width(table, head)
    while start < min(MAX_TITLE_ROWS, len(head) - 1):
        row, following = head[start], head[start + 1]
        lone = sum(map(bool, row.cells)) == 1 and width > 1 and not (start == 0 and is_count(row.cells[0]))
        odd = len(without_remarks(table, row.cells)) != width and not all(map(is_number, row.cells))
        set_apart = odd and following.number > row.number + 1 and not _holds_nodes(table, start, ends)
        above_text = _is_text_above_numbers(row, head[start + 2 : start + 200], ends) and not all(
            map(is_number, following.cells[:2])
        )
        if not (lone or set_apart or (above_text and _is_text_above_numbers(following, head[start + 2 :][:200], ends))):
            break
        start += 1
    first, below = head[start], head[start + 1 : start + 200]
    row_names = {row.cells[0] for row in below} - {""}
    if not first.cells[0] and len(first.cells) > 2 and below and len(row_names) == len(below) and ends == (0, 1):
        return Columns(start + 1, (1, 2), first.cells)  # pandas and R leave the name of the row numbers empty.
    if forced or _has_numbers_for_names(table):
        return Columns(start + 1, ends, first.cells)
    own = [first.cells[i] for i in ends if i < len(first.cells)]
    if below and not any(map(is_number, own)) and not _holds_nodes(table, start, ends):
        if _is_text_above_numbers(first, below, ends) or all(map(is_column_word, own)) or _has_twins(first.cells):
            return Columns(start + 1, ends, first.cells)
        seen = Counter(row.cells[i] for row in head for i in ends if i < len(row.cells))
        if sum(count == 1 for count in seen.values()) < 0.9 * len(seen):
            table.source.doubts.append(
                f"line {first.number} was read as an edge, but {' and '.join(map(brief, own))} occur nowhere else. "
                "If it is a header, give header=True"
            )
    return Columns(start, ends, None)


def _has_row_names(table: Table, found: Columns) -> bool:
    """R writes a name for every column but the first, which names the rows: by number, with gaps after a filter."""
    if found.names is None and (found.start or table.source.options.header is False):
        return False
    header, body = found.names or table.head[0].cells, table.head[found.start or 1 :]
    if not body or len(header) < 2 or any(len(row.cells) != len(header) + 1 for row in body):
        return False
    first, second, third = ([row.cells[i] for row in body] for i in range(3))
    if len(set(first)) < len(first) or not any(row.cells[-1] for row in body):
        return False
    if _QUOTED_ROW_NAME.match(table.source.data) and all(map(is_count, first)):
        return True
    if found.names is None or len(body) < 2:
        return False
    if first == [str(i + 1) for i in range(len(body))]:
        return True
    if not all(map(is_count, first)) or is_count(second[0]) != is_count(third[0]):
        return False
    if not is_count(second[0]):
        return True
    ascending = all(int(a) < int(b) for a, b in pairwise(first))
    shifted = ascending and 4 * len(set(second) & set(third)) > len(set(second) | set(third))
    given = table.source.options.columns
    if given is None or any(isinstance(column, str) for column in given):  # Positions leave no doubt.
        table.source.doubts.append(
            "its rows have one cell more than its header. "
            + ("The first was taken for R's row names. If not, give columns=(0, 1)" if shifted else _IF_ROW_NAMES)
        )
    return shifted


def _has_numbers_for_names(table: Table) -> bool:
    """pandas calls columns without names 0, 1 and so on. That is also a likely first edge."""
    first, below = table.head[0].cells, table.head[1:]
    if not below or table.source.options.header is False or first != list(map(str, range(len(first)))):
        return False
    seen = {cell for row in below for cell in row.cells[:2]}
    if not seen & {"0", "1", "2", "3"} and not _holds_nodes_again(table, 0, (0, 1)):
        table.source.doubts.append(
            "its first row was read as pandas' column numbers. If it is an edge, give header=False"
        )
        return True
    if table.delimiter == "," and (len(first) > 2 or ("0" not in seen and len(table.head) < HEAD_ROWS)):
        table.source.doubts.append("its first row was read as an edge. If it numbers the columns, give header=True")
    return False


def find_columns(table: Table) -> Columns:
    source, given = table.source, table.source.options.columns
    positions = (int(given[0]), int(given[1])) if given and all(isinstance(c, int) for c in given) else None
    if source.options.header is False:
        found = Columns(0, (0, 1), None) if given is None or positions else None
    else:
        found = _commented_header(table) if source.options.header is None else None
        found = _named_header(table) or found
    if found is None and given is not None and positions is None:
        fullest = max(table.head[:MAX_TITLE_ROWS], key=lambda row: sum(map(bool, row.cells)))
        source.refuse(
            f"no header has the columns {brief(tuple(given))}. Line {fullest.number} is {brief(fullest.cells)}. "
            "Give two names, or positions from 0."
        )
    named = found is not None and found.names is not None
    found = found or _plain_header(table, positions or (0, 1))
    header = found.names
    if _has_row_names(table, found):
        header = header or table.head[0].cells
        found = Columns(found.start or 1, (found.ends[0] + 1, found.ends[1] + 1), ["", *header])
    if found.names and given is None and (source.options.directed or source.options.two_mode) and named:
        found = found._replace(ends=in_their_direction(found.names, found.ends))
    if positions is not None:
        found = found._replace(ends=positions)
    if found.names is not None and max(found.ends) < len(found.names):
        wording = "arcs from {} to {}" if source.options.directed else "ends in columns {} and {}"
        source.notes.append(wording.format(*(brief(found.names[i]) for i in found.ends)))
    if titles := next((i for i, row in enumerate(table.head[: found.start]) if row.cells == header), found.start):
        skipped = (
            f"skipped {counted(titles, 'line')} above the table, from {brief(' '.join(table.head[0].cells).strip())}"
        )
        (source.notes if named else source.doubts).append(skipped)
    return found._replace(named=named)
