"""The samples' values of a statistic with many rows wait in a temporary file, in case anyone asks for them."""

import mmap
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import numpy as np

from degcorr.support.arrays import Array, frozen
from degcorr.support.errors import InputError
from degcorr.support.progress import chunks

# Up to this size they return to memory, so that many small results do not hold as many open files.
_BYTES_IN_MEMORY = 1 << 22
_BYTES_IN_A_PIECE = 1 << 21


def free_bytes() -> int:
    return shutil.disk_usage(tempfile.gettempdir()).free


class Spill:
    """Its file has no name, and so is gone with the last array that uses it, or with the process."""

    def __init__(self, samples: int, width: int) -> None:
        self._shape = (samples, width)
        self._bytes = 8 * samples * width
        with self._errors():
            free = free_bytes()
            if self._bytes > free:
                raise OSError(f"only {free / 1e9:,.2f} GB are free")
            self._file = tempfile.TemporaryFile()  # noqa: SIM115

    @contextmanager
    def _errors(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            samples, width = self._shape
            raise InputError(
                f"{samples:,} samples of {width:,} values need {self._bytes / 1e9:,.2f} GB in the temporary folder: "
                f"{error.strerror or error}. Name another folder in the variable TMPDIR, or draw fewer samples."
            ) from error

    def add(self, values: Array) -> None:
        with self._errors():
            self._file.write(np.ascontiguousarray(values, np.float64).data)

    def values(self) -> Array:
        """A row for each sample. It takes no memory until it is read, and outlives `close`."""
        with self._errors():
            self._file.flush()
            if self._bytes > _BYTES_IN_MEMORY:
                mapping = mmap.mmap(self._file.fileno(), self._bytes, access=mmap.ACCESS_READ)
                return np.ndarray(self._shape, np.float64, mapping)
            self._file.seek(0)
            return np.frombuffer(self._file.read(), np.float64).reshape(self._shape)

    def close(self) -> None:
        with suppress(OSError):  # A write that failed was already reported.
            self._file.close()


def pieces(values: Array) -> Iterator[tuple[slice, Array]]:
    """A few samples at a time, as one type of array. Those that came from a file leave memory again."""
    step = max(1, _BYTES_IN_A_PIECE // max(1, values[:1].nbytes))
    for first, last in chunks(len(values), "Correcting for many tests", step):
        yield slice(first, last), frozen(np.ascontiguousarray(values[first:last]))
        if isinstance(values.base, mmap.mmap) and hasattr(mmap, "MADV_DONTNEED"):
            values.base.madvise(mmap.MADV_DONTNEED)
