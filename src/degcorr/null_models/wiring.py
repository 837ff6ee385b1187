"""preserve="wiring": every edge stays, and sets of nodes are drawn anew. Only a test of sets takes it."""

from degcorr.networks.constraints import DEGREES, EDGE_COUNT, WIRING
from degcorr.networks.kinds import KINDS
from degcorr.null_models.record import NullModel, Request
from degcorr.samplers.interface import Sampler
from degcorr.support.palette import SKY
from degcorr.support.references import GUNEY


def _make(request: Request) -> Sampler:
    from degcorr.samplers.like_degree import LikeDegreeSampler

    assert request.sets is not None
    return LikeDegreeSampler(request.network, request.sets, request.bin_size)


WIRING_MODEL = NullModel(
    name="wiring",
    summary="Every edge. Each set is drawn anew among nodes of like degree.",
    known_as="degree-matched random sets",
    called=dict.fromkeys(KINDS, f"the null model of degree-matched random sets ({GUNEY})"),
    keeps=(EDGE_COUNT, DEGREES, WIRING),
    takes=dict.fromkeys(KINDS, ()),
    make=_make,
    is_chain=False,
    rank=1000,
    colour=SKY,
    references=(GUNEY,),
)
