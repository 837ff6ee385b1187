"""From one file, graph, matrix or table to a network, or to those of a stack."""

from __future__ import annotations

import math
import numbers
import os
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeAlias, TypedDict

import numpy as np

from degcorr.ensembles.run_records import stored_run
from degcorr.formats.opening import Options
from degcorr.formats.reading import Reading, read_file
from degcorr.formats.stacks import read_layers
from degcorr.networks.combining import Combine
from degcorr.networks.converting import as_kind, as_network, is_network
from degcorr.networks.foreign import layers_of
from degcorr.networks.kinds import kind_of, trusted_network
from degcorr.networks.missing import Gaps
from degcorr.networks.network import Network, NetworkLike, nodes_of
from degcorr.networks.nodes import Nodes
from degcorr.networks.sizes import require_size
from degcorr.networks.thresholds import Threshold
from degcorr.support.atomic import PathLike
from degcorr.support.checks import brief, counted, finite_number, is_list
from degcorr.support.errors import InputError

Source: TypeAlias = NetworkLike | PathLike
Densities: TypeAlias = float | Iterable[float]


class ReadOptions(TypedDict, total=False):
    """The keywords of `read`, apart from its thresholds."""

    format: str | None
    columns: Sequence[int | str] | None
    header: bool | None
    delimiter: str | None
    comments: str | None
    encoding: str | None
    part: str | None
    max_bytes: int | None
    two_mode: bool | None
    nodes: PathLike | None
    directed: bool | None
    weight: int | str | None
    skip_incomplete: bool
    weighted: bool | None
    combine: Combine | None


class UnknownKeyword(InputError, TypeError):
    """A TypeError too, as from any function that lacks a keyword."""


class Loaded(NamedTuple):
    """`reading` is None for what was in memory. `layer` names one matrix of a stack."""

    network: Network
    reading: Reading | None = None
    layer: str | None = None

    @property
    def sizes(self) -> str:
        network = self.network
        return f"{counted(network.n_nodes, 'node')}, {counted(network.n_edges, kind_of(network).edge_noun)}"


def is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def is_stack(value: object) -> bool:
    return isinstance(value, np.ndarray) and value.ndim == 3


def _as_meant(value: float) -> float:
    """A range from NumPy has values such as 0.30000000000000004."""
    short = float(f"{value:.6g}")
    return short if math.isclose(short, value, rel_tol=1e-14) else value


def densities_of(density: Any) -> list[float | None]:
    if not is_list(density):
        return [None if density is None else finite_number(density, "The density")]
    values = sorted({_as_meant(finite_number(value, "Each density")) for value in density})
    if not values:
        raise InputError("The list of densities is empty.")
    return list(values)


def _options(reading: Mapping[str, Any]) -> Options:
    for name in reading:
        if name not in ReadOptions.__annotations__:
            raise UnknownKeyword(
                f"There is no keyword {brief(name)}. Beside those in the signature, there are those of degcorr.read: "
                f"{', '.join(ReadOptions.__annotations__)}."
            )
    return Options(**reading)


def _padded(network: Network, n_nodes: int) -> Network:
    """With isolated nodes added up to that number, and then without labels."""
    if n_nodes <= network.n_nodes:
        return network
    require_size(n_nodes)
    nodes = nodes_of(network)
    sides = None if nodes.sides is None else np.pad(nodes.sides, (0, n_nodes - nodes.count))
    return trusted_network(network.edges, Nodes(n_nodes, sides=sides, directed=nodes.directed), {}, network.weights)


@dataclass(frozen=True)
class Loader:
    """`options` are for files, and those on weights for what is in memory too. `n_nodes` is the least number of nodes.

    With `for_projection`, a file is read as two-mode unless the options say otherwise. Nodes that `gaps` drops go
    before the largest component is taken.
    """

    options: Options
    largest_component: bool = False
    verbose: bool = False
    for_projection: bool = False
    n_nodes: int = 0
    gaps: Gaps = field(default_factory=Gaps)

    @classmethod
    def of(
        cls,
        reading: Mapping[str, Any],
        density: object = None,
        min_weight: float | None = None,
        largest_component: bool = False,
        verbose: bool = False,
        for_projection: bool = False,
    ) -> Loader:
        if is_list(density):
            raise InputError("Give one density here. For several, use degcorr.compare or `degcorr test`.")
        loader = cls(replace(_options(reading), min_weight=min_weight), largest_component, verbose, for_projection)
        return loader.at(densities_of(density)[0])

    def at(self, density: float | None) -> Loader:
        Threshold(self.options.min_weight, density).check()
        return replace(self, options=replace(self.options, density=density))

    def with_gaps(self, gaps: Gaps) -> Loader:
        return replace(self, gaps=gaps)

    def advising(self, if_directed: Iterable[str] = (), if_two_mode: Iterable[str] = ()) -> Loader:
        """With what else the caller's work needs changed, for advice to read a file as another kind of network."""
        options = replace(self.options, if_directed=tuple(if_directed), if_two_mode=tuple(if_two_mode))
        return replace(self, options=options)

    def for_samples_in(self, folder: PathLike) -> Loader:
        """An edge list does not say its kind, whether to keep weights, or which nodes have no edge. Its folder does."""
        run = stored_run(folder)
        model = {} if run is None else run.model
        options = self.options
        if options.directed is None and model.get("directed"):
            options = replace(options, directed=True)
        if options.two_mode is None and not options.directed and model.get("two_mode"):
            options = replace(options, two_mode=True)
        if options.weighted is None and model.get("weighted"):
            options = replace(options, weighted=True)
        n_nodes = model.get("n_nodes")
        is_padded = isinstance(n_nodes, numbers.Integral) and not self.largest_component and self.gaps.missing != "drop"
        return replace(self, options=options, n_nodes=int(model["n_nodes"]) if is_padded else 0)

    @property
    def _file_options(self) -> Options:
        is_implied = self.for_projection and self.options.two_mode is None
        return replace(self.options, two_mode=True) if is_implied else self.options

    def _from_memory(self, value: Any) -> Loaded:
        options = self.options
        of_weights = ("weighted", "combine", "weight") if options.weighted else ("weighted", "combine")
        given = [name for name in ReadOptions.__annotations__ if getattr(options, name) is not None]
        given = [name for name in given if name not in of_weights]
        if not given or not is_network(value):
            network = as_network(value, options.weighting)
        elif for_files := [name for name in given if name not in ("directed", "two_mode", "columns")]:
            raise InputError(f"{for_files[0]}= is for files, and this network is already in memory.")
        else:
            network = as_kind(value, options.weighting, options.directed, options.two_mode, options.columns)
        network = self.gaps.applied(network)
        return Loaded(network.largest_component() if self.largest_component else network)

    def _from_file(self, network: Network, reading: Reading, layer: str | None = None) -> Loaded:
        as_read = network.n_nodes
        network = self.gaps.applied(network)
        if network.n_nodes < as_read:
            reading.notes.append(f"without {counted(as_read - network.n_nodes, 'node')} that had no value")
        if self.largest_component:
            whole = network.n_nodes
            network = network.largest_component()
            reading.notes.append(f"largest component, with {network.n_nodes:,} of {whole:,} nodes")
        is_changed = self.largest_component or network.n_nodes < as_read
        if is_changed and "source" in network.provenance and reading.format != "dcn":
            network.provenance["source"] = reading.record()
        return Loaded(_padded(network, self.n_nodes), reading, layer)

    def layers(self, value: Any) -> Iterator[Loaded]:
        """One network, or those of a stack. It is for the caller to announce them."""
        if is_path(value):
            for layer, network, reading in read_layers(value, self._file_options):
                yield self._from_file(network, reading, layer)
        elif is_stack(value):
            if not (layers := layers_of(value)):
                raise InputError(f"A stack must consist of square matrices, but this one has the shape {value.shape}.")
            for number, matrix in enumerate(layers):
                yield self._from_memory(matrix)._replace(layer=str(number))
        else:
            yield self._from_memory(value)

    def say(self, loaded: Loaded, more: str = "") -> None:
        if self.verbose and loaded.reading is not None:
            print(f"read {loaded.reading.file} as {loaded.reading}: {loaded.sizes}{more}", file=sys.stderr)

    def announce(self, loaded: Loaded) -> None:
        self.say(loaded)
        if loaded.reading is not None:
            loaded.reading.warn()

    def one(self, value: Any) -> Loaded:
        """A stack is refused, with its parts."""
        if is_collection(value):
            raise InputError(
                "Expected one network, but this is a collection. To test several in one call, use degcorr.compare."
            )
        loaded = self._from_file(*read_file(value, self._file_options)) if is_path(value) else self._from_memory(value)
        self.announce(loaded)
        return loaded


def is_collection(value: Any) -> bool:
    """Whether it holds networks or paths. A list of pairs, or of a matrix's rows, does not."""
    if is_stack(value):
        return True
    entries = value.values() if isinstance(value, Mapping) else value
    is_container = isinstance(value, Mapping | list | tuple)
    return is_container and any(is_path(entry) or is_network(entry) for entry in entries)
