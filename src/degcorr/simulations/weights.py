"""Refuse what a simulation cannot do with weights, before any run starts."""

from degcorr.dynamics.weights import refuse_negative_weights, refuse_weights
from degcorr.simulations.subjects import Plan, Subject


def _without_weighted_form(process: str, plan: Plan, is_rewired: bool, needs_theory: bool) -> str | None:
    if process == "percolation":
        return "Percolation"
    if is_rewired:
        return "Rewiring to a target r"
    if "annealed" in plan.kinds:
        return "An annealed network, like mean-field theory,"
    return "The theory of a process" if needs_theory else None


def check_weights(subjects: list[Subject], process: str, plan: Plan, is_rewired: bool, needs_theory: bool) -> None:
    refused = _without_weighted_form(process, plan, is_rewired, needs_theory)
    for subject in subjects:
        if refused is not None:
            refuse_weights(subject.first, refused)
        refuse_negative_weights(subject.first, subject.name if len(subjects) > 1 else "this network")
