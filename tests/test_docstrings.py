"""Every public name has a docstring in the NumPy style, with an example that runs."""

import dataclasses
import doctest
import functools
import inspect
import typing
import warnings

import matplotlib
import pytest
from helpers import lazy_modules, public_names
from numpydoc.docscrape import NumpyDocString, get_doc_object
from numpydoc.validate import validate

import degcorr as dc

# The summary starts on the line of the quotes, and may be all that there is to say. See Also is for where it helps.
OPTIONAL = {"GL01", "ES01", "SA01"}
# Types that are spelt out in full take several times this for each parameter.
CHARACTERS_PER_PARAMETER = 40


def unwrapped(value):
    if isinstance(value, functools.cached_property):
        return property(value.func)
    return getattr(value, "py_func", value)


def documented():
    """By the first name of each, since subclasses inherit most of theirs. A field is documented by its class."""
    found = {}
    for name, value in sorted(public_names().items(), key=lambda entry: ("Network." not in entry[0][:8], entry[0])):
        if value is not None and name != "__version__":
            found.setdefault(getattr(value, "__func__", value), (name, unwrapped(value)))
    return dict(found.values())


DOCUMENTED = documented()


def faults(value):
    errors = validate(get_doc_object(getattr(value, "fget", value)))["errors"]
    # Users get results from degcorr, so the arguments of their classes are no concern of theirs.
    is_result = inspect.isclass(value) and not NumpyDocString(inspect.getdoc(value))["Parameters"]
    made_by_users = value in (dc.Network, dc.TwoModeNetwork, dc.DirectedNetwork, dc.JointDistribution)
    ignored = OPTIONAL | ({"PR01"} if is_result and not made_by_users else set())
    ignored |= {"RT01"} if isinstance(value, property) else set()
    return [f"{code}: {message}" for code, message in errors if code not in ignored]


@pytest.mark.parametrize("name", DOCUMENTED)
def test_numpydoc_finds_no_fault(name):
    assert not faults(DOCUMENTED[name])


def test_a_missing_parameter_or_example_would_be_noticed():
    def function(network):
        """Give something."""

    assert {fault[:4] for fault in faults(function)} >= {"PR01", "EX01"}


@pytest.mark.parametrize("name", [name for name, value in DOCUMENTED.items() if dataclasses.is_dataclass(value)])
def test_a_result_lists_its_fields(name):
    listed = {entry.name for entry in NumpyDocString(inspect.getdoc(DOCUMENTED[name]))["Attributes"]}
    fields = {field.name for field in dataclasses.fields(DOCUMENTED[name]) if not field.name.startswith("_")}
    assert fields <= {part.strip() for names in listed for part in names.split(",")}


@pytest.mark.parametrize("name", DOCUMENTED)
def test_the_example_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    matplotlib.use("agg")
    example = doctest.DocTestParser().get_doctest(inspect.getdoc(DOCUMENTED[name]), {}, name, None, None)
    with warnings.catch_warnings(action="error", category=dc.DegcorrWarning):
        outcome = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(example)
    if name.startswith("plot."):
        matplotlib.pyplot.close("all")
    assert outcome.attempted and not outcome.failed


@pytest.mark.parametrize("name", [name for name, value in DOCUMENTED.items() if inspect.isroutine(value)])
def test_a_signature_is_readable(name):
    """Its types go by their short names, and still lead somewhere."""
    found = inspect.signature(DOCUMENTED[name])
    signature = str(found)
    assert len(signature) <= CHARACTERS_PER_PARAMETER * (len(found.parameters) + 2)
    assert "degcorr." not in signature and "numpy." not in signature
    assert "return" in typing.get_type_hints(DOCUMENTED[name], localns=lazy_modules())
