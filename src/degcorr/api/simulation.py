"""What `simulate` gives back."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from degcorr.formats.result_tables import write_result_table
from degcorr.report.page.notebook import view_html
from degcorr.report.text.simulations import simulation_facts, simulation_notes, title_of
from degcorr.simulations.results import Simulated
from degcorr.support.atomic import PathLike
from degcorr.support.display import NO_FORMULAS, Text
from degcorr.support.json_values import plain
from degcorr.support.text import aligned

if TYPE_CHECKING:
    import pandas
    from matplotlib.figure import Figure

    from degcorr.report.plots.figures import Size

_ROWS_SHOWN = 12


@dataclass(frozen=True, eq=False, repr=False)
class Simulation:
    """The runs of a process on some networks, as `simulate` returns them.

    Examples
    --------
    >>> import degcorr as dc
    >>> ring = dc.Network([(i, (i + 1) % 50) for i in range(50)])
    >>> dc.simulate("percolation", ring, points=3, rng=1).table["kept"].tolist()
    [0.0, 0.5, 1.0]
    """

    _simulated: Simulated

    @cached_property
    def table(self) -> pandas.DataFrame:
        """The mean and the SD over the runs: at each time, at each infection rate, or at each fraction kept.

        A row is labelled by `network`, by any `density` and target `r` (NaN for the observed network), and by `kind`
        (quenched or annealed) or `remove`. Columns that end in "_std" are SDs, in "_theory" predictions, and in
        "_outbreaks" means over the runs that did not die out. A list of rates gives the `size` of the outbreaks and
        their `chance`.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + 1) % 50) for i in range(50)])
        >>> dc.simulate("walk", ring, t_max=2, rng=1).table["mean_degree"].tolist()
        [2.0, 2.0, 2.0]
        """
        return self._simulated.tidy_table

    @property
    def seed(self) -> int:
        """The seed that, passed as `rng`, gives the same runs again.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + 1) % 50) for i in range(50)])
        >>> dc.simulate("walk", ring, rng=7).seed
        7
        """
        return self._simulated.plan.seed

    def to_dict(self) -> dict[str, Any]:
        """Give the settings, the thresholds of theory and the results, as plain values.

        Returns
        -------
        dict
            The JSON of ``degcorr simulate``, with None for NaN and infinity.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + 1) % 50) for i in range(50)])
        >>> round(dc.simulate("sis", ring, beta=0.1, rng=1).to_dict()["mean_field_threshold"], 3)
        0.5
        """
        return plain(self._simulated.to_dict())

    def summary(self) -> str:
        """Give the settings, the thresholds of theory, and the first and last rows of the table.

        Returns
        -------
        str
            Plain text.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + 1) % 50) for i in range(50)])
        >>> dc.simulate("sir", {"a ring": ring}, beta=0.1, rng=1).summary().splitlines()[0]
        'SIR epidemic on a ring'
        """
        simulated = self._simulated
        heading = [title_of(simulated), aligned(simulation_facts(simulated), "<<"), *simulation_notes(simulated)]
        table = self.table.to_string(index=False, max_rows=_ROWS_SHOWN, float_format="{:.4g}".format)
        return Text("\n".join([*heading, "", table]))

    def plot(self, path: PathLike | None = None, *, size: Size | None = None, dpi: float | None = None) -> Figure:
        """Draw the runs beside any theory, with a colour for each network, density or target r.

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
        >>> model = dc.Model.from_degrees([3] * 200)
        >>> figure = dc.simulate("sir", model, beta=[0.5, 1, 2, 4], runs=5, rng=1).plot("sweep.pdf")
        """
        from degcorr.report.plots.figures import saved
        from degcorr.report.plots.simulations import simulation_figure

        return saved(simulation_figure(self._simulated), path, size, dpi)

    def write_table(self, path: PathLike) -> None:
        """Write `table` as ``degcorr simulate`` does, without the column `network` if there is only one.

        Parameters
        ----------
        path : path
            An Excel workbook if the name ends in .xlsx, and otherwise CSV. Text stays text in both.

        Examples
        --------
        >>> import degcorr as dc
        >>> ring = dc.Network([(i, (i + 1) % 50) for i in range(50)])
        >>> dc.simulate("percolation", ring, rng=1).write_table("giant.csv")
        """
        table = self._simulated.tidy_table
        write_result_table(table if table["network"].nunique() > 1 else table.drop(columns="network"), path, "%.10g")

    def __repr__(self) -> str:
        return str(self.summary())

    def _repr_html_(self) -> str:
        simulated = self._simulated
        facts = view_html(title_of(simulated), simulation_facts(simulated), notes=simulation_notes(simulated))
        table = self.table.to_html(index=False, max_rows=_ROWS_SHOWN, float_format="{:.4g}".format, border=0)
        return f'{facts}<div class="{NO_FORMULAS}">{table}</div>'


def simulated_of(simulation: Simulation) -> Simulated:
    """For the rest of the package, which needs more of it than users do."""
    return simulation._simulated
