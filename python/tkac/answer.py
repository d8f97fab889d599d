"""What a solve found."""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import cached_property
from typing import Any, Literal, NamedTuple

from . import _core
from ._tables import Table
from ._threads import native_call
from .errors import InputError


class Question(NamedTuple):
    """What was asked, as far as it takes to bring a pickled answer back."""

    model: Any
    flags: list[bytes]
    budgets: list[float | str]


def _restored(
    model: Any, flags: list[bytes], budgets: list[float | str], saved: bytes, given: Table | None
) -> "Answer":
    """Pickles name this function, so it keeps its name and its arguments."""
    solution = model._model.restore(saved, _core.query_of(flags, budgets, None, True, None))
    return Answer(solution, Question(model, flags, budgets), given)


class Answer:
    """The fields of the command's JSON. With `budgets=`, they are those of the largest budget, and
    with `plans=` those of the first plan.

    A whole number is an int and any other the nearest float; `json()` has every digit.
    """

    def __init__(self, solution: _core.Solution, question: Question, given: Table | None) -> None:
        self._solution, self._question, self._given = solution, question, given
        self._sets: list[str] = question.model.sets
        report = solution.report()
        self.status: Literal["optimal", "feasible", "infeasible", "unknown"] = report["status"]
        self.profit: float | None = report["profit"]
        self.weight: float | None = report["weight"]
        self.bound: float | None = report["bound"]
        self.objective: float | None = report["objective"]
        self.capacity: float | None = report["capacity"]
        self.least_capacity: float | None = report["least_capacity"]
        self.limit: Literal["time", "memory", "stop"] | None = report["limit"]
        self.frontier: list[tuple[float, float]] = report["frontier"]
        self.stats: dict[str, Any] = report["stats"]
        self._table_of: str = report["table_of"]

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (*self._question, self._solution.to_bytes(), self._given)

    @cached_property
    def chosen(self) -> dict[str, list[Any]]:
        """The ids in each set, as they were given. Empty with no answer, or with `value_only`."""
        return dict(zip(self._sets, self._with_ids(self._solution.chosen)))

    @cached_property
    def limits(self) -> list[dict[str, Any]]:
        """The `line`, `group`, `left` and `right` of each limit."""
        return self._with_ids(self._solution.limits)

    @cached_property
    def missed(self) -> list[dict[str, Any]]:
        """When infeasible: the limits that cannot be met, each as near as it can come."""
        return self._with_ids(self._solution.misses)

    @cached_property
    def importance(self) -> dict[str, dict[Any, float | None]]:
        """With `importance=True`: what is lost without each member; None if no answer is left."""
        return {
            name: {member: most for member, is_proved, _, most in losses if is_proved}
            for name, losses in self._losses
        }

    @cached_property
    def unproved_importance(self) -> dict[str, dict[Any, tuple[float | None, float | None]]]:
        """The members that a limit left out of `importance`, with the least and the most loss."""
        return {
            name: unproved
            for name, losses in self._losses
            if (unproved := {loss[0]: (loss[2], loss[3]) for loss in losses if not loss[1]})
        }

    @cached_property
    def each(self) -> dict[Any, float | None]:
        """With `each=`: the optimum for each id."""
        profits = self._solution.each()
        return dict(zip(self._vertex_ids, profits)) if profits else {}

    @cached_property
    def plans(self) -> list["Answer"]:
        """With `budgets=`, the answer at each; with `plans=`, each plan."""
        return [Answer(plan, self._question, self._given) for plan in self._solution.plans()]

    @cached_property
    def reason(self) -> str:
        """Why there is no answer, or why a limit cut it short; else empty."""
        return self._solution.reason()

    def columns(self) -> dict[Any, list[Any]]:
        """What `table` holds, with no need of pandas."""
        written, given = self._solution.table(), self._given
        if given is None or self._table_of == "frontier":
            return written
        if self._table_of == "each":
            return written | {"id": list(self.each)}
        id_column = self._solution.id_column()
        ids = {} if id_column is None else {given.headers[id_column]: self._vertex_ids[:]}
        if not self._solution.keeps_cells():
            return written | {header: ids[header] for header in ids if header in written}
        rows = self._solution.rows()
        own = {
            header: [None if row is None else values[row] for row in rows]
            for header, values in zip(given.headers, map(given.values, range(len(given.headers))))
        }
        return own | ids | self._added(written, given)

    def table(self) -> Any:
        """What `--output` writes: the input, with a column for each set.

        It is a polars frame or an Arrow table if the input was, and else a pandas frame.
        """
        given = self._given
        if given is None or given.library is None:
            import pandas

            return pandas.DataFrame(self.columns())
        if self._table_of == "input" and self._solution.keeps_cells():
            rows = self._solution.rows()
            if len(own_rows := [row for row in rows if row is not None]) == len(rows):
                return given.with_columns(own_rows, self._added(self._solution.table(), given))
        return given.frame_of(self.columns())

    def plot(self, axes: Any = None) -> Any:
        """Draws the curve of `frontier=True` or `budgets=` with Matplotlib; returns the axes."""
        points = self.frontier or [
            (plan.capacity or 0, plan.profit)
            for plan in (self.plans if self._solution.has_budgets() else [])
            if plan.profit is not None
        ]
        if not points:
            raise InputError(
                "there is no curve: solve with frontier=True or budgets=, "
                "or save() a picture of the tree"
            )
        if axes is None:
            import matplotlib.pyplot

            axes = matplotlib.pyplot.subplots()[1]
        axes.step(*zip(*points), where="post", marker="o" if len(points) <= 100 else "")
        axes.set(xlabel="budget", ylabel="profit")
        return axes

    def picture(self, format: Literal["svg", "html", "dot"] = "svg") -> str:
        """What `--draw` writes."""
        return self._solution.picture(format)

    def save(self, file: str | os.PathLike[str]) -> None:
        """Writes the table as .csv or .xlsx, or a picture as .svg, .html or .dot."""
        self._solution.save(file)

    def json(self) -> str:
        """What `--json` prints, which `tkac check` can judge."""
        return self._solution.json()

    def __repr__(self) -> str:
        return self._solution.summary(100).rstrip()

    def _repr_svg_(self) -> str:
        return self.picture()

    @cached_property
    def _losses(self) -> list[tuple[str, list[Any]]]:
        return list(zip(self._sets, self._with_ids(self._solution.losses)))

    @cached_property
    def _vertex_ids(self) -> list[Any]:
        return self._with_ids(self._solution.ids)

    def _with_ids(self, listing: Callable[[Callable[[int], Any]], list[Any]]) -> list[Any]:
        with native_call():
            return listing(self._given.ids if self._given else lambda column: [])

    @staticmethod
    def _added(written: dict[str, list[Any]], given: Table) -> dict[str, list[Any]]:
        known = {str(header) for header in given.headers}
        return {header: values for header, values in written.items() if header not in known}
