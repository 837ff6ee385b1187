"""Bring a text file into UTF-8, and go through its lines."""

import codecs
import io
import re
from collections.abc import Iterator

from degcorr.formats.opening import Source
from degcorr.support.checks import brief
from degcorr.support.progress import Task

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_XML_ENCODING = re.compile(rb"""<\?xml[^>]{0,100}?encoding\s*=\s*["']([\w.-]+)""")
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_WESTERN_RUN = re.compile(
    rb"[\x80-\xff]{4}|[\xc2-\xdf][\x80-\xbf][A-Za-z]|(?<![!-~\x80-\xff])[\x80-\xff]{2,}(?![A-Za-z])"
)


def line_at(data: bytes, position: int) -> tuple[int, str]:
    """The number and the text of the line around a byte."""
    number = 1 + data.count(b"\n", 0, position) + data.count(b"\r", 0, position) - data.count(b"\r\n", 0, position)
    start = max(data.rfind(b"\n", 0, position), data.rfind(b"\r", 0, position), position - 60) + 1
    return number, re.split(rb"[\r\n]", data[start : start + 200])[0].decode(errors="replace")


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:2000]
    for encoding, high, low in (("utf-16-le", head[1::2], head[0::2]), ("utf-16-be", head[0::2], head[1::2])):
        if high.count(0) > 0.7 * len(high) and not _CONTROL.search(low):
            return encoding
    declared = _XML_ENCODING.match(data)
    return declared[1].decode() if declared and not declared[1].lower().startswith(b"utf-16") else None


def _western(source: Source, position: int) -> str:
    """Text in Windows-1252 has a few high bytes inside words. Anything else could be one of dozens of encodings."""
    number, line = line_at(source.data, position)
    if source.data[:position].isascii() and not _WESTERN_RUN.search(source.data):
        try:
            text = source.data.decode("cp1252")
        except UnicodeDecodeError:
            pass
        else:
            source.doubts.append(
                f"line {number} is not UTF-8, so the file was read as Windows-1252. "
                "If labels look wrong, give encoding="
            )
            return text
    source.refuse_line(
        number,
        line,
        "this is not UTF-8, and the file does not name its encoding. Give encoding=, such as cp1251 or gbk.",
    )


def recode(source: Source) -> None:
    """Make `source.data` valid UTF-8 without a byte-order mark."""
    encoding = source.options.encoding or _marked_encoding(source.data)
    head = source.data[:4096]
    if encoding is None and len(_CONTROL.findall(head)) > len(head) / 25:
        source.refuse("it is a binary file, and not in a format that degcorr reads.")
    if encoding is not None or not source.data.isascii():
        try:
            text = source.data.decode(encoding or "utf-8")
            source.data = text.lstrip("\ufeff").encode()
        except UnicodeDecodeError as error:
            if encoding is not None:
                source.refuse(f"byte {error.start:,} is not valid {encoding}. Give the right encoding=.")
            source.data = _western(source, error.start).encode()
        except (LookupError, UnicodeError, TypeError):
            source.refuse(f"{brief(encoding)} is not a text encoding that this file can be read in.")
    if source.data.endswith(b"\x1a"):  # DOS ends its text files so.
        source.data = source.data[:-1]
    if b"\x00" in source.data:
        source.refuse_line(*line_at(source.data, source.data.index(0)), "a text file cannot hold a NUL byte.")
    if not source.data or source.data.isspace():
        source.refuse("it is empty.")


def lines(source: Source) -> Iterator[tuple[int, str]]:
    """Each line with its number and its line end, whichever kind that is."""
    return enumerate(io.TextIOWrapper(io.BytesIO(source.data), "utf-8", newline=""), 1)


def content_lines(source: Source, comments: tuple[str, ...]) -> Iterator[tuple[int, str]]:
    """The lines that are neither blank nor comments, stripped."""
    with Task("Reading") as task:
        for number, line in lines(source):
            if (line := line.strip(" \t\r\n")) and not line.startswith(comments):
                yield number, line
            if not number % 100_000:
                task.advance()


def offset_of_line(source: Source, number: int) -> int:
    offset = 0
    for current, line in lines(source):
        if current == number:
            break
        offset += len(line.encode())
    return offset


_NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?")


def number_of(text: str) -> float | None:
    """The value of a plain number, with a decimal point or comma."""
    return float(text.replace(",", ".")) if _NUMBER.fullmatch(text) else None


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(text) is not None


def is_count(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) < 19
