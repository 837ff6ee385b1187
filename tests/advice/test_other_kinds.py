"""Advice to read a file as directed, as two-mode or as neither must work with whatever else the command asks for.

The advice is taken from the output, word for word. Of a command that is refused, only the error is followed.
"""

import re

import pytest
from helpers import deep
from steps import Command

_KIND = r"--(no-)?(directed|two-mode)|--format (groups|adjlist|incidence)"
_BETWEEN_WAYS = r"\. |; |,? or (?=read|--format)"

# One looks directed and one two-mode. Each has its node table.
NETWORKS = {"arcs.txt": "clubs.csv", "visits.txt": "kinds.csv"}
ATTRIBUTE = "--attribute club --node-table {}"
NULL_MODELS = [
    ATTRIBUTE,
    "--connected",
    "--mutual",
    "--method weber-porto",
    *(f"--preserve {name}" for name in ("edges", "degrees", "joint", "joint_in_out", "mean_clustering", "clustering")),
    "--preserve row_degrees",
]
COMMANDS = {
    "measure {}": [ATTRIBUTE, "--joint-out p.csv", "--largest-component"],
    "randomize {} -o out.txt --seed 1": [
        *NULL_MODELS,
        "--r -0.2",
        "--r -0.2 --connected",
        "--alpha 0",
        "--clustering 0.2",
        "--out-format incidence",
    ],
    "test {} --samples 2 --seed 1 --statistic assortativity": [
        *NULL_MODELS,
        "--preserve edges,clustering",
        "--preserve all",
        "--statistic reciprocity",
        "--statistic nodf",
    ],
    "simulate sir {} --beta 1 --points 3 --seed 1": ["--annealed", "--compare", "--annealed --compare", "--r -0.2"],
}
MATRIX = [
    f"{command.format(network)} {option.format(nodes)}"
    for command, options in COMMANDS.items()
    for option in options
    for network, nodes in NETWORKS.items()
]
# What only an undirected network takes, for one that is read as another kind.
_FOR_BOTH = ("--connected", "--preserve mean_clustering", "--preserve clustering")
OF_THEIR_KIND = [
    *(
        f"{command.format(network)} {option}"
        for command in ("randomize {} -o out.txt", "test {} --samples 2 --statistic assortativity")
        for network in ("arcs.txt --directed", "visits.csv")
        for option in _FOR_BOTH
    ),
    "measure arcs.txt --directed --joint-out p.csv",
    "randomize visits.txt --directed -o out.txt --out-format incidence",
    "simulate walk arcs.txt --directed --t-max 2 --annealed",
    "simulate walk arcs.txt --directed --t-max 2 --compare",
]
# A statistic or a projection that needs one kind, with a null model that needs another.
AT_ODDS = [
    "test arcs.txt --samples 2 --statistic reciprocity --connected",
    "test arcs.txt --samples 2 --statistic reciprocity --attribute club --node-table clubs.csv",
    "test arcs.txt --samples 2 --statistic reciprocity --directed --connected",
    "test visits.txt --samples 2 --statistic nodf --preserve clustering",
    "test visits.csv --samples 2 --statistic nodf --connected",
    "test visits.csv --samples 2 --project rows --connected",
]
# Each of these is truly what the reader's hint supposes.
HINTS = [
    "uneven.csv --directed",
    "ragged.txt --directed",
    "third-names.csv --directed",
    "same-ids.txt --directed",
    "third-nodes.txt --directed",
    "shares.csv --directed",
    "bare-table.txt --directed",
    "bare-table.txt --directed --format matrix",
    "visits.csv --directed",
    "dense.npy --directed",
    "counts.npy --directed",
]
HINTS_FOR_ONE_MODE_WORK = ["shares.csv", "short-matrix.csv", "other-labels.csv", "names-or-data.csv", "dense.npy"]


def ways_in(outcome):
    """Each clause that says how else to read the file, with its message."""
    messages = [message for message in outcome.messages if message.startswith("error") or not outcome.is_refused]
    clauses = ((clause, message) for message in messages for clause in re.split(_BETWEEN_WAYS, message))
    return [(clause, message) for clause, message in clauses if re.search(_KIND, clause)]


def follow_each(line):
    """The number of ways that were followed."""
    first = Command(line)
    ways = ways_in(first.run())
    for step, message in {first.following(clause): message for clause, message in ways}.items():
        then = step.run()
        assert not then.is_refused, f"{message}\nBut {step} is refused:\n{then}"
        assert message not in then.messages, f"{step} gives the message again:\n{then}"
    return len(ways)


def _in_its_tier(line):
    """Both kinds get their advice from the same code, so the quick tier tries the two-mode file with one option."""
    return deep(line) if "visits" in line and "--connected" not in line else line


@pytest.mark.parametrize("line", [_in_its_tier(line) for line in MATRIX + OF_THEIR_KIND])
def test_advice_on_the_kind_works_with_each_option(line):
    assert follow_each(line)


@pytest.mark.parametrize("line", AT_ODDS)
def test_advice_on_the_kind_heeds_the_statistics(line):
    assert Command(line).run().is_refused
    follow_each(line)


@pytest.mark.parametrize("reading", HINTS)
def test_the_hints_of_the_reader_work_for_a_file_read_as_directed(reading):
    assert follow_each(f"measure {reading}")


@pytest.mark.parametrize("file", HINTS_FOR_ONE_MODE_WORK)
def test_the_hints_of_the_reader_say_what_a_two_mode_network_rules_out(file):
    assert follow_each(f"randomize {file} -o out.txt --seed 1 --connected --largest-component")
