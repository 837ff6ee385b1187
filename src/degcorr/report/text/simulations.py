"""A simulation in words."""

from degcorr.simulations.results import EpidemicCourses, EpidemicSweep, PercolationCurves, Simulated
from degcorr.support.checks import counted
from degcorr.support.text import first_few, number, printable

_PROCESSES = {"sis": "SIS epidemic", "sir": "SIR epidemic", "walk": "Random walk", "percolation": "Percolation"}
_THRESHOLDS = {"mean_field_threshold": "mean-field theory", "branching_threshold": "branching theory"}


def title_of(simulation: Simulated) -> str:
    names = [printable(one.name) + (" (weighted)" if one.is_weighted else "") for one in simulation.subjects]
    return f"{_PROCESSES[simulation.process]} on {first_few(names)}"


def _rates(simulation: Simulated) -> list[tuple[str, str]]:
    if isinstance(simulation, EpidemicCourses):
        diseases = [simulation.disease]
    elif isinstance(simulation, EpidemicSweep):
        diseases = simulation.diseases
    else:
        return []
    betas = f"{diseases[0].beta:g}"
    if len(diseases) > 1:
        betas += f" to {diseases[-1].beta:g}, {len(diseases):,} values"
    return [("infection rate beta", betas), ("recovery rate mu", f"{diseases[0].mu:g}")]


def _thresholds(simulation: Simulated) -> list[tuple[str, str]]:
    """What theory gives."""
    found: dict[str, dict[str, float]] = {}
    for key, by_name in simulation.critical_rates().items():
        found[f"critical beta/mu, by {_THRESHOLDS[key]}"] = by_name
    for row in simulation.thresholds if isinstance(simulation, PercolationCurves) else ():
        title = f"critical fraction kept, removing {row['remove']}, by theory"
        found.setdefault(title, {})[row["network"]] = row["threshold"]
    is_single = len(simulation.subjects) == 1
    rows = []
    for title, by_name in found.items():
        values = (number(value, 3) + ("" if is_single else f" ({printable(name)})") for name, value in by_name.items())
        rows.append((title, ", ".join(values)))
    return rows


def simulation_facts(simulation: Simulated) -> list[tuple[str, str]]:
    networks = counted(sum(subject.count for subject in simulation.subjects), "network")
    runs = f"{simulation.plan.runs:,} on each of {networks}, {' and '.join(simulation.plan.kinds)}"
    return [*_rates(simulation), ("runs", runs), ("seed", str(simulation.plan.seed)), *_thresholds(simulation)]


def _weight_sentences(simulation: Simulated) -> list[str]:
    if not simulation.is_weighted:
        return []
    names = [printable(name) for name in simulation.weighted_among_others]
    where = f"On {first_few(names)}" if names else "In these weighted runs"
    if simulation.process == "walk":
        rule = "a walker takes each edge in proportion to its weight"
    else:
        rule = "infection passes along an edge at beta times its weight"
    return [f"{where}, {rule}. Theory has no weighted form, and is left out."]


def simulation_notes(simulation: Simulated) -> list[str]:
    return [*_weight_sentences(simulation), *_outbreak_sentences(simulation)]


def _outbreak_sentences(simulation: Simulated) -> list[str]:
    """For each network and kind on which some runs of an epidemic in time died out."""
    if not isinstance(simulation, EpidemicCourses):
        return []
    measure = "ever infected" if simulation.process == "sir" else "infected in the second half of the time"
    sentences = []
    for row in simulation.courses.outbreaks:
        if not row["chance"] < 1:
            continue
        outbreaks = round(row["chance"] * row["runs"])
        subject = f"{row['network']}, {row['kind']}" if len(simulation.subjects) > 1 else row["kind"]
        sentence = f"{subject}: {outbreaks:,} of {row['runs']:,} runs became outbreaks"
        if outbreaks:
            sentence += f", with {row['size']:.4g} of the nodes {measure}"
        if outbreaks and row["size_theory"] >= 0:
            sentence += f" (theory: {row['size_theory']:.4g})"
        sentences.append(f"{sentence}. The mean over all runs is {row['size_all_runs']:.4g}.")
    return sentences
