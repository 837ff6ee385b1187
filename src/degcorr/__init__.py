"""Random networks with prescribed degree correlations.

The public interface is what `__all__` lists, here and in the modules that it names. Everything else is private.
"""

import importlib
from typing import TYPE_CHECKING, Any

from degcorr.support.errors import ConvergenceError, DegcorrError, DegcorrWarning, InfeasibleError, InputError
from degcorr.support.version import __version__

if TYPE_CHECKING:
    from degcorr import branching, compiled, cutoffs, dynamics, linear, meanfield, plot
    from degcorr.api.compare import compare
    from degcorr.api.local_significance import LocalSignificance, PairSignificance
    from degcorr.api.measure import Measurement, measure
    from degcorr.api.node_significance import node_significance
    from degcorr.api.pair_significance import pair_significance
    from degcorr.api.set_significance import set_significance
    from degcorr.api.significance import significance
    from degcorr.api.significance_result import Significance
    from degcorr.api.simulate import simulate
    from degcorr.api.simulation import Simulation
    from degcorr.api.study import Study
    from degcorr.dynamics.annealed import AnnealedNetwork
    from degcorr.formats.reading import read
    from degcorr.formats.tables.number_tables import read_degrees, read_joint, write_joint
    from degcorr.formats.writing import write
    from degcorr.model import Model
    from degcorr.networks.directed import DirectedNetwork
    from degcorr.networks.joint import JointDistribution
    from degcorr.networks.network import Network
    from degcorr.networks.two_mode import TwoModeNetwork
    from degcorr.report.page.writing import write_report
    from degcorr.targets.attainable import assortativity_range

__all__ = [
    "AnnealedNetwork",
    "ConvergenceError",
    "DegcorrError",
    "DegcorrWarning",
    "DirectedNetwork",
    "InfeasibleError",
    "InputError",
    "JointDistribution",
    "LocalSignificance",
    "Measurement",
    "Model",
    "Network",
    "PairSignificance",
    "Significance",
    "Simulation",
    "Study",
    "TwoModeNetwork",
    "__version__",
    "assortativity_range",
    "branching",
    "compare",
    "compiled",
    "cutoffs",
    "dynamics",
    "linear",
    "meanfield",
    "measure",
    "node_significance",
    "pair_significance",
    "plot",
    "read",
    "read_degrees",
    "read_joint",
    "set_significance",
    "significance",
    "simulate",
    "write",
    "write_joint",
    "write_report",
]

# Names are imported on first use, so that `import degcorr` and `degcorr --help` load no heavy library.
_HOMES = {
    "AnnealedNetwork": "dynamics.annealed",
    "DirectedNetwork": "networks.directed",
    "JointDistribution": "networks.joint",
    "LocalSignificance": "api.local_significance",
    "Measurement": "api.measure",
    "Model": "model",
    "Network": "networks.network",
    "PairSignificance": "api.local_significance",
    "Significance": "api.significance_result",
    "Simulation": "api.simulation",
    "Study": "api.study",
    "TwoModeNetwork": "networks.two_mode",
    "assortativity_range": "targets.attainable",
    "compare": "api.compare",
    "measure": "api.measure",
    "node_significance": "api.node_significance",
    "pair_significance": "api.pair_significance",
    "read": "formats.reading",
    "read_degrees": "formats.tables.number_tables",
    "read_joint": "formats.tables.number_tables",
    "set_significance": "api.set_significance",
    "significance": "api.significance",
    "simulate": "api.simulate",
    "write": "formats.writing",
    "write_joint": "formats.tables.number_tables",
    "write_report": "report.page.writing",
}

if not TYPE_CHECKING:  # Type checkers would otherwise accept any misspelt name.

    def __getattr__(name: str) -> Any:
        if name not in __all__:
            raise AttributeError(f"module 'degcorr' has no attribute {name!r}")
        module = importlib.import_module(f"degcorr.{_HOMES.get(name, name)}")
        globals()[name] = getattr(module, name) if name in _HOMES else module
        return globals()[name]


def __dir__() -> list[str]:
    return list(__all__)
