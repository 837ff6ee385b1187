"""The fast way through an edge list whose nodes are plain integers."""

import numpy as np

from degcorr.support.arrays import Array
from degcorr.support.jit import kernel
from degcorr.support.progress import chunks

_TAB, _NEWLINE, _RETURN, _SPACE, _QUOTE, _ZERO = b'\t\n\r "0'
_MAX_DIGITS = 18


@kernel
def _parse(
    text: Array, at: int, stop: int, delimiter: int, width: int, first: int, second: int, ids: Array, count: int
) -> tuple[int, int]:
    """Parse the lines that start before `stop`. Returns where the next starts, or -1 at an unusual one, and count."""
    size = len(text)
    tab = _TAB if delimiter == _SPACE else _SPACE
    while at < stop:
        cell = 0
        while True:
            while at < size and (text[np.uint64(at)] == _SPACE or text[np.uint64(at)] == tab):
                at += 1
            ended = at == size or text[np.uint64(at)] == _NEWLINE or text[np.uint64(at)] == _RETURN
            if ended and (cell == 0 or delimiter == _SPACE):
                break
            start, value = at, 0
            if cell in (first, second):
                while at < size and np.uint8(text[np.uint64(at)] - _ZERO) < 10:
                    value = 10 * value + (text[np.uint64(at)] - _ZERO)
                    at += 1
                if not 0 < at - start <= _MAX_DIGITS or (text[start] == _ZERO and at - start > 1):
                    return -1, count
                ids[np.uint64(count), 1 if cell == second else 0] = value
            else:
                while at < size and text[np.uint64(at)] != delimiter and text[np.uint64(at)] > _RETURN:
                    if text[np.uint64(at)] == _QUOTE or (at == start and text[at] in (35, 37)):  # A comment: # or %.
                        return -1, count
                    at += 1
            cell += 1
            if at == size or text[np.uint64(at)] == _NEWLINE or text[np.uint64(at)] == _RETURN:
                break
            if text[np.uint64(at)] != delimiter and not (delimiter == _SPACE and text[np.uint64(at)] == _TAB):
                return -1, count
            at += 1
        if cell:
            if cell != width:
                return -1, count
            count += 1
        at += 1
    return at, count


@kernel
def _count_line_ends(text: Array) -> int:
    count = 0
    for i in range(1, len(text)):
        count += (text[i] == _RETURN) | ((text[i] == _NEWLINE) & (text[i - 1] != _RETURN))
    return count


def integer_pairs(data: bytes, offset: int, delimiter: str, width: int, ends: tuple[int, int]) -> Array | None:
    """The pairs from `offset` on, or None unless every line has `width` cells, and plain integers as its ends."""
    if not delimiter.isascii() or delimiter.isdigit() or max(ends) >= width:
        return None
    text = np.frombuffer(data, np.uint8)[offset:]
    ids = np.empty((_count_line_ends(text) + 1, 2), np.int64)
    at = count = 0
    for _, stop in chunks(len(text), "Reading", 1 << 25):
        at, count = _parse(text, at, stop, ord(delimiter), width, *ends, ids, count)
        if at < 0:
            return None
    return ids[:count]
