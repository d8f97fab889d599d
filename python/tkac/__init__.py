"""Exact budgeted choices on trees.

>>> import tkac
>>> model = tkac.compile("import std; require rooted(X);")
>>> tree = {"id": [1, 2, 3], "parent": [None, 1, 1], "weight": [1, 4, 2], "profit": [2, 5, 1]}
>>> model.solve(tree, capacity=5).chosen["X"]
[1, 2]
"""

from importlib.metadata import version

from .answer import Answer
from .errors import Error, InputError, InputWarning, LimitError
from .model import Model, Standing, compile, load

__all__ = [
    "Answer",
    "Error",
    "InputError",
    "InputWarning",
    "LimitError",
    "Model",
    "Standing",
    "compile",
    "load",
]
__version__ = version("tkac")
