"""Aim at a target: fit it, round the fit to a joint degree matrix, and wire that."""

from degcorr.samplers.blueprint import Blueprint
from degcorr.samplers.interface import Words
from degcorr.samplers.staged import Draft, StagedSampler
from degcorr.support.stream import new_stream
from degcorr.targets.rounding import round_counts
from degcorr.wiring.keep_joint import JointWiring
from degcorr.wiring.mixing import Wired


class TargetSampler(StagedSampler):
    """The degrees are exact and the fit holds on average. A sample is uniform given its matrix."""

    words = Words(
        "same degrees, chosen correlations",
        "the degrees and the target",
        "the degree of every node and a joint degree matrix whose mean is the fitted target",
    )

    def __init__(self, blueprint: Blueprint) -> None:
        super().__init__(blueprint)
        if blueprint.source.fixed:  # So that a target out of reach is refused when the model is made.
            blueprint.expected(blueprint.source.classes)

    def wire(self, draft: Draft) -> Wired:
        classes, stream = draft.sequence.classes, new_stream(draft.generator)
        expected = self.blueprint.expected(classes)
        counts, forced = round_counts(classes, expected.counts, draft.generator)
        draft.record.update(rounding={"forced_edges": forced}, shortfall=expected.shortfall)
        draft.record.update(self.blueprint.stray_edges(classes, lambda: counts))
        return JointWiring(draft.sequence, counts).sample(stream, draft.sweeps)
