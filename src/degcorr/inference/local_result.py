"""The outcome of a test of nodes, pairs or sets, and the tables and the JSON that users get of it."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from degcorr.inference import views
from degcorr.inference.alternatives import LEVEL, oriented
from degcorr.inference.comparing import Comparison
from degcorr.inference.result import Provenance, Result
from degcorr.null_models.wiring import RANDOM_SETS
from degcorr.statistics.record import Local
from degcorr.statistics.selections import Selection
from degcorr.support.arrays import Array
from degcorr.support.json_values import plain
from degcorr.support.text import printable

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True, eq=False)
class LocalResult:
    """`result` has all that was measured, in one block. The other arrays have the rows that the selection shows."""

    result: Result
    selection: Selection
    rows: Comparison
    q: Array
    scores: Array
    ignores_directions: bool

    @property
    def provenance(self) -> Provenance:
        return self.result.provenance

    @property
    def ignores_weights(self) -> bool:
        return self.result.blocks[0].ignores_weights

    @property
    def name(self) -> str:
        return self.result.blocks[0].name

    @property
    def statistic(self) -> Local | None:
        """None for a function of the user's."""
        statistic = self.result.blocks[0].statistic
        return statistic if isinstance(statistic, Local) else None

    @property
    def subject(self) -> str:
        return f"“{printable(self.name)}”" if self.statistic is None else self.statistic.subject

    @cached_property
    def has_ratio(self) -> bool:
        return not ((self.rows.observed < 0).any() or (self.rows.mean < 0).any())

    @cached_property
    def is_higher(self) -> Array:
        return self.rows.observed > self.rows.mean

    @cached_property
    def is_discovery(self) -> Array:
        return self.q <= LEVEL

    @cached_property
    def ranking(self) -> Array:
        """The rows, the strongest evidence first and the untested last."""
        return np.lexsort((-oriented(self.scores, self.provenance.alternative), self.q, self.rows.p_familywise))

    @cached_property
    def shown(self) -> Array:
        return self.selection.shown

    def labels_of(self, row: int) -> list[str]:
        return list(map(printable, self.selection.labels_of(self.shown[row])))

    def null_values(self, rows: Array) -> Array:
        """With a column for each of these rows."""
        return self.result.values[0][:, self.shown[rows]]


def _index(local: LocalResult) -> "pandas.Index":
    import pandas as pd

    names = pd.Index(list(local.selection.names), tupleize_cols=False)
    levels = {title: places[local.shown] for title, places in local.selection.levels.items()}
    if len(levels) == 1:
        ((title, places),) = levels.items()
        return names[places].rename(title)
    # Two sets may have one name, if each came from a list of its own.
    codes, distinct = names.factorize()
    return pd.MultiIndex([distinct] * 2, [codes[places] for places in levels.values()], names=list(levels))


def table_of(local: LocalResult) -> "pandas.DataFrame":
    import pandas as pd

    rows = local.rows
    columns = {
        **local.selection.facts(),
        "observed": rows.observed,
        "mean": rows.mean,
        "std": rows.std,
        "ratio": rows.ratio,
        "z": rows.z,
        "p": rows.p,
        "p_familywise": rows.p_familywise,
        "q": local.q,
        "note": views.notes_of(local.result)[local.shown],
    }
    return pd.DataFrame(columns, _index(local))


def flat_table(local: LocalResult, limit: int | None = None) -> "pandas.DataFrame":
    """For a file: in the order of the ranking, and with the labels as columns of text or numbers."""
    table = table_of(local).iloc[local.ranking[:limit]].reset_index()
    for title in local.selection.levels:
        if table[title].dtype.kind == "O":
            table[title] = table[title].map(str)
    return table


def null_table_of(local: LocalResult) -> "pandas.DataFrame":
    import pandas as pd

    return pd.DataFrame(local.null_values(np.arange(len(local.shown))), columns=_index(local), copy=False)


def provenance_of(local: LocalResult) -> dict[str, Any]:
    whole = views.provenance_of(local.result)
    kept = {key: value for key, value in whole.items() if key not in views.ONLY_OF_NETWORKS}
    sampler = {"drawing": local.provenance.sampling.model} if local.provenance.null.model is RANDOM_SETS else {}
    return {"statistic": local.name, **kept, **sampler, **local.selection.record()}


def json_of(local: LocalResult) -> dict[str, Any]:
    return plain(provenance_of(local) | {"rows": flat_table(local).to_dict("records")})
