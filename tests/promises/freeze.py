"""Write the interface and the examples of this version. Run it once for a release, before the version is raised."""

import dataclasses
import functools
import inspect
import sys
from pathlib import Path

import typer

import degcorr as dc
from degcorr.cli.main import app

HERE = Path(__file__).parent
# Users get these from degcorr, and never construct them.
RESULTS = {
    "LocalSignificance",
    "PairSignificance",
    "AnnealedNetwork",
    "Measurement",
    "Model",
    "Significance",
    "Simulation",
    "Study",
    "dynamics.Epidemic",
    "dynamics.Walk",
    "meanfield.SteadyState",
}


def signature(function):
    parameters = inspect.signature(getattr(function, "py_func", function)).parameters.values()
    return str(inspect.Signature([p.replace(annotation=p.empty) for p in parameters if p.name != "self"]))


def describe(name, value):
    if inspect.ismodule(value):
        for member in value.__all__:
            yield from describe(f"{name}.{member}".lstrip("."), getattr(value, member))
    elif not inspect.isclass(value):
        yield name + (signature(value) if callable(value) else "")
    elif issubclass(value, Exception):
        yield f"{name}: {', '.join(base.__name__ for base in value.__bases__)}"
    elif issubclass(value, tuple):
        yield name
    else:
        yield name + ("" if name in RESULTS else signature(value))
        fields = {field.name for field in dataclasses.fields(value)} if dataclasses.is_dataclass(value) else set()
        for member in sorted(member for member in fields | set(dir(value)) if not member.startswith("_")):
            found = None if member in fields else getattr(value, member)
            is_method = callable(found) and not isinstance(found, property | functools.cached_property)
            yield f"{name}.{member}" + (signature(found) if is_method else "")


def flags():
    for name, command in typer.main.get_command(app).commands.items():
        for parameter in command.params:
            default = "" if parameter.default is None else f" = {parameter.default}"
            yield f"degcorr {name} {' '.join(parameter.opts + parameter.secondary_opts)}{default}"


def examples():
    from helpers import BLOCK, ROOT

    for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]:
        if blocks := [found[0] for found in BLOCK.finditer(path.read_text(encoding="utf-8"))]:
            yield from (f"# {path.name}", *blocks)
    for path in sorted(ROOT.glob("examples/*.py")):
        yield from (f"# {path.name}", f"```python\n{path.read_text(encoding='utf-8')}```")


if __name__ == "__main__":
    sys.path.insert(0, str(HERE.parent))
    for name, text in {
        f"interface-{dc.__version__}.txt": "\n".join([*describe("", dc), *flags()]),
        f"examples-{dc.__version__}.md": "\n\n".join(examples()),
    }.items():
        with open(HERE / name, "xb") as stream:
            stream.write(text.encode() + b"\n")
