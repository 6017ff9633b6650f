"""What each node of a US problem is measured in. Its value is in SI, but a student rounds it in US units."""

from collections.abc import Sequence

from msgspec.structs import replace

from vibexam.worksheet.problem import Node

Sizes = tuple[float, ...]
_PURE = (1.0, 1.0)


def sized(nodes: Sequence[Node]) -> list[Node]:
    """The nodes with their sizes, which follow from those of the named ones. A bare number has none."""
    found: list[Node] = []
    for node in nodes:
        args = [found[arg] for arg in node.args]
        known = node.sizes or not any(arg.sizes for arg in args)
        found.append(node if known else replace(node, sizes=_combined(node.op, args[0], args[-1])))
    return found


def _combined(op: str, first: Node, last: Node) -> Sizes:
    if op in ("add", "sub", "settle", "neg", "abs"):
        return first.sizes or last.sizes
    p, r = {"mul": (1, 1), "div": (1, -1), "pow": (last.value, 0), "sqrt": (0.5, 0)}.get(op, (0, 0))
    return tuple(a**p * b**r for a, b in zip(first.sizes or _PURE, last.sizes or _PURE, strict=True))


def inch_size(node: Node) -> float:
    """In SI, one of the node's inch-pound-second unit."""
    return node.sizes[0] if node.sizes else 1.0
