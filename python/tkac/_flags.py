"""Keywords as the command's flags, so that both have one meaning and one set of messages."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

from ._cells import text_of

_SWITCHES = {"exact_weight", "frontier", "importance", "no_header", "value_only"}


def is_path(value: Any) -> bool:
    return isinstance(value, (str, os.PathLike))


def _values_of(name: str, value: Any) -> list[str]:
    if is_path(value):
        return [os.fsdecode(value)]
    if isinstance(value, Mapping):
        return [f"{key}={header}" for key, header in value.items()]
    if name == "levels" and isinstance(value, Iterable):
        return [",".join(map(str, value))]
    if name in ("children", "column") and isinstance(value, Iterable):
        return list(map(str, value))
    return [text_of(value) or str(value)]


def flags_of(options: Mapping[str, Any]) -> list[bytes]:
    flags = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if name in _SWITCHES:
            flags += [flag] if value else []
        elif value is not None:
            # An empty value would make the flag take the next word.
            for text in _values_of(name, value):
                flags += [f"{flag}={text}"] if text else [flag, ""]
    return [os.fsencode(flag) for flag in flags]
