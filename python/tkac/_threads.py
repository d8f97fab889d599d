"""Python ends a daemon thread wherever it next takes the GIL, and inside C++ that is fatal.

So at exit, the calls of other threads are stopped and waited for, and they get no new ones.
"""

import atexit
import os
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from . import _core

_LONGEST_WAIT = 30  # seconds; a progress function may never return
_calls: set[object] = set()
_exiting = threading.Event()


def is_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


@contextmanager
def native_call() -> Iterator[None]:
    """Around what lets go of the GIL in _core, or is called back from there."""
    if is_main_thread():
        yield
        return
    call = object()
    _calls.add(call)
    try:
        if not _exiting.is_set():
            yield
    finally:
        _calls.discard(call)
        if _exiting.is_set():
            raise SystemExit  # which ends a thread in silence


@atexit.register
def _end_calls() -> None:
    _exiting.set()
    _core.stop_other_threads()
    deadline = time.monotonic() + _LONGEST_WAIT
    while _calls and time.monotonic() < deadline:
        time.sleep(0.001)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_calls.clear)
