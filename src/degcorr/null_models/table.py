"""Every null model."""

from typing import Literal, TypeAlias

from degcorr.null_models import clustering, degrees, edges, expected_degrees, joint, one_side, totals, wiring

_RECORDS = (
    joint.JOINT_MODEL,
    degrees.DEGREES_MODEL,
    joint.JOINT_IN_OUT_MODEL,
    clustering.MEAN_CLUSTERING_MODEL,
    clustering.CLUSTERING_MODEL,
    edges.EDGES_MODEL,
    one_side.ROW_DEGREES_MODEL,
    one_side.COLUMN_DEGREES_MODEL,
    expected_degrees.EXPECTED_DEGREES_MODEL,
    wiring.WIRING_MODEL,
    totals.TOTALS_MODEL,
)
# Editors offer the named values. Any text is accepted, and checked when the call runs.
Preserve: TypeAlias = (
    Literal[
        "joint",
        "degrees",
        "joint_in_out",
        "mean_clustering",
        "clustering",
        "edges",
        "row_degrees",
        "column_degrees",
        "expected_degrees",
        "wiring",
        "totals",
    ]
    | str
)

NULL_MODELS = {model.name: model for model in _RECORDS}
BY_RANK = sorted(_RECORDS, key=lambda model: model.rank)
# The null models of `--preserve both`.
BOTH = (degrees.DEGREES_MODEL, joint.JOINT_MODEL)
