"""Rows of text cells, from a delimited file or a worksheet."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from typing import NamedTuple, NoReturn

from degcorr.formats.decoding import is_number, lines
from degcorr.formats.opening import Source
from degcorr.networks.column_names import endpoint_columns
from degcorr.support.checks import brief, counted

BLANKS = " "
HEAD_ROWS = 2000
_DELIMITER_NAMES = {BLANKS: "spaces", "\t": "tabs", ",": "commas", ";": "semicolons"}
_SNIFFED_LINES = 100
_MAX_CELL_LINES = 100
_QUOTED = re.compile(r' *"([^"]*(?:""[^"]*)*)"(?!")')
_WORD = re.compile(r'"([^"]*(?:""[^"]*)*)"(?![^ \t])|([^ \t]+)')
_QUOTED_WORD = re.compile(r'(?<![^ \t])"[^"\t]*"(?![^ \t])')
_EXCEL_HINT = re.compile(rb'"?sep=(.)"?[\r\n]')


class Row(NamedTuple):
    number: int
    cells: list[str]


def split_blanks(line: str) -> list[str]:
    if '"' not in line:
        return [word for word in line.replace("\t", " ").split(" ") if word]
    return [word or quoted.replace('""', '"') for quoted, word in _WORD.findall(line)]


def split_cells(line: str, delimiter: str) -> list[str] | None:
    """The cells of a line, or None if a quote is still open at its end. Spaces around a cell count only in quotes."""
    if delimiter == BLANKS:
        return split_blanks(line)
    if '"' not in line:
        return [cell.strip(" ") for cell in line.split(delimiter)] if " " in line else line.split(delimiter)
    cells, start = [], 0
    while start <= len(line):
        quoted = _QUOTED.match(line, start)
        stop = line.find(delimiter, quoted.end() if quoted else start)
        stop = len(line) if stop < 0 else stop
        if quoted and not line[quoted.end() : stop].strip(" "):
            cells.append(quoted[1].replace('""', '"'))
        elif not quoted and line[start:stop].lstrip(" ").startswith('"'):
            return None
        else:
            cells.append(line[start:stop].strip(" "))
        start = stop + 1
    return cells


class Table:
    """`delimiter` is None for a worksheet."""

    def __init__(self, source: Source, rows: list[Row] | None = None) -> None:
        self.source = source
        self.delimiter: str | None = None
        self.leading_comments: list[str] = []
        self._rows = rows or []
        self._doubtful_comments: list[int] = []

    def rows(self) -> Iterator[Row]:
        """The rows that are not empty."""
        return iter(self._rows)

    @cached_property
    def head(self) -> list[Row]:
        return list(islice(self.rows(), HEAD_ROWS))

    @cached_property
    def width(self) -> int:
        """The usual number of cells. Titles come first, so in a tie the later rows decide."""
        return Counter(len(row.cells) for row in reversed(self.head)).most_common(1)[0][0]

    def mentions(self, text: str) -> int:
        """An upper bound on the number of cells that hold `text`, cheaper than looking."""
        return sum(row.cells.count(text) for row in self._rows)

    def doubts_about_comments(self) -> list[str]:
        """After all rows have been read: whether a comment had as many cells as a row."""
        if not self._doubtful_comments or self.source.options.comments is not None:
            return []
        return [
            f"skipped {counted(len(self._doubtful_comments), 'comment')} with the shape of a row, first at line "
            f'{self._doubtful_comments[0]}. If labels start with # or %, give comments=""'
        ]

    def refuse_row(self, row: Row, reason: str) -> NoReturn:
        self.source.refuse_line(row.number, ", ".join(row.cells), reason)


class TextTable(Table):
    def __init__(self, source: Source, delimiter: str | None = None) -> None:
        super().__init__(source)
        self._comments = _comment_starts(source)
        hint = _EXCEL_HINT.match(source.data)
        self._first_line = 2 if hint else 1
        sample: list[str] = []
        for number, line in lines(source):
            if line.lstrip().startswith(self._comments):
                if not sample and number < HEAD_ROWS:
                    self.leading_comments.append(line.strip())
            elif number >= self._first_line and line.strip(" \t\r\n,;"):
                sample.append(line.rstrip("\r\n"))
                if len(sample) == _SNIFFED_LINES:
                    break
        self.delimiter: str = (
            _given_delimiter(source) or delimiter or (hint and hint[1].decode()) or _sniff(source, sample)
        )

    @property
    def description(self) -> str:
        return f"separated by {_DELIMITER_NAMES.get(self.delimiter) or repr(self.delimiter)}"

    def rows(self) -> Iterator[Row]:
        delimiter, width, doubtful = self.delimiter, 0, []
        remaining = islice(lines(self.source), self._first_line - 1, None)
        for number, line in remaining:
            if line.lstrip().startswith(self._comments):
                if width and line[1:2] not in " \t#%" and len(split_cells(line.rstrip(), delimiter) or ()) == width:
                    doubtful.append(number)
                continue
            cells = split_cells(line.rstrip("\r\n"), delimiter)
            if cells is None:
                cells = self._continued(number, line, remaining)
            if any(cells) and not line.isspace():
                width = len(cells)
                yield Row(number, cells)
        self._doubtful_comments = doubtful

    def _continued(self, number: int, first: str, remaining: Iterator[tuple[int, str]]) -> list[str]:
        """A row with an open quote. Tab-separated files seldom quote, so there it is taken as a stray character."""
        if self.delimiter == "\t" and not self.source.data.startswith(OWN_EDGE_LIST):
            return [cell.strip(" ") for cell in first.rstrip("\r\n").split("\t")]
        text = first
        for _, line in islice(remaining, _MAX_CELL_LINES):
            text += line
            cells = split_cells(text.rstrip("\r\n"), self.delimiter)
            if cells is not None:
                if not any(cell.startswith('"') and cell in text and f'"{cell}' not in text for cell in cells):
                    return cells
                break
        self.source.refuse_line(number, first, "a quote is opened and never closed.")

    def mentions(self, text: str) -> int:
        return self.source.data.count(text.partition('"')[0].encode())

    def refuse_row(self, row: Row, reason: str) -> NoReturn:
        self.source.refuse_line(*next(islice(lines(self.source), row.number - 1, None)), reason)


# The first line of an edge list that we wrote and that detection would get wrong.
OWN_EDGE_LIST = b"# degcorr edge list, version "
OWN_VERSION = b"1"
OWN_TWO_MODE = b"2, two-mode"
# The header of a CSV table that we wrote and whose two columns are two sides.
OWN_TWO_MODE_HEADER = ["row_node", "column_node"]
OWN_TWO_MODE_HEADERS = (OWN_TWO_MODE_HEADER, [*OWN_TWO_MODE_HEADER, "edge_weight"])
WEIGHTED_HEADER = ["source", "target", "weight"]
# The first cell of an incidence table that we wrote.
OWN_CORNER = "two-mode v1"


def _comment_starts(source: Source) -> tuple[str, ...]:
    """# and % start comments, unless labels in the second column do as well. Then it takes a space after them."""
    if source.options.comments is not None:
        return tuple(source.options.comments)
    head, starts = source.data[: 1 << 16], []
    for mark in "#%":
        tagged = re.findall(rf"(?:^|[\r\n])([^\s,;]+)[ \t,;]+[{mark}][^\s{mark}]".encode(), head[:8192])
        is_label = any(not first.startswith((b"#", b"%")) for first in tagged) or (
            len(tagged) >= len(head[:8192].splitlines()) - 1 > 0 and len(tagged[0]) > 1
        )
        starts += [mark + " ", mark + "\t"] if is_label else [mark]
    return tuple(starts)


def _given_delimiter(source: Source) -> str | None:
    delimiter = source.options.delimiter
    delimiter = {"tab": "\t", "\\t": "\t", "space": BLANKS}.get(delimiter or "", delimiter)
    if delimiter is not None and (not isinstance(delimiter, str) or len(delimiter) != 1 or delimiter in '"\r\n'):
        source.refuse(f"delimiter must be one character, tab or space, not {brief(delimiter)}.")
    return delimiter


def _separates(sample: list[str], delimiter: str) -> bool:
    bare = [_QUOTED_WORD.sub("x", line) for line in sample]  # A delimiter in quotes is none.
    rows = [split_cells(line, delimiter) or line.split(delimiter) for line in bare]
    split = [row for row in rows if sum(map(bool, row)) > 1]
    if 2 * len(split) < len(rows):
        return False
    if delimiter == BLANKS:
        return True
    # Spaces separate the nodes if the first cell holds two numbers, or ends inside brackets or a decimal number.
    cut = [
        row[0].count("(") + row[0].count("{") > row[0].count(")") + row[0].count("}")
        or (len(words := row[0].split()) > 1 and all(map(is_number, words)))
        or (delimiter == "," and len(row) == 2 and len(words) > 2 and is_number(words[-1]) and row[1].isdigit())
        for row in split
    ]
    return 2 * sum(cut) <= len(cut)


def own_headers(source: Source) -> list[list[str]]:
    """Those of the CSV tables that we write."""
    return [["source", "target"], *OWN_TWO_MODE_HEADERS, *([WEIGHTED_HEADER] if source.options.weighted else [])]


def _sniff(source: Source, sample: list[str]) -> str:
    if sample and sample[0].split(",") in own_headers(source) and any('"' in line for line in sample):
        return ","  # Quoted labels may span lines, and then most lines have no delimiter.
    if sample and sample[0].startswith(OWN_CORNER + ","):
        return ","
    for line in sample[:20]:
        for delimiter in "\t,;":
            if endpoint_columns(split_cells(line, delimiter) or []) and _separates(
                sample[sample.index(line) :], delimiter
            ):
                return delimiter
    if all(is_number(word) and "," not in word for line in sample for word in line.split()):
        # Programs mix tabs and spaces freely between numbers, but two tabs in a row may stand for an empty cell.
        return "\t" if all(" " not in line.strip() and "\t" in line for line in sample) else BLANKS
    candidates = [delimiter for delimiter in ("\t", ";", ",", BLANKS, "|") if _separates(sample, delimiter)]
    if candidates[:2] == [";", ","]:
        bare_commas = re.compile(r"\D,\S|,[^\d\s]")  # Neither a decimal comma nor one in a name.
        if all(bare_commas.search(line) and line.count(",") > line.count(";") for line in sample):
            return ","
    return candidates[0] if candidates else next((d for d in "\t,;" if any(d in line for line in sample)), BLANKS)
