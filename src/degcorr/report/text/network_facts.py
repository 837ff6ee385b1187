"""The measures of one network, for a reader."""

import math
from typing import Any

from degcorr.networks.kinds import Kind
from degcorr.support.text import aligned, decimal, number, printable

_Rows = list[tuple[str, str]]

_SHOWN_CLASSES = 16
_SHOWN_VALUES = 14
_CURVES = {
    "degree_distribution": "P(k)",
    "edge_ends": "edge ends",
    "strength": "s(k)",
    "expected_strength": "<w>k",
    "knn": "k_nn(k)",
    "weighted_knn": "weighted k_nn(k)",
    "knn_in": "heads' in-degree",
    "knn_out": "heads' out-degree",
}
# For each of the profiles of a weighted network: the name of its strengths, and the heading of its degrees.
_STRENGTHS = {
    "all": ("strengths", "degree k"),
    "rows": ("rows' strengths", "row's degree k"),
    "columns": ("columns' strengths", "column's degree k"),
    "out": ("out-strengths", "out-degree k"),
    "in": ("in-strengths", "in-degree k"),
}


def _count(facts: dict[str, Any]) -> str:
    return f"{facts['nodes']:,}" + (f" ({facts['isolated_nodes']:,} with no edge)" if facts["isolated_nodes"] else "")


def _span(bounds: tuple[float, float]) -> str:
    low, high = map(decimal, bounds)
    return low if low == high else f"{low} to {high}"


def _curves(facts: dict[str, Any], heading: str) -> str:
    """At degrees whose ranks are evenly spaced on a logarithmic scale."""
    count = len(facts["degrees"])
    steps = range(_SHOWN_CLASSES)
    shown = sorted({max(i, round(count ** (i / steps[-1])) - 1) for i in steps if i < count})
    names = [name for name in _CURVES if name in facts]
    table = [
        (str(facts["degrees"][i]), *(f"{facts[name][i]:.4g}".replace("nan", "-") for name in names)) for i in shown
    ]
    text = aligned([(heading, *(_CURVES[name] for name in names)), *table], ">" * (1 + len(names)))
    return text if len(shown) == count else f"{text}\n({len(shown)} of {count:,} degrees; the JSON has all)"


def _attribute_name(mixing: dict[str, Any]) -> str:
    return printable(mixing["name"] or "the attribute")


def _mixing(facts: dict[str, Any]) -> str:
    shown = sorted((-facts["nodes"]).argsort(kind="stable")[:_SHOWN_VALUES])
    names = ["(none)" if facts["values"][i] is None else printable(facts["values"][i])[:20] for i in shown]
    is_directed = facts["directed_mixing"] is not None
    counts = facts["directed_mixing" if is_directed else "mixing"]
    table = [
        (name, f"{facts['nodes'][i]:,}", *(f"{counts[i, j]:,}" for j in shown))
        for name, i in zip(names, shown, strict=True)
    ]
    between = f"between the values of {_attribute_name(facts)}"
    lines = [f"Arcs {between}, from each row to each column:" if is_directed else f"Edges {between}:"]
    lines.append(aligned([("value", "nodes", *names), *table], "<" + ">" * (1 + len(shown))))
    if len(shown) < len(facts["values"]):
        lines.append(f"(the {len(shown)} most common of {len(facts['values']):,} values; the JSON has all)")
    return "\n".join(lines)


def _components(facts: dict[str, Any]) -> str:
    largest = f", the largest with {facts['largest_component']:,} nodes" if facts["components"] > 1 else ""
    return f"{facts['components']:,}{largest}"


def _undirected(facts: dict[str, Any]) -> tuple[_Rows, dict[str, Any]]:
    """The rows that follow the sizes, and the curves by the heading of their degrees."""
    rows = [
        ("mean degree", f"{facts['mean_degree']:.2f}"),
        ("max degree", f"{facts['max_degree']:,}"),
        ("assortativity r", decimal(facts["assortativity"])),
        ("possible r", _span(facts["assortativity_range"])),
        ("Spearman's r", decimal(facts["spearman"])),
        ("components", _components(facts)),
        ("mean clustering", decimal(facts["mean_clustering"])),
        ("transitivity", decimal(facts["transitivity"])),
    ]
    if facts["edges"]:
        share = facts["percolation_threshold"]
        threshold = f"{share:.4g} of the edges or nodes kept" if share <= 1 else "none: no giant component"
        rows.append(("percolation threshold", f"{threshold}, in theory without short cycles"))
    return rows, {"degree k": facts}


def _side(side: dict[str, Any]) -> str:
    return f"{_count(side)}, mean degree {side['mean_degree']:.2f}, max {side['max_degree']:,}"


def _two_mode(facts: dict[str, Any]) -> tuple[_Rows, dict[str, Any]]:
    sides = facts["two_mode"]
    rows = [
        ("rows", _side(sides["rows"])),
        ("columns", _side(sides["columns"])),
        ("side correlation", decimal(sides["side_correlation"])),
        ("its possible range", _span(sides["side_correlation_range"])),
        ("assortativity r", f"{decimal(facts['assortativity'])}, with the sides pooled"),
        ("components", _components(facts)),
    ]
    return rows, {"row's degree k": sides["rows"], "column's degree k": sides["columns"]}


def _directed(facts: dict[str, Any]) -> tuple[_Rows, dict[str, Any]]:
    directions = facts["directed"]
    rows = [
        ("mean out-degree", f"{facts['mean_degree'] / 2:.2f}"),
        ("max out-degree", f"{directions['out']['degrees'].max(initial=0):,}"),
        ("max in-degree", f"{directions['in']['degrees'].max(initial=0):,}"),
        ("reciprocity", decimal(directions["reciprocity"])),
        *((f"{name} r", decimal(r)) for name, r in directions["assortativities"].items()),
        ("weak components", _components(facts)),
    ]
    return rows, {"out-degree k": directions["out"], "in-degree k": directions["in"]}


_BY_KIND = {"undirected": _undirected, "two-mode": _two_mode, "directed": _directed}


def _amount(value: float) -> str:
    return number(value, 4) if abs(value) < 1e12 else f"{value:.4g}"


def _range_and_mean(low: float, high: float, mean: float) -> str:
    return f"all {_amount(low)}" if low == high else f"{_amount(low)} to {_amount(high)}, mean {_amount(mean)}"


def _weight_rows(weights: dict[str, Any]) -> _Rows:
    negative = f", {weights['negative']:,} negative" if weights["negative"] else ""
    sizes = _range_and_mean(weights["min"], weights["max"], weights["mean"])
    rows = [("weights", f"{sizes}, total {_amount(weights['total'])}{negative}")]
    exponents = []
    for name, one in weights["strengths"].items():
        sizes = _range_and_mean(one["min_strength"], one["max_strength"], one["mean_strength"])
        rows.append((_STRENGTHS[name][0], sizes))
        if not math.isnan(one["exponent"]):
            exponents.append(f"{round(one['exponent'], 2) + 0.0:.2f}" + ("" if name == "all" else f" ({name})"))
    fitted = f"{', '.join(exponents)} in s(k) ~ k^beta; 1 if weights are independent of degrees"
    return [*rows, ("strength exponent", fitted if exponents else "undefined")]


def _strength_curves(weights: dict[str, Any], kind: Kind) -> list[str]:
    heading = "Mean strength s(k), beside <w>k for weights that are independent of the degrees."
    if kind.is_directed:
        heading += "\nHere k_nn is the in-degree of a node's targets, and then the out-degree of its sources."
    tables = []
    for name, profile in weights["strengths"].items():
        shown = {key: values for key, values in profile.items() if key != "weighted_knn" or not weights["negative"]}
        tables.append(_curves(shown, _STRENGTHS[name][1]))
    return [f"{heading}\n{tables[0]}", *tables[1:]]


def fact_rows(facts: dict[str, Any], kind: Kind) -> _Rows:
    """The name and the value of each single measure."""
    rows = [("nodes", _count(facts)), (f"{kind.edge_noun}s", f"{facts['edges']:,}"), *_BY_KIND[kind.name](facts)[0]]
    if facts["weights"] and facts["edges"]:
        rows += _weight_rows(facts["weights"])
    if facts["attributes"]:
        rows.append(("attributes", printable(", ".join(facts["attributes"]))))
    if mixing := facts["attribute"]:
        value = mixing["directed_assortativity" if kind.is_directed else "assortativity"]
        rows.append((f"assortativity by {_attribute_name(mixing)}", decimal(value)))
    return rows


def facts_text(facts: dict[str, Any], kind: Kind, first_rows: _Rows) -> str:
    paragraphs = ["\n".join([aligned([*first_rows, *fact_rows(facts, kind)], "<<"), *facts["notes"]])]
    if facts["attribute"]:
        paragraphs.append(_mixing(facts["attribute"]))
    curves = _BY_KIND[kind.name](facts)[1]
    paragraphs += [_curves(curve, heading) for heading, curve in curves.items() if len(curve["degrees"])]
    if facts["weights"] and facts["edges"]:
        paragraphs += _strength_curves(facts["weights"], kind)
    return "\n\n".join(paragraphs)
