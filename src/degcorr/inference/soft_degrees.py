"""The caution that a finding needs if its null model keeps the degrees only on average.

The observed degrees already hold chance, and each sample adds its own. So the samples' degrees are more unequal than
those of a network for which the null model is true. Keeping them exactly is the exact test of the same hypothesis.
"""

import numpy as np

from degcorr.inference.comparing import Comparison
from degcorr.inference.result import Result
from degcorr.networks.constraints import DEGREES, MEAN_DEGREES
from degcorr.null_models.choice import Null
from degcorr.support.arrays import Array

_CAUSE = (
    "Samples that keep the degrees only on average have more unequal degrees than the network, and more isolated "
    "nodes. That alone can make a statistic significant."
)


def is_soft(null: Null) -> bool:
    return MEAN_DEGREES in null.model.keeps


def on_soft_findings(null: Null, rows: Comparison) -> list[str]:
    if not (is_soft(null) and rows.is_significant.any()):
        return []
    return [f'{_CAUSE} Confirm the finding with preserve="degrees", which is the exact test.']


def _directions(rows: Comparison) -> Array:
    """1 where it is significantly higher, and -1 where lower."""
    return np.where(rows.is_significant, np.sign(rows.observed - rows.mean), 0)


def unconfirmed(results: list[Result]) -> list[str]:
    """The caution, unless the weakest null model that keeps the degrees makes each such finding too."""
    soft = next((result for result in results if is_soft(result.provenance.null)), None)
    exact = next((result for result in results if DEGREES in result.provenance.null.exact_constraints), None)
    if soft is None:
        return []
    if exact is None:
        return on_soft_findings(soft.provenance.null, soft.comparison)
    found = _directions(soft.comparison)
    if ((found == 0) | (found == _directions(exact.comparison))).all():
        return []
    return [f"{_CAUSE} Where the exact degrees give another verdict, go by theirs."]
