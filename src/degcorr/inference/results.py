"""What a test gives back."""

import textwrap
from collections.abc import Iterable
from dataclasses import dataclass
from html import escape
from typing import TYPE_CHECKING, Any

import numpy as np

from degcorr.inference.comparing import AIMED_AT, BY_MODEL, NO_VERDICT, UNVARIED
from degcorr.samplers.null_models import TRIANGLES
from degcorr.support.arrays import Array
from degcorr.support.checks import brief
from degcorr.support.errors import InputError

if TYPE_CHECKING:
    import pandas

CENSUSES = ("triads", "motifs")
_DISCONNECTED = ("triads[003]", "triads[012]", "triads[102]")


@dataclass(frozen=True, eq=False, repr=False)
class Significance:
    """The outcome of `significance`.

    `table` is a DataFrame with a row for each statistic, or for each point of a curve, as in "knn[3]". Its columns are
    observed, mean, std, z, p, p_adjusted, fixed, note and ratio. `null` has the same names as its columns, and a row
    for each sample. `provenance` has what is needed to repeat the run, and under "caveats" any sign that the null model
    does not fit the data.
    """

    table: "pandas.DataFrame"
    null: "pandas.DataFrame"
    provenance: dict[str, Any]

    def profile(self, census: str) -> "pandas.Series":
        """The significance profile of "triads" or "motifs": the z of the connected ones, scaled to length 1.

        A count that no sample varies in gets the deviation that one differing sample would give it, so z is finite.
        One without a verdict gets NaN.
        """
        rows = self.table.loc[census_rows(self, census)]
        rows = rows[~is_disconnected(self, rows.index)]
        if not len(rows):
            raise InputError(f"The result has no census {brief(census)}. Test the statistic triads or motifs.")
        z = ((rows["observed"] - rows["mean"]) / np.maximum(rows["std"], len(self.null) ** -0.5)).fillna(0)
        return (z / (np.sqrt((z**2).sum()) or 1)).mask(rows["note"].str.contains(NO_VERDICT))

    def _remarks(self) -> list[str]:
        return [*self.provenance["caveats"], *nothing_tested([self])]

    def __repr__(self) -> str:
        table = self.table[["observed", "mean", "std", "ratio", "z", "p", "p_adjusted", "note"]].copy()
        marks = np.where(at_floor(self), "≤", "")
        for name in ("p", "p_adjusted"):
            table[name] = [f"{mark}{p:.4g}".replace("nan", "NaN") for mark, p in zip(marks, table[name], strict=True)]
        heading = f"{self.provenance['samples']:,} samples, preserve={self.provenance['preserve']!r}"
        text = table.to_string(max_rows=60, float_format="{:.4g}".format)
        return "\n".join([*map(textwrap.fill, self._remarks()), heading, text])

    def _repr_html_(self) -> str:
        return "".join(f"<p><b>{escape(text)}</b></p>" for text in self._remarks()) + self.table._repr_html_()


def census_rows(result: Significance, census: str) -> list[str]:
    """The rows of the built-in triads or motifs, whatever the user has named them."""
    return [name for name, own in result.provenance["statistics"].items() if (own or "").startswith(f"{census}[")]


def is_disconnected(result: Significance, rows: Iterable[str]) -> Array:
    """For each row, whether it is one of the triads that follow from the connected ones."""
    return np.array([result.provenance["statistics"].get(row) in _DISCONNECTED for row in rows], bool)


def at_floor(result: Significance) -> "pandas.Series":
    """For each row, whether no sample reached the observed value. Its p is then only an upper bound."""
    return result.table["p"] < 3 / (result.null.count() + 1)


def unvaried(table: "pandas.DataFrame") -> "pandas.Series":
    """For each row, whether all samples have the observed value although the null model is not known to hold it."""
    return table["note"].str.contains(UNVARIED)


def nothing_tested(results: list[Significance]) -> list[str]:
    """A sentence if no null model let any statistic vary, with the way out."""
    if not all((r.table["fixed"] | r.table["note"].str.contains(AIMED_AT)).all() and len(r.table) for r in results):
        return []
    facts, notes = results[0].provenance, results[0].table["note"]
    start = "Nothing was tested: the null model fixes every statistic."
    if counts := [len(result.null) for result in results if unvaried(result.table).any()]:
        start = f"Nothing was tested: no statistic varied freely in these {min(counts):,} samples. More may differ."
    if "rows" in facts["network"] and not facts["project"] and set(facts["statistics"].values()) <= TRIANGLES:
        return [f'{start} A two-mode network has no triangles: test four_cycles, or give project="rows".']
    if notes.str.contains(AIMED_AT).all():
        return [f'{start} To test them, use preserve="joint", which keeps less.']
    if facts["preserve"] != "degrees":
        return [f'{start} To test them, use preserve="degrees", which keeps less.']
    options = [f"{name}=True" for name in ("connected", "mutual") if facts[name]]
    if options and notes.str.contains(BY_MODEL).any():
        return [f"{start} To test them, leave out {options[0]}."]
    if facts["attribute"]:
        return [f"{start} Try it without the attribute."]
    return [f"{start} No null model keeps less than this one, so choose other statistics."]
