"""Warnings about one network or many."""

import re
from collections.abc import Iterable, Mapping
from typing import TypeVar

from degcorr.support.errors import DegcorrWarning, warn
from degcorr.support.text import first_few

Name = TypeVar("Name")

_NUMBER = re.compile(r"\d[\d,.]*(?:e[-+]?\d+)?")


class CautionWarning(DegcorrWarning):
    """A sign that a test cannot be trusted. Its result lists these too, so a command need not print them twice."""


class FewSamplesWarning(DegcorrWarning):
    """No result can be significant. A trial run may mean that."""


def caution(messages: Iterable[str]) -> None:
    for message in messages:
        warn(message, CautionWarning)


def for_whom(messages: Mapping[Name, list[str]]) -> list[str]:
    """Each message once, after the names of those that have it. So do messages that differ only in their numbers."""
    groups: dict[str, dict[str, str]] = {}
    for name, own in messages.items():
        for message in own:
            shape = _NUMBER.sub("#", message)
            groups.setdefault(shape if str(name) not in groups.get(shape, {}) else message, {})[str(name)] = message
    lines = []
    for by_name in groups.values():
        first, *others = by_name
        if len(set(by_name.values())) > 1:
            lines.append(f"{first}: {by_name[first]} Likewise, with other numbers: {first_few(others)}.")
        elif others and len(by_name) == len(messages):
            lines.append(f"In all {len(by_name):,} cases: {by_name[first]}")
        else:
            lines.append(f"{first_few(list(by_name))}: {by_name[first]}")
    return lines
