"""Dicts, records, NumPy arrays and pandas frames, as columns. It imports neither library."""

import math
import sys
from collections.abc import Iterable, Mapping, Set
from typing import Any

from . import _core
from .errors import InputError


def is_instance(value: Any, module: str, *names: str) -> bool:
    """No value comes from a module that was never imported."""
    kinds = (getattr(sys.modules.get(module), name, None) for name in names)
    return any(kind is not None and isinstance(value, kind) for kind in kinds)


def text_of(value: Any) -> str:
    """A value as the cell of a file. A whole float may be an id, so it has no fraction."""
    if any(value is getattr(sys.modules.get("pandas"), mark, None) for mark in ["NA", "NaT"]):
        return ""
    if is_instance(value, "numpy", "datetime64", "timedelta64") and value != value:
        return ""
    if isinstance(value, bytes):
        return value.decode()
    text = "" if value is None else str(value)
    if isinstance(value, float) or is_instance(value, "numpy", "floating"):
        return "" if value != value else text.removesuffix(".0")
    return text


def _is_series(values: Any) -> bool:
    return is_instance(values, "pandas", "Series", "Index")


def _copy_of(header: Any, values: Any) -> Any:
    """A list, a plain NumPy array or a pandas series."""
    if _is_series(values):
        return values.copy()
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


def _array_of(series: Any) -> Any:
    """Nullable and categorical numbers stay numbers of their own width, where they can."""
    dtype = getattr(series.dtype, "categories", series).dtype
    if dtype.kind == "f":
        return series.to_numpy(f"f{dtype.itemsize}", na_value=math.nan)
    if dtype.kind == "i" and not series.hasnans:
        return series.to_numpy("int64")
    if dtype.kind == "i":
        doubles = series.astype("float64").to_numpy()
        if not (abs(doubles) >= 2**53).any():
            return doubles
    return series.to_numpy(object if series.dtype.name == "category" else None)


def _as_cells(values: Any) -> Any:
    """What _core takes: a list, or a contiguous array of int64, float64 or objects."""
    if isinstance(values, list):
        return values
    array = _array_of(values) if _is_series(values) else values
    kind, size = array.dtype.kind, array.dtype.itemsize
    if kind == "i" or (kind == "u" and size < 8):
        return array.astype("int64", order="C", copy=False)
    if kind == "O" or (kind == "f" and size == 8):
        return array.astype(object if kind == "O" else "float64", order="C", copy=False)
    # A float32 has a shortest decimal of its own, and tolist() would make integers of times.
    return list(array) if kind in "fmM" else array.tolist()


def _items_of(table: Any) -> Iterable[tuple[Any, Any]]:
    if isinstance(table, Mapping):
        return table.items()
    if is_instance(table, "numpy", "ndarray") and table.dtype.names:
        return [(name, table[name]) for name in table.dtype.names]
    if isinstance(table, (list, tuple)) and all(isinstance(row, Mapping) for row in table):
        keys = dict.fromkeys(key for row in table for key in row)
        return [(key, [row.get(key) for row in table]) for key in keys]
    raise InputError(
        "expected a dict of columns, a list of dicts, a pandas frame, a NetworkX graph "
        f"or a path, not a {type(table).__name__}"
    )


class Table:
    """A copy of the caller's columns, so that an answer stays true if they change."""

    def __init__(self, table: Any) -> None:
        self.frame = table.copy() if is_instance(table, "pandas", "DataFrame") else None
        if self.frame is None:
            items = list(_items_of(table))
        else:
            index = self.frame.index
            items = [
                *self.frame.items(),
                *(
                    (name, index.get_level_values(name))
                    for name in index.names
                    if name is not None and name not in table.columns
                ),
            ]
        self._ids: dict[int, Any] = {}
        self.headers = [header for header, _ in items]
        self._columns = [
            values if self.frame is not None else _copy_of(header, values)
            for header, values in items
        ]

    def values(self, column: int) -> list[Any]:
        values = self._columns[column]
        is_plain = isinstance(values, list) or values.dtype.kind in "mM"
        return list(values if is_plain else values.tolist())

    def ids(self, column: int) -> Any:
        """A list, or where that saves making a million objects, an array of int64 or objects."""
        if column not in self._ids:
            values = self._columns[column]
            as_given = isinstance(values, list) or values.dtype.name in ("int64", "object")
            self._ids[column] = _as_cells(values) if as_given else self.values(column)
        return self._ids[column]

    def native(self, name: str) -> _core.Frame:
        frame = _core.Frame(name)
        for header, values in zip(self.headers, self._columns):
            try:
                frame.add(str(header), _as_cells(values), text_of)
            except UnicodeError as error:
                raise InputError(f"{name}: column {header!r}: {error}") from None
        return frame
