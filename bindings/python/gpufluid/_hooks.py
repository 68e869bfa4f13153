"""Python code that the library calls. An exception cannot pass through C, so it waits until the call ends."""

import _signal as signal  # type: ignore[import-not-found]  # without the enums, which cost 20 µs a call
import contextlib
import logging
import sys
import threading
import time
from collections.abc import Callable, Iterator
from typing import Any, TypeAlias

from . import raw
from ._calls import define, from_c
from .records import LogLevel

Log: TypeAlias = Callable[[LogLevel, str], object]
Progress: TypeAlias = bool | Callable[[float], object]

_SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGALRM") if hasattr(signal, name)]


class _Call(threading.local):
    failure: BaseException | None = None
    progress: Callable[[float], object] | None = None


_call = _Call()


def deferring(function: Callable[..., object]) -> Callable[..., int]:
    """Makes a hook that answers whether the library may go on."""

    def hook(*arguments: Any) -> int:
        try:
            function(*arguments)
        except BaseException as failure:
            _call.failure = _call.failure or failure
        return _call.failure is None

    return hook


@contextlib.contextmanager
def calling_back(progress: Callable[[float], object] | None = None) -> Iterator[None]:
    """Surrounds a call that may run hooks, and raises what they raised.

    Signal handlers are deferred too: Python runs them on entering a hook, before any `try` in it begins.
    """
    outer = _call.failure, _call.progress  # a hook may use another solver
    _call.failure, _call.progress = None, progress
    handlers = {}
    try:
        if threading.current_thread() is threading.main_thread():
            for number in _SIGNALS:
                if callable(handler := signal.getsignal(number)):
                    handlers[number] = handler
                    signal.signal(number, deferring(handler))
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        failure = _call.failure
        _call.failure, _call.progress = outer
        if failure is not None:
            raise failure from failure.__cause__


def _to_logging(level: LogLevel, message: str) -> None:
    logging.getLogger("gpufluid").log(logging.INFO if level == "info" else logging.WARNING, "%s", message)


def _report(_user: object, share: float) -> None:
    if _call.progress:
        _call.progress(share)


def make_hooks(log: Log | None, cuda_stream: int) -> Any:
    """A gf_hooks, which must be kept as long as its solver."""

    def write(_user: object, level: int, message: bytes) -> None:
        (log or _to_logging)(from_c(raw.gf_log_level(level)), from_c(message))

    return define(
        raw.gf_hooks,
        {},
        log=raw.gf_log_fn(deferring(write)),
        progress=raw.gf_progress_fn(deferring(_report)),
        cuda_stream=cuda_stream,
    )


class _Bar:
    """One line on standard error, which terminals and notebooks both redraw."""

    WIDTH = 30

    def __init__(self) -> None:
        self._start = self._drawn = time.monotonic()

    def __call__(self, share: float) -> None:
        now = time.monotonic()
        if now - self._drawn > 0.1 and 0 < share < 1:
            self._drawn = now
            self.draw(share, f"{(now - self._start) * (1 - share) / share:.0f} s left")

    def draw(self, share: float, note: str) -> None:
        bar = "#" * round(share * self.WIDTH)
        print(f"\r[{bar:<{self.WIDTH}}] {share:4.0%} {note:<16}", end="", file=sys.stderr, flush=True)

    def finish(self) -> None:
        self.draw(1, f"in {time.monotonic() - self._start:.1f} s")


@contextlib.contextmanager
def reporting(progress: Progress) -> Iterator[Callable[[float], object] | None]:
    if callable(progress) or not progress:
        yield progress if callable(progress) else None
        return
    bar = _Bar()
    try:
        yield bar
        bar.finish()
    finally:
        print(file=sys.stderr)
