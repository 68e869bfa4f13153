"""Who keeps a C object alive, and who may use it when."""

import contextlib
import ctypes
import threading
import weakref
from collections.abc import Callable, Iterator
from typing import Any, Self

from ._calls import AnyFunction, Record, blank, call, members_of
from ._hooks import calling_back
from .errors import ClosedError, Error


class Handle:
    """A C object, which is destroyed when the last reference to this goes."""

    def __init__(
        self, create: AnyFunction, destroy: AnyFunction, *arguments: Any, keep: object = None
    ) -> None:
        self.pointer = pointer = ctypes.c_void_p()
        self.keep = keep
        # At exit a daemon thread may still be using it.
        weakref.finalize(self, lambda _kept: pointer and destroy(pointer), keep).atexit = False
        call(create, *arguments, ctypes.byref(pointer))


class Gate:
    """Lets threads take turns at a C object, and turns away hooks that call back into it."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.is_busy = False
        self.partners: list[Gate] = []

    @contextlib.contextmanager
    def turn(self) -> Iterator[None]:
        with self.lock, contextlib.ExitStack() as stack:
            if self.is_busy:
                raise Error("a hook must not use the solver that called it")
            for partner in self.partners:
                stack.enter_context(partner.turn())
            yield

    @contextlib.contextmanager
    def in_library(self, progress: Callable[[float], object] | None = None) -> Iterator[None]:
        with self.turn(), calling_back(progress):
            self._mark(True)
            try:
                yield
            finally:
                self._mark(False)

    def _mark(self, is_busy: bool) -> None:
        for gate in (self, *self.partners):
            gate.is_busy = is_busy


class Resource:
    """Is freed by close(), at the end of a `with` block, or once nothing refers to it."""

    _gate: Gate
    _handle: Handle | None = None

    @property
    def closed(self) -> bool:
        return self._find_handle() is None

    def close(self) -> None:
        """Waits for another thread's call to end. Closing twice is harmless."""
        with self._gate.in_library():
            self._release()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError(f"a {type(self).__name__} cannot be pickled or copied")

    def _release(self) -> None:
        self._handle = None

    def _find_handle(self) -> Handle | None:
        return self._handle

    def _open_handle(self) -> Handle:
        handle = self._find_handle()
        if handle is None:
            raise ClosedError(self._why_closed())
        return handle

    def _why_closed(self) -> str:
        return f"the {type(self).__name__} has been closed"

    def _pointer(self) -> ctypes.c_void_p:
        """Good only during a turn at the gate."""
        return self._open_handle().pointer

    def _call(self, function: AnyFunction, *arguments: Any) -> None:
        with self._gate.in_library():
            call(function, self._pointer(), *arguments)

    def _members(self, function: AnyFunction, *arguments: Any) -> Any:
        struct = blank(function)
        self._call(function, *arguments, struct)
        return members_of(struct)

    def _query(self, record: type[Record], function: AnyFunction, *arguments: Any) -> Record:
        return record(**self._members(function, *arguments))

    def _count(self, function: AnyFunction, *arguments: Any) -> int:
        """For a function whose last parameter is a uint64_t*."""
        number = ctypes.c_uint64()
        self._call(function, *arguments, ctypes.byref(number))
        return number.value


class Owner(Resource):
    """A solver, as its parts see it."""

    def __init__(self) -> None:
        self._gate = Gate()
        # Only a turn at the gate may destroy a part, so those that Python has let go wait here for one.
        self._handles: dict[Handle, weakref.ref[Part] | None] = {}

    def _release(self) -> None:
        self._handles.clear()
        super()._release()

    def _sweep(self) -> None:
        self._handles = {
            key: user for key, user in self._handles.items() if user is None or user() is not None
        }


def require_solver(solver: object) -> None:
    if not isinstance(solver, Owner):
        raise TypeError(f"expected a Solver, not {solver!r}")


class Part(Resource):
    """Belongs to a solver, and is closed with it."""

    def __init__(
        self, solver: Owner, create: AnyFunction, destroy: AnyFunction, *arguments: Any, stays: bool = False
    ) -> None:
        require_solver(solver)
        with solver._gate.in_library():
            solver._sweep()
            handle = Handle(create, destroy, solver._pointer(), *arguments, keep=solver._open_handle())
            solver._handles[handle] = None if stays else weakref.ref(self)
            self._join(solver, handle)

    def _join(self, solver: Owner, handle: Handle) -> None:
        self._solver = solver
        self._gate = solver._gate
        self._own = weakref.ref(handle)

    def _find_handle(self) -> Handle | None:
        handle = self._own()
        return handle if handle in self._solver._handles else None

    def _release(self) -> None:
        if handle := self._find_handle():
            del self._solver._handles[handle]

    def _why_closed(self) -> str:
        return self._solver._why_closed() if self._solver.closed else super()._why_closed()
