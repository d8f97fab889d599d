"""One column, from any library, as the cells that _core reads. It imports none of them."""

import math
import sys
from typing import Any

from . import _core

_ARROW_FORMATS = dict(zip("i1 u1 i2 u2 i4 u4 i8 u8 f4 f8".split(), "cCsSiIlLfg"))
_ARROW_TIMES = {"s": "tss:", "ms": "tsm:", "us": "tsu:", "ns": "tsn:"}


def is_instance(value: Any, module: str, *names: str) -> bool:
    """No value comes from a module that was never imported."""
    kinds = (getattr(sys.modules.get(module), name, None) for name in names)
    return any(kind is not None and isinstance(value, kind) for kind in kinds)


def is_series(values: Any) -> bool:
    return is_instance(values, "pandas", "Series", "Index")


def is_arrow(value: Any) -> bool:
    return hasattr(type(value), "__arrow_c_stream__") or hasattr(type(value), "__arrow_c_array__")


def text_of(value: Any) -> str:
    """A value as the cell of a file. A whole float may be an id, so it has no fraction."""
    if any(value is getattr(sys.modules.get("pandas"), mark, None) for mark in ["NA", "NaT"]):
        return ""
    if is_instance(value, "numpy", "datetime64", "timedelta64") and value != value:
        return ""
    if isinstance(value, bytes):
        return value.decode(errors="surrogateescape")
    text = "" if value is None else str(value)
    if isinstance(value, float) or is_instance(value, "numpy", "floating"):
        return "" if value != value else text.removesuffix(".0") if abs(value) < 2**53 else text
    return text


def _bytes_of(value: Any) -> bytes:
    """What is not UTF-8 is an error only if the model reads it."""
    if isinstance(value, (bytes, bytearray, memoryview)):
        return bytes(value)
    return text_of(value).encode(errors="surrogatepass")


def _array_cells(array: Any, is_missing: Any = None) -> _core.Cells:
    numpy, kind = sys.modules["numpy"], array.dtype.kind
    form = _ARROW_FORMATS.get(array.dtype.str[1:])
    if kind == "M":
        unit = numpy.datetime_data(array.dtype)[0]
        unit = unit if unit in _ARROW_TIMES else "s"
        form, is_missing = _ARROW_TIMES[unit], numpy.isnat(array)
        array = array.astype(f"M8[{unit}]", copy=False).view("i8")
    elif kind == "b":
        form = "b"
    elif form is None:
        # A float16 has a shortest decimal of its own, and tolist() would make integers of times.
        return _core.list_cells(list(array) if kind in "fm" else array.tolist(), _bytes_of)
    values = (
        numpy.packbits(array, bitorder="little")
        if kind == "b"
        else numpy.ascontiguousarray(array, array.dtype.newbyteorder("="))
    )
    validity = None if is_missing is None else numpy.packbits(~is_missing, bitorder="little")
    return _core.array_cells(form or "", len(array), values, validity)


def _series_cells(series: Any) -> _core.Cells:
    """Nullable and categorical numbers keep their width, and so their digits."""
    if is_instance(series.array, "pandas.arrays", "ArrowExtensionArray"):
        if is_arrow(chunks := series.array.__arrow_array__()):
            return cells_of(chunks)
    if is_instance(series.dtype, "numpy", "dtype"):
        return _array_cells(series.to_numpy())
    if series.dtype.name == "category":
        categories, codes = series.array.categories, series.array.codes
        if is_instance(categories.dtype, "numpy", "dtype") and categories.dtype.kind in "iuf":
            if len(categories) > 0:
                return _array_cells(categories.to_numpy()[codes], codes < 0)
    elif hasattr(series.dtype, "numpy_dtype") and series.dtype.kind in "biuf":
        plain = series.dtype.numpy_dtype
        gap = math.nan if plain.kind == "f" else plain.type(0)
        return _array_cells(series.to_numpy(plain, na_value=gap), series.array.isna())
    return _core.list_cells(series.tolist(), _bytes_of)


def cells_of(values: Any) -> _core.Cells:
    """Numbers in arrays stay where they are."""
    if isinstance(values, _core.Cells):
        return values
    if isinstance(values, list):
        return _core.list_cells(values, _bytes_of)
    if is_series(values):
        return _series_cells(values)
    if is_arrow(values):
        return _core.arrow_columns(values, False)[0][1]
    return _array_cells(values)
