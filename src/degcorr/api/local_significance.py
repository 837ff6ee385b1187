"""What the tests of nodes, pairs and sets give back."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from degcorr.formats.result_tables import check_table_path, write_result_table
from degcorr.inference import local_result
from degcorr.inference.alternatives import LEVEL
from degcorr.inference.holders import HoldsLocalResult
from degcorr.inference.local_result import LocalResult
from degcorr.networks.kinds import trusted_network
from degcorr.networks.missing import without_values_by_position
from degcorr.networks.network import Network
from degcorr.report.page.notebook import local_html
from degcorr.report.text import local_methods
from degcorr.report.text.details import bibtex, references
from degcorr.report.text.terminal import local_text
from degcorr.statistics.selections import PairSelection
from degcorr.support.atomic import PathLike
from degcorr.support.checks import finite_number, one_of, whole_number
from degcorr.support.display import Text
from degcorr.support.errors import InputError

if TYPE_CHECKING:
    import pandas
    from matplotlib.figure import Figure

    from degcorr.report.plots.figures import Size


@dataclass(frozen=True, eq=False, repr=False)
class LocalSignificance(HoldsLocalResult):
    """The test of one statistic at many nodes or sets, as `node_significance` and `set_significance` return it.

    In a notebook it shows its findings, and the rows with the strongest evidence.

    See Also
    --------
    PairSignificance : The same for pairs of nodes.

    Examples
    --------
    >>> import degcorr as dc
    >>> ring = dc.Network([(i, (i + step) % 100) for i in range(100) for step in (1, 2)])
    >>> result = dc.set_significance(ring, {"scattered": range(0, 100, 10), "close": range(10)}, rng=1)
    >>> result.sorted_table.index[0]
    'close'
    """

    _outcome: LocalResult

    def _local(self) -> LocalResult:
        return self._outcome

    @cached_property
    def table(self) -> pandas.DataFrame:
        """A row for each node, pair or set, by label and in the network's order. Sets are in the order given.

        The columns are `observed`; the null `mean` and `std`; the `ratio` observed / expected; `z`; the empirical `p`;
        `p_familywise`, which keeps the chance of any false finding at the level; `q`, the false discovery rate among
        the rows with at most this q; and a `note`. A row that is the same in every sample has no z, p or q.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + step) % 100) for i in range(100) for step in (1, 2)])
        >>> result = dc.set_significance(ring, {"scattered": range(0, 100, 10), "close": range(10)}, rng=1)
        >>> result.table["observed"].to_dict()
        {'scattered': 0.0, 'close': 17.0}
        """
        return local_result.table_of(self._outcome)

    @cached_property
    def sorted_table(self) -> pandas.DataFrame:
        """The rows of `table`, with the strongest evidence first.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + step) % 100) for i in range(100) for step in (1, 2)])
        >>> result = dc.set_significance(ring, {"scattered": range(0, 100, 10), "close": range(10)}, rng=1)
        >>> result.sorted_table.index.tolist()
        ['close', 'scattered']
        """
        return local_result.table_of(self._outcome).iloc[self._outcome.ranking]

    @cached_property
    def null(self) -> pandas.DataFrame:
        """The null distributions: a row for each sample, and a column for each row of `table`.

        With over 2,000 rows the values wait in a temporary file, and take memory only from here on.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + step) % 100) for i in range(100) for step in (1, 2)])
        >>> result = dc.set_significance(ring, {"scattered": range(0, 100, 10), "close": range(10)}, rng=1)
        >>> result.null.shape
        (1000, 2)
        """
        return local_result.null_table_of(self._outcome)

    @cached_property
    def provenance(self) -> dict[str, Any]:
        """What is needed to repeat the test. For sets it has the names that are "missing", and the sets "left_out".

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + step) % 100) for i in range(100) for step in (1, 2)])
        >>> result = dc.set_significance(ring, {"scattered": range(0, 100, 10), "close": range(10)}, rng=1)
        >>> result.provenance["preserve"], result.provenance["missing"]
        ('wiring', {})
        """
        return local_result.provenance_of(self._outcome)

    def to_dict(self) -> dict[str, Any]:
        """Give the provenance and the sorted rows as plain values.

        Returns
        -------
        dict
            What the command prints with ``--json``. NaN and infinity are None.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + step) % 100) for i in range(100) for step in (1, 2)])
        >>> result = dc.set_significance(ring, {"scattered": range(0, 100, 10), "close": range(10)}, rng=1)
        >>> result.to_dict()["rows"][0]["set"]
        'close'
        """
        return local_result.json_of(self._outcome)

    def summary(self, top: int = 20) -> str:
        """Give the findings in words, with the first rows of the sorted table and any caution.

        Parameters
        ----------
        top : int, default 20
            The number of rows.

        Returns
        -------
        str
            The text that the command prints.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + step) % 100) for i in range(100) for step in (1, 2)])
        >>> result = dc.set_significance(ring, {"scattered": range(0, 100, 10), "close": range(10)}, rng=1)
        >>> "higher than expected" in result.summary()
        True
        """
        return Text(local_text(self._outcome, whole_number(top, "top"), for_command=False))

    def methods(self) -> str:
        """Give the methods as one paragraph for a paper.

        Returns
        -------
        str
            It names the null model, the statistic and the corrections, with their sources.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + step) % 100) for i in range(100) for step in (1, 2)])
        >>> result = dc.set_significance(ring, {"scattered": range(0, 100, 10), "close": range(10)}, rng=1)
        >>> "Westfall and Young" in result.methods()
        True
        """
        return Text(local_methods.paragraph(self._outcome))

    def bibtex(self) -> str:
        """Give the references that `methods` cites.

        Returns
        -------
        str
            The entries of a BibTeX file.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + step) % 100) for i in range(100) for step in (1, 2)])
        >>> result = dc.set_significance(ring, {"scattered": range(0, 100, 10), "close": range(10)}, rng=1)
        >>> "@article{guney2016network," in result.bibtex()
        True
        """
        return Text(bibtex(references([self._outcome.result], [self.methods()])))

    def plot(self, path: PathLike | None = None, *, size: Size | None = None, dpi: float | None = None) -> Figure:
        """Draw the rows against the null model, with the clearest ones named.

        Nodes are drawn as z against degree. Pairs are drawn as observed against expected, beside a matrix of the
        significant ones. Sets are drawn with the range of their null samples.

        Parameters
        ----------
        path : path, optional
            Also save the figure there, as PNG, SVG or PDF.
        size : float or (float, float), optional
            The width in inches, or the width and the height. Text keeps its size in points.
        dpi : float, optional
            The resolution of a PNG. The default is 300, unless your Matplotlib style sets another.

        Returns
        -------
        matplotlib.figure.Figure
            A notebook shows it. For axes of your own, see `degcorr.plot.outliers`.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + step) % 100) for i in range(100) for step in (1, 2)])
        >>> result = dc.set_significance(ring, {"scattered": range(0, 100, 10), "close": range(10)}, rng=1)
        >>> figure = result.plot("sets.pdf")
        """
        from degcorr.report.plots.figures import saved
        from degcorr.report.plots.local import local_figure

        return saved(local_figure(self._outcome).figure, path, size, dpi)

    def write_table(self, path: PathLike) -> None:
        """Write `sorted_table` as CSV or as an Excel workbook.

        Parameters
        ----------
        path : path
            A name that ends in .csv or .xlsx. Text stays text: in CSV, a name that a spreadsheet would run as a formula
            gets an apostrophe before it.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + step) % 100) for i in range(100) for step in (1, 2)])
        >>> result = dc.set_significance(ring, {"scattered": range(0, 100, 10), "close": range(10)}, rng=1)
        >>> result.write_table("sets.csv")
        """
        check_table_path(path)
        write_result_table(local_result.flat_table(self._outcome), path)

    def write_report(self, path: PathLike, *, command: str | None = None) -> None:
        """Write one self-contained HTML page: findings, a figure, the sorted table, and methods with references.

        Parameters
        ----------
        path : path
            The file to write.
        command : str, optional
            A command that the page shows as the way to repeat the run.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + step) % 100) for i in range(100) for step in (1, 2)])
        >>> result = dc.set_significance(ring, {"scattered": range(0, 100, 10), "close": range(10)}, rng=1)
        >>> result.write_report("sets.html")
        """
        from degcorr.report.page.writing import write_local_page

        write_local_page(self._outcome, path, command)

    def __repr__(self) -> str:
        return str(self.summary(10))

    def _repr_html_(self) -> str:
        return local_html(self._outcome)


class PairSignificance(LocalSignificance):
    """The test of many pairs of nodes, as `pair_significance` returns it.

    It is a `LocalSignificance` whose significant pairs can be taken as a network.

    Examples
    --------
    >>> import degcorr as dc
    >>> twins = dc.TwoModeNetwork.from_incidence([[1, 1, 0, 0]] * 12 + [[0, 0, 1, 1]] * 12)
    >>> float(dc.pair_significance(twins, side="columns", rng=1).table.loc[(0, 1), "observed"])
    12.0
    """

    def to_network(
        self,
        by: Literal["p_familywise", "q"] | str = "p_familywise",
        level: float = LEVEL,
        direction: Literal["higher", "lower"] | str | None = None,
    ) -> Network:
        """Give the significant pairs as the edges of a network: the backbone of the projection.

        Parameters
        ----------
        by : {"p_familywise", "q"}, default "p_familywise"
            The first keeps the chance of any false edge at the level. "q" admits more edges, and keeps the expected
            fraction of false ones there.
        level : float, default 0.05
            The largest value that counts as significant.
        direction : {"higher", "lower"}, optional
            The pairs that share more neighbours than expected, or fewer. The default is "higher", unless the test's
            alternative is "less".

        Returns
        -------
        Network
            An undirected network on all nodes of the side, with their labels and attributes.

        Examples
        --------
        >>> import degcorr as dc
        >>> twins = dc.TwoModeNetwork.from_incidence([[1, 1, 0, 0]] * 12 + [[0, 0, 1, 1]] * 12)
        >>> dc.pair_significance(twins, side="columns", rng=1).to_network().edges.tolist()
        [[0, 1], [2, 3]]
        """
        local = self._outcome
        selection = local.selection
        assert isinstance(selection, PairSelection)
        values = local.q if one_of(by, "by", ("p_familywise", "q")) == "q" else local.rows.p_familywise
        if not 0 < finite_number(level, "level") < 1:
            raise InputError(f"level must lie between 0 and 1, not {level:g}.")
        usual = "lower" if local.provenance.alternative == "less" else "higher"
        direction = one_of(direction or usual, "direction", ("higher", "lower"))
        is_kept = (values <= level) & (local.is_higher == (direction == "higher"))
        record = {"backbone": {"by": by, "level": level, "direction": direction, "seed": local.provenance.seed}}
        backbone = trusted_network(selection.pairs[local.shown[is_kept]], selection.of_side.plain(), record)
        return without_values_by_position(backbone)
