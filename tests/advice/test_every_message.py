"""Every string of the source that names an option has a case in advice_cases.py, or a reason to have none."""

import ast
import re
from pathlib import Path

import pytest
from advice_cases import CASES, case
from steps import options_named

import degcorr as dc

PACKAGE = Path(dc.__file__).parent
_SUBJECT = "It says which null model is meant, and advises no option."
_NO_PLACE = "It says that an option has no place in this call. Without it, the call is an ordinary one."
_NO_OPTION = "It is no option of degcorr."
_NO_ROOM = "It takes a machine with too little memory. tests/inference/test_pairs.py and test_sets.py follow it."
EXEMPT = {
    "There is no verdict for preserve=": _SUBJECT,
    "There is no verdict on {} for preserve=": _SUBJECT,
    "The samples of preserve=": _SUBJECT,
    "{} samples, preserve={}": _SUBJECT,
    "--kmin and --kmax go with --gamma": _NO_PLACE,
    "{}= is for files, and": _NO_PLACE,
    "columns= is for files and tables": _NO_PLACE,
    "do not go with a Model": _NO_PLACE,
    "min_weight= and density= need a file": _NO_PLACE,
    'baseline="degrees" needs a network': _NO_PLACE,
    "pandas.read_json": _NO_OPTION,
    "text-align": _NO_OPTION,
    "For a walk, t_max=": "It is the subject of a check of the value.",
    "must list the same nodes": "The advice is to change the files.",
    "With out=, return numbers": "The advice is to change the user's function.",
    "--table, --json and --report give": "It says where the other rows are, and is true of every test.",
    "--table and --json give": "It says where the other rows are, and is true of every test.",
    "for those that share a neighbour, or list": _NO_ROOM,
    "List the pairs that matter with": _NO_ROOM,
    "Leave out small sets with": _NO_ROOM,
    "leave out weighted=True": "A refusal names the other option, since weights belong to the network.",
    "--scheduler spreads many samples": "To follow it takes a Dask cluster.",
    "read the file with two_mode=True": "No null model takes a two-mode network and refuses an undirected one.",
}
# Examples of whole commands, which the tests of the manual run.
_HELP = PACKAGE / "cli" / "help.py"
# The name of the option may be filled in.
_FILLED_IN = re.compile(r"\{\}=|([Ll]eave out|can use) \{\}")
_MARKUP = re.compile(r"<\w+[^<>]* [\w.]+=\"")


def _text(node):
    if isinstance(node, ast.JoinedStr):
        return "".join(part.value if isinstance(part, ast.Constant) else "{}" for part in node.values)
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else None


def _strings(node):
    """Without docstrings, and without the help of flags."""
    if isinstance(node, ast.Expr) and _text(node.value) is not None:
        return
    if isinstance(node, ast.keyword) and node.arg == "help":
        return
    if (text := _text(node)) is not None:
        yield text
    for child in ast.iter_child_nodes(node):
        if not (isinstance(node, ast.JoinedStr) and isinstance(child, ast.Constant)):
            yield from _strings(child)


def messages_in(source):
    """A single word is no message: it is the subject of a check, or is filled into another string."""
    texts = _strings(ast.parse(source))
    naming = (text for text in texts if options_named(text) or _FILLED_IN.search(text))
    return [text for text in naming if " " in text and not _MARKUP.search(text)]


@pytest.fixture(scope="module")
def messages():
    paths = sorted(set(PACKAGE.rglob("*.py")) - {_HELP})
    return sorted({text for path in paths for text in messages_in(path.read_text(encoding="utf-8"))})


def _found(fragment, messages):
    """A whole string counts as itself, even if it is part of longer ones."""
    return [text for text in messages if text == fragment] or [text for text in messages if fragment in text]


def _untried(message, cases):
    """The options and quoted values of a message that neither a step nor its advice has."""
    options = {option for one in cases for advice in one.advice for option in one.step.changed_by(advice)}
    options = options.union(*(one.step.options for one in cases))
    words = set(re.findall(r"[\w-]+", " ".join(f"{one.step} {one.advice}" for one in cases)))
    values = re.findall(r'\w="([\w-]+)"', re.sub(r"`[^`]*`", "", message))
    return sorted(options_named(message) - options) + [value for value in values if value not in words]


def faults(messages, cases, exempt):
    found = []
    cases_of = {message: [] for message in messages}
    excused = set()
    for fragment in dict.fromkeys([*(one.fragment for one in cases), *exempt]):
        matches = _found(fragment, messages)
        if len(matches) != 1:
            found.append(f"{fragment!r} must be part of one message, not of {matches}")
        elif fragment in exempt:
            excused.add(matches[0])
        else:
            cases_of[matches[0]] += [one for one in cases if one.fragment == fragment]
    for message, own in cases_of.items():
        if not own and message not in excused:
            found.append(f"No case follows {message!r}")
        elif message not in excused and (untried := _untried(message, own)):
            found.append(f"No case tries {untried} of {message!r}")
    return found


def test_each_message_that_names_an_option_is_followed_or_exempt(messages):
    found = faults(messages, CASES, EXEMPT)
    assert not found, "\n".join(found)


@pytest.mark.parametrize(
    "source",
    [
        'raise InputError("It is too long. Give --shorter.")',
        'warn(f"{name} is odd. " "Give header=False.")',
        'notes.append(f"Leave out {flag}.")',
        'HINT = f"give {keyword}=True"',
        "warn(f\"It is odd{' without --seed' if random else ''}.\")",
    ],
)
def test_a_new_message_without_a_case_is_noticed(source):
    (fault,) = faults(messages_in(source), [], {})
    assert fault.startswith("No case follows")


@pytest.mark.parametrize("addition", ["Or give --directed.", 'Or give format="gml".'])
def test_new_advice_in_an_old_message_is_noticed(addition):
    cases = [case("It is odd", "measure a.txt", "--format csv")]
    assert not faults(['It is odd. Give format="csv".'], cases, {})
    (fault,) = faults([f'It is odd. Give format="csv". {addition}'], cases, {})
    assert fault.startswith("No case tries")


def test_a_new_message_cannot_hide_behind_an_old_fragment():
    found = faults(["It is odd. Give --header.", "It is odd too. Give --header."], [], {"It is odd": "a reason"})
    assert "must be part of one message" in found[0]
