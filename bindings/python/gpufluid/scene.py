"""Scene files."""

import ctypes
import json
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import raw
from ._calls import AnyFunction, FilePath, blank, call, define, from_c, members_of, text
from ._hooks import Log, Progress, make_hooks
from ._ownership import Handle, Owner, Resource
from .errors import UnsupportedError
from .obstacle import Obstacle
from .records import Backend, Load, SceneInfo
from .solver import Solver
from .vectors import Vec3


def _toml(value: Any) -> str:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_toml(key)} = {_toml(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_toml, value)) + "]"
    if isinstance(value, int | float):
        return str(value).lower()
    return json.dumps(text(value, "a setting").decode(errors="surrogateescape"), ensure_ascii=False)


class _ScriptedObstacle(Obstacle):
    solver: "Scene"
    _index: int

    def _whole_load(self, load: Load) -> Load:
        return Load(**self.solver._ask(raw.gf_scene_get_load, self._index))


class Scene(Solver):
    """A solver that follows a scene file: Scene("tunnel.toml", {"domain.cell_size": 0.02}).run().

    `settings` change keys of the file, as the program's --set does. Nothing of its [output] is written.
    It goes on from a `checkpoint` that save() or the program made of the same scene.
    """

    def __init__(
        self,
        path: FilePath,
        settings: Mapping[str, object] | None = None,
        *,
        checkpoint: FilePath | None = None,
        backend: Backend = "auto",
        device: int = 0,
        threads: int = 0,
        log: Log | None = None,
        cuda_stream: int = 0,
    ) -> None:
        Owner.__init__(self)
        if not isinstance(settings, Mapping | None):
            raise TypeError(f'settings must be a dict, such as {{"solver.duration": 2}}, not {settings!r}')
        hooks = make_hooks(log, cuda_stream)
        overrides = [text(f"{key}={_toml(value)}", key) for key, value in (settings or {}).items()]
        definition = define(
            raw.gf_scene_def,
            {"path": path, "backend": backend, "device": device, "threads": threads},
            overrides=ctypes.cast((ctypes.c_char_p * len(overrides))(*overrides), ctypes.c_void_p),
            override_count=len(overrides),
            hooks=hooks,
            checkpoint=ctypes.c_char_p() if checkpoint is None else checkpoint,
        )
        with self._gate.in_library():
            self._handle = Handle(raw.gf_scene_create, raw.gf_scene_destroy, definition, keep=hooks)
        self._settle(cuda_stream)

    @property
    def scene_info(self) -> SceneInfo:
        return SceneInfo(**self._ask(raw.gf_scene_get_info))

    @property
    def obstacles(self) -> dict[str, Obstacle]:
        """Those of the file, by name."""
        found: dict[str, Obstacle] = {}
        for index in range(self.scene_info.obstacle_count):
            id = ctypes.c_uint64()
            name = self._name(raw.gf_scene_get_obstacle, index, ctypes.byref(id))
            found[name] = obstacle = _ScriptedObstacle.from_id(self, id.value)
            obstacle._index = index
        return found

    @property
    def probes(self) -> dict[str, Vec3]:
        """The positions of those of the file, by name, for sample()."""
        found = {}
        for index in range(self.scene_info.probe_count):
            position = raw.gf_vec3()
            name = self._name(raw.gf_scene_get_probe, index, position)
            found[name] = from_c(position)
        return found

    def advance(self, seconds: float, *, progress: Progress = False) -> None:
        """As Solver.advance, while obstacles, sources, tracers and events do what the file says."""
        self._run(raw.gf_scene_advance, seconds, progress)

    def step(self, steps: int = 1, *, progress: Progress = False) -> None:
        """Advances by so many times the present time step."""
        self.advance(steps * self.info.time_step, progress=progress)

    def run(self, *, progress: Progress = False) -> None:
        """Advances to the end of the file's duration."""
        info = self.scene_info
        self.advance(max(0, info.duration - info.time), progress=progress)

    def save(self, path: FilePath, note: bytes = b"") -> None:
        """Writes a checkpoint, whose note holds the place in the script."""
        if note:
            raise UnsupportedError("a Scene's checkpoint has no room for a note")
        with self._gate.in_library():
            call(raw.gf_scene_save_file, self._open_handle().pointer, path)

    def stage(self, path: FilePath, note: bytes = b"") -> None:
        raise UnsupportedError("a Scene writes its checkpoint in one go, with `save`")

    def __reduce__(self) -> tuple[Any, ...]:
        return Resource.__reduce__(self)

    def _rewind(self, caller: Resource, function: AnyFunction, *arguments: Any) -> None:
        raise UnsupportedError("a Scene's script cannot go back in time; create a Scene with `checkpoint=`")

    def _pointer(self) -> ctypes.c_void_p:
        solver = ctypes.c_void_p()
        call(raw.gf_scene_get_solver, self._open_handle().pointer, ctypes.byref(solver))
        return solver

    def _ask(self, function: AnyFunction, *arguments: Any) -> Any:
        struct = blank(function)
        with self._gate.turn():
            call(function, self._open_handle().pointer, *arguments, struct)
        return members_of(struct)

    def _name(self, function: AnyFunction, index: int, result: Any) -> str:
        name = ctypes.c_char_p()
        with self._gate.turn():
            call(function, self._open_handle().pointer, index, ctypes.byref(name), result)
            return str(from_c(name.value))
