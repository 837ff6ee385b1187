"""What the tests of nodes, pairs and sets share: their arguments, checked before any file is read."""

from dataclasses import dataclass

from degcorr.api.loading import Loader, Source
from degcorr.api.nulls import NullLike, own_model
from degcorr.ensembles.running import checked_workers
from degcorr.inference.alternatives import checked_alternative
from degcorr.inference.local_tests import plan_rewiring
from degcorr.inference.planning import Plan, Settings, needed_changes
from degcorr.inference.study_folders import warn_if_named_like_a_file
from degcorr.model import Model
from degcorr.networks.kinds import DIRECTED, TWO_MODE, Changes
from degcorr.networks.network import Network
from degcorr.null_models.own import OwnModel
from degcorr.null_models.table import NULL_MODELS
from degcorr.statistics.choosing import Chosen
from degcorr.support.atomic import PathLike
from degcorr.support.checks import one_of, whole_number
from degcorr.support.errors import InputError
from degcorr.support.seeds import Rng, as_generator


@dataclass(frozen=True)
class LocalCall:
    samples: int
    preserve: str | OwnModel
    settings: Settings
    out: PathLike | None
    loader: Loader

    @classmethod
    def checked(
        cls,
        samples: int,
        preserve: NullLike,
        rng: Rng,
        settings: Settings,
        out: PathLike | None,
        loader: Loader,
    ) -> "LocalCall":
        as_generator(rng)
        checked_alternative(settings.alternative)
        checked_workers(settings.workers, settings.executor)
        wanted = own_model(preserve) if isinstance(preserve, Model) else one_of(preserve, "preserve", NULL_MODELS)
        warn_if_named_like_a_file(out)
        return cls(whole_number(samples, "samples", 2), wanted, settings, out, loader)

    @property
    def _changes(self) -> Changes:
        return needed_changes([self.preserve], [], self.settings)

    def load(self, network: Source) -> Network:
        changes = self._changes
        observed = self.loader.advising(changes(DIRECTED), changes(TWO_MODE)).one(network).network
        if not observed.n_edges:
            raise InputError("The network has no edges, so there is nothing to test.")
        return observed

    def plan(self, network: Network, chosen: Chosen) -> Plan:
        return plan_rewiring(network, chosen, self.preserve, self.settings, self.out, self._changes)
