"""preserve="wiring": every edge stays. The weights are shuffled, or in a test of sets, the sets are drawn anew."""

from degcorr.networks.constraints import CORRELATIONS, DEGREES, EDGE_COUNT, WIRING
from degcorr.networks.kinds import KINDS
from degcorr.null_models.record import STRENGTHS, NullModel, Request
from degcorr.samplers.interface import Sampler
from degcorr.support.palette import BROWN, SKY
from degcorr.support.references import GUNEY, OPSAHL


def _make(request: Request) -> Sampler:
    from degcorr.samplers.weights import SameWiring

    return SameWiring(request.network, request.description)


def _make_for_sets(request: Request) -> Sampler:
    from degcorr.samplers.like_degree import LikeDegreeSampler

    assert request.sets is not None and request.draw is not None
    return LikeDegreeSampler(request.network, request.sets, request.draw, request.bin_size)


WIRING_MODEL = NullModel(
    name="wiring",
    summary="For a weighted network: every edge. Only the weights are shuffled.",
    known_as="weight reshuffling",
    called=dict.fromkeys(KINDS, f"the null model of reshuffled weights ({OPSAHL})"),
    keeps=(EDGE_COUNT, DEGREES, CORRELATIONS, WIRING),
    takes=dict.fromkeys(KINDS, (STRENGTHS,)),
    make=_make,
    is_chain=False,
    needs_weights=True,
    rank=900,
    in_ladder_since="0.3.0",
    colour=SKY,
    variant_colour=BROWN,
    references=(OPSAHL,),
)
# It is no part of the table of null models, since it draws no networks.
RANDOM_SETS = NullModel(
    name="wiring",
    summary="Every edge. Each set is drawn anew among nodes of like degree.",
    known_as="degree-matched random sets",
    called=dict.fromkeys(KINDS, f"the null model of degree-matched random sets ({GUNEY})"),
    keeps=(EDGE_COUNT, DEGREES),
    takes=dict.fromkeys(KINDS, ()),
    make=_make_for_sets,
    is_chain=False,
    rank=900,
    colour=SKY,
    references=(GUNEY,),
)
