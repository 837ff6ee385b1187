"""degcorr measure"""

from typing import Annotated, Any

from typer import Option

from degcorr.cli.options import File, Input, Json, grouped, protect
from degcorr.cli.printing import decimal, json_text, print_columns
from degcorr.support.errors import ConvergenceError, InputError

_SHOWN_CLASSES = 16


@grouped
def measure(
    file: File,
    reading: Input,
    as_json: Json = False,
    plot: Annotated[str | None, Option(metavar="FILE", help="Save pictures of P(k), k_nn(k) and f(j,k).")] = None,
    joint_out: Annotated[str | None, Option(metavar="FILE", help="Save P(j,k) as CSV.")] = None,
) -> None:
    """Show a network's degrees and their correlations."""
    from pathlib import PurePath

    from degcorr.degrees.classes import DegreeSequence
    from degcorr.formats.tables.number_tables import write_joint
    from degcorr.targets.attainable import simple_range

    if as_json and joint_out == "-":
        raise InputError("--json and --joint-out - cannot both use standard output.")
    protect([file], plot, joint_out)
    network, how = reading.read(file)
    how.warn()
    joint, notes = network.joint(), []
    if len(joint.degrees) < 2:
        why = f"every node with an edge has degree {joint.degrees[0]}" if network.n_edges else "there are no edges"
        notes.append(f"r is undefined (NaN): {why}, so the degrees do not vary.")
    try:
        bounds = simple_range(DegreeSequence.of(network.degrees).classes)
    except (InputError, ConvergenceError) as error:
        bounds = (float("nan"), float("nan"))
        notes.append(f"The range of r is not known. {error}")
    facts = {
        "nodes": network.n_nodes,
        "isolated_nodes": int((network.degrees == 0).sum()),
        "edges": network.n_edges,
        "mean_degree": 2 * network.n_edges / max(1, network.n_nodes),
        "max_degree": int(network.degrees.max(initial=0)),
        "assortativity": joint.assortativity,
        "assortativity_range": bounds,
        "spearman": joint.spearman,
        **{name: getattr(joint, name) for name in ("degrees", "degree_distribution", "edge_ends", "knn")},
        "source": how.record(),
        "notes": notes,
    }
    if plot is not None:
        from degcorr.report.degrees import overview
        from degcorr.report.figures import save

        save(overview(network, PurePath(how.file).name), plot)
    if joint_out is not None:
        write_joint(joint, joint_out)
    if as_json:
        print(json_text(facts))
    elif joint_out != "-":
        _print(facts, ", ".join([how.format, *how.notes]), str(how.dropped))


def _print(facts: dict[str, Any], read_as: str, dropped: str) -> None:
    low, high = map(decimal, facts["assortativity_range"])
    isolated = f" ({facts['isolated_nodes']:,} with no edge)" if facts["isolated_nodes"] else ""
    rows = [
        ("read as", read_as),
        ("changes", dropped or "none"),
        ("nodes", f"{facts['nodes']:,}{isolated}"),
        ("edges", f"{facts['edges']:,}"),
        ("mean degree", f"{facts['mean_degree']:.2f}"),
        ("max degree", f"{facts['max_degree']:,}"),
        ("assortativity r", decimal(facts["assortativity"])),
        ("possible r", low if low == high else f"{low} to {high}"),
        ("Spearman's r", decimal(facts["spearman"])),
    ]
    print_columns(rows, "<<")
    for note in facts["notes"]:
        print(note)
    count = len(facts["degrees"])
    if count:
        steps = range(_SHOWN_CLASSES)
        shown = sorted({max(i, round(count ** (i / steps[-1])) - 1) for i in steps if i < count})
        columns = [facts[name] for name in ("degree_distribution", "edge_ends", "knn")]
        print()
        table = [(str(facts["degrees"][i]), *(f"{column[i]:.4g}" for column in columns)) for i in shown]
        print_columns([("degree k", "P(k)", "edge ends", "k_nn(k)"), *table], ">>>>")
        if len(shown) < count:
            print(f"({len(shown)} of {count:,} degrees; --json has all)")
