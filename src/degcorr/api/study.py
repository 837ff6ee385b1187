"""What `compare` gives back."""

from __future__ import annotations

import numbers
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from degcorr.api.significance_result import Significance
from degcorr.formats.result_tables import check_table_path, write_result_table
from degcorr.inference.cases import Case, StudyResult
from degcorr.inference.holders import HoldsResults
from degcorr.inference.result import Result
from degcorr.inference.tidy import partition_table, study_json, tidy_table
from degcorr.report.page.notebook import study_html
from degcorr.report.text.details import bibtex, references
from degcorr.report.text.methods import study_paragraph
from degcorr.report.text.terminal import study_text
from degcorr.support.atomic import PathLike
from degcorr.support.checks import brief
from degcorr.support.display import Text
from degcorr.support.errors import InputError
from degcorr.support.text import first_few

if TYPE_CHECKING:
    import pandas
    from matplotlib.figure import Figure

    from degcorr.report.plots.figures import Size


class _NoSuchTest(InputError, KeyError):
    def __str__(self) -> str:
        return str(self.args[0])


@dataclass(frozen=True, eq=False, repr=False)
class Study(HoldsResults):
    """The tests of one network or many against some null models, as `compare` returns them.

    Indexing gives the `Significance` of one test: ``study["degrees"]`` for one network, ``study[name, "degrees"]``
    for several, and ``study[name, 0.1, "degrees"]`` with densities. Iterating gives those keys.

    Examples
    --------
    >>> import degcorr as dc
    >>> ring = dc.Network([(i, (i + step) % 30) for i in range(30) for step in (1, 2)])
    >>> study = dc.compare(ring, "transitivity", samples=50, rng=1)
    >>> list(study)
    ['degrees', 'joint']
    >>> study["degrees"].null.shape
    (50, 1)
    """

    _study: StudyResult

    def _results(self) -> list[Result]:
        if len(self._study.cases) > 1:
            raise InputError(
                f"This takes the results of one network, but the study has {len(self._study.cases):,}. Pick a test, as "
                f"in study[{next(iter(self))!r}], or use the study's own plot() and write_report()."
            )
        return list(self._study.first.values())

    @cached_property
    def _tests(self) -> dict[tuple[Case, str], Significance]:
        cases = self._study.cases.items()
        return {(case, null): Significance(result) for case, results in cases for null, result in results.items()}

    def _key(self, case: Case, null: str) -> tuple[str | float, ...]:
        return (case.network, null) if case.density is None else (case.network, case.density, null)

    def __iter__(self) -> Iterator[str | tuple[str | float, ...]]:
        return (self._key(case, null) if self._study.is_many else null for case, null in self._tests)

    def __len__(self) -> int:
        return len(self._tests)

    def __getitem__(self, key: str | float | tuple[str | float, ...]) -> Significance:
        """Labels that leave no doubt may be left out."""
        parts = key if isinstance(key, tuple) else (key,)
        found = [test for labels, test in self._tests.items() if _matches(parts, self._key(*labels))]
        if len(found) == 1:
            return found[0]
        problem = f"{len(found):,} tests match" if found else "No test matches"
        raise _NoSuchTest(f"{problem} {brief(key)}. The keys are {first_few(list(map(repr, self)))}.")

    @cached_property
    def table(self) -> pandas.DataFrame:
        """All results as one tidy table.

        A row is labelled by `network`, `density` if any was given, `null`, `statistic` and `key`. The key is the degree
        for a curve, the pattern for a census, and empty for a single value. The other columns are those of
        `Significance.table`, the number of `samples`, and `p_is_bound`, which says that no sample reached the observed
        value.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + step) % 30) for i in range(30) for step in (1, 2)])
        >>> dc.compare(ring, "transitivity", samples=50, rng=1).table[["null", "observed"]].values.tolist()
        [['degrees', 0.5], ['joint', 0.5]]
        """
        return tidy_table(self._study)

    def to_dict(self) -> dict[str, Any]:
        """Give the results with their provenance, as plain values.

        Returns
        -------
        dict
            The JSON of ``degcorr test``, with None for NaN. For many networks or densities it has their `seed`,
            `networks` and `densities`, and under `tests` the JSON of each, with its `name` and `density`.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + step) % 30) for i in range(30) for step in (1, 2)])
        >>> dc.compare(ring, "transitivity", samples=50, rng=1).to_dict()["preserve"]
        ['degrees', 'joint']
        """
        return study_json(self._study)

    def summary(self) -> str:
        """Give the findings in words, with a table and any caution.

        Returns
        -------
        str
            The text that ``degcorr test`` prints.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + step) % 30) for i in range(30) for step in (1, 2)])
        >>> "higher" in dc.compare(ring, "transitivity", samples=199, rng=1).summary()
        True
        """
        return Text(study_text(self._study, for_command=False))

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
        >>> "configuration model" in dc.compare(ring, "transitivity", 50, "degrees", rng=1).methods()
        True
        """
        return Text(study_paragraph(self._study))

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
        >>> "@article{weber2007generation," in dc.compare(ring, "transitivity", 50, rng=1).bibtex()
        True
        """
        return Text(bibtex(references(self._study.results, [self.methods()])))

    def plot(self, path: PathLike | None = None, *, size: Size | None = None, dpi: float | None = None) -> Figure:
        """Draw the results: the null distributions of one network, or the effects across networks and densities.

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
            A notebook shows it.

        Examples
        --------
        >>> import degcorr as dc
        >>> rings = [dc.Network([(i, (i + step) % n) for i in range(n) for step in (1, 2)]) for n in (30, 60)]
        >>> figure = dc.compare(rings, "transitivity", samples=50, rng=1).plot("rings.pdf")
        """
        from degcorr.report.plots.across import study_figure
        from degcorr.report.plots.figures import saved

        return saved(study_figure(self._study), path, size, dpi)

    def write_table(self, path: PathLike) -> None:
        """Write `table` as CSV or as an Excel workbook.

        Parameters
        ----------
        path : path
            A name that ends in .csv or .xlsx. Text stays text: in CSV, a name that a spreadsheet would run as a formula
            gets an apostrophe before it.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + step) % 30) for i in range(30) for step in (1, 2)])
        >>> dc.compare(ring, "transitivity", samples=50, rng=1).write_table("results.xlsx")
        """
        check_table_path(path)
        write_result_table(self.table, path)

    def write_partitions(self, path: PathLike) -> None:
        """Write the community of each node, from a test of modularity, as CSV or as an Excel workbook.

        Parameters
        ----------
        path : path
            A name that ends in .csv or .xlsx. The columns are `node` and `community`, after `network` and `density` if
            there are several. With two modularities, each has a column such as `weighted_modularity_community`.

        See Also
        --------
        Significance.partition : The same as a Series.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + step) % 30) for i in range(30) for step in (1, 2)])
        >>> dc.compare(ring, "modularity", samples=50, rng=1).write_partitions("communities.csv")
        """
        check_table_path(path)
        write_result_table(partition_table(self._study), path)

    def write_report(self, path: PathLike, *, command: str | None = None) -> None:
        """Write one self-contained HTML page: findings, figures, the table, and methods with references.

        Parameters
        ----------
        path : path
            The file to write.
        command : str, optional
            A command that the page shows as the way to repeat the run.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + step) % 30) for i in range(30) for step in (1, 2)])
        >>> dc.compare(ring, "transitivity", samples=50, rng=1).write_report("report.html")
        """
        from degcorr.report.page.writing import write_page

        write_page(self._study, path, command)

    def __repr__(self) -> str:
        return str(self.summary())

    def _repr_html_(self) -> str:
        return study_html(self._study)


def _is_label(part: object, label: str | float) -> bool:
    """A network in a list is named by its position."""
    if isinstance(label, str):
        return isinstance(part, str | numbers.Integral) and str(part) == label
    return isinstance(part, float) and abs(part - label) < 1e-12


def _matches(parts: tuple[object, ...], labels: tuple[str | float, ...]) -> bool:
    """Whether the parts are some of the labels, in their order."""
    remaining = iter(labels)
    return all(any(_is_label(part, label) for label in remaining) for part in parts)


def study_result_of(study: Study) -> StudyResult:
    """For the rest of the package, which needs more of it than users do."""
    return study._study
