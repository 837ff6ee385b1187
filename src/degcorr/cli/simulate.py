"""degcorr simulate"""

import sys
from typing import Annotated, Any

from typer import Argument, Context, Option

from degcorr.cli.number_lists import numbers_in
from degcorr.cli.options import Input, Json, Scheduler, Seed, Workers, executor_at, grouped, protect, typed
from degcorr.cli.pictures import Picture
from degcorr.cli.printing import json_text, say_wrote
from degcorr.cli.process_options import Process


@grouped
def simulate(
    context: Context,
    process: Annotated[
        str,
        Argument(
            metavar="sis|sir|walk|percolation",
            help="sis and sir are epidemics, without and with immunity. percolation removes edges or nodes.",
            show_default=False,
        ),
    ],
    file: Annotated[
        list[str],
        Argument(
            metavar="FILE...",
            help="A network file, - for standard input, or a folder made with --samples. Several are compared.",
        ),
    ],
    settings: Process,
    reading: Input,
    picture: Picture,
    r: Annotated[
        str | None,
        Option(
            "--r",
            metavar="R",
            help="Keep the degrees, and rewire to this assortativity first. A list such as observed,-0.1,0.2 or a "
            "range FROM:TO:COUNT is compared; observed is the network as it is.",
        ),
    ] = None,
    samples: Annotated[int, Option(metavar="N", help="With --r, the random networks for each value.")] = 1,
    annealed: Annotated[
        bool, Option("--annealed", help="Run on the annealed network, in which every neighbour is drawn anew.")
    ] = False,
    compare: Annotated[
        bool, Option("--compare", help="Run on the network and on its annealed version, and add theory.")
    ] = False,
    runs: Annotated[int, Option(metavar="N", help="Runs to average over, on each network.")] = 1,
    by_degree: Annotated[bool, Option("--by-degree", help="Give a row for each time and degree.")] = False,
    out: Annotated[str, Option("--out", "-o", metavar="FILE", help="Where the CSV, xlsx or JSON goes.")] = "-",
    as_json: Json = False,
    plot: Annotated[
        str | None,
        Option(
            metavar="FILE",
            help="Save a figure, with theory. For one undirected, unweighted input in time, implies --compare.",
        ),
    ] = None,
    seed: Seed = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
) -> None:
    """Run an epidemic, a random walk or percolation on networks.

    Prints CSV with the mean and the SD over the runs: at each time, at each infection rate if there are
    several, or at each fraction of the edges or nodes kept. With --weighted, an edge infects at beta times its
    weight, and walkers take it in proportion to its weight.
    """
    from degcorr.api.gathering import samples_in
    from degcorr.api.simulate import simulate
    from degcorr.api.simulation import simulated_of
    from degcorr.formats.saving import write_blocks
    from degcorr.report.text.simulations import simulation_notes
    from degcorr.simulations.processes import refuse_foreign
    from degcorr.support.atomic import check_writable

    given = typed(context)
    refuse_foreign(process, given)
    if out != "-":
        check_writable(out)
    picture.check(plot)
    protect([*file, *(path for folder in file for path in samples_in(folder)), reading.node_table], out, plot)
    with executor_at(scheduler) as executor:
        simulation = simulate(
            process,
            file if len(file) > 1 else file[0],
            **settings.keywords(given),
            **reading.keywords(),
            r=_targets(r),
            samples=samples,
            annealed=annealed,
            compare=compare,
            theory=False if plot is None else "auto",
            by_degree=by_degree,
            runs=runs,
            rng=seed,
            workers=workers,
            executor=executor,
            verbose=True,
        )
    for sentence in simulation_notes(simulated_of(simulation)):
        print(sentence, file=sys.stderr)
    if plot is not None:
        simulation.plot(plot, **picture.keywords())
        say_wrote(plot)
    if as_json or out.lower().endswith(".json"):
        write_blocks([json_text(simulation.to_dict()).encode(), b"\n"], out)
    else:
        simulation.write_table(out)
        if seed is None:
            print(f"seed {simulation.seed}", file=sys.stderr)
    say_wrote(out)


def _targets(text: str | None) -> list[Any] | None:
    if text is None:
        return None
    parts = map(str.strip, text.split(","))
    return [one for part in parts for one in ([part] if part == "observed" else numbers_in(part, "--r", "correlation"))]
