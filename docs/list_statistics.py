"""Write the tables of statistics.md from the records of the statistics."""

from collections.abc import Sequence
from pathlib import Path

from degcorr.networks.kinds import KINDS
from degcorr.statistics.record import SYMBOLS, Family, Statistic
from degcorr.statistics.table import DEFAULTS, LOCAL, WEIGHTED_DEFAULTS, by_needs
from degcorr.support.text import capitalized

PAGE = Path(__file__).with_name("statistics.md")
MARK = "<!-- Everything below is written by: make statistics -->\n"


def _rows(statistic: Statistic) -> str:
    if isinstance(statistic, Family):
        return ", ".join(f"`[{part.key}]`" for part in statistic.parts)
    return capitalized(statistic.domain.value)


def _line(statistic: Statistic) -> str:
    sources = "; ".join(map(str, statistic.references))
    cells = [f"`{statistic.name}`", _rows(statistic), statistic.definition, statistic.formula, sources]
    return f"| {' | '.join(cells)} |"


def _section(title: str, statistics: Sequence[Statistic]) -> str:
    head = [f"## {title}", "", "| Name | A row for | It is | Formula | Source |", "|---|---|---|---|---|"]
    return "\n".join([*head, *map(_line, statistics)])


def _symbols() -> str:
    lines = [f"| {symbols} | {capitalized(meaning)} |" for symbols, meaning in SYMBOLS.items()]
    return "\n".join(["| Symbol | Meaning |", "|---|---|", *lines])


def _defaults() -> str:
    lines = [f"| {capitalized(kind.name)} | {', '.join(f'`{name}`' for name in DEFAULTS[kind])} |" for kind in KINDS]
    for kind in KINDS:
        lines.append(f"| Weighted, {kind.name} | {', '.join(f'`{name}`' for name in WEIGHTED_DEFAULTS[kind])} |")
    return "\n".join(["## Defaults", "", "| Network | Tested if you name none |", "|---|---|", *lines])


def _groups() -> dict[str, Sequence[Statistic]]:
    return {**by_needs(), **{f"Statistics of {name}": group for name, group in LOCAL.items()}}


def _references() -> str:
    cited = {reference for group in _groups().values() for statistic in group for reference in statistic.references}
    return "\n".join(["## References", "", *sorted(f"- {reference.entry}" for reference in cited)])


def refreshed() -> str:
    introduction = PAGE.read_text(encoding="utf-8").partition(MARK)[0]
    sections = [_section(title, statistics) for title, statistics in _groups().items()]
    return introduction + MARK + "\n" + "\n\n".join([_symbols(), *sections, _defaults(), _references()]) + "\n"


if __name__ == "__main__":
    PAGE.write_bytes(refreshed().encode())
