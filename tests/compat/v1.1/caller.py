"""A program written against the package tkac 1.1. Run it in this folder."""

import json

import tkac

stored = json.load(open("fish.json"))
model = tkac.load("fish.tka", params={"dams": 1}, import_folders=[], max_states=100)
answer = model.solve("barriers.csv", capacity=550, time_limit=3600)
for key in ["status", "profit", "weight", "bound", "objective", "chosen", "limits"]:
    assert getattr(answer, key) == stored[key], key
assert (answer.capacity, answer.least_capacity, answer.limit, answer.reason) == (
    550,
    None,
    None,
    "",
)
assert answer.stats.keys() >= stored["stats"].keys() and json.loads(answer.json())
assert sum(answer.columns()["Removed"]) == len(stored["chosen"]["Removed"]) and answer.picture(
    "dot"
)
assert len(model.solve_all("plan.xlsx", budgets=[0, 100])[0].plans) == 2
assert (
    model.sets == ["Removed", "Ladder"] and model.explain("dot") and len(model.emit("f.hpp")) == 2
)

path = tkac.compile("").solve(
    {"id": [7], "parent": [None], "weight": [1], "profit": [2]}, frontier=True, each="subtree"
)
assert (path.frontier, path.each) == ([(0, 0), (1, 2)], {7: 2})
assert issubclass(tkac.InputError, tkac.Error) and issubclass(tkac.LimitError, tkac.Error)
assert issubclass(tkac.InputWarning, Warning)
