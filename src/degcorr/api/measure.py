"""Measure one network."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import PurePath
from typing import TYPE_CHECKING, Any, Unpack

from degcorr.api.loading import Loaded, Loader, ReadOptions, Source
from degcorr.formats.reading import Reading
from degcorr.inference.inputs import file_source
from degcorr.inference.network_facts import network_facts
from degcorr.networks.attributes import AttributeLike
from degcorr.networks.kinds import kind_of
from degcorr.networks.missing import Gaps, Missing, without_values_by_position
from degcorr.networks.network import Network
from degcorr.report.text.network_facts import fact_rows, facts_text
from degcorr.support.atomic import PathLike
from degcorr.support.display import Text, facts_html
from degcorr.support.json_values import plain

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from degcorr.report.plots.figures import Size


@dataclass(frozen=True, eq=False, repr=False)
class Measurement:
    """A network's degrees and their correlations, as `measure` returns them.

    Attributes
    ----------
    network : Network
        The network that was measured, as it was read or converted.

    Examples
    --------
    >>> import degcorr as dc
    >>> dc.measure(dc.Network([(0, 1), (0, 2), (0, 3)])).network.n_edges
    3
    """

    network: Network
    _facts: dict[str, Any]
    _reading: Reading | None

    @property
    def _name(self) -> str:
        source = self._facts["source"]
        return "network" if source is None else PurePath(source["file"]).name

    @property
    def _how_it_was_read(self) -> list[tuple[str, str]]:
        reading = self._reading
        return [] if reading is None else [("read as", str(reading)), ("changes", str(reading.dropped) or "none")]

    def to_dict(self) -> dict[str, Any]:
        """Give every measure, with the whole curves P(k) and k_nn(k), as plain values.

        Returns
        -------
        dict
            The JSON of ``degcorr measure``, with None for NaN.

        Examples
        --------
        >>> import degcorr as dc
        >>> facts = dc.measure(dc.Network([(0, 1), (0, 2), (0, 3)])).to_dict()
        >>> facts["degrees"], facts["knn"]
        ([1, 3], [3.0, 1.0])
        """
        return plain(self._facts)

    def summary(self) -> str:
        """Give the measures as text, with a few points of each curve.

        Returns
        -------
        str
            The text that ``degcorr measure`` prints.

        Examples
        --------
        >>> import degcorr as dc
        >>> dc.measure(dc.Network([(0, 1), (0, 2), (0, 3)])).summary().split()[:4]
        ['nodes', '4', 'edges', '3']
        """
        return Text(facts_text(self._facts, kind_of(self.network), self._how_it_was_read))

    def plot(
        self,
        path: PathLike | None = None,
        *,
        cumulative: bool = False,
        size: Size | None = None,
        dpi: float | None = None,
    ) -> Figure:
        """Draw P(k), and the degree correlations against those that the degrees alone give.

        A weighted network gets a second row: the distribution of the weights, the mean strength by degree, and the
        weighted k_nn(k).

        Parameters
        ----------
        path : path, optional
            Also save the figure there, as PNG, SVG or PDF.
        cumulative : bool, default False
            Draw P(k) in its cumulative form.
        size : float or (float, float), optional
            The width in inches, or the width and the height. The default is 3.4 inches wide for one panel, and 7 for
            several. Text keeps its size in points.
        dpi : float, optional
            The resolution of a PNG. The default is 300, unless your Matplotlib style sets another.

        Returns
        -------
        matplotlib.figure.Figure
            A notebook shows it.

        Examples
        --------
        >>> import degcorr as dc
        >>> figure = dc.measure(dc.Model.scale_free(500, 2.5).sample(1)).plot("degrees.pdf")
        """
        from degcorr.report.plots.figures import saved
        from degcorr.report.plots.overview import overview

        return saved(overview(self.network, cumulative), path, size, dpi)

    def __repr__(self) -> str:
        return str(self.summary())

    def _repr_html_(self) -> str:
        kind = kind_of(self.network)
        notes = [("note", note) for note in self._facts["notes"]]
        rows = [*self._how_it_was_read, ("kind", kind.name), *fact_rows(self._facts, kind), *notes]
        return facts_html(f"Measures of {'a network' if self._facts['source'] is None else self._name}", rows)


def measure(
    network: Source,
    *,
    attribute: AttributeLike | None = None,
    missing: Missing = "error",
    density: float | None = None,
    min_weight: float | None = None,
    largest_component: bool = False,
    **reading: Unpack[ReadOptions],
) -> Measurement:
    """Measure a network's degrees, their correlations, its clustering and its components.

    This is the command ``degcorr measure``. For a weighted network, as from ``weighted=True``, it also measures the
    strengths against the degrees, and the weighted k_nn(k). All other measures ignore the weights.

    Parameters
    ----------
    network : Network, graph, matrix, table or path
        A network of any kind.
    attribute : str, mapping or sequence, optional
        Also count the edges between each pair of values of this node attribute, and give its assortativity.
    missing : {"error", "drop", "group"}, default "error"
        What becomes of nodes without a value of the attribute: leave them out with their edges, or make them a group.
    density : float, optional
        For a weighted matrix, table or file: keep the strongest edges, this fraction of all pairs.
    min_weight : float, optional
        Or keep the edges with at least this weight.
    largest_component : bool, default False
        Measure only the largest connected component.
    **reading
        Keywords of `read`, such as ``directed=True``. Of these, `directed`, `two_mode` and `columns` also apply to a
        graph, a matrix or a table in memory.

    Returns
    -------
    Measurement
        With `to_dict()`, `summary()` and `plot()`.

    Notes
    -----
    The assortativity r is the Pearson correlation between the degrees at the two ends of an edge. Its possible range is
    that of simple networks with these degrees, as in `assortativity_range`.

    A node's strength s is the sum of its weights. Its mean s(k) over the nodes of degree k is ⟨w⟩k if the weights are
    independent of the degrees. The exponent β of s(k) ∝ k^β is fitted by least squares on logarithmic axes, with one
    point for each degree. The weighted k_nn(k) is the mean, over those nodes, of Σ w·k'/s over their neighbours'
    degrees k' [1]_. It lies above k_nn(k) if the heavier edges lead to the neighbours of higher degree. Negative
    weights leave both undefined.

    References
    ----------
    .. [1] Barrat, Barthélemy, Pastor-Satorras and Vespignani 2004. The architecture of complex weighted networks.
       Proceedings of the National Academy of Sciences 101, 3747.

    Examples
    --------
    A star is perfectly disassortative:

    >>> import degcorr as dc
    >>> star = dc.Network([(0, 1), (0, 2), (0, 3)])
    >>> round(dc.measure(star).to_dict()["assortativity"], 6)
    -1.0
    """
    gaps = Gaps(attribute, missing)
    return measurement_of(Loader.of(reading, density, min_weight, largest_component).with_gaps(gaps).one(network), gaps)


def measurement_of(loaded: Loaded, gaps: Gaps) -> Measurement:
    if loaded.reading is not None:
        source: dict[str, Any] | None = loaded.reading.record()
    else:
        earlier = file_source(loaded.network)
        source = None if earlier is None else earlier.record
    return Measurement(
        without_values_by_position(loaded.network), network_facts(loaded.network, gaps, source), loaded.reading
    )
