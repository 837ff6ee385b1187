"""What a null model is known to do to a statistic, before any sample is drawn."""

from degcorr.inference.comparing import Status
from degcorr.networks.constraints import Constraint
from degcorr.null_models.choice import Null
from degcorr.statistics.blocks import Block


def fixing_constraints(block: Block, null: Null) -> list[Constraint]:
    return [constraint for constraint in block.determined_by if constraint in null.exact_constraints]


def expected_status(block: Block, null: Null, project: str | None) -> Status:
    """AIMED_AT, FIXED or TESTED. What a null model keeps of a network does not settle its projection."""
    if project is not None:
        return Status.TESTED
    if any(constraint in null.aims for constraint in block.determined_by):
        return Status.AIMED_AT
    return Status.FIXED if fixing_constraints(block, null) else Status.TESTED
