"""Weights in which a comma or a point could mark either decimals or thousands."""

import re
from collections.abc import Iterable

from degcorr.formats.tables.rows import Table
from degcorr.support.checks import brief

_GROUPED = {mark: re.compile(rf"-?[1-9]\d{{0,2}}([{mark}]\d{{3}})+") for mark in ",."}


def refuse_thousands(table: Table, cells: list[str]) -> None:
    """1,200 is below 900 if the comma marks decimals. So is 1.200 in a file whose decimals have commas."""
    commas, points = ([cell for cell in cells if mark in cell] for mark in ",.")
    if commas and (points or all(map(_GROUPED[","].fullmatch, commas))):
        table.source.refuse(
            f"in weights such as {brief(commas[0])} the comma could mark decimals or thousands. Save them with a "
            "decimal point, and no other mark."
        )


def check_thousands(table: Table, entries: Iterable[str]) -> None:
    """For weights that are kept. 1.200 is suspect between semicolons, and beside numbers that have no decimals."""
    cells = [cell for cell in entries if cell not in ("", "0")]
    refuse_thousands(table, cells)
    points = [cell for cell in cells if "." in cell]
    if not points or not all(map(_GROUPED["."].fullmatch, points)):
        return
    if table.delimiter == ";" or (len(points) < len(cells) and any(cell.endswith("0") for cell in points)):
        table.source.doubts.append(
            f"in weights such as {brief(points[0])} the point was read as a decimal point. If it marks thousands, the "
            "weights are wrong: save them without it"
        )
