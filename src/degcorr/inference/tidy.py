"""A study as one tidy table, and as JSON."""

from typing import TYPE_CHECKING, Any

import numpy as np

from degcorr.inference.cases import StudyResult
from degcorr.inference.result import Result
from degcorr.inference.views import chosen_partition, json_of, partition_series, table_of
from degcorr.statistics.blocks import Block
from degcorr.support.json_values import plain

if TYPE_CHECKING:
    import pandas


def _plain_key(key: object) -> object:
    """A degree stays a number, so that it can be sorted and plotted."""
    if isinstance(key, np.generic):
        key = key.item()
    return key if key is None or isinstance(key, int | float) else str(key)


def _statistic_and_keys(block: Block) -> tuple[str, list[object]]:
    """A part of a family, such as "triads[030T]", is a key of that family, unless the user has named it."""
    if block.part is not None and block.statistic is not None:
        if block.family is not None or block.name == block.built_in_name:
            return block.family or block.statistic.name, [block.part.key]
    return block.name, list(map(_plain_key, block.keys))


def _rows(result: Result) -> "pandas.DataFrame":
    import pandas as pd

    named = list(map(_statistic_and_keys, result.blocks))
    table = table_of(result).reset_index(drop=True)
    table["statistic"] = [name for name, keys in named for _ in keys]
    table["key"] = pd.Series([key for _, keys in named for key in keys], dtype=object)
    table["p_is_bound"] = result.comparison.is_bound
    table["samples"] = result.provenance.samples
    return table


def tidy_table(study: StudyResult) -> "pandas.DataFrame":
    import pandas as pd

    tables = [
        _rows(result).assign(network=case.network, density=case.density, null=name)
        for case, results in study.cases.items()
        for name, result in results.items()
    ]
    labels = ["network", *(["density"] if study.densities else []), "null", "statistic", "key"]
    values = ["observed", "mean", "std", "ratio", "z", "p", "p_familywise", "p_adjusted"]
    values += ["p_is_bound", "fixed", "samples", "note"]
    return pd.concat([table[labels + values] for table in tables], ignore_index=True)


def partition_table(study: StudyResult) -> "pandas.DataFrame":
    """A row for each node, and a column of communities for each statistic. That of one network is a node table."""
    import pandas as pd

    tables = []
    for case, results in study.cases.items():
        result = next(iter(results.values()))
        names = list(result.partitions) or [chosen_partition(result, None)]
        columns = {
            "community" if len(names) == 1 else f"{name}_community": partition_series(result, name) for name in names
        }
        table = pd.DataFrame(columns).reset_index()
        table["node"] = pd.Series(list(map(_plain_key, table["node"])), dtype=object)
        if study.densities:
            table.insert(0, "density", case.density)
        if study.is_many:
            table.insert(0, "network", case.network)
        tables.append(table)
    return pd.concat(tables, ignore_index=True)


def study_json(study: StudyResult) -> dict[str, Any]:
    if not study.is_many:
        return plain(json_of(study.first))
    tests = [
        {"name": case.network, "density": case.density} | json_of(results) for case, results in study.cases.items()
    ]
    return plain({"seed": study.seed, "networks": study.networks, "densities": study.densities, "tests": tests})
