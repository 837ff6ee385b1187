"""Run a process on some networks that are to be compared."""

from degcorr.dynamics.results import checked_points
from degcorr.networks.kinds import kind_of
from degcorr.simulations import epidemics, robustness
from degcorr.simulations.epidemics import Courses, Disease
from degcorr.simulations.results import EpidemicCourses, EpidemicSweep, PercolationCurves, Walks
from degcorr.simulations.subjects import Plan, Subject
from degcorr.support.errors import InputError, warn
from degcorr.support.text import first_few


def _check_comparable(subjects: list[Subject], follows_directions: bool, with_theory: bool) -> None:
    """This reads the first network of each, so that no bad file is found only after the others have run."""
    firsts = [subject.first for subject in subjects]
    kinds = [kind_of(network) for network in firsts]
    if follows_directions and len({kind.is_directed for kind in kinds}) > 1:
        raise InputError(
            "Some of these networks were read as directed and others not, which alone would change the results. "
            "Give directed=True or directed=False, to read them all alike."
        )
    without_isolated = [(network.n_edges, int((network.degrees > 0).sum())) for network in firsts]
    with_isolated = [(*sizes, network.n_nodes) for sizes, network in zip(without_isolated, firsts, strict=True)]
    if len(set(without_isolated)) < len(set(with_isolated)):
        warn(
            "Some of these networks seem to differ only in their isolated nodes, which an edge list leaves out. "
            "Fractions of all nodes then differ for that reason alone. Write the samples as .dcn or .graphml."
        )
    if with_theory and any(kind_of(one.first).has_sides and not one.is_weighted for one in subjects):
        warn("Theory knows nodes only by their degree, so it pools the two sides. The simulations do not.")


def _check_outbreaks(subjects: list[Subject], disease: Disease) -> None:
    names = [subject.name for subject in subjects if disease.counts_every_run(subject.first.n_nodes)]
    if 0 < len(names) < len(subjects):
        warn(
            f"On {first_few(names)} so many nodes start infected that every run counts as an outbreak. On the others, "
            "runs that die out are left out. To make the sizes comparable, give initial=1 or outbreak=."
        )


def _with_annealed(subjects: list[Subject], plan: Plan, with_theory: bool) -> Plan:
    """Mean-field theory describes the annealed network, so one network that has such a form is run as both."""
    has_annealed_form = not (kind_of(subjects[0].first).is_directed or subjects[0].is_weighted)
    if with_theory and len(subjects) == 1 and has_annealed_form:
        return plan._replace(kinds=("quenched", "annealed"))
    return plan


def run_percolation(subjects: list[Subject], plan: Plan, removals: list[str], points: int) -> PercolationCurves:
    _check_comparable(subjects, follows_directions=False, with_theory=True)
    plan = plan._replace(kinds=("quenched",))
    table = robustness.curves(subjects, removals, checked_points(points, plan.runs), plan)
    thresholds = [
        {"network": subject.name, "remove": remove, "threshold": robustness.threshold(subject.pooled, remove)}
        for subject in subjects
        for remove in removals
    ]
    return PercolationCurves("percolation", subjects, plan, table, removals, points, thresholds)


def run_walks(
    subjects: list[Subject], plan: Plan, steps: int, walkers: int, with_theory: bool, by_degree: bool
) -> Walks:
    _check_comparable(subjects, follows_directions=True, with_theory=with_theory)
    plan = _with_annealed(subjects, plan, with_theory)
    courses = Courses()
    for subject in subjects:
        courses.add_walks(subject, steps, walkers, plan, with_theory)
    return Walks("walk", subjects, plan, courses.table(by_degree), courses, steps, walkers)


def run_epidemic(
    subjects: list[Subject], plan: Plan, disease: Disease, with_theory: bool, by_degree: bool
) -> EpidemicCourses:
    _check_comparable(subjects, follows_directions=True, with_theory=with_theory)
    plan = _with_annealed(subjects, plan, with_theory)
    _check_outbreaks(subjects, disease)
    timed = disease if disease.t_max is not None else epidemics.until_the_end(subjects, disease, plan, with_theory)
    courses = Courses()
    for subject in subjects:
        courses.add_epidemics(subject, timed, plan, with_theory)
    return EpidemicCourses(disease.process, subjects, plan, courses.table(by_degree), courses, disease)


def run_sweep(subjects: list[Subject], plan: Plan, diseases: list[Disease]) -> EpidemicSweep:
    _check_comparable(subjects, follows_directions=True, with_theory=True)
    _check_outbreaks(subjects, diseases[0])
    return EpidemicSweep(diseases[0].process, subjects, plan, epidemics.sweep(subjects, diseases, plan), diseases)
