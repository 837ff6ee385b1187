"""What `generate` and `randomize` share: write the samples, and print what was asked against what was achieved."""

import sys
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from degcorr.cli.options import Drawing, Json
from degcorr.cli.printing import decimal, json_text, print_columns
from degcorr.support.errors import InputError, warn

if TYPE_CHECKING:
    from degcorr.model import Model
    from degcorr.networks.network import Network
    from degcorr.samplers.interface import Sampler


@dataclass
class Output:
    out: Annotated[
        str,
        Option(
            "--out", "-o", metavar="OUT", help="The file to write, - for standard output, or a folder with --samples."
        ),
    ]
    samples: Annotated[
        int | None, Option(metavar="N", help="Write N networks into the folder OUT. The same command resumes.")
    ] = None
    out_format: Annotated[
        str | None,
        Option(
            metavar="NAME",
            help="edgelist, csv, incidence, graphml, gml, pajek, paj, mtx or dcn.  "
            "[default: by the suffix, or edgelist]",
        ),
    ] = None
    as_json: Json = False

    @property
    def is_folder(self) -> bool:
        """`--samples 1 -o name.txt` still means a file."""
        from pathlib import Path

        single = self.samples == 1 and (self.out == "-" or (Path(self.out).suffix and not Path(self.out).is_dir()))
        return self.samples is not None and not single

    def checked_format(self) -> str:
        from degcorr.formats.writing import format_for
        from degcorr.support.atomic import check_writable
        from degcorr.support.checks import whole_number

        if self.out == "-" and (self.as_json or self.is_folder):
            raise InputError("Standard output can take one network, and nothing else. Give -o a file or a folder.")
        if self.is_folder:
            whole_number(self.samples, "--samples", 1)
        elif self.out != "-":
            check_writable(self.out)
        return format_for("" if self.is_folder else self.out, self.out_format)


def _measured(sampler: "Sampler", sample: "Network") -> dict[str, Any]:
    import numpy as np

    from degcorr.networks.directed import DirectedNetwork
    from degcorr.networks.two_mode import TwoModeNetwork
    from degcorr.support.arrays import dot

    r, knn, wish = sampler.asked(sample)
    facts: dict[str, Any] = {
        "nodes": sample.n_nodes,
        "edges": sample.n_edges,
        "max_degree": int(sample.degrees.max(initial=0)),
    }
    if isinstance(sample, DirectedNetwork):
        for name, value in sample.assortativities.items():
            facts |= {name: value, f"asked_{name}": (wish or {}).get(name)}
        return facts | {"reciprocity": sample.reciprocity}
    joint = sample.joint()
    facts |= {
        "assortativity": joint.assortativity,
        "asked_assortativity": r,
        "knn_miss": None if knn is None else dot(joint.edge_ends, np.abs(joint.knn / knn - 1)),
    }
    if record := sample.provenance.get("clustering"):
        facts |= {"mean_clustering": record["achieved"], "asked_mean_clustering": record["asked"]}
        facts["clustering_miss"] = record["miss"]
        facts["uniform_given_clustering"] = record.get("mixed", False)
    if isinstance(sample, TwoModeNetwork):
        facts |= {"asked_assortativity": None, "side_correlation": sample.side_correlation, "asked_side_correlation": r}
    return facts


def _warn_if_r_strays(sampler: "Sampler", facts: dict[str, Any]) -> None:
    """A directed sampler says so itself, and the paper's ways do not meet r on average."""
    from degcorr.samplers.interface import STRAY_R

    name = "side_correlation" if "side_correlation" in facts else "assortativity"
    asked, description = facts.get(f"asked_{name}"), sampler.description
    if "r" in description and description.get("ansatz") != "linear" and asked is not None:
        if (miss := abs(facts[name] - asked)) > STRAY_R:
            warn(
                f"With only {facts['edges']:,} edges, r moves in large steps, and this sample misses by {miss:.3f}. "
                "The target is met on average over samples."
            )


def _print(facts: dict[str, Any], where: str, to_stderr: bool) -> None:
    from degcorr.networks.directed import ASSORTATIVITIES

    rows = [("wrote", where), ("seed", str(facts["seed"]))]
    if facts["written"]:
        mean = "mean " if facts["written"] > 1 else ""
        edges = "arcs" if "reciprocity" in facts else "edges"
        rows += [("nodes", f"{facts['nodes']:,}"), (mean + edges, f"{facts['edges']:,.0f}")]
        shown = {"side_correlation": "side correlation"} if "side_correlation" in facts else {"assortativity": "r"}
        if "reciprocity" in facts:
            shown = {name: f"{name} r" for name in ASSORTATIVITIES} | {"reciprocity": "reciprocity"}
        if "mean_clustering" in facts:
            shown["mean_clustering"] = "clustering"
        for key, name in shown.items():
            asked, achieved = facts.get(f"asked_{key}"), decimal(facts[key])
            rows.append((mean + name, achieved if asked is None else f"asked {decimal(asked)}, achieved {achieved}"))
        if facts.get("knn_miss") is not None:
            rows.append(
                ("k_nn", f"achieved within {facts['knn_miss']:.2%} of what was asked, on average over edge ends")
            )
        if "clustering_miss" in facts:
            is_mixed = facts["uniform_given_clustering"] == 1
            way = "by a chain whose limit is uniform for it" if is_mixed else "by annealing, which is not uniform"
            rows.append((f"{mean}clustering miss", f"{facts['clustering_miss']:.2%}, {way}"))
        if outside := facts.get("provenance", {}).get("edges_outside_support"):
            rows.append(("outside P(j,k)", f"{outside:,} edges"))
    if facts["connected"]:
        rows.append(("connected", "yes"))
    if "start" in facts:
        rows.append(("start", f"{facts['start']}, so samples may not be uniform; degcorr test allows for that"))
    print_columns(rows, "<<", sys.stderr if to_stderr else None)


def deliver(model: "Model", output: Output, drawing: Drawing) -> None:
    from degcorr.ensembles.drawing import Ensemble
    from degcorr.formats.writing import write
    from degcorr.model import sampler_of
    from degcorr.support.checks import counted

    format, sampler, measured = output.checked_format(), sampler_of(model, drawing.method), []
    if format == "incidence" and sampler.nodes.sides is None:
        raise InputError("Only a two-mode network has an incidence table. Read the input with --two-mode.")
    if output.is_folder:
        assert output.samples is not None
        with drawing.executor() as executor:
            ensemble = Ensemble(sampler, output.samples, drawing.seed, drawing.sweeps, drawing.workers, executor)
            for seed, _, drawn in ensemble.files(output.out, format):
                facts: dict[str, Any] = {"seed": seed}
                measured += [] if drawn is None else [_measured(sampler, drawn)]
        kept = output.samples - len(measured)
        where = f"{counted(len(measured), 'network')} to {output.out}"
        where += f", which had the other {kept:,}" if kept else ""
    else:
        if drawing.scheduler is not None:
            raise InputError("--scheduler spreads many samples over a cluster. Give --samples as well.")
        sample = model.sample(drawing.seed, drawing.method, sweeps=drawing.sweeps, workers=drawing.workers)
        write(sample, output.out, format)
        measured.append(_measured(sampler, sample))
        if drawing.method == "exact" and "connected" not in sampler.description:
            _warn_if_r_strays(sampler, measured[0])
        facts = {"seed": sample.provenance["seed"], "provenance": sample.provenance}
        where = "standard output" if output.out == "-" else output.out
    facts |= {"out": output.out, "written": len(measured), "connected": "connected" in sampler.description}
    if "start" in sampler.description:
        facts["start"] = sampler.description["start"]
    for name in measured[0] if measured else ():
        values = [one[name] for one in measured if one[name] is not None]
        facts[name] = None if not values else values[0] if len(set(values)) == 1 else sum(values) / len(values)
    if output.as_json:
        print(json_text(facts))
    else:
        _print(facts, where, to_stderr=output.out == "-")
