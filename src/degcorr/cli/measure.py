"""degcorr measure"""

from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from degcorr.cli.options import File, Input, Json, grouped, protect
from degcorr.cli.printing import decimal, json_text, print_columns
from degcorr.support.errors import ConvergenceError, InputError, warn

if TYPE_CHECKING:
    from degcorr.degrees.classes import Classes
    from degcorr.networks.network import Network
    from degcorr.networks.two_mode import TwoModeNetwork

_SHOWN_CLASSES = 16
_SHOWN_VALUES = 14


@grouped
def measure(
    file: File,
    reading: Input,
    as_json: Json = False,
    plot: Annotated[str | None, Option(metavar="FILE", help="Save pictures of P(k), k_nn(k) and f(j,k).")] = None,
    joint_out: Annotated[str | None, Option(metavar="FILE", help="Save P(j,k) as CSV.")] = None,
    attribute: Annotated[
        str | None, Option(metavar="NAME", help="Show the edges between each two values of this node attribute.")
    ] = None,
) -> None:
    """Show a network's degrees and their correlations."""
    from pathlib import PurePath

    from degcorr.degrees.classes import DegreeSequence
    from degcorr.formats.tables.number_tables import write_joint
    from degcorr.networks.two_mode import TwoModeNetwork

    if as_json and joint_out == "-":
        raise InputError("--json and --joint-out - cannot both use standard output.")
    protect([file, reading.node_table], plot, joint_out)
    network, how = reading.read(file)
    how.warn()
    joint, notes = network.joint(), []
    if len(joint.degrees) < 2:
        why = f"every node with an edge has degree {joint.degrees[0]}" if network.n_edges else "there are no edges"
        notes.append(f"r is undefined (NaN): {why}, so the degrees do not vary.")
    facts = {
        **_sizes(network.degrees),
        "edges": network.n_edges,
        "assortativity": joint.assortativity,
        "assortativity_range": _range(DegreeSequence.of(network.degrees).classes, notes),
        "spearman": joint.spearman,
        **{name: getattr(joint, name) for name in ("degrees", "degree_distribution", "edge_ends", "knn")},
        "two_mode": _sides(network, notes) if isinstance(network, TwoModeNetwork) else None,
        "attributes": list(network.attributes),
        "attribute": None if attribute is None else _mixing(network, attribute),
        "source": how.record(),
        "notes": notes,
    }
    if plot is not None:
        from degcorr.report.degrees import overview
        from degcorr.report.figures import save

        save(overview(network, PurePath(how.file).name), plot)
    if joint_out is not None:
        if facts["two_mode"]:
            warn("P(j,k) pools the two sides, so networks that are generated from it are one-mode.")
        write_joint(joint, joint_out)
    if as_json:
        print(json_text(facts))
    elif joint_out != "-":
        _print(facts, ", ".join([how.format, *how.notes]), str(how.dropped))


def _sizes(degrees: Any) -> dict[str, Any]:
    return {
        "nodes": len(degrees),
        "isolated_nodes": int((degrees == 0).sum()),
        "mean_degree": int(degrees.sum()) / max(1, len(degrees)),
        "max_degree": int(degrees.max(initial=0)),
    }


def _range(classes: "Classes", notes: list[str]) -> tuple[float, float]:
    from degcorr.targets.attainable import simple_range

    try:
        return simple_range(classes)
    except (InputError, ConvergenceError) as error:
        notes.append(f"The range of r is not known. {error}")
        return float("nan"), float("nan")


def _sides(network: "TwoModeNetwork", notes: list[str]) -> dict[str, Any]:
    from degcorr.degrees.classes import APART, DegreeSequence
    from degcorr.networks.two_mode import side_profiles

    facts: dict[str, Any] = {
        side: _sizes(network.degrees[network.sides == (side == "columns")]) | profile._asdict()
        for side, profile in side_profiles(network).items()
    }
    bounds = _range(DegreeSequence.of(network.degrees, network.sides, APART).classes, notes)
    return facts | {"side_correlation": network.side_correlation, "side_correlation_range": bounds}


def _mixing(network: "Network", attribute: str) -> dict[str, Any]:
    import numpy as np

    from degcorr.networks.attributes import attribute_assortativity, grouping
    from degcorr.networks.network import nodes_of

    groups = grouping(nodes_of(network), attribute)
    ends = groups.mixing(network.edges)
    return {
        "name": attribute,
        "values": [value if value is None or isinstance(value, int | float) else str(value) for value in groups.values],
        "nodes": np.bincount(groups.codes),
        "mixing": ends - np.diag(ends.diagonal() // 2),
        "assortativity": attribute_assortativity(ends),
    }


def _shown(text: object) -> str:
    """A user's text, without the control characters that a terminal would obey."""
    return "".join(character if character.isprintable() else " " for character in str(text))


def _count(facts: dict[str, Any]) -> str:
    return f"{facts['nodes']:,}" + (f" ({facts['isolated_nodes']:,} with no edge)" if facts["isolated_nodes"] else "")


def _span(bounds: tuple[float, float]) -> str:
    low, high = map(decimal, bounds)
    return low if low == high else f"{low} to {high}"


def _print_curves(facts: dict[str, Any], heading: str) -> None:
    count = len(facts["degrees"])
    if count:
        steps = range(_SHOWN_CLASSES)
        shown = sorted({max(i, round(count ** (i / steps[-1])) - 1) for i in steps if i < count})
        titles = {"degree_distribution": "P(k)", "edge_ends": "edge ends", "knn": "k_nn(k)"}
        names = [name for name in titles if name in facts]
        print()
        table = [(str(facts["degrees"][i]), *(f"{facts[name][i]:.4g}" for name in names)) for i in shown]
        print_columns([(heading, *(titles[name] for name in names)), *table], ">" * (1 + len(names)))
        if len(shown) < count:
            print(f"({len(shown)} of {count:,} degrees; --json has all)")


def _print_mixing(facts: dict[str, Any]) -> None:
    shown = sorted((-facts["nodes"]).argsort(kind="stable")[:_SHOWN_VALUES])
    names = ["(none)" if facts["values"][i] is None else _shown(facts["values"][i])[:20] for i in shown]
    print(f"\nEdges between the values of {_shown(facts['name'])}:")
    table = [
        (name, f"{facts['nodes'][i]:,}", *(f"{facts['mixing'][i, j]:,}" for j in shown))
        for name, i in zip(names, shown, strict=True)
    ]
    print_columns([("value", "nodes", *names), *table], "<" + ">" * (1 + len(shown)))
    if len(shown) < len(facts["values"]):
        print(f"(the {len(shown)} most common of {len(facts['values']):,} values; --json has all)")


def _print(facts: dict[str, Any], read_as: str, dropped: str) -> None:
    sides, mixing = facts["two_mode"], facts["attribute"]
    rows = [("read as", read_as), ("changes", dropped or "none"), ("nodes", _count(facts))]
    rows.append(("edges", f"{facts['edges']:,}"))
    if sides:
        for side in ("rows", "columns"):
            own = sides[side]
            rows.append((side, f"{_count(own)}, mean degree {own['mean_degree']:.2f}, max {own['max_degree']:,}"))
        rows += [
            ("side correlation", decimal(sides["side_correlation"])),
            ("its possible range", _span(sides["side_correlation_range"])),
            ("assortativity r", f"{decimal(facts['assortativity'])}, with the sides pooled"),
        ]
    else:
        rows += [
            ("mean degree", f"{facts['mean_degree']:.2f}"),
            ("max degree", f"{facts['max_degree']:,}"),
            ("assortativity r", decimal(facts["assortativity"])),
            ("possible r", _span(facts["assortativity_range"])),
            ("Spearman's r", decimal(facts["spearman"])),
        ]
    if facts["attributes"]:
        rows.append(("attributes", _shown(", ".join(facts["attributes"]))))
    if mixing:
        rows.append((f"assortativity by {_shown(mixing['name'])}", decimal(mixing["assortativity"])))
    print_columns(rows, "<<")
    for note in facts["notes"]:
        print(note)
    if mixing:
        _print_mixing(mixing)
    if sides:
        _print_curves(sides["rows"], "row's degree k")
        _print_curves(sides["columns"], "column's degree k")
    else:
        _print_curves(facts, "degree k")
