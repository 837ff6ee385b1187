"""A lock on a file that ends with the process that took it.

A forked child shares its parent's open files, and with them its locks. So a worker that outlives a killed parent would
hold the lock for good, as it does with all but recent versions of the package filelock. Here a child lets go at once.
"""

import errno
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from degcorr.support.errors import warn

_held: dict[object, int] = {}
# No thread may fork between opening a file and noting it in `_held`.
_changing = threading.RLock()


class LockedError(Exception):
    """Another run holds the lock."""


def _let_go_in_child() -> None:
    while _held:
        os.close(_held.popitem()[1])
    _changing.release()


if sys.platform == "win32":
    import msvcrt

    def _lock(descriptor: int) -> None:
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
else:
    import fcntl

    def _lock(descriptor: int) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)

    os.register_at_fork(before=_changing.acquire, after_in_parent=_changing.release, after_in_child=_let_go_in_child)


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Hold the lock for the block, or raise `LockedError`. The file is created, and stays."""
    key = object()
    try:
        with _changing:
            _held[key] = os.open(path, os.O_RDWR | os.O_CREAT, 0o666)
        try:
            _lock(_held[key])
        except OSError as error:
            if error.errno in (errno.EAGAIN, errno.EACCES):
                raise LockedError from error
            if error.errno not in (errno.ENOSYS, errno.ENOLCK, errno.ENOTSUP):
                raise
            warn(f"The file system of {path.parent} has no locks. Make sure that no second run uses this folder.")
        yield
    finally:
        with _changing:
            if key in _held:
                os.close(_held.pop(key))
