"""The layout of --help, with what ends it: the statistics and the examples."""

from typing import Any

from typer.core import TyperCommand, TyperGroup

from degcorr.support.symbols import for_standard_output

# By command: what each does, and what follows `degcorr`. The tests run them.
EXAMPLES = {
    "degcorr": {
        "See how a file is read": "measure proteins.tsv",
        "Is its clustering more than chance?": "test proteins.tsv --statistic transitivity --report report.html",
        "Every command has more examples": "test --help",
    },
    "measure": {
        "Degrees and correlations, with pictures": "measure proteins.tsv --plot degrees.png",
        "A directed network": "measure regulon.txt --directed",
        "The strongest tenth of a weighted matrix": "measure connectome.csv --density 0.1",
        "Mixing between groups": "measure contacts.csv --node-table pupils.csv --attribute class",
    },
    "randomize": {
        "Keep degrees and correlations": "randomize proteins.tsv -o random.csv",
        "Keep only the degrees, ten times": "randomize proteins.tsv --preserve degrees --samples 10 -o folder",
        "Keep the degrees, and change r": "randomize proteins.tsv --r 0.1 -o assortative.csv",
        "Keep a table's margins": "randomize visits.csv --preserve degrees --out-format incidence -o table.csv",
        "Keep degrees and strengths": "randomize tracts.csv --weighted --preserve degrees --strengths -o random.csv",
        "Keep out- and in-degrees": "randomize regulon.txt --directed --preserve degrees -o random.txt",
    },
    "generate": {
        "A power law with r = 0.2": "generate --gamma 2.5 --nodes 10000 --r 0.2 -o network.txt",
        "With triangles, and connected": "generate --gamma 2.5 --nodes 2000 --clustering 0.2 --connected -o net.gml",
        "Your own degrees": "generate --degrees degrees.txt --alpha -0.1 -o network.txt",
    },
    "test": {
        "Is the clustering surprising?": "test proteins.tsv --statistic transitivity --report report.html",
        "Is this table nested?": "test visits.csv --statistic nodf --preserve degrees",
        "Does it have communities?": "test contacts.csv --statistic modularity --partition communities.csv",
        "Which motifs stand out?": "test regulon.txt --directed --mutual --statistic triads --plot motifs.png",
        "Is it a small world?": "test connectome.csv --density 0.1 --largest-component --statistic small_world",
        "Is this table of counts nested?": "test visit-counts.csv --weighted --preserve totals",
        "At several densities": "test connectome.csv --density 0.1,0.2 --statistic transitivity --table results.xlsx",
        "What do groups explain?": "test contacts.csv --node-table pupils.csv --attribute class --preserve all",
    },
    "nodes": {
        "Which proteins lie in clusters?": "nodes proteins.tsv --statistic clustering --plot nodes.png",
        "Which regions are bridges?": "nodes connectome.csv --density 0.1 --statistic betweenness --table nodes.csv",
        "Which regulators are central?": "nodes regulon.txt --directed --statistic pagerank",
    },
    "pairs": {
        "Which species occur together?": "pairs sites.csv --side columns --report pairs.html",
        "The backbone of a projection": "pairs sites.csv --side columns --backbone backbone.graphml --backbone-by q",
        "Only the pairs that share a neighbour": "pairs regulon.txt --directed --pairs occurring",
    },
    "sets": {
        "Do a disease's genes form a module?": "sets proteins.tsv diseases.gmt --statistic largest_component",
        "Which lie close to one of them?": "sets proteins.tsv diseases.gmt --statistic proximity --largest-component "
        "--against disease_A",
        "Do pupils meet within their class?": "sets contacts.csv class --node-table pupils.csv --preserve degrees",
    },
    "simulate": {
        "An epidemic in time": "simulate sir proteins.tsv --beta 0.5 --runs 20 --plot sir.png -o sir.csv",
        "Its size at each infection rate": "simulate sir proteins.tsv --beta 0.05:1:20 --runs 50 -o sweep.csv",
        "Change only the correlations": "simulate sir proteins.tsv --r observed,-0.1 --beta 0.05:1:20 --plot r.png",
        "Failure and attack": "simulate percolation proteins.tsv --remove nodes,hubs --plot giant.png -o giant.csv",
    },
}


def _write_glossary(name: str, formatter: Any) -> None:
    from degcorr.cli.glossary import glossary_of

    for title, entries in glossary_of(name).items():
        with formatter.section(title):
            formatter.write_dl([(term, for_standard_output(text)) for term, text in entries.items()])


def _write_examples(name: str, formatter: Any) -> None:
    with formatter.section("Examples"):
        # Unwrapped, so that they can be pasted.
        formatter.write("\n".join(f"  # {aim}\n  degcorr {line}\n" for aim, line in EXAMPLES[name].items()))


class Program(TyperGroup):
    def format_epilog(self, ctx: Any, formatter: Any) -> None:
        _write_examples("degcorr", formatter)


class Command(TyperCommand):
    def format_options(self, ctx: Any, formatter: Any) -> None:
        """In the sections that `grouped` has noted."""
        titles = getattr(self.callback, "sections", {})
        sections: dict[str, list[tuple[str, str]]] = {"Arguments": [], "Options": []}
        for parameter in self.get_params(ctx):
            if record := parameter.get_help_record(ctx):
                usual = "Arguments" if parameter.param_type_name == "argument" else "Options"
                name = str(parameter.metavar) if usual == "Arguments" else record[0]
                sections.setdefault(titles.get(parameter.name, usual), []).append((name, record[1]))
        for title, records in sections.items():
            if records:
                with formatter.section(title):
                    formatter.write_dl(records)

    def format_epilog(self, ctx: Any, formatter: Any) -> None:
        _write_glossary(str(self.name), formatter)
        _write_examples(str(self.name), formatter)
