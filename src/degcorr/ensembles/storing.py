"""A folder in which a run keeps its results, so that it can go on after a crash. docs/ensembles.md has the layout."""

import json
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, BinaryIO, Protocol

from degcorr.ensembles.binary_rows import BinaryRows
from degcorr.ensembles.json_lines import JsonLines
from degcorr.ensembles.run_records import RunRecord, stored_run
from degcorr.ensembles.values import decode
from degcorr.support.arrays import Array
from degcorr.support.atomic import PARTIAL_SUFFIX, PathLike, replacing
from degcorr.support.checks import brief
from degcorr.support.errors import InputError
from degcorr.support.locks import LockedError, locked
from degcorr.support.version import __version__

_JSON_LINES = "results.jsonl"
_BINARY_ROWS = "values.bin"


class ResultsFile(Protocol):
    """The results of a run, in the order of the samples. A crash may have cut the last one short."""

    def count(self) -> int:
        """How many are whole."""

    def read(self, count: int) -> Iterator[Any]: ...

    def open_at_end(self) -> BinaryIO:
        """For appending, after the last whole result."""

    def as_stored(self, value: Any) -> Any:
        """A result as a later run would read it."""

    def append(self, stream: BinaryIO, index: int, value: Any) -> Any:
        """Store a result, and return it `as_stored`."""


class Run:
    """An open, locked run folder."""

    def __init__(self, folder: Path, record: RunRecord) -> None:
        self.folder = folder
        self.seed = record.seed
        self.is_current = record.release == __version__
        self._release = record.release
        self.results: ResultsFile = JsonLines(folder / _JSON_LINES)
        if record.width is not None:
            self.results = BinaryRows(folder / _BINARY_ROWS, record.width)

    def check_extendable(self) -> None:
        if not self.is_current:
            raise InputError(
                f"{self.folder} was made by degcorr {self._release}, and {__version__} may draw other samples from the "
                "same seed. What is stored can still be used, but to add samples use that version or a new folder."
            )

    def _observed_file(self, width: int) -> BinaryRows:
        return BinaryRows(self.folder / "observed.bin", width)

    def store_observed(self, values: Array) -> None:
        file = self._observed_file(len(values))
        with replacing(file.path) as stream:
            file.append(stream, 0, values)

    def stored_observed(self, width: int) -> Array | None:
        """The values of a test's input when the run began."""
        file = self._observed_file(width)
        if not file.path.exists():
            return self._observed_as_json()
        if not file.count():
            raise InputError(f"{file.path} is damaged. Delete it, and it will be computed again.")
        (values,) = file.read(1)
        return values

    def _observed_as_json(self) -> Array | None:
        """A folder of version 1 may have them in this form."""
        path = self.folder / "observed.json"
        try:
            return decode(json.loads(path.read_bytes())) if path.exists() else None
        except (ValueError, TypeError, LookupError) as error:
            raise InputError(f"{path} is damaged. Delete it, and it will be computed again.") from error

    def sample_path(self, index: int, suffix: str) -> Path:
        return self.folder / f"sample-{index:06d}{suffix}"


def _difference(stored: RunRecord, wanted: RunRecord, any_seed: bool) -> str | None:
    options = json.loads(json.dumps(wanted.options))
    for name in {**options, **stored.options}:
        if stored.options.get(name) != options.get(name):
            if name in ("attribute", "model"):  # They are stored as fingerprints.
                return f"another {name}, or none"
            if name == "strengths" and None in (stored.options.get(name), options.get(name)):
                return "strengths that were kept" if name in stored.options else "strengths that were not kept"
            if name == "selection":
                return "other nodes, pairs or sets"
            return f"{name} {brief(stored.options.get(name))}, not {brief(options.get(name))}"
    if stored.source != wanted.source:
        return "a different input or model"
    if stored.width not in (None, wanted.width):
        return f"{stored.width} values for each sample, not {wanted.width}"
    return None if any_seed or stored.seed == wanted.seed else f"seed {stored.seed}, not {wanted.seed}"


def _check_same_run(folder: Path, stored: RunRecord, wanted: RunRecord, any_seed: bool) -> None:
    if wanted.model.get("two_mode") and not stored.model.get("two_mode"):
        raise InputError(
            f"{folder} holds a run that ignored the two sides. To open it, read the network with two_mode=False. "
            "To keep the sides apart, use another folder."
        )
    if difference := _difference(stored, wanted, any_seed):
        raise InputError(f"{folder} holds a run with {difference}. Results are never mixed: use another folder.")


def _take_up(folder: Path, wanted: RunRecord, any_seed: bool) -> RunRecord:
    stored = stored_run(folder)
    if stored is not None:
        _check_same_run(folder, stored, wanted, any_seed)
    elif any(folder.glob("sample-*")) or (folder / _JSON_LINES).exists() or (folder / _BINARY_ROWS).exists():
        raise InputError(f"{folder} holds results but no run.json that says what they are. Use another folder.")
    else:
        wanted.write(folder)
    for leftover in folder.glob(f".*{PARTIAL_SUFFIX}"):
        leftover.unlink()
    return stored or wanted


@contextmanager
def storage_errors(folder: PathLike) -> Iterator[None]:
    try:
        yield
    except LockedError as error:
        raise InputError(f"{folder} is in use by another run. Wait for it, or use another folder.") from error
    except OSError as error:
        raise InputError(
            f"Cannot store results in {folder}: {error.strerror or error}. What is stored so far is kept."
        ) from error


@contextmanager
def open_run(path: PathLike, wanted: RunRecord, any_seed: bool) -> Iterator[Run]:
    """Start a run, or take up the one in this folder. With `any_seed` that keeps its own seed."""
    folder = Path(path)
    with ExitStack() as stack:
        with storage_errors(folder):
            folder.mkdir(parents=True, exist_ok=True)
            stack.enter_context(locked(folder / ".lock"))
            record = _take_up(folder, wanted, any_seed)
        yield Run(folder, record)
