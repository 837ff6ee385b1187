"""preserve="row_degrees" and "column_degrees": the totals of one side. If directed, those of the adjacency matrix."""

from functools import partial

from degcorr.networks.constraints import COLUMN_DEGREES, EDGE_COUNT, ROW_DEGREES
from degcorr.networks.kinds import DIRECTED, TWO_MODE
from degcorr.null_models.record import NullModel, Request
from degcorr.samplers.interface import Sampler
from degcorr.support.palette import GREEN, SKY
from degcorr.support.references import GOTELLI


def _make(request: Request, end: int) -> Sampler:
    from degcorr.samplers.one_side import OneSideSampler

    return OneSideSampler(request.network, end, request.description)


ROW_DEGREES_MODEL = NullModel(
    name="row_degrees",
    summary="If bipartite, only the degree of each row. If directed, only the out-degrees.",
    known_as="r0 or fixed-equiprobable",
    called={
        TWO_MODE: f"the fixed–equiprobable null model ({GOTELLI})",
        DIRECTED: "the random graph model with given out-degrees",
    },
    keeps=(EDGE_COUNT, ROW_DEGREES),
    takes={TWO_MODE: (), DIRECTED: ()},
    make=partial(_make, end=0),
    is_chain=False,
    rank=10,
    in_ladder_since="0.3.0",
    colour=GREEN,
    references=(GOTELLI,),
)
COLUMN_DEGREES_MODEL = NullModel(
    name="column_degrees",
    summary="If bipartite, only the degree of each column. If directed, only the in-degrees.",
    known_as="c0 or equiprobable-fixed",
    called={
        TWO_MODE: f"the equiprobable–fixed null model ({GOTELLI})",
        DIRECTED: "the random graph model with given in-degrees",
    },
    keeps=(EDGE_COUNT, COLUMN_DEGREES),
    takes={TWO_MODE: (), DIRECTED: ()},
    make=partial(_make, end=1),
    is_chain=False,
    rank=20,
    in_ladder_since="0.3.0",
    colour=SKY,
    references=(GOTELLI,),
)
