"""A NetworkX graph as rows, by the rules for DOT and GraphML."""

from __future__ import annotations

from typing import Any

from . import _core
from .errors import InputError

_Above = dict[Any, tuple[Any, dict[str, Any]]]  # each child's parent, and the edge's attributes


def _above(graph: Any, root: Any) -> _Above:
    if root is not None and root not in graph:
        raise InputError(f"<graph>: there is no node {root!r} to be the root")
    index = {node: place for place, node in enumerate(graph)}
    edges = list(graph.edges(data=True))
    up = _core.edges_from_parents(
        [str(node).encode(errors="replace") for node in graph],
        [(index[one], index[other]) for one, other, _ in edges],
        graph.is_directed(),
        index.get(root),
    )
    above: _Above = {}
    for node, edge in zip(graph, up):
        if edge is not None:
            one, other, values = edges[edge]
            above[node] = other if one == node else one, values
    return above


def rows_of(graph: Any, root: Any, id_key: Any) -> tuple[list[dict[str, Any]], list[str]]:
    """The rows, and warnings: of a node and its edge that differ, and of a node with no edge."""
    above = _above(graph, root)
    rows = []
    clashes: dict[Any, str] = {}
    for node, own in graph.nodes(data=True):
        parent, edge = above.get(node, (None, {}))
        edge = {f"edge {key}" if key in ("label", "name") else key: edge[key] for key in edge}
        for key in own.keys() & edge.keys() - clashes.keys():
            if str(own[key]) != str(edge[key]):
                clashes[key] = (
                    f"<graph>: {key!r} is {own[key]!r} on the node {node!r} but {edge[key]!r} "
                    "on its edge, which counts"
                )
        # read_graphml leaves a file's defaults with the graph.
        defaults = graph.graph.get("node_default", {})
        if node in above:
            defaults = defaults | graph.graph.get("edge_default", {})
            parent = graph.nodes[parent].get(id_key, parent)
        links = {"id": own.get(id_key, node), "parent": parent}
        rows.append(links | defaults | own | edge | links)
    apart = [node for node in graph if root is not None and node != root and node not in above]
    strays = [f"<graph>: {node!r} is not connected to {root!r}, and is read as another root"
              for node in apart[:1]]
    return rows, [*clashes.values(), *strays]
