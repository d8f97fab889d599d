"""Compiling a model, and solving it."""

from __future__ import annotations

import math
import os
import warnings
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from typing import Any, Literal, NamedTuple, Union

from . import _core, _graphs
from ._cells import is_instance, text_of
from ._flags import flags_of, is_path
from ._tables import Table
from ._threads import is_main_thread, native_call
from .answer import Answer, Question
from .errors import InputError, InputWarning

Path = Union[str, os.PathLike[str]]
Number = Union[float, Decimal, str]


class Standing(NamedTuple):
    """Where the search for the best answer stands. What is not yet known is None."""

    profit: float | None
    bound: float | None
    gap: float | None
    seconds: float


def _warn(messages: list[str]) -> None:
    for message in messages:
        warnings.warn(message, InputWarning, stacklevel=3)


def _budget_of(value: Any) -> float | str:
    """A float goes as one, so that _core can take the noise of adding steps out of it."""
    return float(value) if isinstance(value, float) and math.isfinite(value) else text_of(value)


def _query_of(
    model: "Model",
    /,
    budgets: Any = None,
    attributes: Any = None,
    progress: Callable[[Standing], object] | None = None,
    **options: Any,
) -> tuple[_core.Query, Question]:
    if progress is not None and not callable(progress):
        raise InputError("progress should be a function, which is given a tkac.Standing")
    listed, joined = [], None
    if isinstance(budgets, Iterable) and not isinstance(budgets, str):
        listed = [_budget_of(budget) for budget in budgets]
        if not listed:
            raise InputError("--budgets: there are none")
    else:
        options["budgets"] = budgets
    if attributes is None or is_path(attributes):
        options["attributes"] = attributes
    else:
        joined = Table(attributes).native("<attributes>")
    watch = None if progress is None else lambda *numbers: progress(Standing(*numbers))
    flags = flags_of(options)
    query = _core.query_of(flags, listed, joined, is_main_thread(), watch)
    return query, Question(model, flags, listed)


class Model:
    """A compiled .tka file, from `compile` or `load`. Several threads may solve with it at once."""

    def __init__(
        self,
        text: str | bytes | None,
        file: Path,
        params: Mapping[str, Number] | None,
        import_folders: Iterable[Path],
        max_states: int | None,
    ) -> None:
        params, folders = dict(params or {}), list(import_folders)
        defines = [f"{name}={text_of(value)}" for name, value in params.items()]
        with native_call():
            self._model = _core.build(text, file, defines, folders, max_states, is_main_thread())
        self.sets: list[str] = self._model.sets()
        self._file = os.fspath(file)
        places = [os.path.abspath(folder) for folder in folders]
        self._arguments = self._model.text(), os.path.abspath(file), params, places, max_states

    def __reduce__(self) -> tuple[Any, ...]:
        return Model, self._arguments

    def __repr__(self) -> str:
        return f"<tkac.Model {self._file}: chooses {', '.join(self.sets)}>"

    def solve(self, tree: Any, capacity: Number | None = None, **options: Any) -> Answer:
        """Finds the best choice on a tree within the capacity.

        `tree` is a dict of columns, a list of dicts, a pandas or polars frame, an Arrow table, a
        NetworkX graph or a path.

        Each keyword is an option of `tkac solve`, such as `time_limit=10`, `frontier=True`,
        `budgets=range(0, 501, 100)` or `column={"id": "Site"}`. `progress` is a function that is
        given a `Standing` as the answer and its bound improve.
        """
        is_graph = is_instance(tree, "networkx", "Graph")
        if is_graph:
            column = options.get("column")
            id_key = column.get("id") if isinstance(column, Mapping) else None
            tree, doubts = _graphs.rows_of(tree, options.pop("root", None), id_key)
            _warn(doubts)
        with native_call():
            table = None if is_path(tree) else Table(tree)
            query, question = _query_of(self, capacity=capacity, **options)
            if table is None:
                solution = self._model.solve_file(tree, query)
            else:
                frame = table.native("<graph>" if is_graph else "<frame>")
                solution = self._model.solve(frame, query)
        _warn(solution.warnings())
        return Answer(solution, question, table)

    def solve_all(
        self, trees: Path, capacity: Number | None = None, **options: Any
    ) -> list[Answer]:
        """An answer for each tree of a Newick, NEXUS or GraphML file."""
        if not is_path(trees):
            raise InputError("solve_all takes a path; call solve on each tree in memory")
        with native_call():
            query, question = _query_of(self, capacity=capacity, **options)
            solutions = self._model.solve_all(trees, query)
        _warn(solutions[0].warnings())
        return [Answer(solution, question, None) for solution in solutions]

    def explain(self, form: Literal["text", "json", "dot"] = "text") -> str:
        """The automaton, and what a solve will cost."""
        with native_call():
            return self._model.explain(str(form))

    def emit(self, header_name: str, namespace: str = "", main: bool = False) -> tuple[str, str]:
        """The header and the source of a solver in C++."""
        with native_call():
            return self._model.emit(header_name, namespace, main)


def compile(
    text: str,
    params: Mapping[str, Number] | None = None,
    *,
    import_folders: Iterable[Path] = (),
    max_states: int | None = None,
) -> Model:
    """Compiles the text of a .tka file. `params` override its params."""
    model = Model(text, "model.tka", params, import_folders, max_states)
    _warn(model._model.warnings())
    return model


def load(
    file: Path,
    params: Mapping[str, Number] | None = None,
    *,
    import_folders: Iterable[Path] = (),
    max_states: int | None = None,
) -> Model:
    """Compiles a .tka file. `params` override its params."""
    model = Model(None, file, params, import_folders, max_states)
    _warn(model._model.warnings())
    return model
