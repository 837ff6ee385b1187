"""The samples of a test, and the further ones that check its chain."""

from contextlib import closing
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from degcorr.ensembles.drawing import Ensemble, Observed, Storage
from degcorr.ensembles.fingerprints import fingerprint, function_fingerprint
from degcorr.ensembles.run_records import stored_run
from degcorr.inference import mixing_check
from degcorr.inference.collecting import Collected, Collector
from degcorr.inference.comparing import Status
from degcorr.inference.expectations import expected_status
from degcorr.inference.incidences import Incidences, sorted_incidence
from degcorr.inference.measuring import Measurer, observe, projected
from degcorr.inference.mixing_check import MixingCheck
from degcorr.inference.partitions import Partition, partition_of
from degcorr.inference.planning import Plan
from degcorr.inference.second_start import SecondStart, check_frozen, compare_starts
from degcorr.networks.kinds import trusted_network
from degcorr.networks.network import Network, nodes_of
from degcorr.networks.nodes import Nodes
from degcorr.null_models.record import CONNECTED, MUTUAL
from degcorr.null_models.wiring import RANDOM_SETS
from degcorr.samplers.history import History
from degcorr.samplers.interface import Sampler
from degcorr.statistics.built_in import BuiltIn
from degcorr.statistics.choosing import Chosen
from degcorr.statistics.selections import Selection
from degcorr.support.arrays import Array
from degcorr.support.atomic import PathLike
from degcorr.support.errors import InputError
from degcorr.support.seeds import child_seed
from degcorr.support.version import __version__

# The subfolder of each check, and the number from which its seed follows.
_MIXING_CHECK = ("mixing-check", 1)
_SECOND_START = ("second-start", 2)


def _bare(network: Network) -> Network:
    """Without labels and provenance, which a cluster has no use for."""
    nodes = nodes_of(network)
    return trusted_network(network.edges, Nodes(nodes.count, sides=nodes.sides, directed=nodes.directed), {})


def _identity(statistic: Chosen) -> str:
    return statistic.full_name if isinstance(statistic, BuiltIn) else function_fingerprint(statistic.function)


class Runs:
    """Measures the input and draws the `main` run at once. `source` is the fingerprint of the input."""

    def __init__(self, plan: Plan, ensemble: Ensemble, source: str) -> None:
        self._plan = plan
        self._ensemble = ensemble
        self._source = source
        measured = projected(plan.network, plan.settings.project)
        self.blocks, self.observed = observe(measured, plan.chosen)
        self.expected = [expected_status(block, plan.null, plan.settings.project) for block in self.blocks]
        steering = plan.sampler.steering
        self._measurer = Measurer(
            plan.chosen,
            self.blocks,
            project=plan.settings.project,
            outcome=None if steering is None else steering.outcome,
            like=_bare(plan.network) if plan.is_batched else None,
        )
        observed = Observed(self.observed, lambda: observe(measured, plan.chosen)[1])
        self.seed, self.main = self._draw(ensemble, plan.out, observed)

    @cached_property
    def _row_names(self) -> list[str]:
        return [name for block in self.blocks for name in block.row_names]

    @cached_property
    def _stored_options(self) -> dict[str, Any]:
        """By these a stored run recognises the test. No later version may change them."""
        plan = self._plan
        options: dict[str, Any] = {
            "result": "statistics",
            "preserve": plan.null.model.name,
            "statistics": {statistic.name: _identity(statistic) for statistic in plan.chosen},
        }
        if isinstance(selection := self.blocks[0].keys, Selection):
            options["selection"] = fingerprint(*selection.identity())
        else:
            options["columns"] = self._row_names
        if plan.settings.attribute is not None:
            options["attribute"] = fingerprint(*plan.sampler.identity())
        if plan.own is not None or plan.null.model is RANDOM_SETS:
            options["model"] = fingerprint(*plan.sampler.identity())
        if plan.null.keeps_strengths:
            options["strengths"] = plan.sampler.description["strengths"]
        if plan.settings.project is not None:
            options["project"] = plan.settings.project
        return options | {option.name: True for option in (CONNECTED, MUTUAL) if option in plan.null.options}

    def _draw(self, ensemble: Ensemble, out: PathLike | None, observed: Observed | None) -> tuple[int, Collected]:
        storage = None
        if out is not None:
            storage = Storage(out, self._stored_options, self._source, self._plan.has_functions, observed)
        are_fixed = [status == Status.FIXED for status in self.expected]
        with closing(Collector(self.blocks, self.observed, are_fixed, ensemble.count)) as collector:
            seed = ensemble.collect(self._measurer, collector.add, storage, self._measurer.width)
            return seed, collector.collected()

    def _subfolder(self, check: tuple[str, int]) -> Path | None:
        return None if self._plan.out is None else Path(self._plan.out, check[0])

    def _draw_more(self, sampler: Sampler, sweeps: int | None, check: tuple[str, int]) -> Collected:
        main = self._ensemble
        count = mixing_check.fewer(main.count)
        seed = child_seed(self.seed, 0, check[1])
        ensemble = Ensemble(sampler, count, seed, sweeps, main.workers, main.executor, for_test=True)
        return self._draw(ensemble, self._subfolder(check), None)[1]

    @cached_property
    def _free_rows(self) -> Array:
        """Those that the null model does not aim at."""
        is_free = [status != Status.AIMED_AT for status in self.expected]
        return np.flatnonzero(np.repeat(is_free, list(map(len, self.blocks))))

    def _free_values(self, run: Collected) -> Array:
        return np.hstack(run.values)[:, self._free_rows]

    @property
    def _is_current(self) -> bool:
        return self._plan.release in (None, __version__)

    @cached_property
    def history(self) -> History | None:
        """That of the first sample. Another release's chain cannot be run again to see what it did."""
        return self._plan.sampler.history(lambda: self._ensemble.first(self.seed)) if self._is_current else None

    def incidences(self) -> Incidences | None:
        """None unless a statistic shows them. For a run of another release, the sample is drawn anew."""
        if not any(block.statistic and block.statistic.shows_incidence for block in self.blocks):
            return None
        return Incidences(sorted_incidence(self._plan.network), sorted_incidence(self._ensemble.first(self.seed)))

    def partitions(self) -> dict[str, Partition]:
        """For each statistic that has communities."""
        records = {block.name: block.statistic for block in self.blocks}
        chosen = {name: record for name, record in records.items() if record and record.communities}
        if not chosen:
            return {}
        project = self._plan.settings.project
        network, sample = (projected(one, project) for one in (self._plan.network, self._ensemble.first(self.seed)))
        return {name: partition_of(network, sample, record) for name, record in chosen.items()}

    def check_starts(self) -> SecondStart | None:
        """None if the null model needs no such check, or if the release that stored the run had none."""
        sampler = self._plan.sampler.from_another_start()
        if sampler is None or self.main.mixed is None or not len(self._free_rows):
            return None
        by_row = [block.name for block in self.blocks for _ in block.keys]
        statistics = [by_row[row] for row in self._free_rows]
        if frozen := check_frozen(self.main.mixed, statistics):
            return frozen
        other = self._draw_more(sampler, self._ensemble.sweeps, _SECOND_START)
        assert other.mixed is not None
        if frozen := check_frozen(other.mixed, statistics):
            return frozen
        return compare_starts(self._free_values(self.main), self._free_values(other), statistics, self.seed)

    def _lengths(self) -> tuple[int, int]:
        """The sweeps of the main run, and those of its check."""
        given = self._ensemble.sweeps
        if self.history is not None:
            usual = self.history.sweeps if given is None else given
            return usual, mixing_check.longer(usual)
        stored = stored_run(self._subfolder(_MIXING_CHECK))
        if stored is None:
            raise InputError(
                f"{self._plan.out} was made by degcorr {self._plan.release}, whose chains cannot be checked. "
                "Use a new folder."
            )
        longer = stored.options["sweeps"]
        return mixing_check.shorter(longer) if given is None else given, longer

    def check_mixing(self) -> MixingCheck:
        usual, longer = self._lengths()
        other = self._draw_more(self._plan.sampler, longer, _MIXING_CHECK)
        shifts = mixing_check.compare_runs(self._free_values(self.main), self._free_values(other), self.seed)
        moved = [self._row_names[self._free_rows[column]] for column in shifts.moved]
        return MixingCheck(self._plan.null.model.name, usual, longer, shifts, moved)
