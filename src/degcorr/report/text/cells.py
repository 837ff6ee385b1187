"""The table of a test, as text."""

from typing import NamedTuple

import numpy as np

from degcorr.inference.comparing import Comparison, Status
from degcorr.inference.normality import is_far_from_normal
from degcorr.inference.result import Result
from degcorr.inference.topics import Topic
from degcorr.report.text.effects import p_cell, ratio_text
from degcorr.support.text import capitalized, number

COLUMNS = ("null mean", "SD", "obs/exp", "z", "p", "adjusted p")
BOUND = "≤ marks a bound on p: no sample reached the observed value."
BRACKETS = "A z in brackets comes from a null distribution that is far from normal, so go by p."


class Entry(NamedTuple):
    """What one null model gives for a row. There is a cell for each of the `COLUMNS`."""

    result: Result
    observed: str
    cells: list[str]
    is_bound: bool
    is_far_from_normal: bool


class Row(NamedTuple):
    """`place` is its number in each result, which also has its `name`. `title` says that in words."""

    place: int
    name: str
    title: str
    entries: list[Entry]


def row_cells(row: Comparison, has_ratio: bool, is_odd: bool) -> list[str]:
    mean = number(float(row.mean))
    if row.is_constant:
        return [mean, "0" if row.status == Status.UNVARIED else "fixed", "-", "-", "-", "-"]
    ratio = ratio_text(float(row.ratio)) if has_ratio and np.isfinite(row.ratio) else "-"
    z = number(float(row.z), 3)
    p = [p_cell(float(row.p), bool(row.is_bound)), p_cell(float(row.p_familywise), bool(row.is_familywise_bound))]
    return [mean, number(float(row.std), 3), ratio, f"({z})" if is_odd else z, *p]


def _entries(result: Result, topic: Topic, count: int | None) -> list[Entry]:
    rows = topic.rows[:count]
    has_ratio = topic.has_ratio(result)
    entries = []
    for index, is_odd in zip(rows.tolist(), is_far_from_normal(result, rows).tolist(), strict=True):
        row = result.comparison[index]
        cells = row_cells(row, has_ratio, is_odd)
        entries.append(Entry(result, number(float(row.observed)), cells, bool(row.is_bound), is_odd))
    return entries


def _title(topic: Topic, position: int) -> str:
    if topic.is_single:
        return topic.name if topic.label is None else capitalized(topic.subject.removeprefix("the "))
    return capitalized(topic.parts[position].title or "") if topic.is_census else str(topic.keys[position])


def table_rows(results: list[Result], shown: list[Topic], limit: int | None = None) -> list[Row]:
    """Those of these topics, or the first of them, with an entry for each null model."""
    names = results[0].row_names
    rows: list[Row] = []
    for topic in shown:
        count = None if limit is None else limit - len(rows)
        by_row = zip(*(_entries(result, topic, count) for result in results), strict=True)
        for position, entries in enumerate(by_row):
            index = int(topic.rows[position])
            rows.append(Row(index, names[index], _title(topic, position), list(entries)))
    return rows


def table_notes(rows: list[Row]) -> list[str]:
    """A key to the marks that these rows have, as one paragraph or none."""
    entries = [entry for row in rows for entry in row.entries]
    notes = [BOUND] if any(entry.is_bound for entry in entries) else []
    notes += [BRACKETS] if any(entry.is_far_from_normal for entry in entries) else []
    return [" ".join(notes)] if notes else []
