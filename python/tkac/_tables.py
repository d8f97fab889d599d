"""Dicts, records, NumPy arrays and the frames of pandas, polars and Arrow, as columns."""

from __future__ import annotations

import math
import sys
from collections.abc import Iterable, Mapping, Set
from typing import Any

from . import _core
from ._cells import cells_of, is_arrow, is_instance, is_series
from .errors import InputError


def _copy_of(header: Any, values: Any) -> Any:
    """A list, a plain NumPy array, a pandas series, or Arrow's cells, which never change."""
    if is_series(values):
        return values.copy()
    if is_arrow(values) or isinstance(values, _core.Cells):
        return cells_of(values)
    if is_instance(values, "numpy", "ndarray"):
        if values.ndim != 1:
            raise InputError(f"the column {header!r} has {values.ndim} dimensions, not 1")
        if not hasattr(values, "mask"):
            return values.copy()
        return values.filled(math.nan).copy() if values.dtype.kind == "f" else values.tolist()
    if isinstance(values, (str, bytes, Mapping, Set)) or not isinstance(values, Iterable):
        raise InputError(
            f"the column {header!r} should list a value for each vertex, "
            f"but is a {type(values).__name__}"
        )
    return list(values)


def _items_of(table: Any) -> Iterable[tuple[Any, Any]]:
    if isinstance(table, Mapping):
        return table.items()
    if is_instance(table, "numpy", "ndarray") and table.dtype.names:
        return [(name, table[name]) for name in table.dtype.names]
    if isinstance(table, (list, tuple)) and all(isinstance(row, Mapping) for row in table):
        keys = dict.fromkeys(key for row in table for key in row)
        return [(key, [row.get(key) for row in table]) for key in keys]
    if is_arrow(table) and not is_series(table):
        return _core.arrow_columns(table, True)
    raise InputError(
        "expected a dict of columns, a list of dicts, a pandas or polars frame, an Arrow table, "
        f"a NetworkX graph or a path, not a {type(table).__name__}"
    )


def _unchanging(table: Any) -> tuple[str | None, Any]:
    """The library of a frame, and the frame as it is now. Only pandas before 3 has to copy it."""
    if is_instance(table, "pandas", "DataFrame"):
        return "pandas", table.copy(deep=int(sys.modules["pandas"].__version__.split(".")[0]) < 3)
    if is_instance(table, "polars", "DataFrame"):
        return "polars", table.clone()
    if is_instance(table, "pyarrow", "Table", "RecordBatch"):
        return "pyarrow", sys.modules["pyarrow"].table(table)
    return None, None


class Table:
    """The caller's columns as they were given, so that an answer stays true if they change."""

    def __init__(self, table: Any) -> None:
        self.library, self.frame = _unchanging(table)
        self._index: int | None = None
        if self.library == "pandas":
            items, index = list(self.frame.items()), self.frame.index
            names = [name for name in index.names if name is not None and name not in table.columns]
            self._index = len(items) if names else None
            items += [(name, index.get_level_values(name)) for name in names]
        else:
            items = [(header, _copy_of(header, values)) for header, values in _items_of(table)]
        self.headers = [header for header, _ in items]
        self._columns = [values for _, values in items]
        self._ids: dict[int, list[Any] | _core.Cells] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        if self.library:
            return Table, (self.frame,)
        columns = [own.tolist() if isinstance(own, _core.Cells) else own for own in self._columns]
        return _table_of_columns, (self.headers, columns)

    def values(self, column: int) -> list[Any]:
        values = self._columns[column]
        if self.library == "polars":
            return list(self.frame.to_series(column).to_list())
        if self.library == "pyarrow":
            return list(self.frame.column(column).to_pylist())
        is_time = hasattr(values, "dtype") and values.dtype.kind in "mM"
        return list(values if isinstance(values, list) or is_time else values.tolist())

    def ids(self, column: int) -> list[Any] | _core.Cells:
        """A list, or where that saves making a million objects, the cells."""
        if column not in self._ids:
            values = self._columns[column]
            dtype: Any = getattr(values, "dtype", None)
            is_plain = (
                isinstance(values, _core.Cells)
                or getattr(dtype, "name", "").lower().startswith(("int", "uint"))
                or (getattr(dtype, "storage", "") == "pyarrow" and dtype.type is str)
            )
            self._ids[column] = cells_of(values) if is_plain else self.values(column)
        return self._ids[column]

    def with_columns(self, rows: list[int], added: dict[str, list[Any]]) -> Any:
        """Those rows of the frame, with more columns."""
        if self.library == "pandas":
            return self.frame.iloc[rows].assign(**added)
        more = self.frame_of(added)
        if self.library == "polars":
            return self.frame[rows].hstack(more)
        table = self.frame.take(rows) if len(rows) < len(self.frame) else self.frame
        for header in added:
            table = table.append_column(header, more[header])
        return table

    def frame_of(self, columns: dict[Any, list[Any]]) -> Any:
        """In the library that the caller used."""
        library = sys.modules[self.library or ""]
        if self.library == "pyarrow":
            return library.table(columns)
        return library.DataFrame(columns, **{"strict": False} if self.library == "polars" else {})

    def native(self, name: str) -> _core.Frame:
        headers = [str(header).encode(errors="replace") for header in self.headers]
        return _core.frame_of(name, self._index, list(zip(headers, map(cells_of, self._columns))))


def _table_of_columns(headers: list[Any], columns: list[Any]) -> Table:
    """Pickles name this function. Headers may repeat."""
    table = Table(dict(enumerate(columns)))
    table.headers = headers
    return table
