"""Find nodes by the names that a user gives them. The labels from a file are text, so 7 also stands for "7"."""

import unicodedata
from collections import defaultdict

import numpy as np

from degcorr.networks.nodes import Nodes
from degcorr.support.checks import brief
from degcorr.support.errors import InputError


def name_key(name: object) -> str:
    """A column with a missing value turns its whole numbers into floats."""
    if isinstance(name, float | np.floating) and float(name).is_integer():
        name = int(name)
    return unicodedata.normalize("NFC", str(name))


def nodes_by_name(nodes: Nodes) -> dict[str, list[int]]:
    """The nodes that each key can mean. A label comes before an id that the two sides share."""
    known = defaultdict(list)
    for i, own in enumerate(nodes.ids or ()):
        known[name_key(own)].append(i)
    return known | {name_key(name): [i] for i, name in enumerate(nodes.names)}


class Lookup:
    def __init__(self, nodes: Nodes) -> None:
        self.names = nodes.names
        self._exact = {(type(name), name): i for i, name in enumerate(nodes.names)}
        self._known = nodes_by_name(nodes)

    def __contains__(self, name: object) -> bool:
        return name_key(name) in self._known

    def find(self, name: object) -> int | None:
        try:
            # Labels such as 7 and "7" can differ only in their type.
            return self._exact[type(name), name]
        except (KeyError, TypeError):
            matches = self._known.get(name_key(name), [])
        if len(matches) > 1:
            raise InputError(f"Both sides have the id {brief(name)}. Put L before it for a row, R for a column.")
        return matches[0] if matches else None
