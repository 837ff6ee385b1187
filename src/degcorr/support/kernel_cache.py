"""Numba's cache of compiled kernels, made safe: whatever is wrong with it, the kernel is simply compiled."""

import hashlib
import pickle
import re
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from numba.core.caching import FunctionCache, IndexDataCacheFile
from numba.core.serialize import dumps

_ROOT = Path(__file__).parents[2]
_IMPORT = re.compile(rb"^from (degcorr[\w.]*) import", re.MULTILINE)
# As in "trades._trade_0123456789ab-52.py311.1.nbc".
_CACHE_FILE = re.compile(r"(?P<module>\w+)\.\w+_(?P<digest>[0-9a-f]{12})-\d+\.py\w+\.(nbi|\d+\.nbc)(\.tmp\.\w+)?")


@cache
def source_digest(module: str) -> str:
    """A digest of a module's source and of all that it imports from this package."""
    path = _ROOT.joinpath(*module.split("."))
    source = (path / "__init__.py" if path.is_dir() else path.with_suffix(".py")).read_bytes()
    imported = "".join(source_digest(name.decode()) for name in _IMPORT.findall(source))
    return hashlib.sha256(source + imported.encode()).hexdigest()[:12]


def _is_current(package: str, module: str, digest: str) -> bool:
    try:
        return source_digest(f"{package}.{module}") == digest
    except FileNotFoundError:
        return False


def _remove_superseded(folder_for: Callable[[Path], Path]) -> None:
    """Delete the files of kernels that were edited, upgraded or moved. Each folder of source has a cache folder."""
    for marker in _ROOT.glob("degcorr/**/__init__.py"):
        package = ".".join(marker.parent.relative_to(_ROOT).parts)
        for file in folder_for(marker).glob("*.nb[ic]*"):
            name = _CACHE_FILE.fullmatch(file.name)
            if name and not _is_current(package, name["module"], name["digest"]):
                with suppress(OSError):
                    file.unlink()


class _CheckedFiles(IndexDataCacheFile):  # type: ignore[misc]
    """Machine code is run as it is found, so one wrong byte could crash or miscalculate. Hence a checksum.

    It covers the key too: two processes that save different signatures at once can pick the same file name.
    """

    def _load_index(self) -> dict[Any, str]:
        try:
            return dict(super()._load_index())
        except Exception:  # A damaged index counts as empty, and is replaced by the next save.
            return {}

    def save(self, key: Any, data: Any) -> None:
        packed = dumps(data)
        super().save(key, (_checksum(key, packed), packed))

    def load(self, key: Any) -> Any:
        checksum, packed = super().load(key) or (None, b"")
        return pickle.loads(packed) if checksum == _checksum(key, packed) else None


def _checksum(key: Any, packed: bytes) -> str:
    return hashlib.sha256(repr(key).encode() + packed).hexdigest()


class KernelCache(FunctionCache):  # type: ignore[misc]
    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        self._cache_file = _CheckedFiles(
            self.cache_path, self._impl.filename_base, self._impl.locator.get_source_stamp()
        )

    def _folder_for(self, source: Path) -> Path:
        own = Path(self.cache_path)
        if own.name == "__pycache__":
            return source.with_name(own.name)
        return own.with_name(self._impl.locator.get_suitable_cache_subpath(str(source)))

    def load_overload(self, *arguments: Any, **options: Any) -> Any:
        try:
            return super().load_overload(*arguments, **options)
        except Exception:  # Damaged bytes can raise anything.
            return None

    def save_overload(self, *arguments: Any, **options: Any) -> None:
        with suppress(Exception):  # The folder is full or gone, or Numba's private classes have changed.
            _remove_superseded(self._folder_for)
            super().save_overload(*arguments, **options)
