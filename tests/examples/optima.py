"""Each example's optimum by trying every choice, with its data read by other code than ours."""
import csv
import itertools
import json
import math
import re
from fractions import Fraction
from xml.etree import ElementTree


def subsets(items):
    items = list(items)
    return (set(picked) for size in range(len(items) + 1)
            for picked in itertools.combinations(items, size))


def rooted_sets(parents):
    """`parents` lists each vertex after its parent; a root's is empty."""
    found = [set()]
    for vertex, parent in parents.items():
        found += [chosen | {vertex} for chosen in found if not parent or parent in chosen]
    return found


def total(values, chosen):
    return sum(Fraction(values.get(vertex, 0)) for vertex in chosen)


def read_columns(path, key):
    rows = list(csv.DictReader(path.read_text().splitlines()))
    return {header: {row[key]: row[header] for row in rows} for header in rows[0]}


def fish_passage(folder, capacity):
    rows = list(csv.DictReader((folder / "barriers.csv").read_text().splitlines()))
    shares = {"": (1, 1)}

    def best(at, left, dams):
        if at == len(rows):
            return 0
        row, totals = rows[at], []
        salmon, lamprey = float(row["salmon_pass"]), float(row["lamprey_pass"])
        projects = [(0, 0, salmon, lamprey), (int(row["removal_cost"]), row["kind"] == "dam", 1, 1)]
        if row["ladder_cost"] != "0":
            projects.append((int(row["ladder_cost"]), 0, max(salmon, 0.8), max(lamprey, 0.4)))
        for cost, is_dam, salmon, lamprey in projects:
            if cost <= left and is_dam <= dams:
                below = shares[row["parent"]]
                salmon, lamprey = shares[row["id"]] = salmon * below[0], lamprey * below[1]
                here = salmon * float(row["salmon_km"]) + 1.5 * lamprey * float(row["lamprey_km"])
                totals.append(here + best(at + 1, left - cost, dams - is_dam))
        return max(totals)

    return best(0, capacity, 1)


def removals_for_a_target(folder, share):
    """Each set of barriers whose removal opens that share of the river, with its cost."""
    rows = list(csv.DictReader((folder / "barriers.csv").read_text().splitlines()))
    wanted = share * sum(float(row["salmon_km"]) for row in rows)
    for removed in subsets(row["id"] for row in rows):
        past = {"": 1}
        for row in rows:
            own = 1 if row["id"] in removed else float(row["salmon_pass"])
            past[row["id"]] = past[row["parent"]] * own
        if sum(past[row["id"]] * float(row["salmon_km"]) for row in rows) >= wanted:
            yield sum(int(row["removal_cost"]) for row in rows if row["id"] in removed), removed


def feeder_restoration(folder, capacity):
    text = (folder / "feeder.dot").read_text()
    buses = re.findall(r"(\w+) +\[load_kw=([\d.]+), +customers=(\d+)(.*)\]", text)
    loads, customers = ({bus[0]: bus[column] for bus in buses} for column in (1, 2))
    critical = {bus[0] for bus in buses if "critical" in bus[3]}
    ratings = dict(re.findall(r"(\w+) \[rating_kw=(\d+)\]", text))
    text = re.sub(r" \[rating_kw=\d+\]", "", text)
    parents, lines = {"substation": ""}, {}
    for kind, part in zip(("plain", "switched", "damaged"), re.split(r"edge \[.*", text)):
        for chain in re.findall(r"\w+ --.*;", part):
            groups = [re.findall(r"\w+", group) for group in chain.split("--")]
            for (parent,), children in zip(groups, groups[1:]):
                parents.update(dict.fromkeys(children, parent))
                lines.update(dict.fromkeys(children, kind))

    def feeds(line, bus):
        return bool(bus) and (bus == line or feeds(line, parents[bus]))

    def is_allowed(live):
        follows = all((v in live) == (parents[v] in live) for v in lines if lines[v] == "plain")
        fed = all(parents[v] in live for v in live if parents[v])
        crews = sum(lines.get(v) == "damaged" for v in live)
        return (follows and fed and crews <= 2 and critical <= live
                and total(loads, live) <= capacity
                and all(total(loads, (v for v in live if feeds(line, v))) <= int(rating)
                        for line, rating in ratings.items()))

    return max(total(customers, live) for live in filter(is_allowed, subsets(parents)))


def phylogenetic_diversity(folder, capacity):
    costs = read_columns(folder / "costs.csv", "name")["cost"]
    branches, open_clades, below = [], [set()], set()
    for token in re.findall(r"[()]|\w+_finch|:[\d.]+", (folder / "finches.nwk").read_text()):
        if token == "(":
            open_clades.append(set())
        elif token.startswith(":"):
            branches.append((below, Fraction(token[1:])))
        else:
            below = open_clades.pop() if token == ")" else {token.replace("_", " ")}
            open_clades[-1] |= below
    return max(sum(length for species, length in branches if species & protected)
               for protected in subsets(costs) if total(costs, protected) <= capacity)


def hierarchy_summary(folder, capacity):
    pages, parents = [json.loads((folder / "site.json").read_text())], {1: 0}
    for number, page in enumerate(pages, 1):
        for child in page.get("children", []):
            pages.append(child)
            parents[len(pages)] = number
    return max(sum(pages[v - 1]["visits"] for v in shown) for shown in rooted_sets(parents)
               if len(shown) <= capacity
               and all(sum(parents[v] == u for v in shown) <= 3 for u in shown))


def sensor_placement(folder, capacity):
    graph = ElementTree.parse(folder / "pipes.graphml")
    homes, prices, unpowered = ({node.get("id"): data.text for node in graph.findall(".//{*}node")
                                 for data in node if data.get("key") == key} for key in "hps")
    pipes = [{edge.get("source"), edge.get("target")} for edge in graph.findall(".//{*}edge")]
    return max(total(homes, sensors.union(*(pipe for pipe in pipes if pipe & sensors)))
               for sensors in subsets(prices.keys() - unpowered.keys())
               if total(prices, sensors) <= capacity)


class Table:
    """A tree with its columns of numbers, from CSV or from Newick with a length for each branch."""

    def __init__(self, path):
        if path.suffix == ".csv":
            columns = read_columns(path, "id")
            self.parent = columns["parent"]
            self.cells = {name: {v: Fraction(cell) for v, cell in column.items()}
                          for name, column in columns.items() if name not in ("id", "parent")}
        else:
            self.read_newick(path.read_text())
        self.leaves = self.parent.keys() - self.parent.values()

    def read_newick(self, text):
        self.parent, lengths, open_clades = {}, {}, [""]
        for number, token in enumerate(re.findall(r"[()]|[A-Za-z]\w*|:[\d.]+", text), 1):
            if token == ")":
                last = open_clades.pop()
            elif token.startswith(":"):
                lengths[last] = Fraction(token[1:])
            else:
                last = number if token == "(" else token
                self.parent[last], lengths[last] = open_clades[-1], 0
                open_clades += [last] * (token == "(")
        self.cells = {"length": lengths}

    def ancestry(self, vertex):
        return {vertex} | self.ancestry(self.parent[vertex]) if vertex else set()

    def subtree(self, top):
        return {vertex for vertex in self.parent if top in self.ancestry(vertex)}

    def route(self, u, v):
        return self.ancestry(u) ^ self.ancestry(v)

    def total(self, column, vertices):
        return total(self.cells[column], vertices)

    def affordable(self, column, capacity, among=None):
        return (chosen for chosen in subsets(among or self.parent)
                if self.total(column, chosen) <= capacity)


def representatives(folder, capacity):
    t = Table(folder / "strains.nwk")
    return min(sum(min(t.total("length", t.route(u, v)) for v in kept) for u in t.leaves)
               for kept in itertools.combinations(t.leaves, capacity))


def river_connectivity(folder, capacity):
    t = Table(folder / "reaches.csv")
    km, passes = t.cells["km"], t.cells["pass"]
    pairs = [(km[u] * km[v], t.route(u, v)) for u in km for v in km]
    return max(sum(both * math.prod(passes[w] for w in route - fixed) for both, route in pairs)
               for fixed in t.affordable("cost", capacity)) * 100 / t.total("km", km) ** 2


def expected_diversity(folder, capacity):
    t = Table(folder / "species.csv")

    def lost(top, protected):
        return math.prod(t.cells["risk_if_protected" if v in protected else "risk"][v]
                         for v in t.subtree(top) & t.leaves)

    return max(sum(length * (1 - lost(u, protected)) for u, length in t.cells["length"].items())
               for protected in t.affordable("cost", capacity, t.leaves))


def depots(folder, capacity):
    t = Table(folder / "towns.csv")
    return min(sum(parcels * min([30] + [t.total("km", t.route(u, v)) for v in chosen])
                   for u, parcels in t.cells["parcels"].items())
               for chosen in t.affordable("rent", capacity) if len(chosen) <= 3)


def voltage_drop(folder, capacity):
    t = Table(folder / "feeder.csv")
    drops = {v: per_mw * t.total("mw", t.subtree(v))
             for v, per_mw in t.cells["drop_per_mw"].items()}
    return min(t.total("price", upgraded) for upgraded in t.affordable("price", capacity)
               if all(total(drops, t.ancestry(u)) - total(drops, t.ancestry(u) & upgraded) * 3 / 5
                      <= 5 for u in drops))


def thinning(folder, capacity):
    t = Table(folder / "samples.nwk")
    return max(t.total("length", set().union(*map(t.ancestry, kept)))
               for kept in itertools.combinations(t.leaves, capacity))


def decision_tree(folder, capacity):
    t = Table(folder / "nodes.csv")
    return min(t.total("errors", (v for v, up in t.parent.items()
                                  if v not in split and (not up or up in split)))
               for split in rooted_sets(t.parent)
               if len(split) <= capacity and not split & t.leaves)


def wavelets(folder, capacity):
    t = Table(folder / "coefficients.csv")
    return max(sum(t.cells["value"][v] ** 2 for v in kept)
               for kept in rooted_sets(t.parent) if len(kept) <= capacity)
