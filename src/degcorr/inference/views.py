"""A result as the tables and the JSON that users get. Their columns, keys and notes are released, and must stay."""

from typing import TYPE_CHECKING, Any

import numpy as np

from degcorr.inference.comparing import Status
from degcorr.inference.inputs import Input
from degcorr.inference.mixing_check import LEVEL, MixingCheck, Shifts
from degcorr.inference.partitions import Partition
from degcorr.inference.profiles import ProfileKind, census_profile
from degcorr.inference.result import Result
from degcorr.inference.second_start import SecondStart
from degcorr.inference.soft_degrees import unconfirmed
from degcorr.inference.topics import profiled_parts, topics
from degcorr.inference.untested import leading_caveats
from degcorr.networks.sides import SIDES
from degcorr.null_models.record import CONNECTED, MUTUAL
from degcorr.statistics.blocks import Block
from degcorr.statistics.record import Combination
from degcorr.statistics.table import STATISTICS
from degcorr.support.arrays import Array
from degcorr.support.checks import brief, one_of
from degcorr.support.errors import InputError
from degcorr.support.text import listed

if TYPE_CHECKING:
    import pandas

_NOTES = {
    Status.TESTED: "",
    Status.FIXED: "fixed by the null model",
    Status.UNVARIED: "the same in every sample",
    Status.AIMED_AT: "aimed at by the null model",
    Status.UNDEFINED: "undefined",
    Status.NO_VERDICT: "no verdict, since the chain did not mix",
}
# Each has a key of its own in the provenance, for its ingredients.
_COMBINATIONS = [statistic.name for statistic in STATISTICS if isinstance(statistic, Combination)]
# The keys of the provenance that mean nothing in a test of nodes, pairs or sets.
ONLY_OF_NETWORKS = ("statistics", "project", "method", *_COMBINATIONS)
# In the JSON of several null models, these are given for each.
_BY_NULL = (
    "null_model",
    "first_sample",
    "mixing_check",
    "second_start",
    "clustering_miss",
    "strengths",
    *_COMBINATIONS,
)


def _note(block: Block, status: Status, undefined: int, infinite: int) -> str:
    remarks = []
    if block.sampled_from is not None:
        remarks.append(f"sampled from {block.sampled_from} nodes")
    if block.ignores_directions:
        remarks.append("ignores directions")
    if block.ignores_weights:
        remarks.append("ignores weights")
    if status != Status.TESTED:
        remarks.append(_NOTES[status])
    if status == Status.TESTED and undefined:
        remarks.append(f"undefined in {undefined} samples")
    if status == Status.TESTED and infinite:
        remarks.append(f"infinite in {infinite} samples")
    return "; ".join(remarks)


def notes_of(result: Result) -> Array:
    """Many rows have the same one, which is worded once."""
    rows = result.comparison
    samples = result.provenance.samples
    owners = np.repeat(np.arange(len(result.blocks)), list(map(len, result.blocks)))
    undefined = samples - rows.defined
    infinite = rows.defined - rows.finite
    cases = ((owners * (samples + 1) + undefined) * (samples + 1) + infinite) * len(Status) + rows.status
    _, firsts, inverse = np.unique(cases, return_index=True, return_inverse=True)
    texts = [_note(result.blocks[owners[i]], Status(rows.status[i]), undefined[i], infinite[i]) for i in firsts]
    return np.array(texts, object)[inverse]


def table_of(result: Result) -> "pandas.DataFrame":
    import pandas as pd

    rows = result.comparison
    columns = {
        "observed": rows.observed,
        "mean": rows.mean,
        "std": rows.std,
        "z": rows.z,
        "p": rows.p,
        "p_adjusted": rows.p_adjusted,
        "fixed": rows.is_constant,
        "note": notes_of(result),
        "ratio": rows.ratio,
        "p_familywise": rows.p_familywise,
    }
    return pd.DataFrame(columns, pd.Index(result.row_names, name="statistic"))


def null_table_of(result: Result) -> "pandas.DataFrame":
    import pandas as pd

    return pd.DataFrame(np.hstack(result.values), columns=result.row_names, copy=False)


def profile_of(result: Result, census: str, kind: ProfileKind) -> "pandas.Series":
    import pandas as pd

    parts = profiled_parts(result, census)
    index = pd.Index([block.name for block in parts.blocks], name="statistic")
    return pd.Series(census_profile(result, parts, kind), index)


def chosen_partition(result: Result, statistic: str | None) -> str:
    """The name of a statistic that has a partition. None stands for the only one."""
    names = list(result.partitions)
    if not names:
        raise InputError("The result has no partition. Test the statistic modularity.")
    if statistic is None and len(names) > 1:
        raise InputError(f"There is a partition for each of {listed(list(map(brief, names)))}. Name the statistic.")
    return names[0] if statistic is None else one_of(statistic, "statistic", names)


def partition_series(result: Result, statistic: str | None) -> "pandas.Series":
    import pandas as pd

    partition = result.partitions[chosen_partition(result, statistic)]
    index = pd.Index(list(partition.names), name="node", tupleize_cols=False)
    return pd.Series(partition.communities, index, name="community")


def _communities(partition: Partition) -> list[list[object]]:
    """The labels of each one's nodes."""
    members: list[list[object]] = [[] for _ in range(partition.communities.max() + 1)]
    for name, community in zip(partition.names, partition.communities, strict=True):
        members[community].append(name if isinstance(name, int | str) else str(name))
    return members


def _network(network: Input) -> dict[str, Any]:
    entries = {"n_nodes": network.n_nodes, "n_edges": network.n_edges, "fingerprint": network.fingerprint}
    if network.side_sizes is not None:
        entries |= dict(zip(SIDES, network.side_sizes, strict=True))
    if network.kind.is_directed:
        entries["directed"] = True
    if network.is_weighted:
        entries["weighted"] = True
    if network.left_out is not None:
        entries["without_missing"] = network.left_out._asdict()
    return entries


def _shifts(shifts: Shifts, **moved: list[str]) -> dict[str, Any]:
    test = {"samples": shifts.samples, "level": LEVEL, "p": shifts.p}
    return test | moved | {"greatest_shift": shifts.greatest_shift, "resolution": shifts.resolution}


def _mixing_check(check: MixingCheck) -> dict[str, Any]:
    run = {"sweeps": check.sweeps, "usual_sweeps": check.usual_sweeps, "preserve": check.preserve}
    return _shifts(check.shifts, moved=check.moved) | run


def _second_start(check: SecondStart) -> dict[str, Any]:
    evidence = {"frozen": check.frozen} if check.shifts is None else _shifts(check.shifts)
    return evidence | {"no_verdict": check.no_verdict}


def provenance_of(result: Result) -> dict[str, Any]:
    provenance = result.provenance
    sampling = provenance.sampling
    null = provenance.null
    source = provenance.network.source
    miss = sampling.miss and {"mean": sampling.miss.mean, "max": sampling.miss.greatest}
    return {
        "version": provenance.release,
        "network": _network(provenance.network),
        "source": source and source.record,
        "statistics": {block.name: block.built_in_name for block in result.blocks},
        "preserve": null.model.name,
        "attribute": sampling.model.get("attribute"),
        "connected": CONNECTED in null.options,
        "clustering_miss": None if null.keeps_strengths else miss,
        "strengths": miss and miss | {"tolerance": sampling.model["strengths"]} if null.keeps_strengths else None,
        "mutual": MUTUAL in null.options,
        "project": provenance.project,
        "starts_at_input": sampling.starts_at_input,
        "caveats": provenance.caveats + unconfirmed([result]),
        "null_model": sampling.words._asdict(),
        "method": null.method,
        "sweeps": sampling.sweeps,
        "first_sample": sampling.history and sampling.history.record,
        "mixing_check": sampling.mixing_check and _mixing_check(sampling.mixing_check),
        "second_start": sampling.second_start and _second_start(sampling.second_start),
        "strata": sampling.model.get("strata"),
        **{name: result.details.get(name) for name in _COMBINATIONS},
        "samples": provenance.samples,
        "seed": provenance.seed,
        "alternative": provenance.alternative,
    }


def json_of(by_null: dict[str, Result]) -> dict[str, Any]:
    """Of a test against several null models. What they share is given as the first with all options has it."""
    results = list(by_null.values())
    provenances = {name: provenance_of(result) for name, result in by_null.items()}
    tables = {name: table_of(result).to_dict("index") for name, result in by_null.items()}
    censuses = [topic.name for topic in topics(results[0]) if topic.is_census]

    entries = dict(provenances[max(by_null, key=lambda name: len(by_null[name].provenance.null.options))])
    for key in _BY_NULL:
        entries[key] = {name: provenance[key] for name, provenance in provenances.items()}
    entries["preserve"] = list(by_null)
    entries["caveats"] = leading_caveats(results)
    entries["samples_by_null"] = {name: result.provenance.samples for name, result in by_null.items()}
    entries["statistics"] = {row: {name: tables[name][row] for name in by_null} for row in results[0].row_names}
    entries["partitions"] = {name: _communities(partition) for name, partition in results[0].partitions.items()}
    for key, kind in (("profiles", "z"), ("ratio_profiles", "ratio")):
        entries[key] = {
            census: {name: profile_of(result, census, kind).to_dict() for name, result in by_null.items()}
            for census in censuses
        }
    return entries
