"""A file's bytes, unpacked within a size limit, together with the user's options and what was noticed."""

import bz2
import gzip
import io
import lzma
import os
import re
import sys
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import IO, Any, NoReturn

from degcorr.networks.sizes import require_size
from degcorr.networks.weighting import Weighting
from degcorr.support.atomic import PathLike
from degcorr.support.checks import brief, whole_number
from degcorr.support.errors import DegcorrError, InputError
from degcorr.support.progress import Task

MAX_BYTES = 4 << 30
# Without max_bytes, a file may unpack to this many times its size, or to the floor if that is more.
_MAX_EXPANSION = 100
_EXPANSION_FLOOR = 128 << 20
_MAX_NESTING = 3
_BLOCK = 1 << 22
_COMPRESSIONS: dict[str, tuple[bytes, Any]] = {
    "gz": (rb"\x1f\x8b", gzip.open),
    "bz2": (rb"BZh[1-9](1AY&SY|\x17rE8)", bz2.open),
    "xz": (rb"\xfd7zXZ\x00", lzma.open),
}
# Zip files that are a format of their own, by a member that gives them away.
_ZIP_FORMATS = {"degcorr.json": "dcn", "xl/workbook.xml": "xlsx", "content.xml": "ods"}
_SIDE_FILE = re.compile(
    r"(^|/)(__MACOSX/|\.[^/]|((readme|licen[cs]e)(?![a-z])|(?-i:CITATION)\b|citation\.(cff|bib|md)|meta\.)[^/]*$)", re.I
)
_KONECT_SIDE_FILE = re.compile(r"(^|/)(ent|rel)\.[^/]*$")
_DAMAGE = (
    OSError,
    EOFError,
    ValueError,
    RuntimeError,
    zlib.error,
    lzma.LZMAError,
    zipfile.BadZipFile,
    tarfile.TarError,
)


@dataclass(frozen=True)
class Options:
    """The keyword options of `read`. None means that detection decides.

    `if_directed` and `if_two_mode` are what else the caller's work needs changed for a network of that kind. Advice to
    read the file as one must say so, or it would lead to a refusal.
    """

    format: str | None = None
    columns: Sequence[int | str] | None = None
    header: bool | None = None
    delimiter: str | None = None
    comments: str | None = None
    encoding: str | None = None
    part: str | None = None
    max_bytes: int | None = None
    two_mode: bool | None = None
    nodes: PathLike | None = None
    directed: bool | None = None
    weight: int | str | None = None
    min_weight: float | None = None
    density: float | None = None
    skip_incomplete: bool | None = None
    weighted: bool | None = None
    combine: str | None = None
    if_directed: tuple[str, ...] = ()
    if_two_mode: tuple[str, ...] = ()

    @property
    def chooses(self) -> bool:
        """Whether weights choose the edges."""
        return (self.weight, self.min_weight, self.density) != (None, None, None)

    @property
    def needs_values(self) -> bool:
        """Whether the weights must be read, to choose the edges or to be kept."""
        return self.combine != "count" if self.weighted else self.chooses

    @property
    def weighting(self) -> Weighting:
        return Weighting(self.weighted, self.weight, self.combine, self.min_weight, self.density)

    @property
    def for_two_mode(self) -> str:
        """What follows an option in advice, if that option makes the network two-mode."""
        instead = " in the place of directed=True" if self.directed else ""
        return instead + "".join(f" and {change}" for change in self.if_two_mode)

    @property
    def for_incidence(self) -> str:
        """What follows the advice to read an incidence table, which is two-mode unless the sides are ignored."""
        return "" if self.two_mode is False else self.for_two_mode


@dataclass
class Source:
    """`name` is for messages, and `inner_name` is that of the unpacked file.

    `notes` say how the file was understood. `doubts` are notes that the user must see, and become warnings.
    `part` is what remains of that option once the outer layers have had their share. `node_table` came in one archive
    with the edges. `how_to_declare_directions` ends the warning for a file that is undirected only by default.
    `variables` are the arrays of a MATLAB or NumPy file, once it is parsed. `to_keep_weights` is what must go with
    weighted=True, if that alone would not find them.
    """

    name: str
    inner_name: str
    data: bytes
    options: Options
    limit: int
    zip_format: str | None = None
    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    may_be_two_mode: bool = False
    part: str | None = None
    node_table: "Source | None" = None
    how_to_declare_directions: str = ""
    variables: dict[str, Any] | None = None
    to_keep_weights: str = ""

    def undirected_by_default(self, declaration: str) -> None:
        self.how_to_declare_directions = f". That is this format's default. If it is directed, add {declaration}"

    @property
    def suffix(self) -> str:
        return PurePath(self.inner_name).suffix.lower()

    def refuse(self, reason: str) -> NoReturn:
        raise InputError(f"{self.name}: {reason}")

    def refuse_line(self, number: int, line: str, reason: str) -> NoReturn:
        raise InputError(f"{self.name}, line {number}: {reason} The line is {brief(line.rstrip())}.")

    @contextmanager
    def naming_the_file(self) -> Iterator[None]:
        """For checks that know nothing of files."""
        try:
            yield
        except InputError as error:
            self.refuse(str(error))

    def check_size(self, size: int, what: str = "it unpacks to") -> None:
        if size > self.limit:
            self.refuse(f"{what} more than the limit of {self.limit:,} bytes. If you trust it, raise max_bytes=.")

    def check_declared(self, n_nodes: int) -> None:
        """A few bytes can declare any number of nodes."""
        self.check_size(8 * n_nodes, f"it declares {n_nodes:,} nodes, which need")
        require_size(n_nodes)

    def choose_part(self, names: Sequence[str], likely: Sequence[str], kind: str) -> str:
        """The part that the user named, or else the only likely one. "b.xlsx/Edges" names a part of a part."""
        listed = ", ".join(map(brief, names[:12])) + (f" and {len(names) - 12:,} more" if len(names) > 12 else "")
        if not names:
            self.refuse(f"it has no {kind}.")
        if named := [name for name in names if self.part is not None and f"{self.part}/".startswith(f"{name}/")]:
            chosen = max(named, key=len)
            self.part = str(self.part)[len(chosen) + 1 :] or None
        elif self.part is not None and (kind != "member" or len(names) > 1):
            self.refuse(f"it has no {kind} {brief(self.part)}, only {listed}.")
        elif len(likely) != 1:
            taken = f", as in {brief(f'{self.options.part}/{names[0]}')}" if self.options.part else ""
            self.refuse(f"it has more than one {kind}: {listed}. Choose with part={taken}.")
        else:
            chosen = likely[0]
        if len(names) > 1:
            self.notes.append(f"{kind} {brief(chosen)}")
        return chosen

    @contextmanager
    def reading_as(self, kind: str, errors: Any = Exception) -> Iterator[None]:
        """Turn a library's complaints about a damaged file into one of ours."""
        try:
            yield
        except DegcorrError:
            raise
        except errors as error:
            self.refuse(f"this {kind} is truncated or damaged ({str(error)[:200] or type(error).__name__}).")

    def slurp(self, stream: IO[bytes], what: str = "it unpacks to") -> bytes:
        blocks = io.BytesIO()
        with Task("Reading") as task:
            while block := stream.read(_BLOCK):
                self.check_size(blocks.tell() + len(block), what)
                blocks.write(block)
                task.advance()
        return blocks.getvalue()


def _take_member(source: Source, names: list[str], extract: Callable[[str], bytes]) -> None:
    """Netzschleuder's archives, and many from Gephi, have edges.csv and nodes.csv side by side."""
    likely = names if len(names) == 1 else [name for name in names if not _SIDE_FILE.search(name)]
    if any(PurePath(name).name.startswith("out.") for name in likely):
        likely = [name for name in likely if not _KONECT_SIDE_FILE.search(name)]
    tables = {PurePath(name).name.lower(): name for name in likely}
    if (
        source.part is None
        and len(tables) == len(likely)
        and tables.keys() - {"gprops.csv"} == {"edges.csv", "nodes.csv"}
    ):
        likely, nodes = [tables["edges.csv"]], tables["nodes.csv"]
        source.node_table = Source(
            nodes, nodes, extract(nodes), Options(encoding=source.options.encoding), source.limit
        )
    source.inner_name = source.choose_part(names, likely, "member")
    source.data = extract(source.inner_name)


def _unzip(source: Source) -> bool:
    with source.reading_as("zip file"), zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        names = [member.filename for member in archive.infolist() if not member.is_dir()]
        kinds = [kind for name, kind in _ZIP_FORMATS.items() if name in names]
        if kinds or (names and all(name.endswith(".npy") for name in names)):
            source.check_size(sum(member.file_size for member in archive.infolist()))
            source.zip_format = kinds[0] if kinds else "npz"
            return False

        def extract(name: str) -> bytes:
            source.check_size(archive.getinfo(name).file_size)
            with archive.open(name) as member:
                return source.slurp(member)

        _take_member(source, names, extract)
        return True


def _untar(source: Source) -> bool:
    with source.reading_as("tar file", _DAMAGE), tarfile.open(fileobj=io.BytesIO(source.data), mode="r:") as archive:
        names = [member.name for member in archive.getmembers() if member.isfile()]
        _take_member(source, names, lambda name: source.slurp(archive.extractfile(name) or io.BytesIO()))
        return True


def _unwrap(source: Source) -> bool:
    """Take off one layer of packing, if there is one."""
    for kind, (magic, opener) in _COMPRESSIONS.items():
        if re.match(magic, source.data):
            with source.reading_as(f"{kind} file", _DAMAGE), opener(io.BytesIO(source.data)) as stream:
                source.data = source.slurp(stream)
            source.inner_name = re.sub(rf"(?i)\.{kind}$", "", source.inner_name)
            return True
    if source.data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _unzip(source)
    return source.data[257:263] in (b"ustar\x00", b"ustar ") and b"\x00" in source.data[:257] and _untar(source)


def load(path: PathLike, options: Options) -> Source:
    """Read and unpack a file, or standard input for "-"."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Expected the path of a file, not {brief(path)}.")
    name = os.fspath(path)
    limit = MAX_BYTES if options.max_bytes is None else whole_number(options.max_bytes, "max_bytes", 1)
    source = Source("standard input" if name == "-" else name, name, b"", options, limit)
    source.part = None if options.part is None else str(options.part)
    try:
        if name == "-":
            source.data = source.slurp(sys.stdin.buffer, "it has")
        else:
            with open(path, "rb") as stream:
                size = os.fstat(stream.fileno()).st_size
                source.check_size(size, "it has")
                source.data = stream.read(size) if size else source.slurp(stream, "it has")
    except OSError as error:
        raise InputError(f"Cannot read {name}: {error.strerror or error}.") from error
    if options.max_bytes is None:
        source.limit = min(limit, max(_EXPANSION_FLOOR, _MAX_EXPANSION * len(source.data)))
    for _ in range(_MAX_NESTING + 1):
        if not _unwrap(source):
            return source
    source.refuse(f"it is packed more than {_MAX_NESTING} times over. Unpack it first.")
