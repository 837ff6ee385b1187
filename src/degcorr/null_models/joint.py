"""preserve="joint" and "joint_in_out": the degrees, and the edges between each pair of them."""

from degcorr.networks.constraints import ALL_CORRELATIONS, CORRELATIONS, DEGREES, EDGE_COUNT
from degcorr.networks.directed import as_directed
from degcorr.networks.kinds import DIRECTED, TWO_MODE, UNDIRECTED
from degcorr.null_models.record import ATTRIBUTE, CONNECTED, STRENGTHS, WEBER_PORTO, NullModel, Request
from degcorr.samplers.interface import Sampler
from degcorr.support.palette import BLUE, PURPLE
from degcorr.support.references import ORSINI, Reference

_CZABARKA = Reference(
    "Czabarka, É.; Dutle, A.; Erdős, P. L.; Miklós, I.",
    2013,
    "On realizations of a joint degree matrix",
    "arXiv:1302.3548",
)


def _make(request: Request) -> Sampler:
    from degcorr.samplers.connected import ConnectedSampler
    from degcorr.samplers.directed import DirectedJointSampler
    from degcorr.samplers.joint import JointSampler
    from degcorr.samplers.strata import with_any_strata

    network = request.network
    if request.kind == DIRECTED:
        return DirectedJointSampler(as_directed(network), request.description, by_both=False, groups=request.groups)
    sampler = JointSampler.of(network, request.description, request.groups)
    if request.groups is not None:
        return with_any_strata(network, request.groups, sampler)
    if CONNECTED in request.options:
        return ConnectedSampler.of(network, sampler)
    return sampler


def _make_in_out(request: Request) -> Sampler:
    from degcorr.samplers.directed import DirectedJointSampler

    return DirectedJointSampler(as_directed(request.network), request.description, by_both=True)


JOINT_MODEL = NullModel(
    name="joint",
    summary="Also the edges between each pair of degrees. If directed, from each out-degree to each in-degree.",
    known_as="2K",
    called={
        UNDIRECTED: f"the joint degree matrix (2K) model ({ORSINI})",
        TWO_MODE: "the bipartite joint degree matrix model",
        DIRECTED: "the directed joint degree matrix (2K) model",
    },
    keeps=(EDGE_COUNT, DEGREES, CORRELATIONS),
    takes={
        UNDIRECTED: (ATTRIBUTE, CONNECTED, WEBER_PORTO, STRENGTHS),
        TWO_MODE: (ATTRIBUTE, WEBER_PORTO, STRENGTHS),
        DIRECTED: (ATTRIBUTE, STRENGTHS),
    },
    make=_make,
    is_chain=True,
    rank=200,
    in_ladder_since="0.2.0",
    colour=BLUE,
    variant_colour=PURPLE,
    references=(_CZABARKA,),
)

JOINT_IN_OUT_MODEL = NullModel(
    name="joint_in_out",
    summary="If directed: also the arcs between each pair of classes of nodes with one out- and in-degree.",
    called={DIRECTED: "the joint in- and out-degree matrix model"},
    keeps=(*JOINT_MODEL.keeps, ALL_CORRELATIONS),
    takes={DIRECTED: ()},
    make=_make_in_out,
    is_chain=True,
    rank=300,
    in_ladder_since="0.2.0",
    colour=PURPLE,
)
