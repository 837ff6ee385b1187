"""Imports point one way, in the order of the table in docs/architecture.md."""

import ast
import graphlib
import re
from pathlib import Path

from helpers import ROOT

import degcorr as dc

PACKAGE = Path(dc.__file__).parent
MODULES = {
    ".".join(path.relative_to(PACKAGE).with_suffix("").parts).removesuffix(".__init__"): path
    for path in PACKAGE.rglob("*.py")
    if path.parent != PACKAGE or not path.stem.startswith("__")
}


def imports(path):
    """Also those inside functions."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            assert not any(alias.name.startswith("degcorr") for alias in node.names), path
        elif isinstance(node, ast.ImportFrom) and node.module.startswith("degcorr"):
            for alias in node.names:
                name = f"{node.module}.{alias.name}".removeprefix("degcorr.")
                yield name if name in MODULES else name.rpartition(".")[0]


def test_each_part_imports_only_from_the_layers_above_it():
    table = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8").split("## Layers")[1].split("\n## ")[0]
    rows = [re.findall(r"`(\w+)`", line.split("|")[1]) for line in table.splitlines() if line.startswith("| `")]
    layer = {part: i for i, row in enumerate(rows) for part in row}
    assert layer.keys() == {name.partition(".")[0] for name in MODULES}
    pairs = {(name.partition(".")[0], used.partition(".")[0]) for name in MODULES for used in imports(MODULES[name])}
    assert ("model", "samplers") in pairs
    assert not {(user, used) for user, used in pairs if user != used and layer[used] >= layer[user]}


def test_there_is_no_cycle():
    sorter = graphlib.TopologicalSorter({name: set(imports(path)) for name, path in MODULES.items()})
    assert sorted(sorter.static_order()) == sorted(MODULES)


def foreign_privates(source):
    """Private names that a module imports, or uses on an object without defining them itself."""
    nodes = list(ast.walk(ast.parse(source)))
    own = {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
    own |= {node.target.id for node in nodes if isinstance(node, ast.AnnAssign) and isinstance(node.target, ast.Name)}
    used = {alias.name for node in nodes if isinstance(node, ast.ImportFrom) for alias in node.names}
    for node in nodes:
        if isinstance(node, ast.Attribute):
            (own if ast.unparse(node.value) in ("self", "super()") else used).add(node.attr)
    return {name for name in used - own if re.match(r"_[^_]", name)}


def test_no_module_reaches_into_the_private_names_of_another():
    assert foreign_privates("from a import _b\nmodel._sampler") == {"_b", "_sampler"}
    # These belong to named tuples, `sys` and Numba.
    allowed = {"_replace", "_asdict", "_fields", "_getframe", "_cache"}
    found = {name: foreign_privates(path.read_text(encoding="utf-8")) - allowed for name, path in MODULES.items()}
    assert not {name: names for name, names in found.items() if names}
