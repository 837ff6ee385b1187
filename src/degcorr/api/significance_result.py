"""What `significance` gives back."""

from __future__ import annotations

import textwrap
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from degcorr.inference import views
from degcorr.inference.holders import HoldsResults
from degcorr.inference.profiles import ProfileKind
from degcorr.inference.result import Result
from degcorr.inference.untested import leading_caveats
from degcorr.report.page.notebook import results_html
from degcorr.report.series import as_study
from degcorr.report.text.details import bibtex, references
from degcorr.report.text.methods import study_paragraph
from degcorr.report.text.terminal import results_text
from degcorr.support.atomic import PathLike
from degcorr.support.display import Text
from degcorr.support.symbols import for_standard_output

if TYPE_CHECKING:
    import pandas
    from matplotlib.figure import Figure

    from degcorr.report.plots.figures import Size


@dataclass(frozen=True, eq=False, repr=False)
class Significance(HoldsResults):
    """The test of one network against one null model, as `significance` returns it.

    In a notebook it shows its null model, its samples, any caution and its table.

    See Also
    --------
    Study : The tests of several networks or null models.

    Examples
    --------
    >>> import degcorr as dc
    >>> ring = dc.Network([(i, (i + step) % 30) for i in range(30) for step in (1, 2)])
    >>> result = dc.significance(ring, "transitivity", samples=199, preserve="degrees", rng=1)
    >>> float(result.table.loc["transitivity", "p"])
    0.01
    """

    _result: Result

    def _results(self) -> list[Result]:
        return [self._result]

    @cached_property
    def table(self) -> pandas.DataFrame:
        """A row for each statistic, or for each point of a curve, as in "knn[3]".

        The columns are `observed`; the null `mean` and `std`; `z`; the empirical `p`; `p_adjusted`, by Benjamini and
        Hochberg's method over all rows; `fixed`, if every sample has the observed value; a `note`; the `ratio`
        observed / expected; and `p_familywise`, which allows for all rows, and on which verdicts rest.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + step) % 30) for i in range(30) for step in (1, 2)])
        >>> dc.significance(ring, "transitivity", samples=50, rng=1).table["observed"].to_dict()
        {'transitivity': 0.5}
        """
        return views.table_of(self._result)

    @cached_property
    def null(self) -> pandas.DataFrame:
        """The null distributions: a row for each sample, and a column for each row of `table`.

        The values of a statistic with over 2,000 rows wait in a temporary file, and take memory only from here on.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + step) % 30) for i in range(30) for step in (1, 2)])
        >>> dc.significance(ring, ["transitivity", "components"], samples=100, rng=1).null.shape
        (100, 2)
        """
        return views.null_table_of(self._result)

    @cached_property
    def provenance(self) -> dict[str, Any]:
        """What is needed to repeat the test, and under "caveats" any sign that the null model does not fit the data.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + step) % 30) for i in range(30) for step in (1, 2)])
        >>> provenance = dc.significance(ring, "transitivity", samples=50, rng=1).provenance
        >>> provenance["preserve"], provenance["seed"]
        ('joint', 1)
        """
        return views.provenance_of(self._result)

    def profile(self, census: str, *, kind: ProfileKind = "z") -> pandas.Series:
        """Give the significance profile or the subgraph ratio profile of a census of motifs.

        Parameters
        ----------
        census : {"triads", "motifs"}
            A census that was among the statistics.
        kind : {"z", "ratio"}, default "z"
            Milo et al. use "z" for triads. For motifs of four nodes they use "ratio", since those z grow unequally with
            the size of the network.

        Returns
        -------
        pandas.Series
            The profile's value for each connected subgraph. One without a verdict gets NaN.

        Notes
        -----
        For a count N with the null mean ⟨N⟩, z is (N − ⟨N⟩)/SD, and the ratio is (N − ⟨N⟩)/(N + ⟨N⟩ + 4). Either is
        scaled to length 1. A count whose null distribution is far from normal, as one that is nearly always 0, gets an
        SD of at least 1. One chance subgraph would otherwise fill the profile.

        References
        ----------
        Milo et al. (2004). Superfamilies of evolved and designed networks. Science 303, 1538.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.DirectedNetwork([(i, (i + step) % 30) for i in range(30) for step in (1, 2)])
        >>> profile = dc.significance(ring, "triads", samples=50, preserve="degrees", rng=1).profile("triads")
        >>> len(profile), bool(profile["triads[030T]"] > 0)
        (13, True)
        """
        return views.profile_of(self._result, census, kind)

    def partition(self, statistic: str | None = None) -> pandas.Series:
        """Give the communities with which the observed network reaches its modularity.

        Parameters
        ----------
        statistic : str, optional
            The name in the table, if both "modularity" and "weighted_modularity" were tested.

        Returns
        -------
        pandas.Series
            The community of each node, by label and in the network's order. Communities are numbered from 0 by
            decreasing size. An isolated node has one of its own.

        Notes
        -----
        Many partitions may come close to the best, and a random network has one too. These communities were fitted to
        the edges, so testing them as sets or keeping them as an attribute proves nothing about them.

        Examples
        --------
        >>> import degcorr as dc
        >>> triangles = dc.Network([(0, 2), (2, 4), (4, 0), (1, 3), (3, 5), (5, 1), (0, 1)])
        >>> dc.significance(triangles, "modularity", samples=50, preserve="degrees", rng=1).partition().tolist()
        [0, 1, 0, 1, 0, 1]
        """
        return views.partition_series(self._result, statistic)

    def summary(self) -> str:
        """Give the findings in words, with the table and any caution.

        Returns
        -------
        str
            The text that ``degcorr test`` prints for this null model.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + step) % 30) for i in range(30) for step in (1, 2)])
        >>> "higher" in dc.significance(ring, "transitivity", samples=199, rng=1).summary()
        True
        """
        return Text(results_text([self._result], for_command=False))

    def methods(self) -> str:
        """Give the methods as one paragraph for a paper.

        Returns
        -------
        str
            It names the null models, the statistics and the test, with their sources.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + step) % 30) for i in range(30) for step in (1, 2)])
        >>> "configuration model" in dc.significance(ring, "transitivity", 50, "degrees", rng=1).methods()
        True
        """
        return Text(study_paragraph(as_study([self._result])))

    def bibtex(self) -> str:
        """Give the references that `methods` cites.

        Returns
        -------
        str
            The entries of a BibTeX file.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + step) % 30) for i in range(30) for step in (1, 2)])
        >>> "@article{weber2007generation," in dc.significance(ring, "transitivity", 50, rng=1).bibtex()
        True
        """
        return Text(bibtex(references([self._result], [self.methods()])))

    def plot(self, path: PathLike | None = None, *, size: Size | None = None, dpi: float | None = None) -> Figure:
        """Draw the null distribution of each statistic, with its observed value.

        Parameters
        ----------
        path : path, optional
            Also save the figure there, as PNG, SVG or PDF.
        size : float or (float, float), optional
            The width in inches, or the width and the height. The default is 3.4 inches wide for one panel, and 7 for
            several. Text keeps its size in points.
        dpi : float, optional
            The resolution of a PNG. The default is 300, unless your Matplotlib style sets another.

        Returns
        -------
        matplotlib.figure.Figure
            A notebook shows it. For one panel on axes of your own, see `degcorr.plot`.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + step) % 30) for i in range(30) for step in (1, 2)])
        >>> figure = dc.significance(ring, "transitivity", samples=50, rng=1).plot("transitivity.pdf")
        """
        from degcorr.report.plots.figures import saved
        from degcorr.report.plots.panels import whole_figure

        return saved(whole_figure([self._result]), path, size, dpi)

    def write_report(self, path: PathLike) -> None:
        """Write one self-contained HTML page: findings, figures, the table, and methods with references.

        Parameters
        ----------
        path : path
            The file to write.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + step) % 30) for i in range(30) for step in (1, 2)])
        >>> dc.significance(ring, "transitivity", samples=50, rng=1).write_report("report.html")
        """
        from degcorr.report.page.writing import write_page

        write_page(as_study([self._result]), path, None)

    def __repr__(self) -> str:
        result = self._result
        table = views.table_of(result)[["observed", "mean", "std", "ratio", "z", "p", "p_familywise", "note"]].copy()
        rows = result.comparison
        for name, is_bound in (("p", rows.is_bound), ("p_familywise", rows.is_familywise_bound)):
            marks = np.where(is_bound, "≤", "")
            table[name] = [f"{mark}{p:.4g}".replace("nan", "NaN") for mark, p in zip(marks, table[name], strict=True)]
        heading = f"{result.provenance.samples:,} samples, preserve={result.provenance.null.model.name!r}"
        text = table.to_string(max_rows=60, float_format="{:.4g}".format)
        return for_standard_output("\n".join([*map(textwrap.fill, leading_caveats([result])), heading, text]))

    def _repr_html_(self) -> str:
        return results_html([self._result])


def result_of(significance: Significance) -> Result:
    """For the rest of the package, which needs more of it than users do."""
    return significance._result
