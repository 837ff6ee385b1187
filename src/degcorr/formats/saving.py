"""Save bytes in a file or on standard output, compressed if the name says so."""

import bz2
import gzip
import lzma
import os
import sys
from collections.abc import Callable, Iterable
from pathlib import PurePath
from typing import IO, Any

from degcorr.support.atomic import PathLike, replacing

COMPRESSORS: dict[str, Callable[[IO[bytes]], Any]] = {
    ".gz": lambda stream: gzip.GzipFile("", "wb", 6, stream, mtime=0),
    ".bz2": lambda stream: bz2.BZ2File(stream, "wb"),
    ".xz": lambda stream: lzma.LZMAFile(stream, "wb", preset=1),  # noqa: SIM115
}


def write_blocks(blocks: Iterable[bytes], path: PathLike) -> None:
    """Write a whole file or nothing, compressed if its name says so. "-" is standard output."""
    if os.fspath(path) == "-":
        sys.stdout.flush()
        sys.stdout.buffer.writelines(blocks)
        sys.stdout.buffer.flush()
        return
    with replacing(path) as stream:
        if compressor := COMPRESSORS.get(PurePath(path).suffix.lower()):
            with compressor(stream) as packed:
                packed.writelines(blocks)
        else:
            stream.writelines(blocks)
