"""What the writers share: labels and attributes as text, and a line of text for each edge."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from degcorr.networks.network import Network, nodes_of
from degcorr.support.arrays import Array
from degcorr.support.checks import brief, counted
from degcorr.support.errors import InputError, warn
from degcorr.support.progress import chunks

_MAX_PADDED = 40


def label_texts(network: Network) -> list[str]:
    """Each node's label as text, or its index if it has none."""
    texts = list(map(str, network.labels or range(network.n_nodes)))
    if len(set(texts)) < len(texts):
        twice = Counter(texts).most_common(1)[0][0]
        raise InputError(f"Two labels are both written as {brief(twice)}. Write a .dcn file, which keeps their types.")
    return texts


def own_texts(network: Network) -> list[str]:
    """The same, but with the user's own ids where the two sides share them."""
    ids = nodes_of(network).ids
    return label_texts(network) if ids is None else list(map(str, ids))


def leave_out(attributes: Iterable[str], kind: str, keepers: str = "GraphML and .dcn keep") -> None:
    if names := ", ".join(map(brief, attributes)):
        warn(f"Left out node attributes that {kind} cannot hold: {names}. {keepers} them.")


def warn_of_labels(labels: Sequence[str], reason: str) -> None:
    if labels:
        warn(
            f"Other programs will misread {counted(len(labels), 'label')}, such as {brief(labels[0])}: {reason}. "
            "degcorr reads them back rightly. For the others, write GraphML."
        )


def of_one_type(name: str, values: list[Any]) -> tuple[type, list[Any]]:
    """An attribute as truth values, integers, floats or text, with None where it is missing."""
    kinds = set(map(type, values)) - {type(None)}
    if len(kinds) == 1 and kinds <= {bool, int, float, str}:
        return kinds.pop(), values
    if kinds:
        warn(f"The attribute {brief(name)} is written as text, since its values are not of one plain type.")
    return str, [None if value is None else str(value) for value in values]


def refuse_label(label: str, kind: str) -> InputError:
    return InputError(f"The label {brief(label)} cannot be written in {kind}. Write a .dcn file, which keeps any text.")


def _digits(numbers: Array) -> Array:
    """The decimal digits of each number as a row of bytes, padded with zero bytes."""
    width = len(str(numbers.max(initial=0)))
    rows = np.zeros((len(numbers), width), np.uint8)
    rest: Array = numbers.astype(np.uint32 if width < 10 else np.uint64)
    for place in range(width):
        shorter = rest // 10
        digit = (rest - shorter * 10).astype(np.uint8) + ord("0")
        rows[:, -1 - place] = digit * (rest > 0) if place else digit
        rest = shorter
    return rows


def weight_text(weight: float) -> str:
    """The shortest text that gives the same float. Counts have no decimal point."""
    return repr(weight).removesuffix(".0")


def weighted_lines(
    edges: Array, names: Array | Sequence[str], weights: Array, pattern: str, text: Callable[[float], str] = weight_text
) -> Iterator[bytes]:
    """As `edge_lines`, with a third "{}" for the weight."""
    texts = names.tolist() if isinstance(names, np.ndarray) else names
    for first, last in chunks(len(edges), "Writing", 1 << 16):
        part = zip(edges[first:last].tolist(), weights[first:last].tolist(), strict=True)
        yield "".join(pattern.format(texts[u], texts[v], text(weight)) for (u, v), weight in part).encode()


def table_lines(edges: Array, names: Array | Sequence[str], weights: Array | None, delimiter: str) -> Iterator[bytes]:
    """The two ends of each edge, and then any weight."""
    if weights is None:
        return edge_lines(edges, names, delimiter.join(["{}", "{}\n"]))
    return weighted_lines(edges, names, weights, delimiter.join(["{}", "{}", "{}\n"]))


def edge_lines(edges: Array, names: Array | Sequence[str], pattern: str) -> Iterator[bytes]:
    """`pattern` for each edge, with its two "{}" replaced by the names of the ends, which are numbers or text."""
    before, between, after = (part.encode() for part in pattern.split("{}"))
    if isinstance(names, np.ndarray):
        table = _digits(names)
    else:
        encoded = [name.encode() for name in names]
        width = max(map(len, encoded), default=0)
        if not 0 < width <= _MAX_PADDED:
            for first, last in chunks(len(edges), "Writing", 1 << 16):
                yield b"".join(
                    before + encoded[u] + between + encoded[v] + after for u, v in edges[first:last].tolist()
                )
            return
        table = np.array(encoded, f"S{width}").view(np.uint8).reshape(-1, width)
    # Lines are built at a fixed width, which NumPy does at speed. The padding is then deleted.
    name = f"V{table.shape[1]}"
    lookup = table.view(name).ravel()
    line = np.dtype(
        {
            "names": ["first", "second"],
            "formats": [name, name],
            "offsets": [len(before), len(before + between) + table.shape[1]],
            "itemsize": len(before + between + after) + 2 * table.shape[1],
        }
    )
    blank = before + bytes(table.shape[1]) + between + bytes(table.shape[1]) + after
    for first, last in chunks(len(edges), "Writing", 1 << 16):
        text = bytearray(blank * (last - first))
        rows = np.frombuffer(text, line)
        rows["first"], rows["second"] = lookup.take(edges[first:last, 0]), lookup.take(edges[first:last, 1])
        yield bytes(text.translate(None, b"\0"))
