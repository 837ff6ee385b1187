"""A folder in which a run keeps its results, so that it can go on after a crash. docs/ensembles.md has the layout."""

import json
import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, BinaryIO

from degcorr.ensembles.values import decode, encode
from degcorr.support.atomic import PARTIAL_SUFFIX, PathLike, replacing
from degcorr.support.checks import brief
from degcorr.support.errors import InputError
from degcorr.support.locks import LockedError, locked
from degcorr.support.seeds import Rng, as_seed
from degcorr.support.version import __version__

FORMAT = "degcorr run"
VERSION = 1


class Run:
    """An open, locked run folder."""

    def __init__(self, folder: Path, record: dict[str, Any]) -> None:
        self.folder = folder
        self.seed: int = record["seed"]
        self.is_current = record["degcorr"] == __version__
        self._made_by = record["degcorr"]
        self._results = folder / "results.jsonl"
        self._observed = folder / "observed.json"

    def check_extendable(self) -> None:
        if not self.is_current:
            raise InputError(
                f"{self.folder} was made by degcorr {self._made_by}, and {__version__} may draw other samples from the "
                "same seed. What is stored can still be used, but to add samples use that version or a new folder."
            )

    def store_observed(self, values: Any) -> None:
        with replacing(self._observed) as stream:
            stream.write(json.dumps(encode(values)).encode() + b"\n")

    def stored_observed(self) -> Any:
        """The values of a test's input when the run began, or None."""
        try:
            return decode(json.loads(self._observed.read_bytes())) if self._observed.exists() else None
        except (ValueError, TypeError, LookupError) as error:
            raise InputError(f"{self._observed} is damaged. Delete it, and it will be computed again.") from error

    def sample_path(self, index: int, suffix: str) -> Path:
        return self.folder / f"sample-{index:06d}{suffix}"

    def stored_values(self) -> Iterator[Any]:
        """The results so far. A last line that a crash cut short is removed once it is reached."""
        if not self._results.exists():
            return
        with open(self._results, "rb") as stream:
            for index, line in enumerate(stream):
                if not line.endswith(b"\n"):
                    os.truncate(self._results, stream.tell() - len(line))
                    return
                try:
                    entry = json.loads(line)
                    if entry["index"] != index:
                        raise ValueError("out of order")
                    value = decode(entry["value"])
                except (ValueError, TypeError, LookupError) as error:
                    raise InputError(
                        f"{self._results}, line {index + 1}: this result is damaged. Delete it and all after it, "
                        "and they will be computed again."
                    ) from error
                yield value

    def open_results(self) -> BinaryIO:
        return open(self._results, "ab")


def append_value(stream: BinaryIO, index: int, value: Any) -> Any:
    """Store a result, and return it as a later run will read it."""
    encoded = encode(value)
    stream.write(json.dumps({"index": index, "value": encoded}, separators=(",", ":")).encode() + b"\n")
    stream.flush()
    return decode(encoded)


def _read_record(path: Path) -> dict[str, Any]:
    try:
        record = json.loads(path.read_bytes())
        if record["format"] != FORMAT:
            raise ValueError("another format")
        if record["version"] == VERSION and not (
            isinstance(record["seed"], int)
            and isinstance(record["options"], dict)
            and record["input"]
            and record["degcorr"]
        ):
            raise ValueError("a field of the wrong type")
    except (ValueError, TypeError, LookupError) as error:
        raise InputError(f"{path} is damaged, or was not written by degcorr. Use a new folder.") from error
    if record["version"] != VERSION:
        raise InputError(
            f"{path} has format version {brief(record['version'])}; this degcorr reads {VERSION}. Upgrade it."
        )
    return record


def stored_fact(name: str, *folders: PathLike | None) -> Any:
    """An entry of run.json, from the first of these folders that holds a run. None if none does."""
    paths = (Path(folder, "run.json") for folder in folders if folder is not None)
    return next((_read_record(path).get(name) for path in paths if os.path.isfile(path)), None)


def _difference(record: dict[str, Any], source: str, options: dict[str, Any], seed: int | None) -> str | None:
    for name in {**options, **record["options"]}:
        if record["options"].get(name) != options.get(name):
            if name == "attribute":  # It is stored as a fingerprint.
                return "another attribute, or none"
            return f"{name} {brief(record['options'].get(name))}, not {brief(options.get(name))}"
    if record["input"] != source:
        return "a different input or model"
    return None if seed in (None, record["seed"]) else f"seed {record['seed']}, not {seed}"


def _start(folder: Path, source: str, options: dict[str, Any], description: Any, rng: Rng) -> dict[str, Any]:
    path, seed = folder / "run.json", as_seed(rng)
    if path.exists():
        record = _read_record(path)
        if "two_mode" in description and "two_mode" not in str(record.get("model")):
            raise InputError(
                f"{folder} holds a run that ignored the two sides. To open it, read the network with two_mode=False. "
                "To keep the sides apart, use another folder."
            )
        if difference := _difference(record, source, json.loads(json.dumps(options)), None if rng is None else seed):
            raise InputError(f"{folder} holds a run with {difference}. Results are never mixed: use another folder.")
    elif any(folder.glob("sample-*")) or (folder / "results.jsonl").exists():
        raise InputError(f"{folder} holds results but no run.json that says what they are. Use another folder.")
    else:
        record = {"format": FORMAT, "version": VERSION, "degcorr": __version__, "seed": seed}
        record |= {"input": source, "options": options, "model": description}
        with replacing(path) as stream:
            stream.write(json.dumps(record, indent=1).encode() + b"\n")
    for leftover in folder.glob(f".*{PARTIAL_SUFFIX}"):
        leftover.unlink()
    return record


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
def open_run(path: PathLike, source: str, options: dict[str, Any], description: Any, rng: Rng) -> Iterator[Run]:
    """Start a run, or take up the one in this folder. With `rng=None` that keeps its seed."""
    folder = Path(path)
    with ExitStack() as stack:
        with storage_errors(folder):
            folder.mkdir(parents=True, exist_ok=True)
            stack.enter_context(locked(folder / ".lock"))
            record = _start(folder, source, options, description, rng)
        yield Run(folder, record)
