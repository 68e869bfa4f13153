"""A method running on a lattice."""

import copy
import ctypes
from typing import Any, TypeVar, Unpack, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays, _dlpack, raw
from ._arrays import Floats
from ._calls import AnyFunction, FilePath, call, define, structs
from ._hooks import Log, Progress, deferring, make_hooks, reporting
from ._ownership import Handle, Owner, Resource
from .borrowed import BorrowedField
from .lattice import Lattice
from .records import Balance, Field, Finding, LatticeInfo, SolverInfo, SolverOptions, Totals
from .vectors import Vec3, Vector

Out = TypeVar("Out")


def components(function: AnyFunction, quantity: str) -> int:
    count = ctypes.c_int32()
    call(function, quantity, ctypes.byref(count))
    return count.value


class Solver(Owner):
    """A fluid at rest on a lattice: Solver(lattice, method="lbm", viscosity=1e-6). See SolverOptions.

    Fields are float32 arrays indexed [z, y, x], or [y, x] in 2D. Vectors add a last axis of x, y and z.
    Threads that share a solver take turns, and each call releases the GIL. Messages go to `log`, or else
    to the logger "gpufluid". `cuda_stream` is the address of a cudaStream_t that outlives the solver.
    """

    def __init__(
        self,
        lattice: Lattice,
        *,
        log: Log | None = None,
        cuda_stream: int = 0,
        **options: Unpack[SolverOptions],
    ) -> None:
        super().__init__()
        if not isinstance(lattice, Lattice):
            raise TypeError(f"expected a Lattice, not {lattice!r}")
        hooks = make_hooks(log, cuda_stream)
        definition = define(raw.gf_solver_def, options, hooks=hooks)
        with lattice._gate.in_library():
            arguments = lattice._pointer(), definition
            self._handle = Handle(raw.gf_solver_create, raw.gf_solver_destroy, *arguments, keep=hooks)
        self._recipe = copy.copy(lattice), copy.deepcopy(options)
        self._settle(cuda_stream)

    def _settle(self, cuda_stream: int) -> None:
        self.lattice_info = self._query(LatticeInfo, raw.gf_solver_get_lattice_info)
        self.shape = self.lattice_info.cells[: self.lattice_info.dimensions][::-1]
        """That of a field of scalars."""
        info = self.info
        self._device = _dlpack.Device(info.device if info.backend == "cuda" else None, cuda_stream)
        self._cells = info.cells
        self._couplers: dict[Handle, Any] = {}

    def __repr__(self) -> str:
        if self.closed or self._gate.is_busy:
            return f"<{type(self).__name__}, {'closed' if self.closed else 'busy'}>"
        info, cells = self.info, " × ".join(map(str, reversed(self.shape)))
        return f"<{type(self).__name__} {info.method} on {info.backend}, {cells} cells, at {info.time:g} s>"

    def advance(self, seconds: float, *, progress: Progress = False) -> None:
        """Takes the nearest whole number of steps, and carries the rest over to the next call.

        `progress` is True for a bar, or a function of the share that is done. An exception from that, or
        Ctrl-C, stops between two steps, and the solver can go on from there.
        """
        self._run(raw.gf_solver_advance, seconds, progress)

    def step(self, steps: int = 1, *, progress: Progress = False) -> None:
        self._run(raw.gf_solver_step, steps, progress)

    def _run(self, function: AnyFunction, amount: float, progress: Progress) -> None:
        with reporting(progress) as report, self._gate.in_library(report):
            call(function, self._open_handle().pointer, amount)

    @property
    def info(self) -> SolverInfo:
        return self._query(SolverInfo, raw.gf_solver_get_info)

    @property
    def time(self) -> float:
        return self.info.time

    @property
    def gravity(self) -> Vec3:
        return self.info.gravity

    @gravity.setter
    def gravity(self, gravity: Vector) -> None:
        self._call(raw.gf_solver_set_gravity, gravity)

    @property
    def viscosity(self) -> float:
        return self.info.viscosity

    @viscosity.setter
    def viscosity(self, viscosity: float) -> None:
        self._call(raw.gf_solver_set_viscosity, viscosity)

    def totals(self) -> Totals:
        return self._query(Totals, raw.gf_solver_get_totals)

    def balance(self) -> Balance:
        """Where the mass has gone since the solver was created."""
        return self._query(Balance, raw.gf_solver_get_balance)

    def check(self) -> list[Finding]:
        """Makes every check now, for results that are about to be used, and gives all findings."""
        self._call(raw.gf_solver_check)
        return self.findings()

    def findings(self) -> list[Finding]:
        """The reasons found so far why a result cannot be right."""
        with self._gate.turn():
            count = self._count(raw.gf_solver_get_finding_count)
            return [self._query(Finding, raw.gf_solver_get_finding, index) for index in range(count)]

    def state_hash(self) -> int:
        """Equal from run to run and for any thread count, on one back end and instruction set."""
        return self._count(raw.gf_solver_get_state_hash)

    def cell_centres(self) -> tuple[NDArray[np.float64], ...]:
        """x, y and in 3D z of every cell, in metres, as arrays of the shape of a field."""
        lattice = self.lattice_info
        indices = np.indices(self.shape, np.float64)[::-1]
        return tuple(lattice.origin[axis] + (at + 0.5) * lattice.cell_size for axis, at in enumerate(indices))

    @overload
    def read(self, field: Field) -> Floats: ...
    @overload
    def read(self, field: Field, out: Out) -> Out: ...
    def read(self, field: Field, out: Any = None) -> Any:
        """Copies a field into a new array, or into `out`: NumPy's, or a DLPack array on the device."""
        buffer = _arrays.target(out, self.shape, components(raw.gf_field_get_components, field), self._device)
        self._call(raw.gf_solver_read_field, field, buffer.address, self._cells, 0, buffer.memory)
        return buffer.owner if out is None else out

    def write(self, field: Field, values: Any) -> None:
        """Sets a field from one value, any array of its shape, or a DLPack array on the device."""
        width = components(raw.gf_field_get_components, field)
        if field == "velocity" and isinstance(values, tuple | list) and np.ndim(values) == 1:
            self._call(raw.gf_solver_fill_velocity, values)
            return
        buffer = _arrays.source(values, self.shape, width, field, self._device)
        self._call(raw.gf_solver_write_field, field, buffer.address, self._cells, 0, buffer.memory)

    def borrow(self, field: Field) -> BorrowedField:
        """Lends a field where the back end keeps it."""
        width = components(raw.gf_field_get_components, field)
        address, memory = ctypes.c_void_p(), raw.gf_memory()
        with self._gate.turn():
            self._call(raw.gf_solver_borrow_field, field, ctypes.byref(address), ctypes.byref(memory))
            shape = (*self.shape, width) if width > 1 else self.shape
            return BorrowedField(address.value or 0, shape, self._device, self._open_handle())

    def sample(self, field: Field, points: ArrayLike) -> Floats:
        """Interpolates a field at a point (x, y, z), or at an array of them along its last axis."""
        width = components(raw.gf_field_get_components, field)
        rows = _arrays.rows(points, "points")
        values: Floats = _arrays.target(None, leading(points), width, self._device).owner
        self._call(raw.gf_solver_sample, field, structs(raw.gf_vec3, rows), len(rows), values)
        return values[()]

    def save(self, path: FilePath, note: bytes = b"") -> None:
        """Writes a checkpoint. A file at `path` is either left alone or replaced whole."""
        note = memoryview(note).tobytes()
        self._call(raw.gf_solver_save_file, path, note, len(note))

    def stage(self, path: FilePath, note: bytes = b"") -> None:
        """Saves without waiting for the disk. `commit_checkpoint`, on any thread, finishes the file."""
        note = memoryview(note).tobytes()
        self._call(raw.gf_solver_stage_file, path, note, len(note))

    def load(self, path: FilePath) -> None:
        """Loads a checkpoint of a solver that was created alike, and has the same couplers."""
        self._rewind(self, raw.gf_solver_load_file, path)

    def to_bytes(self) -> bytes:
        """A checkpoint in memory."""
        pieces: list[bytes] = []

        def take(_user: object, address: int, size: int) -> None:
            pieces.append(bytes((ctypes.c_char * size).from_address(address)) if size else b"")

        self._call(raw.gf_solver_save, raw.gf_write_fn(deferring(take)), None)
        return b"".join(pieces)

    def load_bytes(self, checkpoint: bytes) -> None:
        data = np.frombuffer(checkpoint, np.uint8)
        self._rewind(self, raw.gf_solver_load, data, len(data))

    def _rewind(self, caller: Resource, function: AnyFunction, *arguments: Any) -> None:
        caller._call(function, *arguments)

    def _release(self) -> None:
        self._couplers.clear()
        super()._release()

    def __reduce__(self) -> tuple[Any, ...]:
        with self._gate.turn():
            return _remake, (*self._recipe, list(self._couplers.values()), self.to_bytes())


def leading(points: ArrayLike) -> tuple[int, ...]:
    """The shape of an array that has a value for each point."""
    shape = np.shape(points)
    return shape if shape == (0,) else shape[:-1]


def _remake(lattice: Lattice, options: SolverOptions, couplers: list[Any], checkpoint: bytes) -> Solver:
    solver = Solver(lattice, **options)
    for make in couplers:
        make(solver)
    solver.load_bytes(checkpoint)
    return solver
