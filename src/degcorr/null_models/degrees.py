"""preserve="degrees": the configuration model, on the condition that the network is simple."""

from degcorr.networks.constraints import DEGREES, EDGE_COUNT
from degcorr.networks.directed import as_directed
from degcorr.networks.kinds import DIRECTED, TWO_MODE, UNDIRECTED
from degcorr.null_models.record import ATTRIBUTE, CONNECTED, MUTUAL, STRENGTHS, WEBER_PORTO, NullModel, Request
from degcorr.samplers.interface import Sampler
from degcorr.support.palette import GREEN, ORANGE
from degcorr.support.references import GOTELLI, Reference


def _make(request: Request) -> Sampler:
    from degcorr.samplers.attribute import AttributeSampler
    from degcorr.samplers.connected import ConnectedSampler
    from degcorr.samplers.degrees import DegreeSampler
    from degcorr.samplers.directed import DirectedDegreeSampler
    from degcorr.samplers.directed_attribute import DirectedAttributeSampler
    from degcorr.samplers.mutual import MutualSampler
    from degcorr.samplers.strata import with_any_strata
    from degcorr.samplers.two_mode import TwoModeSampler

    network = request.network
    description = request.description
    if MUTUAL in request.options:
        return MutualSampler(as_directed(network), description)
    if request.groups is not None and request.kind == DIRECTED:
        return DirectedAttributeSampler(as_directed(network), description, request.groups)
    if request.groups is not None:
        return with_any_strata(network, request.groups, AttributeSampler.of(network, description, request.groups))
    if CONNECTED in request.options:
        return ConnectedSampler.of(network, DegreeSampler.of(network, description))
    if request.kind == DIRECTED:
        return DirectedDegreeSampler.of(as_directed(network), description)
    if request.kind == TWO_MODE:
        return TwoModeSampler.of(network, description)
    return DegreeSampler.of(network, description)


_FOSDICK = Reference(
    "Fosdick, B. K.; Larremore, D. B.; Nishimura, J.; Ugander, J.",
    2018,
    "Configuring random graph models with fixed degree sequences",
    "SIAM Review",
    60,
    "315",
)
_REFERENCES = (
    Reference(
        "Berger, A.; Müller-Hannemann, M.",
        2010,
        "Uniform sampling of digraphs with a fixed degree sequence",
        "Lecture Notes in Computer Science",
        6410,
        "220",
    ),
    Reference("Besag, J.; Clifford, P.", 1989, "Generalized Monte Carlo significance tests", "Biometrika", 76, "633"),
    _FOSDICK,
    GOTELLI,
    Reference(
        "Ryser, H. J.",
        1957,
        "Combinatorial properties of matrices of zeros and ones",
        "Canadian Journal of Mathematics",
        9,
        "371",
    ),
    Reference("Taylor, R.", 1981, "Constrained switchings in graphs", "Lecture Notes in Mathematics", 884, "314"),
)

DEGREES_MODEL = NullModel(
    name="degrees",
    summary="Every degree.",
    known_as="the configuration model, Maslov-Sneppen or 1K; if bipartite, fixed-fixed or Curveball",
    called={
        UNDIRECTED: f"the configuration model ({_FOSDICK})",
        TWO_MODE: f"the fixed–fixed null model ({GOTELLI})",
        DIRECTED: "the directed configuration model",
    },
    keeps=(EDGE_COUNT, DEGREES),
    takes={
        UNDIRECTED: (ATTRIBUTE, CONNECTED, WEBER_PORTO, STRENGTHS),
        TWO_MODE: (ATTRIBUTE, WEBER_PORTO, STRENGTHS),
        DIRECTED: (ATTRIBUTE, MUTUAL, STRENGTHS),
    },
    make=_make,
    is_chain=True,
    rank=100,
    in_ladder_since="0.2.0",
    colour=ORANGE,
    variant_colour=GREEN,
    references=_REFERENCES,
)
