"""preserve="expected_degrees": the soft configuration model, which keeps each degree on average."""

from degcorr.networks.constraints import MEAN_DEGREES
from degcorr.networks.kinds import DIRECTED, KINDS, TWO_MODE, UNDIRECTED
from degcorr.null_models.record import NullModel, Request
from degcorr.samplers.interface import Sampler
from degcorr.support.palette import RED
from degcorr.support.references import Reference

_PARK_NEWMAN = Reference(
    "Park, J.; Newman, M. E. J.", 2004, "Statistical mechanics of networks", "Physical Review E", 70, "066117"
)
_SARACCO = Reference(
    "Saracco, F.; Di Clemente, R.; Gabrielli, A.; Squartini, T.",
    2015,
    "Randomizing bipartite networks: the case of the World Trade Web",
    "Scientific Reports",
    5,
    "10595",
)


def _make(request: Request) -> Sampler:
    from degcorr.samplers.expected_degrees import ExpectedDegreeSampler

    return ExpectedDegreeSampler(request.network, request.description)


EXPECTED_DEGREES_MODEL = NullModel(
    name="expected_degrees",
    summary="Every degree on average, with the greatest entropy. Edges are independent.",
    known_as="the soft configuration model, UBCM, DBCM or BiCM",
    called={
        UNDIRECTED: f"the soft configuration model ({_PARK_NEWMAN})",
        TWO_MODE: f"the soft bipartite configuration model (BiCM; {_SARACCO})",
        DIRECTED: f"the soft directed configuration model ({_PARK_NEWMAN})",
    },
    keeps=(MEAN_DEGREES,),
    takes=dict.fromkeys(KINDS, ()),
    make=_make,
    is_chain=False,
    rank=30,
    in_ladder_since="0.3.0",
    colour=RED,
    references=(_PARK_NEWMAN, _SARACCO),
)
