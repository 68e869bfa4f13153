"""The particles of SPH, and those that are coupled to a grid."""

import copy
import functools
from typing import Any, Unpack, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays, raw
from ._arrays import Floats
from ._calls import AnyFunction, define, structs
from ._ownership import Part, Resource, require_solver
from .errors import InvalidArgumentError
from .liquid import Liquid
from .records import Attribute, CouplerOptions, ParticlesOptions, SphInfo
from .shapes import Shape, define_shape
from .solver import Out, Solver, components
from .vectors import Vector


def _read(holder: Resource, solver: Solver, calls: tuple[AnyFunction, ...], attribute: str, out: Any) -> Any:
    get_count, read = calls
    with holder._gate.turn():
        count, width = holder._count(get_count), components(raw.gf_attribute_get_components, attribute)
        buffer = _arrays.target(out, (count,), width, solver._device)
        holder._call(read, attribute, buffer.address, count, 0, buffer.memory)
    return buffer.owner if out is None else out


class Particles(Liquid):
    """The liquid of SPH. The order of its particles changes with every step; their ids do not."""

    def emit(
        self,
        where: Shape | ArrayLike,
        *,
        velocities: ArrayLike | None = None,
        values: ArrayLike | None = None,
        **options: Unpack[ParticlesOptions],
    ) -> None:
        """Adds particles throughout a shape, or at positions, which may each have a velocity and a value."""
        members: dict[str, Any] = {"shape": None, "positions": None, "count": 0}
        if isinstance(where, Shape):
            if velocities is not None or values is not None:
                raise InvalidArgumentError(
                    "a shape takes one `velocity` and one `value` for all its particles"
                )
            members["shape"] = define_shape(where)
        else:
            positions = _arrays.rows(where, "positions", np.float32)
            members |= {"positions": positions, "count": len(positions)}
        for name, given, width in ("velocities", velocities, 3), ("values", values, 1):
            members[name] = None
            if given is not None:
                array = _arrays.reals(given, name)
                members[name] = _arrays.source(
                    array, (members["count"],), width, name, self.solver._device
                ).owner
        self.solver._call(raw.gf_sph_emit, define(raw.gf_particles_def, options, **members))

    def __len__(self) -> int:
        return self.solver._count(raw.gf_sph_get_count)

    @property
    def sph_info(self) -> SphInfo:
        return self.solver._query(SphInfo, raw.gf_sph_get_info)

    @overload
    def read(self, attribute: Attribute) -> Floats: ...
    @overload
    def read(self, attribute: Attribute, out: Out) -> Out: ...
    def read(self, attribute: Attribute, out: Any = None) -> Any:
        """An array of (count,) or (count, 3). `out` is as for Solver.read."""
        return _read(self.solver, self.solver, (raw.gf_sph_get_count, raw.gf_sph_read), attribute, out)

    def ids(self) -> NDArray[np.uint32]:
        return self._integers(raw.gf_sph_read_ids)

    def neighbours(self) -> NDArray[np.uint32]:
        """A row for each particle: the indices of those within two spacings, and then 2**32 - 1."""
        return self._integers(raw.gf_sph_read_neighbours, raw.GF_SPH_MAX_NEIGHBOURS)

    def _integers(self, read: AnyFunction, *each: int) -> NDArray[np.uint32]:
        with self.solver._gate.turn():
            array = np.empty((len(self), *each), np.uint32)
            self.solver._call(read, array, len(array), "host")
        return array


class ParticleCoupler(Part):
    """Tracers or spray, which move whenever the solver advances, until either is closed.

    Spray can become the particles of a `partner`, an SPH solver that then advances with this one.
    """

    _solver: Solver

    def __init__(
        self, solver: Solver, *, partner: Solver | None = None, **options: Unpack[CouplerOptions]
    ) -> None:
        require_solver(solver)
        require_solver(partner or solver)
        if partner is solver or (partner is not None and partner._gate.partners):
            raise InvalidArgumentError("the partner must be an SPH solver other than this one")
        with solver._gate.turn(), (partner or solver)._gate.turn():
            definition = define(raw.gf_coupler_def, options, partner=partner and partner._pointer())
            super().__init__(solver, raw.gf_coupler_create, raw.gf_coupler_destroy, definition, stays=True)
            if partner and partner._gate not in solver._gate.partners:
                solver._gate.partners.append(partner._gate)
            recipe = functools.partial(ParticleCoupler, partner=partner, **copy.deepcopy(options))
            solver._couplers[self._open_handle()] = recipe

    def _release(self) -> None:
        if handle := self._find_handle():
            del self._solver._couplers[handle]
        super()._release()

    def __reduce__(self) -> tuple[Any, ...]:
        return _coupler_at, (self._solver, list(self._solver._couplers).index(self._open_handle()))

    def __len__(self) -> int:
        return self._count(raw.gf_coupler_get_count)

    def seed(self, region: Shape, count: int, color: Vector | None = None) -> None:
        """Scatters tracers over a region. One that leaves the domain or enters a solid starts again there."""
        self._call(raw.gf_coupler_seed, define_shape(region), count, color)

    def add(self, points: ArrayLike, color: Vector | None = None) -> None:
        rows = _arrays.rows(points, "points")
        self._call(raw.gf_coupler_add, structs(raw.gf_vec3, rows), len(rows), color)

    @overload
    def read(self, attribute: Attribute) -> Floats: ...
    @overload
    def read(self, attribute: Attribute, out: Out) -> Out: ...
    def read(self, attribute: Attribute, out: Any = None) -> Any:
        """An array of (count,) or (count, 3), in the order of adding. `out` is as for Solver.read."""
        return _read(self, self._solver, (raw.gf_coupler_get_count, raw.gf_coupler_read), attribute, out)

    def positions(self) -> NDArray[np.float64]:
        """Like read("position"), but in double precision, which tells small moves far from the origin."""
        with self._gate.turn():
            points = np.empty((len(self), 3))
            self._call(raw.gf_coupler_read_positions, structs(raw.gf_vec3, points), len(points))
        return points

    def take(self) -> NDArray[np.float64]:
        """Removes all drops, for your own particles. Each row is a position, a velocity and a volume."""
        with self._gate.turn():
            drops = np.empty((len(self), 7))
            return drops[: self._count(raw.gf_coupler_take, structs(raw.gf_particle, drops), len(drops))]

    def land(self, drops: ArrayLike) -> None:
        """Gives rows like those of take() to the cells under them."""
        rows = _arrays.rows(drops, "drops", width=7)
        self._call(raw.gf_coupler_land, structs(raw.gf_particle, rows), len(rows))


def _coupler_at(solver: Solver, index: int) -> ParticleCoupler:
    coupler = ParticleCoupler.__new__(ParticleCoupler)
    coupler._join(solver, list(solver._couplers)[index])
    return coupler
