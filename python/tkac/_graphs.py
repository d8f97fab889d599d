"""A NetworkX graph as rows, by the rules for DOT and GraphML."""

from typing import Any

from .errors import InputError

_Above = dict[Any, tuple[Any, dict[str, Any]]]  # each child's parent, and the edge's attributes


def _along_arrows(graph: Any) -> _Above:
    if not graph.is_directed():
        raise InputError("<graph>: it is undirected, so name its root with root=")
    above: _Above = {}
    for parent, child, values in graph.edges(data=True):
        if parent == child:
            raise InputError(f"<graph>: {child!r} has a self-loop")
        if child in above:
            raise InputError(
                f"<graph>: {child!r} has two parents, {above[child][0]!r} and "
                f"{parent!r}; if the edges lead to the root, name it with root="
            )
        above[child] = parent, values
    return above


def _away_from(root: Any, graph: Any) -> _Above:
    if root not in graph:
        raise InputError(f"<graph>: there is no node {root!r} to be the root")
    edges: dict[Any, list[tuple[Any, dict[str, Any]]]] = {node: [] for node in graph}
    for one, other, values in graph.edges(data=True):
        edges[one].append((other, values))
        edges[other].append((one, values))
    above: _Above = {}
    reached = [root]
    for node in reached:
        for other, values in edges.pop(node):
            if node in above and above[node][1] is values:
                continue
            if other in above or other == root:
                raise InputError(f"<graph>: the edge of {node!r} and {other!r} closes a cycle")
            above[other] = node, values
            reached.append(other)
    for node in edges:
        if edges[node]:
            raise InputError(f"<graph>: {node!r} is not connected to the root {root!r}")
    return above


def rows_of(graph: Any, root: Any, id_key: Any) -> tuple[list[dict[str, Any]], list[str]]:
    """The rows, and a warning for each attribute on which a node and its edge differ."""
    above = _along_arrows(graph) if root is None else _away_from(root, graph)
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
    return rows, list(clashes.values())
