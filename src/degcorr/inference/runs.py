"""The samples of a test, and the further ones that check its chain."""

from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from degcorr.ensembles.drawing import Ensemble, Observed
from degcorr.ensembles.storing import stored_fact
from degcorr.inference import mixing_check, second_start
from degcorr.inference.statistics import Measurer
from degcorr.samplers.interface import Sampler
from degcorr.support.arrays import Array
from degcorr.support.atomic import PathLike
from degcorr.support.errors import InputError
from degcorr.support.seeds import child_seed


class Sampled(NamedTuple):
    """A row for each sample. Only those with clustering have a miss, and say whether their chain mixed."""

    seed: int
    values: Array
    misses: Array
    mixed: Array


class Runs:
    """`names` are those of the measurer's points. A run in `out` is known by its `options` and `source`."""

    def __init__(
        self,
        ensemble: Ensemble,
        measurer: Measurer,
        names: list[str],
        options: dict[str, Any],
        source: str,
        out: PathLike | None,
        observed: Observed,
    ) -> None:
        self._ensemble, self._measurer, self._names = ensemble, measurer, names
        self._options, self._source, self._out = options, source, out
        self.main = self._draw(ensemble, out, observed)

    def _draw(self, ensemble: Ensemble, folder: PathLike | None, observed: Observed | None = None) -> Sampled:
        is_users, width = any(map(callable, self._measurer.chosen.values())), len(self._names)
        seed, rows = ensemble.values(self._measurer, folder, self._options, self._source, observed, is_users)
        return Sampled(seed, *np.hsplit(np.array(rows).reshape(len(rows), -1), [width, width + 1]))

    def _folder(self, name: str) -> Path | None:
        return None if self._out is None else Path(self._out, name)

    def _draw_more(self, sampler: Sampler, sweeps: int | None, number: int, folder: Path | None) -> Sampled:
        """Each check has its own `number`, and so its own seed."""
        main, count = self._ensemble, mixing_check.fewer(len(self.main.values))
        seed = child_seed(self.main.seed, 0, number)
        return self._draw(Ensemble(sampler, count, seed, sweeps, main.workers, main.executor, for_test=True), folder)

    @cached_property
    def _free(self) -> list[int]:
        """The points that the null model does not aim at."""
        statistics = (self._measurer.chosen[name] for name, _ in self._measurer.points)
        return [i for i, own in enumerate(statistics) if callable(own) or own not in self._ensemble.sampler.aims]

    def check_starts(self) -> dict[str, Any] | None:
        """None if the null model needs no such check, or if the release that stored the run had none."""
        sampler = self._ensemble.sampler.from_another_start()
        if sampler is None or not self.main.mixed.size or not self._free:
            return None
        statistics = [self._measurer.points[i][0] for i in self._free]
        every = list(dict.fromkeys(statistics))
        if outcome := second_start.frozen(self.main.mixed, every):
            return outcome
        other = self._draw_more(sampler, self._ensemble.sweeps, 2, self._folder("second-start"))
        first, second = self.main.values[:, self._free], other.values[:, self._free]
        return second_start.frozen(other.mixed, every) or second_start.compare_starts(
            first, second, statistics, self.main.seed
        )

    def check_mixing(self, first: dict[str, Any] | None, release: str | None) -> dict[str, Any]:
        """`first` is the provenance of a sample, which a run of another `release` lacks."""
        usual, folder = self._ensemble.sweeps, self._folder("mixing-check")
        if first is None:
            if (stored := stored_fact("options", folder)) is None:
                raise InputError(
                    f"{self._out} was made by degcorr {release}, whose chains cannot be checked. Use a new folder."
                )
            length = stored["sweeps"]
            usual = mixing_check.shorter(length) if usual is None else usual
        else:
            usual = first["mixing"]["sweeps"] if usual is None else usual
            length = mixing_check.longer(usual)
        long = self._draw_more(self._ensemble.sampler, length, 1, folder)
        names = [self._names[i] for i in self._free]
        check = mixing_check.compare_runs(
            self.main.values[:, self._free], long.values[:, self._free], names, self.main.seed
        )
        return check | {"sweeps": length, "usual_sweeps": usual}
